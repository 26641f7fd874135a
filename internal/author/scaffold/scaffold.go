// Package scaffold writes a small working assignment for an instructor to change.
package scaffold

import (
	"embed"
	"errors"
	"fmt"
	"go/token"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"
)

// The names and texts of the files have placeholder where the ID goes. The suffix
// keeps Go from building them here.
//
//go:embed files
var files embed.FS

const (
	placeholder = "ASSIGNMENT"
	suffix      = ".tmpl"
)

var notInID = regexp.MustCompile(`[^a-z0-9]`)

// Write makes dir an assignment, and returns its ID, which comes from dir's name. dir
// must be new or empty.
func Write(dir string) (id string, err error) {
	absolute, err := filepath.Abs(dir)
	if err != nil {
		return "", err
	}
	id = notInID.ReplaceAllString(strings.ToLower(filepath.Base(absolute)), "")
	if !token.IsIdentifier(id) || id == "main" {
		return "", fmt.Errorf("the folder's name becomes the name of a Go package, which %q cannot be; choose one such as barbershop", filepath.Base(absolute))
	}
	entries, err := os.ReadDir(dir)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return "", err
	}
	if len(entries) > 0 {
		return "", fmt.Errorf("%s is not empty; name a new folder", dir)
	}
	return id, fs.WalkDir(files, "files", func(name string, d fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		relative := strings.TrimSuffix(strings.TrimPrefix(name, "files"), suffix)
		target := filepath.Join(dir, strings.ReplaceAll(relative, placeholder, id))
		if d.IsDir() {
			return os.MkdirAll(target, 0o777)
		}
		text, err := files.ReadFile(name)
		if err != nil {
			return err
		}
		return os.WriteFile(target, []byte(strings.ReplaceAll(string(text), placeholder, id)), 0o666)
	})
}
