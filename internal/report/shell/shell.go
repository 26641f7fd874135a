// Package shell writes a command line that its reader can paste.
package shell

import (
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
)

// Shell is a way to quote.
type Shell int

// The shells. The three of Windows get the same line wherever one can serve all.
const (
	POSIX Shell = iota
	Cmd
	PowerShell
	GitBash
)

// Current guesses the shell that started this program.
func Current() Shell { return detect(runtime.GOOS, os.Getenv) }

func detect(goos string, getenv func(string) string) Shell {
	switch {
	case goos != "windows":
		return POSIX
	case getenv("PROMPT") != "": // only cmd.exe sets it
		return Cmd
	case getenv("MSYSTEM") != "":
		return GitBash
	case strings.Count(getenv("PSModulePath"), ";") >= 2: // PowerShell adds to the system's two
		return PowerShell
	}
	return Cmd
}

// Path spells a path so that it is not taken for a flag, and with slashes, which
// Windows accepts and Git Bash does not swallow.
func Path(path string) string {
	if runtime.GOOS == "windows" && filepath.VolumeName(path) == "" && strings.IndexAny(path, `/\`) == 0 {
		// Git Bash would look for it under its own root.
		if abs, err := filepath.Abs(path); err == nil {
			path = abs
		}
	}
	if strings.HasPrefix(path, "-") {
		path = "./" + path
	}
	return filepath.ToSlash(path)
}

// Line quotes each word that needs it, and joins them.
func (s Shell) Line(words ...string) string {
	quoted := make([]string, len(words))
	for i, word := range words {
		quoted[i] = s.quote(word)
	}
	return strings.Join(quoted, " ")
}

var (
	// A word may not start with "=", which zsh expands.
	plain = regexp.MustCompile(`^[\pL\pN_./:+-][\pL\pN_./:=+-]*$`)
	// PowerShell takes curly quotes for straight ones.
	singleQuote = regexp.MustCompile(`['‘’‚‛]`)
	// Windows reads backslashes as escapes only before a quotation mark.
	beforeQuote = regexp.MustCompile(`(\\+)("|%|$)`)
)

// special has the characters that each shell acts on between double quotes.
var special = map[Shell]string{PowerShell: "$`\"“”„", GitBash: "$`\"\\!"}

func (s Shell) quote(word string) string {
	switch {
	case plain.MatchString(word) && (s == POSIX || word[0] != '-' || !strings.ContainsAny(word, ".:")):
		return word
	case s == Cmd:
		// Quotation marks around a percent sign spoil the name of any variable that it would start.
		word = beforeQuote.ReplaceAllString(word, "$1$1$2")
		return `"` + strings.NewReplacer(`"`, `""`, `%`, `"%"`).Replace(word) + `"`
	case s != POSIX && !strings.ContainsAny(word, special[s]):
		return `"` + word + `"`
	case s == PowerShell:
		return "'" + singleQuote.ReplaceAllString(word, "$0$0") + "'"
	}
	return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
}
