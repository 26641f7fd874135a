package main

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/rogpeppe/go-internal/testscript"
)

var (
	guidePath, errGuidePath = filepath.Abs("../../docs/assignments.md")
	guideFile               = regexp.MustCompile("(?ms)^`(barbershop/[^`]+)`:\n\n```\\w+\n(.*?)^```$")
)

// guide writes the files that docs/assignments.md shows.
func guide(ts *testscript.TestScript, _ bool, _ []string) {
	const mostSuiteLines = 50
	ts.Check(errGuidePath)
	page := strings.ReplaceAll(ts.ReadFile(guidePath), "\r\n", "\n")
	for _, match := range guideFile.FindAllStringSubmatch(page, -1) {
		name, text := ts.MkAbs(match[1]), match[2]
		if lines := strings.Count(text, "\n"); lines > mostSuiteLines {
			ts.Fatalf("%s has %d lines", match[1], lines)
		}
		ts.Check(os.MkdirAll(filepath.Dir(name), 0o700))
		ts.Check(os.WriteFile(name, []byte(text), 0o600))
	}
}
