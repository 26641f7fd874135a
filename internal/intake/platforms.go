package intake

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/synclab-kit/synclab/internal/plaintext"
	"github.com/synclab-kit/synclab/internal/result"
)

// byName splits top into the claims that read makes and the rest.
func byName(top []node, read func(node) (claim, bool)) (claims []claim, rest []node) {
	for _, n := range top {
		if c, ok := read(n); ok {
			claims = append(claims, c)
		} else {
			rest = append(rest, n)
		}
	}
	return claims, rest
}

// uploadedAs gives n back the name that it had before the platform's prefix.
func uploadedAs(n node, name string) *upload {
	if name != "" {
		n.name = name
	}
	return &upload{node: n}
}

func joinID(name, number string) string { return strings.TrimPrefix(name+"_"+number, "_") }

// canvasTail is the attachment's number and name, or a text or link entry.
const canvasTail = `_(?:(\d+)_(.+)|((?:text|link)\.html))$`

var (
	canvasAnonymous = regexp.MustCompile(`^()(LATE_)?anon_([[:alnum:]]+)` + canvasTail)
	canvasNamed     = regexp.MustCompile(`^(?:([^A-Z]*?)_)??(LATE_)?(\d+)` + canvasTail)
)

func canvas(top []node) ([]claim, []node, error) {
	claims, rest := byName(top, canvasClaim)
	// An attachment has one name, so lab_1_2_s01.go and lab_1_2_s02.go are two
	// students in a plain folder.
	type attachment struct {
		user   string
		number int64
	}
	stems := map[attachment]string{}
	for _, c := range claims {
		key := attachment{c.key, c.order()}
		stem, _, _ := strings.Cut(c.upload.name, ".") // lab.zip may lie unpacked beside itself
		if other, ok := stems[key]; ok && other != stem && key.number != 0 {
			return nil, top, nil
		}
		stems[key] = stem
	}
	return claims, rest, nil
}

func canvasClaim(n node) (claim, bool) {
	m, prefix := canvasAnonymous.FindStringSubmatch(n.name), "anon"
	if m == nil {
		if m = canvasNamed.FindStringSubmatch(n.name); m == nil {
			return claim{}, false
		}
		prefix = m[1]
	}
	c := claim{
		key: joinID(prefix, m[3]), id: joinID(prefix, m[3]), upload: uploadedAs(n, m[5]+m[6]),
		student: result.Student{Platform: "canvas", Name: m[1], UserID: m[3], Late: m[2] != ""},
	}
	// Attachments are numbered as they come in.
	c.upload.order, _ = strconv.ParseInt(m[4], 10, 64)
	return c, true
}

var moodleName = regexp.MustCompile(`^(.*?)_(\d+)_assignsubmission_[a-z]+(?:_(.*))?$`)

func moodle(top []node) ([]claim, []node, error) {
	claims, rest := byName(top, func(n node) (claim, bool) {
		m := moodleName.FindStringSubmatch(n.name)
		if m == nil {
			return claim{}, false
		}
		student := result.Student{Platform: "moodle", Name: m[1], UserID: m[2]}
		if student.Name == "Participant" {
			student.Name = ""
		}
		return claim{key: m[2], id: joinID(m[1], m[2]), student: student, upload: uploadedAs(n, m[3])}, true
	})
	return claims, rest, nil
}

var (
	blackboardName    = regexp.MustCompile(`^(.+?_.+?)_attempt_(\d{4}(?:-\d\d){5})(?:_(.+)|\.txt)$`)
	blackboardReceipt = regexp.MustCompile(`^[^:\n]+: *(.*?) *\(([^()\n]+)\) *\n`)
)

func blackboard(top []node) ([]claim, []node, error) {
	known := map[string]result.Student{}
	claims, rest := byName(top, func(n node) (claim, bool) {
		m := blackboardName.FindStringSubmatch(n.name)
		if m == nil {
			return claim{}, false
		}
		c := claim{key: m[1]}
		c.attempt, _ = time.Parse("2006-01-02-15-04-05", m[2]) // an impossible date is the earliest
		if m[3] != "" {
			c.upload = uploadedAs(n, m[3])
		} else if student, ok := readReceipt(n); ok && strings.HasSuffix(c.key, "_"+student.UserID) {
			known[c.key] = student
		}
		return c, true
	})
	title := blackboardTitle(claims, known)
	for i, c := range claims {
		student, ok := known[c.key]
		if !ok {
			student.UserID = strings.TrimPrefix(c.key, title)
		}
		student.Platform = "blackboard"
		claims[i].id, claims[i].student = student.UserID, student
	}
	return claims, rest, nil
}

// readReceipt reads a first line such as "Name: Student One (s01)".
func readReceipt(n node) (result.Student, bool) {
	if n.open == nil {
		return result.Student{}, false
	}
	data, _ := n.read(byteMeter(maxSource, "")) // without it, the file's name says enough
	m := blackboardReceipt.FindStringSubmatch(plaintext.Decode(data))
	if m == nil {
		return result.Student{}, false
	}
	return result.Student{Name: printable(m[1]), UserID: printable(m[2])}, true
}

// blackboardTitle finds the "<Assignment>_" before the user names. Both may hold
// underscores, so without a receipt it is what all the names have in common.
func blackboardTitle(claims []claim, known map[string]result.Student) string {
	title := ""
	for i, c := range claims {
		if student, ok := known[c.key]; ok {
			return strings.TrimSuffix(c.key, student.UserID)
		}
		if i == 0 {
			title = c.key
		}
		for title != "" && (!strings.HasPrefix(c.key, title) || c.key == title || !strings.HasSuffix(title, "_")) {
			title = title[:len(title)-1]
		}
	}
	return title
}

var (
	brightspaceName = regexp.MustCompile(`^(\d+)-(\d+) - (.+?) - ([^-]*\b\d{4}\b[^-]*?)(?: - (.+))?$`)
	brightspaceTime = regexp.MustCompile(`^(.*\d{4}),? (\d\d?)[:_ ]?(\d\d)[\s\x{a0}\x{202f}]*([AP]M)?`)
)

func brightspace(top []node) ([]claim, []node, error) {
	claims, rest := byName(top, func(n node) (claim, bool) {
		m := brightspaceName.FindStringSubmatch(n.name)
		if m == nil {
			return claim{}, false
		}
		return claim{
			key: m[1] + " " + m[3], id: joinID(m[3], m[1]), attempt: brightspaceAttempt(m[4]), upload: uploadedAs(n, m[5]),
			student: result.Student{Platform: "brightspace", Name: m[3], UserID: m[1]},
		}, true
	})
	// With a date that cannot be read, all of a student's attempts stand, and if
	// they differ the report names them.
	undated := map[string]bool{}
	for _, c := range claims {
		undated[c.key] = undated[c.key] || c.attempt.IsZero()
	}
	for i, c := range claims {
		if undated[c.key] {
			claims[i].attempt = time.Time{}
		}
	}
	if len(claims) > 0 {
		rest = slices.DeleteFunc(rest, func(n node) bool { return n.name == "index.html" })
	}
	return claims, rest, nil
}

// brightspaceAttempt reads "Sep 24, 2024 926 PM", where the colon is gone.
func brightspaceAttempt(text string) time.Time {
	m := brightspaceTime.FindStringSubmatch(strings.ToUpper(text))
	if m == nil {
		return time.Time{}
	}
	for _, date := range []string{"Jan 2, 2006", "January 2, 2006", "2 Jan 2006", "2 January 2006", "2 January, 2006"} {
		for _, clock := range []string{" 3:04PM", " 15:04"} {
			if t, err := time.Parse(date+clock, m[1]+" "+m[2]+":"+m[3]+m[4]); err == nil {
				return t
			}
		}
	}
	return time.Time{}
}
