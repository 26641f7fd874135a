package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
)

// exploreRow measures the first verdict after an edit, on a package of Go's own that needs nothing private.
func (b *bench) exploreRow() error {
	progress("explore")
	root, err := execute("", "go", "env", "GOROOT")
	if err != nil {
		return err
	}
	dir := filepath.Join(b.dir, "parse")
	if err := os.CopyFS(dir, os.DirFS(filepath.Join(strings.TrimSpace(string(root.output)), "src", "text", "template", "parse"))); err != nil {
		return err
	}
	if err := os.WriteFile(filepath.Join(dir, "go.mod"), []byte("module parse\n\ngo 1.26\n"), 0o600); err != nil {
		return err
	}
	once := func() (cost, error) {
		if err := b.edit(filepath.Join(dir, "edit.go"), "package parse\n"); err != nil {
			return cost{}, err
		}
		return execute(dir, b.grader, "explore", "--run", "^TestLex$")
	}
	if _, err := once(); err != nil { // warms the cache
		return err
	}
	c, err := repeat(b.runs, once)
	if err == nil {
		b.row("`grader explore` on `text/template/parse` after an edit, one test", c.String(), fmt.Sprintf("%.2f floors", b.floors(c)), "10 floors", b.floors(c) <= 10)
	}
	return err
}
