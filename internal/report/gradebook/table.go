package gradebook

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

const byteOrderMark = "\ufeff"

// decode turns a saved sheet into text with LF line ends. Text in a code page
// stays as it is, since nothing in the file says which one it is.
func decode(data []byte) (text string, codePage bool, err error) {
	starts := func(prefix string) bool { return bytes.HasPrefix(data, []byte(prefix)) }
	var zeros [2]int
	for i, b := range data {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch wide := zeros[0]+zeros[1] > len(data)/8; {
	case starts("PK\x03\x04"), starts("\xD0\xCF\x11\xE0"):
		return "", false, errors.New("this is a workbook or an archive, and Moodle's worksheet is CSV: save it as \"CSV UTF-8\"")
	case starts("\xFF\xFE\x00\x00"), starts("\x00\x00\xFE\xFF"):
		data, err = utf32.UTF32(utf32.LittleEndian, utf32.UseBOM).NewDecoder().Bytes(data)
	case starts("\xFF\xFE"), starts("\xFE\xFF"), wide && zeros[1] > zeros[0]:
		data, err = unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewDecoder().Bytes(data)
	case wide:
		data, err = unicode.UTF16(unicode.BigEndian, unicode.UseBOM).NewDecoder().Bytes(data)
	}
	text = strings.TrimRight(strings.TrimLeft(string(data), byteOrderMark), "\x00\x1A")
	text = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n").Replace(text)
	return text, !utf8.ValidString(text), err
}

// row is a record and the line on which it starts.
type row struct {
	line  int
	cells []string
}

// at returns a cell without the padding around it. Spreadsheets drop empty
// cells at the end of a row.
func (r row) at(column int) string {
	if column < 0 || column >= len(r.cells) {
		return ""
	}
	return strings.Trim(r.cells[column], " \t\n\u00a0\u200b\ufeff")
}

// split reads the rows that are not blank. It is strict about quotes, because
// one that is left open would swallow the students below it.
func split(text string, separator rune) ([]row, error) {
	r := csv.NewReader(strings.NewReader(text))
	r.Comma, r.FieldsPerRecord, r.TrimLeadingSpace = separator, -1, separator != '\t'
	var rows []row
	for {
		cells, err := r.Read()
		if errors.Is(err, io.EOF) {
			return rows, nil
		}
		if e, ok := errors.AsType[*csv.ParseError](err); ok {
			return rows, fmt.Errorf("line %d has a quotation mark out of place: open the file in a spreadsheet and save it as \"CSV UTF-8\"", e.StartLine)
		} else if err != nil {
			return rows, err
		}
		if line, _ := r.FieldPos(0); strings.TrimSpace(strings.Join(cells, "")) != "" {
			rows = append(rows, row{line, cells})
		}
	}
}
