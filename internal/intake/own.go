package intake

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// ownFiles are the run's own files and folders, and the folders above them.
type ownFiles []fs.FileInfo

func findOwn(paths []string) ownFiles {
	var own ownFiles
	for _, path := range paths {
		abs, err := filepath.Abs(path)
		if path == "" || err != nil {
			continue
		}
		for last := ""; abs != last; last, abs = abs, filepath.Dir(abs) {
			if info, err := os.Stat(abs); err == nil {
				own = append(own, info)
			}
		}
	}
	return own
}

// IsOutput reports whether path is a folder of the grader's reports, with no
// work in it. A pattern such as class/* finds those too.
func IsOutput(path string, options Options) bool {
	n, err := diskRoot(path)
	return err == nil && n.isDir() && findOwn(options.Own).has(n)
}

// reportNames are what --out gets. Should one be missing here, it only shows as a
// row where the class's own folder is the --out.
var reportNames = []string{
	"results.json", "run.json", "sources.jsonl", "index.html", "pages", "grades.csv", "grades-excel.csv", "canvas.csv", "moodle.csv",
}

// withoutLabReports drops what a lab's --out has besides. Some of that looks like work.
func withoutLabReports(nodes []node) []node {
	names := []string{"work.jsonl", "answers", "canvas-feedback.zip", "moodle-feedback.zip", "blackboard.csv", "brightspace.csv"}
	isLab := holdsReports(nodes) && slices.ContainsFunc(nodes, func(n node) bool { return n.name == names[0] })
	return slices.DeleteFunc(slices.Clone(nodes), func(n node) bool { return isLab && slices.Contains(names, n.name) })
}

func isBookkeeping(n node) bool { return strings.HasPrefix(n.name, ".synclab-") }

// holdsReports is true of the content of an --out, finished or not.
func holdsReports(nodes []node) bool {
	has := func(name string) bool { return slices.ContainsFunc(nodes, func(n node) bool { return n.name == name }) }
	return has("run.json") && has("results.json") || slices.ContainsFunc(nodes, isBookkeeping)
}

// without drops from a class what the run was given, and any run's reports.
func (own ownFiles) without(nodes []node) []node {
	reports := holdsReports(nodes)
	return slices.DeleteFunc(withoutLabReports(nodes), func(n node) bool {
		return isBookkeeping(n) || reports && slices.Contains(reportNames, n.name) || own.has(n)
	})
}

// has is never true of what holds work, since a student may have run the grader too.
func (own ownFiles) has(n node) bool {
	reports, work := survey(n, 0)
	if work || reports || n.onDisk == "" {
		return reports
	}
	// On Windows, a folder's listing may not identify its files.
	info, err := os.Stat(n.onDisk)
	return err == nil && slices.ContainsFunc(own, func(other fs.FileInfo) bool { return os.SameFile(info, other) })
}

// survey stops at the first sign of work, and takes what it cannot see for one.
func survey(n node, depth int) (reports, work bool) {
	const maxDepth = 6
	if !n.isDir() {
		return false, n.isWork() || foreignName.MatchString(n.name)
	}
	children, err := n.list()
	if err != nil || depth > maxDepth || isRepository(children) {
		return false, true
	}
	reports = holdsReports(children)
	for _, child := range withoutLabReports(children) {
		inner, work := survey(child, depth+1)
		if work {
			return false, true
		}
		reports = reports || inner
	}
	return reports, false
}
