package fault_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/synclab-kit/synclab/fault"
	"github.com/synclab-kit/synclab/fault/internal/rig"
)

func TestTheLastOfPackagesRewrittenTogetherHasTheSitesOfAll(t *testing.T) {
	var packages []*fault.Package
	for _, f := range []fault.File{
		{Name: "first.go", Text: "package first\nfunc Add(n *int) { *n++ }\n"},
		{Name: "last.go", Text: "package main\nfunc main() {}\n"},
	} {
		p, err := rig.Check(f)
		require.NoError(t, err)
		packages = append(packages, p)
	}
	files, refusals := fault.RewriteTogether(packages)
	require.Empty(t, refusals)
	program := files[1][len(files[1])-1].Text
	assert.Contains(t, program, `{File: "first.go", Line: 2, Text: "*n"`)
	assert.Contains(t, program, `{File: "last.go"`)
}
