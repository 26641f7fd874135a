package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"go/ast"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/synclab-kit/synclab/fault"
)

const (
	kit  = "github.com/synclab-kit/synclab"
	here = "internal/bench/goker"
)

// kernel is one bug, rewritten for the scheduler.
type kernel struct {
	name, entry string
	files       []fault.File
}

// loader reads kernels. They import only the standard library.
type loader struct {
	fset    *token.FileSet
	imports types.Importer
}

func newLoader() loader {
	fset := token.NewFileSet()
	return loader{fset, importer.ForCompiler(fset, "gc", nil)}
}

func (l loader) load(path string) (kernel, error) {
	k := kernel{name: strings.TrimSuffix(filepath.Base(path), ".go")}
	original, err := os.ReadFile(path)
	if err != nil {
		return k, err
	}
	text, entry, err := strip(original)
	if err != nil {
		return k, err
	}
	file, err := parser.ParseFile(l.fset, filepath.Base(path), text, parser.ParseComments|parser.SkipObjectResolution)
	if err != nil {
		return k, err
	}
	p := &fault.Package{Fset: l.fset, Files: []*ast.File{file}, Text: []string{text}, Info: fault.NewInfo()}
	config := types.Config{Importer: l.imports, GoVersion: "go1.26"}
	if p.Types, err = config.Check(k.name, l.fset, p.Files, p.Info); err != nil {
		return k, err
	}
	files, refusals := fault.Rewrite(p, k.name)
	if len(refusals) > 0 {
		return k, fmt.Errorf("line %d: %s", refusals[0].Pos.Line, refusals[0].Message)
	}
	k.entry, k.files = entry, files
	return k, nil
}

// build links the kernels into one binary in dir. An overlay makes them look like
// packages of the kit, so nothing is written into its tree.
func build(dir string, kernels []kernel) (binary string, err error) {
	root, err := goCommand("list", "-m", "-f", "{{.Dir}}", kit)
	if err != nil {
		return "", fmt.Errorf("the benchmark runs inside synclab's source tree: %w", err)
	}
	files := map[string]string{} // by path below the child's folder
	var imports, table strings.Builder
	for _, k := range kernels {
		for _, f := range k.files {
			files[filepath.Join(k.name, f.Name)] = f.Text
		}
		fmt.Fprintf(&imports, "import %q\n", kit+"/"+here+"/child/"+k.name)
		fmt.Fprintf(&table, "%q: {Program: &%[1]s.SynclabProgram, Entry: %[1]s.%s},\n", k.name, k.entry)
	}
	files["main.go"] = fmt.Sprintf("package main\nimport %q\n%sfunc main() { hunt.Main(map[string]hunt.Kernel{\n%s}) }\n",
		kit+"/"+here+"/hunt", &imports, &table)

	overlay := struct{ Replace map[string]string }{map[string]string{}}
	for name, text := range files {
		path := filepath.Join(dir, strconv.Itoa(len(overlay.Replace))+".go")
		if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
			return "", err
		}
		overlay.Replace[filepath.Join(root, here, "child", name)] = path
	}
	index, err := json.Marshal(overlay)
	if err != nil {
		return "", err
	}
	indexPath, binary := filepath.Join(dir, "overlay.json"), filepath.Join(dir, "child.exe")
	if err := os.WriteFile(indexPath, index, 0o666); err != nil {
		return "", err
	}
	_, err = goCommand("build", "-buildvcs=false", "-overlay", indexPath, "-o", binary, kit+"/"+here+"/child")
	return binary, err
}

func goCommand(args ...string) (string, error) {
	out, err := output(exec.Command("go", args...))
	return strings.TrimSpace(string(out)), err
}

// output is cmd.Output, with what the command said in the error.
func output(cmd *exec.Cmd) ([]byte, error) {
	var stderr bytes.Buffer
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	if err != nil {
		return nil, fmt.Errorf("%s: %w: %s", filepath.Base(cmd.Path), err, bytes.TrimSpace(stderr.Bytes()))
	}
	return out, nil
}
