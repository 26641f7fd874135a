// Package plaintext reads text however an editor saved it.
package plaintext

import (
	"bytes"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// A CRLF file converted once more on Windows ends its lines in CR CR LF.
var lineEnd = regexp.MustCompile(`\r\r?\n|\r`)

// Decode returns UTF-8 with LF line ends and no byte-order mark. It reads UTF-8,
// UTF-16 and UTF-32, and takes any byte that is not UTF-8 for Windows-1252,
// which covers Latin-1. Lines keep their numbers.
func Decode(data []byte) string {
	if wide := wideEncoding(data); wide != nil {
		if decoded, err := wide.NewDecoder().Bytes(data); err == nil {
			data = decoded
		}
	}
	var text strings.Builder
	text.Grow(len(data))
	for len(data) > 0 {
		r, n := utf8.DecodeRune(data)
		if r == utf8.RuneError && n == 1 {
			r = charmap.Windows1252.DecodeByte(data[0])
		}
		if r != '\uFEFF' {
			text.WriteRune(r)
		}
		data = data[n:]
	}
	// DOS tools end a file with Ctrl-Z, and some copies pad it with zeros.
	return lineEnd.ReplaceAllLiteralString(strings.TrimRight(text.String(), "\x1a\x00"), "\n")
}

// wideEncoding goes by the byte-order mark, or else by the zero bytes that the
// first characters have if they are ASCII.
func wideEncoding(data []byte) encoding.Encoding {
	starts := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	zeros := func(at int) bool { return len(data) >= 4 && data[at] == 0 && data[at+2] == 0 && data[1-at] != 0 }
	switch {
	case starts("\xff\xfe\x00\x00"):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case starts("\xff\xfe"), zeros(1):
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case starts("\xfe\xff"), zeros(0):
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}
