package workspace

import (
	"bytes"
	"errors"
	"fmt"
	"go/version"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/mod/modfile"
	"golang.org/x/mod/semver"

	"github.com/synclab-kit/synclab/internal/grade/toolchain"
	"github.com/synclab-kit/synclab/internal/handout/workspace/kitcopy"
)

// futexModule is all that given/ and lab/ import from outside. The rest of the
// kit is built inside its own module, so "go mod tidy" here cannot break it.
const futexModule = "golang.org/x/sys"

// moduleFiles returns the workspace's go.mod and go.sum: the student's own, if
// there are any, with what reaches the kit added.
func moduleFiles(dir string, kit kitcopy.Files) (kitcopy.Files, error) {
	mod, err := readOr(filepath.Join(dir, "go.mod"), "module workspace\n")
	if err != nil {
		return nil, err
	}
	if mod, err = requireKit(filepath.Join(dir, "go.mod"), mod, kit["go.mod"]); err != nil {
		return nil, err
	}
	sum, err := readOr(filepath.Join(dir, "go.sum"), "")
	if err != nil {
		return nil, err
	}
	// Go may read the go.mod of any module that the kit requires, and checks it here.
	var lines []string
	for line := range strings.Lines(string(sum) + "\n" + string(kit["go.sum"])) {
		if line = strings.TrimSpace(line); line != "" {
			lines = append(lines, line+"\n")
		}
	}
	slices.Sort(lines)
	return kitcopy.Files{"go.mod": mod, "go.sum": []byte(strings.Join(slices.Compact(lines), ""))}, nil
}

func requireKit(name string, text, kitText []byte) ([]byte, error) {
	kit, err := modfile.Parse("the kit's go.mod", kitText, nil)
	if err != nil {
		return nil, err
	}
	mod, err := modfile.Parse(name, bytes.TrimPrefix(text, []byte("\ufeff")), nil)
	if err != nil {
		return nil, err
	}
	if mod.Module != nil && mod.Module.Mod.Path == toolchain.Module {
		return nil, fmt.Errorf("%s is the kit's own: put the workspace in another folder", name)
	}
	if mod.Go == nil || version.Compare("go"+mod.Go.Version, "go"+kit.Go.Version) < 0 {
		err = mod.AddGoStmt(kit.Go.Version)
	}
	err = errors.Join(err, mod.AddRequire(toolchain.Module, "v0.0.0"), mod.AddReplace(toolchain.Module, "", "./"+KitDir, ""))
	// Go refuses a go.mod that asks for less than the kit does.
	for _, need := range kit.Require {
		i := slices.IndexFunc(mod.Require, func(r *modfile.Require) bool { return r.Mod.Path == need.Mod.Path })
		switch {
		case i < 0 && need.Mod.Path == futexModule:
			mod.AddNewRequire(need.Mod.Path, need.Mod.Version, true)
		case i >= 0 && semver.Compare(mod.Require[i].Mod.Version, need.Mod.Version) < 0:
			err = errors.Join(err, mod.AddRequire(need.Mod.Path, need.Mod.Version))
		}
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	mod.Cleanup()
	return mod.Format()
}

func readOr(name, fallback string) ([]byte, error) {
	data, err := os.ReadFile(name)
	if errors.Is(err, fs.ErrNotExist) {
		return []byte(fallback), nil
	}
	return data, err
}
