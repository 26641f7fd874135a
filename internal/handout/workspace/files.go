package workspace

import (
	_ "embed"
	"errors"
	"fmt"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"slices"
	"strings"

	"github.com/synclab-kit/synclab/internal/grade/toolchain"
	"github.com/synclab-kit/synclab/internal/result"
)

var (
	//go:embed files/README.md
	readme []byte
	//go:embed files/synclab.yml
	workflow []byte
	//go:embed files/grade-changed.sh
	gradeChanged []byte
)

const labReadme = `
## The lab's total

These problems add up to one grade. This prints each score, and the total before any late penalty:

    %s
`

// The test is in an external package, so that its names cannot meet the student's.
const testTemplate = `// This file runs the assignment's specs. Put tests of your own in another file.

package %s_test

import (
	"testing"

	"%s/lab"
)

func TestMain(m *testing.M) { lab.Main(m) }

func TestSpecs(t *testing.T) { lab.Run(t, %q) }
`

func testFile(id string, starter result.Source) ([]byte, error) {
	file, err := parser.ParseFile(token.NewFileSet(), starter.Name, starter.Text, parser.PackageClauseOnly)
	if err != nil {
		return nil, fmt.Errorf("the starter of %s: %w", id, err)
	}
	return fmt.Appendf(nil, testTemplate, file.Name.Name, toolchain.Module, id), nil
}

// hasAnswer reports whether dir has Go code other than tests.
func hasAnswer(dir string) (bool, error) {
	entries, err := os.ReadDir(dir)
	if errors.Is(err, fs.ErrNotExist) {
		return false, nil
	}
	return slices.ContainsFunc(entries, func(e fs.DirEntry) bool {
		name := strings.ToLower(e.Name())
		return strings.HasSuffix(name, ".go") && !strings.HasSuffix(name, "_test.go") && !strings.HasPrefix(name, ".")
	}), err
}
