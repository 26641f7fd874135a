package lab

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// specsTest is the test that "grader init" writes, whose subtests are the specs.
const specsTest = "TestSpecs"

var (
	testFunc = regexp.MustCompile(`(?m)^func ((?:Test|Example|Fuzz)\w*)\(`)
	// Git Bash takes an argument that starts with a slash for a path, and puts its own folder before it.
	windowsPath = regexp.MustCompile(`^[A-Za-z]:[/\\](.*/)?`)
)

// mendFilter keeps go test from saying "ok" of a filter under which no test runs.
func mendFilter() error {
	flag.Parse()
	value := func(name string) string { return flag.Lookup("test." + name).Value.String() }
	if value("run")+value("skip") == "" || value("bench")+value("fuzz")+value("list") != "" {
		return nil
	}
	tests, err := testsIn(".")
	if err != nil {
		return err
	}
	run, err := specFilter(tests, value("run"), value("skip"))
	if err != nil {
		return err
	}
	return flag.Set("test.run", run)
}

// filtered reports whether -run or -skip may leave out some of the specs.
func filtered() bool {
	return strings.Contains(flag.Lookup("test.run").Value.String()+flag.Lookup("test.skip").Value.String(), "/")
}

// specFilter returns the value that -run should have. One that names none of the tests is
// taken to name specs, and Run then fails unless it does.
func specFilter(tests []string, run, skip string) (string, error) {
	if run == "^$" { // how tools ask for a build and no test
		return run, nil
	}
	if windowsPath.MatchString(run) {
		run = specsTest + "/(" + windowsPath.ReplaceAllString(run, "") + ")"
	} else if !slices.ContainsFunc(tests, func(test string) bool { return selects(run, test, true) }) {
		if strings.Contains(run, "/") {
			return "", fmt.Errorf("-run %s selects no spec: give only the spec's name", run)
		}
		run = specsTest + "/(" + run + ")"
	}
	if !slices.ContainsFunc(tests, func(test string) bool { return selects(run, test, true) && (skip == "" || !selects(skip, test, false)) }) {
		return "", errors.New("-run and -skip leave no spec to run")
	}
	return run, nil
}

// selects reports whether a filter matches a top-level test, or with partly, may match
// subtests of it. As in package testing, only a | or / outside brackets divides a filter.
func selects(filter, test string, partly bool) bool {
	for _, choice := range split(filter, '|') {
		levels := split(choice, '/')
		if matched, _ := regexp.MatchString(levels[0], test); matched && (partly || len(levels) == 1) {
			return true
		}
	}
	return false
}

func split(pattern string, at byte) (parts []string) {
	depth, start := 0, 0
	for i := 0; i < len(pattern); i++ {
		switch c := pattern[i]; {
		case c == '\\':
			i++
		case c == '(' || c == '[':
			depth++
		case c == ')' || c == ']':
			depth--
		case c == at && depth == 0:
			parts, start = append(parts, pattern[start:i]), i+1
		}
	}
	return append(parts, pattern[start:])
}

// testsIn names the package's tests, which testing.M does not tell.
func testsIn(dir string) (tests []string, err error) {
	files, err := filepath.Glob(filepath.Join(dir, "[^._]*_test.go"))
	for _, file := range files {
		text, err := os.ReadFile(file)
		if err != nil {
			return nil, err
		}
		for _, m := range testFunc.FindAllSubmatch(text, -1) {
			if name := string(m[1]); name != "TestMain" {
				tests = append(tests, name)
			}
		}
	}
	return tests, err
}
