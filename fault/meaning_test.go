package fault_test

import (
	"encoding/json"
	"flag"
	"fmt"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/synclab-kit/synclab/fault"
	"github.com/synclab-kit/synclab/fault/internal/rig"
)

var (
	seed      = flag.Uint64("seed", 1, "seed of the generated programs")
	generated = flag.Int("programs", 40, "how many programs to generate")
)

// functions lists the functions in files whose names start with one of the prefixes.
func functions(files []fault.File, prefixes string) (names []string) {
	pattern := regexp.MustCompile(`(?m)^func ((?:` + prefixes + `)\w+)\(\)`)
	for _, f := range files {
		for _, match := range pattern.FindAllStringSubmatch(f.Text, -1) {
			names = append(names, match[1])
		}
	}
	return names
}

// Each function CaseX of each program must say the same rewritten as it does natively,
// on every schedule, and the scheduler must find nothing wrong with it.
func TestRewritingKeepsMeaning(t *testing.T) {
	t.Parallel()
	random := generate(*seed, *generated)
	programs := map[string][]fault.File{
		"generated": append(rig.Read(t, "testdata/generated.go"), fault.File{Name: "cases.go", Text: random}),
	}
	folders, err := os.ReadDir("testdata/meaning")
	require.NoError(t, err)
	for _, folder := range folders {
		programs[folder.Name()] = rig.Read(t, "testdata/meaning/"+folder.Name()+"/*.go")
	}

	m := rig.New(t)
	var imports, cases strings.Builder
	total := 0
	for name, files := range programs {
		files = append(files, rig.Read(t, "testdata/say.go")...)
		m.Add("native/"+name, files...)
		m.AddRewritten(name, files...)
		fmt.Fprintf(&imports, "import native%s \"%s/native/%[1]s\"\nimport \"%[2]s/%[1]s\"\n", name, rig.Root)
		for _, f := range functions(files, "Case") {
			total++
			fmt.Fprintf(&cases, `{"%s/%s", &%[1]s.SynclabProgram,
				func() []byte { return native%[1]s.Output(native%[1]s.%[2]s) },
				func() []byte { return %[1]s.Output(%[1]s.%[2]s) }},`+"\n", name, f)
		}
	}
	m.Add("main", append(rig.Read(t, "testdata/compare.go"), fault.File{
		Name: "cases.go",
		Text: "package main\n" + imports.String() + "var cases = []testCase{\n" + cases.String() + "}\n",
	})...)

	var outcomes map[string]struct {
		Native              string
		Rewritten, Failures []string
	}
	require.NoError(t, json.Unmarshal([]byte(m.Run("main")), &outcomes))
	require.Len(t, outcomes, total)
	for name, o := range outcomes {
		t.Run(name, func(t *testing.T) {
			if f, ok := strings.CutPrefix(name, "generated/"); ok {
				t.Log(regexp.MustCompile(`(?s)func ` + f + `\(.*?\n}\n`).FindString(random))
			}
			assert.NotEmpty(t, o.Native)
			assert.Equal(t, []string{o.Native}, o.Rewritten)
			assert.Empty(t, o.Failures)
		})
	}
}
