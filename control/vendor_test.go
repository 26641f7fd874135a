package control_test

import (
	"os"
	"os/exec"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/synclab-kit/synclab/internal/grade/explore"
)

func TestVendoringCopiesAllThatAScenarioMayNeed(t *testing.T) {
	imports, err := os.ReadFile("vendor.go")
	require.NoError(t, err)
	list := exec.CommandContext(t.Context(), "go", append([]string{"list"}, explore.Roots...)...)
	list.Dir = ".."
	out, err := list.Output()
	require.NoError(t, err)
	for path := range strings.FieldsSeq(string(out)) {
		if strings.HasPrefix(path, kit) && !strings.Contains(path, "standin/internal") {
			assert.Contains(t, string(imports), strconv.Quote(path))
		}
	}
}
