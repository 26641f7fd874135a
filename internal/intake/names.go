package intake

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/unicode/norm"
)

// copyMark is what Canvas or a browser adds to a name that was used before.
const copyMark = `(?:-\d+| ?\(\d+\))*`

var (
	// Notepad saves buffer.go as buffer.go.txt.
	goName      = regexp.MustCompile(`(?is)^(.*?)` + copyMark + `\.go(?:` + copyMark + `\.txt)?$`)
	archiveName = regexp.MustCompile(`(?i)\.(zipx?|7z|tar|t?gz|bz2|tbz2?|t?xz|t?zst)$`)
	// Other archives, parts of one, and what a browser or iCloud has not fetched in full.
	foreignName = regexp.MustCompile(`(?i)\.(rar|lz[4ho]?|lzma|br|z|cab|arj|ace|alz|egg|sitx?|cpio|cpgz|dmg|iso|bundle|[z0]\d\d|crdownload|part|icloud)$`)
	// extension leaves the dot of ada.lovelace alone.
	extension = regexp.MustCompile(`(?i)(\.go(\.txt)?|(\.tar)?\.(gz|bz2|xz|zst)|\.(zipx?|7z|rar|tar|tgz|tbz2?|txz|tzst))$`)
	copyMarks = regexp.MustCompile(copyMark + `(\.|/|$)`)
)

// goStem returns "buffer" for buffer.go, Buffer-1.GO and their like.
func goStem(name string) (string, bool) {
	match := goName.FindStringSubmatch(name)
	if match == nil {
		return "", false
	}
	return strings.ToLower(match[1]), true
}

// isSource reports whether name is a Go file, and no test.
func isSource(name string) bool {
	stem, ok := goStem(name)
	return ok && !strings.HasSuffix(stem, "_test")
}

// original is the same for every upload of one path.
func original(path string) string {
	return strings.ToLower(copyMarks.ReplaceAllString(path, "$1"))
}

var litter = []string{
	"__macosx", ".ds_store", "thumbs.db", "desktop.ini", ".git", ".github", ".gitignore", ".gitattributes",
	".gitkeep", ".hg", ".svn", ".idea", ".vscode", ".history", ".ipynb_checkpoints", ".synclab",
}

// isLitter reports whether a tool made the file or folder, and no person.
func isLitter(name string) bool {
	return slices.Contains(litter, strings.ToLower(name)) || strings.HasPrefix(name, "._") || strings.HasPrefix(name, ".#")
}

// isBulk reports whether a folder holds nobody's work, wherever in a class it is.
func isBulk(name string) bool { return isLitter(name) || name == "node_modules" }

// isSkipped reports whether a folder or file of a submission cannot hold the answer.
func isSkipped(name string) bool {
	return isBulk(name) || name == "vendor"
}

// elements splits a path from any system. Nothing in it can lead upwards.
func elements(path string) []string {
	parts := strings.FieldsFunc(path, func(r rune) bool { return r == '/' || r == '\\' })
	return slices.DeleteFunc(parts, func(part string) bool { return part == "." || part == ".." })
}

// printable makes a name fit for a report, and the same from every system.
func printable(name string) string {
	if !utf8.ValidString(name) {
		// Zip files without the UTF-8 flag have their names in code page 437.
		name, _ = charmap.CodePage437.NewDecoder().String(name) // every byte has a meaning
	}
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r) {
			return '_'
		}
		return r
	}, norm.NFC.String(name))
}
