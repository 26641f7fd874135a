package outdir

import (
	"crypto/sha256"
	"encoding/hex"
	"regexp"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/synclab-kit/synclab/internal/report/view"
)

// asInJSON replaces each byte that is not UTF-8, so that an ID is still itself
// when it is read back.
func asInJSON(id string) string { return string([]rune(id)) }

func fold(s string) string { return strings.ToLower(strings.ToUpper(norm.NFC.String(s))) }

var windowsDevice = regexp.MustCompile(`(?i)^(con|prn|aux|nul|com\pN|lpt\pN)(\.|$)`)

func pageNames(class []string) map[string]string {
	names := FileNames(class)
	for id := range names {
		names[id] += ".html"
	}
	return names
}

// FileNames gives each ID a name that is legal and unique on every system, also
// where names ignore case. Most are just the ID.
func FileNames(class []string) map[string]string {
	names := make(map[string]string, len(class))
	uses := make(map[string]int, len(class))
	for _, id := range class {
		name := strings.Map(func(r rune) rune {
			if unicode.In(r, unicode.L, unicode.M, unicode.Nd) || r == '-' || r == '.' {
				return r
			}
			return '_'
		}, norm.NFC.String(id))
		if name == "" || name[0] == '.' || name[0] == '-' || windowsDevice.MatchString(name) {
			name = "_" + name
		}
		names[id] = view.Clip(name, 120)
		uses[fold(names[id])]++
	}
	for id, name := range names {
		if uses[fold(name)] > 1 {
			sum := sha256.Sum256([]byte(id))
			name += "~" + hex.EncodeToString(sum[:6])
		}
		names[id] = name
	}
	return names
}
