package program

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/synclab-kit/synclab/fault"
)

// writeOverlay writes into dir the files that replace those of the packages, and a
// main package for the folder main. It returns the file for go build -overlay.
func writeOverlay(dir, main string, packages []*listed, rewritten [][]fault.File) (string, error) {
	replace, texts := map[string]string{}, map[string]string{filepath.Join(main, "main.go"): mainSource(packages)}
	for i, p := range packages {
		for _, path := range paths(p.Dir, p.GoFiles, p.TestGoFiles, p.XTestGoFiles) {
			replace[path] = ""
		}
		for _, f := range rewritten[i] {
			texts[filepath.Join(p.Dir, "synclab_"+f.Name)] = f.Text
		}
	}
	for path, text := range texts {
		file := filepath.Join(dir, strconv.Itoa(len(replace))+".go")
		if err := os.WriteFile(file, []byte(text), 0o600); err != nil {
			return "", err
		}
		replace[path] = file
	}
	data, err := json.Marshal(struct{ Replace map[string]string }{replace})
	if err != nil {
		return "", err
	}
	overlay := filepath.Join(dir, "overlay.json")
	return overlay, os.WriteFile(overlay, data, 0o600)
}

// mainSource hands over the scenario, which is in the last package.
func mainSource(packages []*listed) string {
	var imports, programs strings.Builder
	for i, p := range packages {
		fmt.Fprintf(&imports, "import p%d %q\n", i, p.ImportPath)
		fmt.Fprintf(&programs, ", &p%d.SynclabProgram", i)
	}
	return fmt.Sprintf("package main\n\nimport %q\n%s\nfunc main() { child.Main(&p%d.%s%s) }\n",
		kit+"/control/child", &imports, len(packages)-1, scenarioName, &programs)
}
