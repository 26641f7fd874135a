package main

import (
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/synclab-kit/synclab/internal/result"
)

func TestWhatUsesAPrivateNameIsLeftOut(t *testing.T) {
	const outside = "package p_test\n\nimport \"internal/race\"\n\nfunc helper() { race.Disable() }\n\nfunc TestPrivate() { helper() }\n\nfunc TestPublic() {}\n"
	files := map[string][]byte{"inside_test.go": []byte("package p\n"), "outside_test.go": []byte(outside)}
	dropped, err := keepPublic(files, func(*token.FileSet) types.Importer { return publicImporter{importer.Default()} })
	require.NoError(t, err)
	assert.Equal(t, []string{"TestPrivate"}, dropped)
	require.Len(t, files, 1)
	assert.Equal(t, strings.Fields("package p_test func TestPublic() {}"), strings.Fields(string(files["outside_test.go"])))
}

func TestOnlyADataRaceCountsAsOne(t *testing.T) {
	failing := func(name, kind string) result.Test {
		return result.Test{Name: name, Result: result.Fail, Failure: &result.Failure{Kind: kind}}
	}
	var out strings.Builder
	require.NoError(t, sumRaces(&out, []result.Test{
		failing("TestRaceA", "data-race"), failing("TestRaceB", "panic"),
		{Name: "TestRaceC", Result: result.Unsupported}, {Name: "TestNoRaceD", Result: result.Pass},
	}))
	assert.Contains(t, out.String(), "1 of 2 Race tests, and in 0 of 1 NoRace tests; 1 more")
	assert.Error(t, sumRaces(io.Discard, []result.Test{failing("TestNoRaceE", "data-race")}))
}
