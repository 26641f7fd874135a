package plaintext_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/synclab-kit/synclab/internal/course/plaintext"
)

func TestEveryEncodingAndLineEndGivesTheSameText(t *testing.T) {
	const text = "package p\n\n// Größe – “déjà”\nvar größe int\n"
	for name, e := range map[string]encoding.Encoding{
		"UTF-8":           unicode.UTF8,
		"UTF-8 with mark": unicode.UTF8BOM,
		"UTF-16LE":        unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		"UTF-16BE":        unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		"bare UTF-16LE":   unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		"bare UTF-16BE":   unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		"UTF-32LE":        utf32.UTF32(utf32.LittleEndian, utf32.UseBOM),
		"UTF-32BE":        utf32.UTF32(utf32.BigEndian, utf32.UseBOM),
		"Windows-1252":    charmap.Windows1252,
	} {
		for _, end := range []string{"\n", "\r\n", "\r", "\r\r\n"} {
			data, err := e.NewEncoder().Bytes([]byte(strings.ReplaceAll(text, "\n", end)))
			require.NoError(t, err)
			assert.Equal(t, text, plaintext.Decode(data), "%s, %q", name, end)
		}
	}
}

func TestMixedAndPaddedText(t *testing.T) {
	assert.Equal(t, "é é\n", plaintext.Decode([]byte("é \xe9\r\n\x1a")))
	assert.Empty(t, plaintext.Decode(nil))
}
