package lab

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestAFilterThatNamesNoTestNamesSpecs(t *testing.T) {
	tests := []string{specsTest, "TestMine"}
	for given, want := range map[string]string{
		"progress":                        "TestSpecs/(progress)",
		"basics|progress":                 "TestSpecs/(basics|progress)",
		"C:/Program Files/Git/progress":   "TestSpecs/(progress)",
		"C:/Program Files (x86)/Git/a|e$": "TestSpecs/(a|e$)",
		"Main":                            "TestSpecs/(Main)",
		"/progress":                       "/progress",
		"^TestSpecs$/^basics$":            "^TestSpecs$/^basics$",
		"nothing/x|Mine":                  "nothing/x|Mine",
		"^$":                              "^$",
	} {
		got, err := specFilter(tests, given, "")
		require.NoError(t, err, given)
		assert.Equal(t, want, got)
	}
	_, err := specFilter(tests, "buffer/progress", "")
	assert.ErrorContains(t, err, "selects no spec")
}

func TestSkippingEveryTestIsNoPass(t *testing.T) {
	_, err := specFilter([]string{specsTest}, "", "Specs")
	require.ErrorContains(t, err, "no spec")
	_, err = specFilter([]string{specsTest}, "", "Specs/progress")
	require.NoError(t, err)
	_, err = specFilter([]string{specsTest, "TestMine"}, "", "Specs")
	assert.NoError(t, err)
}
