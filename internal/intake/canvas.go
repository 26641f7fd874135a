package intake

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/synclab-kit/synclab/internal/result"
)

const (
	canvasNumber = `([1-9]\d*)`
	// canvasTail is the attachment's number and name, or a text or link entry.
	canvasTail = `_(?:` + canvasNumber + `_(.+)|((?:text|link)\.html))$`
)

// Each has the groups name, LATE, user, attachment, file and entry. Canvas takes
// a number between underscores out of a name, so only its end can be in doubt.
var (
	canvasAnonymous = regexp.MustCompile(`^()(LATE_)?anon_([[:alnum:]]+)` + canvasTail)
	canvasNamed     = regexp.MustCompile(`^(?:([^A-Z]*?)_)??(LATE_)?` + canvasNumber + canvasTail)
	canvasNumbered  = regexp.MustCompile(`^((?:[^A-Z]*?_)??\d+)_(LATE_)?` + canvasNumber + canvasTail)
)

// A canvasFile is a name, with the one or two ways to read it. In the second, the
// first number is the end of a group's name.
type canvasFile struct {
	name     string
	readings []claim
}

func (c classReader) canvas(top []node) ([]claim, []node, error) {
	quiz, others := canvasQuiz(top)
	var files []canvasFile
	var rest []node
	for _, n := range others {
		if readings := canvasReadings(n); len(readings) > 0 {
			files = append(files, canvasFile{n.name, readings})
		} else {
			rest = append(rest, n)
		}
	}
	dropUnlikely(files)
	var claims []claim
	for _, f := range files {
		first, last := f.readings[0], f.readings[len(f.readings)-1]
		if len(f.readings) > 1 && c.Layout == "" {
			return nil, nil, ambiguous("%s may be from Canvas user %s (add --layout %s), from user %s of a group %s (--layout %s), or not from Canvas (--layout %s)",
				f.name, first.student.UserID, Canvas, last.student.UserID, last.student.Name, CanvasGroups, Plain)
		} else if c.Layout == CanvasGroups {
			first = last
		}
		claims = append(claims, first)
	}
	if c.Layout == "" {
		if reusesAttachments(claims) {
			return quiz, others, nil
		}
		if i := suspect(claims, rest); i >= 0 {
			return nil, nil, ambiguous("%s may be a file of Canvas user %s (add --layout %s), or a student's own name (--layout %s)",
				files[i].name, claims[i].student.UserID, Canvas, Plain)
		}
	}
	names := map[string]int{}
	for i, cl := range claims {
		if j, ok := names[cl.student.UserID]; ok && claims[j].key != cl.key {
			return nil, nil, ambiguous("%s and %s give Canvas user %s two names: rename one, or add --layout %s if they are not from Canvas",
				files[j].name, files[i].name, cl.student.UserID, Plain)
		}
		names[cl.student.UserID] = i
	}
	return append(quiz, claims...), rest, nil
}

func canvasReadings(n node) []claim {
	read := func(m []string, prefix string) claim {
		c := claim{
			key: joinID(prefix, m[3]), id: joinID(prefix, m[3]), upload: uploadedAs(n, m[5]+m[6]),
			student: result.Student{Platform: "canvas", Name: m[1], UserID: m[3], Late: m[2] != ""},
		}
		// Attachments are numbered as they come in.
		c.upload.order, _ = strconv.ParseInt(m[4], 10, 64)
		return c
	}
	if m := canvasAnonymous.FindStringSubmatch(n.name); m != nil {
		return []claim{read(m, "anon")}
	}
	m := canvasNamed.FindStringSubmatch(n.name)
	if m == nil {
		return nil
	}
	readings := []claim{read(m, m[1])}
	if other := canvasNumbered.FindStringSubmatch(n.name); other != nil && m[2] == "" && other[1] == joinID(m[1], m[3]) {
		readings = append(readings, read(other, other[1]))
	}
	return readings
}

// dropUnlikely settles what the rest of the download can. A student's other files
// show their name, and the attachments of one assignment have numbers of a size.
func dropUnlikely(files []canvasFile) {
	const spread = 10
	known, least, most := map[string]bool{}, int64(math.MaxInt64), int64(0)
	for _, f := range files {
		if c := f.readings[0]; len(f.readings) == 1 {
			if known[c.key] = true; c.order() > 0 {
				least, most = min(least, c.order()), max(most, c.order())
			}
		}
	}
	for i, f := range files {
		likely := narrow(f.readings, func(c claim) bool { return known[c.key] })
		files[i].readings = narrow(likely, func(c claim) bool {
			return c.order() == 0 || c.order() >= least/spread && c.order()/spread <= most || most == 0
		})
	}
}

// reusesAttachments proves that names are not Canvas's. An attachment has one
// name, so lab_1_2_s01.go and lab_1_2_s02.go are two students in a plain folder.
func reusesAttachments(claims []claim) bool {
	type attachment struct {
		user   string
		number int64
	}
	stems := map[attachment]string{}
	for _, c := range claims {
		key := attachment{c.key, c.order()}
		stem, _, _ := strings.Cut(c.upload.name, ".") // lab.zip may lie unpacked beside itself
		if other, ok := stems[key]; ok && other != stem && key.number != 0 {
			return true
		}
		stems[key] = stem
	}
	return false
}

// suspect returns a claim that people's own way of naming files explains as well
// as Canvas's does, or -1.
func suspect(claims []claim, rest []node) int {
	// Nobody else writes LATE, anon or text.html like that.
	if slices.ContainsFunc(claims, func(c claim) bool {
		return c.student.Late || c.order() == 0 || c.student.Name == "" && strings.HasPrefix(c.id, "anon_")
	}) {
		return -1
	}
	names, attachments, uploads := map[string]bool{}, map[string]bool{}, map[string]int64{}
	work := -1
	for i, c := range claims {
		names[c.student.Name] = true
		if !c.upload.isWork() {
			continue
		}
		// Canvas renames a second upload, so lab_3_1001_x.go and lab_3_1002_x.go are hardly one user's.
		upload := c.key + "/" + c.upload.name
		if order, ok := uploads[upload]; ok && order != c.order() {
			return i
		}
		work, uploads[upload], attachments[c.key+"/"+strconv.FormatInt(c.order(), 10)] = i, c.order(), true
	}
	// Students have names of their own, and an assignment's title is the same for all.
	if len(names) == 1 && (len(attachments) > 1 || slices.ContainsFunc(rest, node.isWork)) {
		return work
	}
	return -1
}
