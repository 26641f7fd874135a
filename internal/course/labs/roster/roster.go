// Package roster reads the list of a class: a gradebook export from Canvas,
// Moodle, Blackboard or Brightspace, or any table with an id column.
package roster

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/synclab-kit/synclab/internal/course/assignment"
)

// The values of Roster.Platform.
const (
	Canvas      = "canvas"
	Blackboard  = "blackboard"
	Brightspace = "brightspace"
)

// Roster is a class.
type Roster struct {
	// Platform is set where the table is an export that can be imported again.
	Platform string
	// Key is the header of the column that Student.ID is from.
	Key      string
	Header   []string
	Students []Student
	// Notes name the rows that were left out.
	Notes []string
	// Possible has Canvas's "Points Possible" for each header.
	Possible []string
}

// Student is one row.
type Student struct {
	// ID names the row in the reports. IDs has it, and every other that the roster gives.
	ID  string
	IDs []string

	Name, Group string
	// CanvasID and Participant are the numbers by which Canvas and a Moodle assignment know the student.
	CanvasID, Participant string
}

// idHeaders are in the order in which they are tried for naming the rows.
var idHeaders = strings.Fields(`id username userid login loginid sisloginid netid studentid studentnumber studentno sid idnumber
	orgdefinedid sisuserid matrikelnummer anmeldename canvasid githubusername email emailaddress emailadresse mail identifier`)

// Parse reads a roster, however a spreadsheet saved it; name is for messages.
func Parse(name string, data []byte) (*Roster, error) {
	header, rows, err := readTable(data)
	if err != nil {
		return nil, fmt.Errorf("%s:%w", name, err)
	}
	r := &Roster{Header: header.cells}
	c := findColumns(header)
	r.Platform = c.platform
	above := true
	rows = slices.DeleteFunc(rows, func(row row) bool {
		drop := r.isNoStudent(row, c, above)
		above = above && drop
		return drop
	})
	if len(rows) == 0 {
		return nil, fmt.Errorf("%s:%d: there is no student below this header", name, header.line)
	}
	key := c.key(rows)
	r.Key = header.at(key)
	lines := map[string]int{}
	for _, row := range rows {
		s, err := c.student(row, key, len(header.cells))
		if err != nil {
			return nil, fmt.Errorf("%s:%d: %w", name, row.line, err)
		}
		first, twice := lines[Fold(s.ID)]
		if !twice {
			lines[Fold(s.ID)], r.Students = row.line, append(r.Students, s)
		} else if !slices.ContainsFunc(r.Students, s.same) { // a student in two sections is listed twice
			return nil, fmt.Errorf("%s:%d: the id %q is on line %d too: keep one row for each student", name, row.line, s.ID, first)
		}
	}
	return r, nil
}

func (s Student) same(other Student) bool {
	return s.Name == other.Name && s.Group == other.Group && slices.Equal(s.IDs, other.IDs)
}

// isNoStudent is true of the rows that exports and people put among the students.
// Canvas has some above the first student, in the instructor's language.
func (r *Roster) isNoStudent(row row, c columns, above bool) bool {
	first := Letters(row.at(slices.IndexFunc(row.cells, func(cell string) bool { return cell != "" })))
	hasID := slices.ContainsFunc(c.ids, func(column int) bool { return row.at(column) != "" })
	switch {
	case row.find("pointspossible") >= 0:
		r.Possible = row.cells
	case c.platform == Canvas && (!hasID && above || Letters(row.at(c.name)) == "studenttest"):
	case slices.Equal(row.cells, r.Header), strings.HasPrefix(row.at(0), "```"):
	case first == "total" && (!hasID || Letters(row.at(c.ids[0])) == "total"), strings.HasPrefix(row.at(0), "# "):
		r.Notes = append(r.Notes, fmt.Sprintf("Line %d of the roster is taken for no student.", row.line))
	default:
		return false
	}
	return true
}

// columns are -1 where the table has none.
type columns struct {
	platform                                      string
	ids                                           []int
	name, first, last, group, canvas, participant int
}

func findColumns(header row) columns {
	c := columns{
		name:  header.find("name", "fullname", "studentname", "student"),
		first: header.find("firstname", "givenname", "vorname"), last: header.find("lastname", "surname", "familyname", "nachname"),
		group:  header.find("group", "groupname", "team", "groups"),
		canvas: header.find("canvasid", "canvasuserid"), participant: header.find("identifier"),
	}
	order := idHeaders
	switch {
	case header.find("student", "lastname") >= 0 && header.find("id") >= 0 && header.find("sisloginid", "sisuserid") >= 0,
		slices.Equal(header.keys()[:min(3, len(header.cells))], []string{"student", "id", "section"}):
		c.platform, c.canvas, order = Canvas, header.find("id"), append([]string{"sisloginid"}, order...)
	case header.find("endoflineindicator", "orgdefinedid") >= 0:
		c.platform = Brightspace
	case header.find("username") >= 0 && header.find("lastaccess", "availability") >= 0:
		c.platform = Blackboard
	}
	for _, key := range slices.Concat(order, []string{"canvasuserid"}) {
		if i := header.find(key); i >= 0 && !slices.Contains(c.ids, i) {
			c.ids = append(c.ids, i)
		}
	}
	return c
}

// key is the first id column that every student has, or else the fullest.
func (c columns) key(rows []row) int {
	empty := func(column int) (n int) {
		for _, row := range rows {
			if row.at(column) == "" {
				n++
			}
		}
		return n
	}
	return slices.MinFunc(c.ids, func(a, b int) int { return empty(a) - empty(b) })
}

var (
	scientific  = regexp.MustCompile(`^\d[.,]\d+[eE]\+\d+$`)
	wholeNumber = regexp.MustCompile(`^(\d+)[.,]00?$`)
	grouped     = regexp.MustCompile(`^\d{1,3}([,.' \x{a0}\x{202f}]\d{3})+$`)
	participant = regexp.MustCompile(`^\D+?(\d+)$`)
)

func (c columns) student(row row, key, width int) (Student, error) {
	if strings.Join(row.cells[min(width, len(row.cells)):], "") != "" {
		return Student{}, fmt.Errorf("this row has %d cells, and the header has %d: put quotation marks around a cell that holds the separator", len(row.cells), width)
	}
	s := Student{ID: cleanID(row.at(key)), Group: row.at(c.group), CanvasID: cleanID(row.at(c.canvas))}
	if s.Name = strings.TrimSpace(row.at(c.first) + " " + row.at(c.last)); c.first < 0 || c.last < 0 {
		s.Name = cmp.Or(row.at(c.name), s.Name)
	}
	if m := participant.FindStringSubmatch(row.at(c.participant)); m != nil && strings.Contains(m[0], " ") {
		s.Participant = m[1]
	}
	for _, column := range c.ids {
		id := cleanID(row.at(column))
		if scientific.MatchString(id) {
			return s, fmt.Errorf("a spreadsheet has rounded the id %q: format that column as text, or use the file as it was exported", id)
		} else if id != "" {
			s.ID, s.IDs = cmp.Or(s.ID, id), append(s.IDs, id)
		}
	}
	if s.ID == "" {
		return s, fmt.Errorf("this row has no id: %q", strings.Join(row.cells, ", "))
	}
	return s, nil
}

// cleanID undoes what Brightspace and spreadsheets put around an id.
func cleanID(id string) string {
	if inner, ok := strings.CutPrefix(id, `="`); ok {
		id = strings.TrimSuffix(inner, `"`)
	}
	if id = strings.TrimLeft(id, "#'"); grouped.MatchString(id) {
		return Letters(id)
	}
	return wholeNumber.ReplaceAllString(id, "$1")
}

// Fold is the same for all spellings of an id. A spreadsheet drops a number's leading zeros.
func Fold(id string) string {
	if strings.Trim(id, "0123456789") == "" && strings.Trim(id, "0") != "" {
		return strings.TrimLeft(id, "0")
	}
	return strings.ToLower(norm.NFC.String(id))
}

// Letters keeps what a name has in common with a file name made of it.
func Letters(name string) string {
	return strings.Map(func(r rune) rune {
		if !unicode.In(r, unicode.L, unicode.M, unicode.N) {
			return -1
		}
		return unicode.ToLower(r)
	}, norm.NFC.String(name))
}

// Spellings gives the Letters of a name with each of its words first, since
// platforms differ on where the family name goes.
func Spellings(name string) []string {
	words := strings.FieldsFunc(name, func(r rune) bool { return r == ',' || unicode.IsSpace(r) })
	var all []string
	for i := range words {
		if s := Letters(strings.Join(slices.Concat(words[i:], words[:i]), "")); s != "" && !slices.Contains(all, s) {
			all = append(all, s)
		}
	}
	return all
}

func noHeader(first row) error {
	if first.cells == nil {
		return errors.New("1: the file is empty")
	}
	best, nearest := "", "id"
	for _, cell := range first.cells {
		if strings.Contains(Letters(cell), "id") || best == "" {
			best, nearest = cell, assignment.Nearest(Letters(cell), idHeaders)
		}
	}
	return fmt.Errorf(`%d: no column is named as an id; the nearest to %q is %q (usual: id, username, student id, email)`, first.line, best, nearest)
}
