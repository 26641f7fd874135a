package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
)

// expand does for * and ? what a Unix shell would have done, since cmd.exe and
// PowerShell leave that to the program. A path that exists is never a pattern.
func expand(args []string) ([]string, error) {
	var paths []string
	for _, arg := range args {
		if _, err := os.Lstat(arg); err == nil || !isPattern(arg) {
			paths = append(paths, arg)
			continue
		}
		found, err := glob(arg, runtime.GOOS == "windows")
		if err != nil {
			return nil, err
		} else if len(found) == 0 {
			return nil, fmt.Errorf("%s: no such file or folder matches", arg)
		}
		paths = append(paths, found...)
	}
	return paths, nil
}

// isPattern overlooks the question mark of `\\?\C:`.
func isPattern(path string) bool {
	return strings.ContainsAny(path[len(filepath.VolumeName(path)):], "*?")
}

// glob differs from filepath.Glob, which takes the brackets of "Lab [2]" for a
// set, always minds case, matches dot files, and leaves out the students in a
// folder that it cannot read.
func glob(pattern string, ignoreCase bool) ([]string, error) {
	volume := filepath.VolumeName(pattern)
	parts := strings.Split(filepath.ToSlash(pattern[len(volume):]), "/")
	paths := []string{volume}
	for i, part := range parts {
		last := i == len(parts)-1
		var next []string
		for _, dir := range paths {
			names, err := matching(dir, part, ignoreCase)
			if err != nil {
				return nil, err
			}
			for _, name := range names {
				path := dir + name
				if !last {
					path += string(filepath.Separator)
				}
				if ok, err := leadsOn(path, last); err != nil {
					return nil, err
				} else if ok {
					next = append(next, path)
				}
			}
		}
		paths = next
	}
	return paths, nil
}

// leadsOn reports whether path exists, and is a folder unless it ends the pattern.
func leadsOn(path string, last bool) (bool, error) {
	info, err := os.Stat(filepath.Clean(path))
	if errors.Is(err, fs.ErrNotExist) {
		return false, nil
	}
	return err == nil && (last || info.IsDir()), err
}

// matching lists the names in dir that fit one part of a pattern.
func matching(dir, part string, ignoreCase bool) ([]string, error) {
	if !strings.ContainsAny(part, "*?") {
		return []string{part}, nil
	}
	flags := "(?s)"
	if ignoreCase {
		flags = "(?is)"
	}
	fits, err := regexp.Compile(flags + "^" + strings.NewReplacer(`\*`, ".*", `\?`, ".", `\\`, `\\`).Replace(regexp.QuoteMeta(part)) + "$")
	if err != nil {
		return nil, err
	}
	entries, err := os.ReadDir(filepath.Clean(dir))
	var names []string
	for _, e := range entries {
		if fits.MatchString(e.Name()) && (e.Name()[0] != '.' || part[0] == '.') {
			names = append(names, e.Name())
		}
	}
	return names, err
}
