package roster

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/synclab-kit/synclab/internal/course/plaintext"
)

// row is a record without padding, and the line on which it starts.
type row struct {
	line  int
	cells []string
}

func (r row) at(column int) string {
	if column < 0 || column >= len(r.cells) {
		return ""
	}
	return r.cells[column]
}

func (r row) keys() []string {
	keys := make([]string, len(r.cells))
	for i, cell := range r.cells {
		keys[i] = Letters(cell)
	}
	return keys
}

// find returns the column of the first of those headers that is there, or -1.
func (r row) find(headers ...string) int {
	keys := r.keys()
	for _, header := range headers {
		if i := slices.Index(keys, header); i >= 0 {
			return i
		}
	}
	return -1
}

// readTable takes the separator that gives the widest header with an id. Its
// errors start with a line number.
func readTable(data []byte) (header row, rows []row, err error) {
	if bytes.HasPrefix(data, []byte("PK\x03\x04")) || bytes.HasPrefix(data, []byte("\xD0\xCF\x11\xE0")) {
		return row{}, nil, errors.New(`1: this is a workbook or an archive: save it as "CSV UTF-8"`)
	}
	text := plaintext.Decode(data)
	var first row
	var quoting error
	for _, separator := range ",;\t|" {
		all, splitErr := split(text, separator)
		i := slices.IndexFunc(all, func(r row) bool { return len(findColumns(r).ids) > 0 })
		if i >= 0 && len(all[i].cells) > len(header.cells) {
			header, rows, err = all[i], all[i+1:], splitErr
		}
		if len(all) > 0 && len(all[0].cells) > len(first.cells) {
			first = all[0]
		} else if separator == ',' {
			quoting = splitErr
		}
	}
	switch {
	case header.cells != nil:
		return header, rows, err
	case quoting != nil && first.cells == nil:
		return row{}, nil, quoting
	}
	return row{}, nil, noHeader(first)
}

// split is strict about a quote that is left open, which would swallow the
// students below it. One within a cell, as around a nickname, is text.
func split(text string, separator rune) ([]row, error) {
	r := csv.NewReader(strings.NewReader(text))
	r.Comma, r.FieldsPerRecord, r.TrimLeadingSpace, r.LazyQuotes = separator, -1, separator != '\t', true
	var rows []row
	for start := int64(0); ; start = r.InputOffset() {
		cells, err := r.Read()
		if errors.Is(err, io.EOF) {
			return rows, nil
		} else if err != nil {
			return rows, fmt.Errorf("1: %w", err)
		}
		line, _ := r.FieldPos(0)
		if raw := text[start:r.InputOffset()]; strings.Contains(strings.Join(cells, ""), "\n") && !wellQuoted(raw, r) {
			return rows, fmt.Errorf(`%d: a quotation mark is not closed: open the file in a spreadsheet and save it as "CSV UTF-8"`, line)
		}
		for i, cell := range cells {
			cells[i] = strings.Join(strings.Fields(strings.ReplaceAll(cell, "\u200b", "")), " ")
		}
		if strings.Join(cells, "") != "" {
			rows = append(rows, row{line, cells})
		}
	}
}

func wellQuoted(record string, like *csv.Reader) bool {
	strict := csv.NewReader(strings.NewReader(record))
	strict.Comma, strict.TrimLeadingSpace = like.Comma, like.TrimLeadingSpace
	_, err := strict.Read()
	return err == nil
}
