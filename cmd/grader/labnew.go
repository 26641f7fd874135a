package main

import (
	_ "embed"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/synclab-kit/synclab/internal/grade/toolchain"
	"github.com/synclab-kit/synclab/internal/report/shell"
)

//go:embed labnew.yaml
var labTemplate []byte

// newLab writes a lab file that works as it is, and has every other key as a comment.
func newLab(out io.Writer, path string) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if errors.Is(err, fs.ErrExist) {
		return fmt.Errorf("%s is there already: choose another name", path)
	} else if err != nil {
		return err
	}
	_, err = file.Write(toolchain.LF(labTemplate))
	if err = errors.Join(err, file.Close()); err != nil {
		return err
	}
	word := shell.Current().Line(shell.Path(path))
	_, err = fmt.Fprintf(out, "Wrote %s. Edit it, and then:\n  grader init workspace %[2]s\n  grader grade %[2]s --class submissions.zip --out grades\n", path, word)
	return err
}
