package intake

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/synclab-kit/synclab/internal/course/plaintext"
	"github.com/synclab-kit/synclab/internal/result"
)

var (
	blackboardName    = regexp.MustCompile(`^(.+?_.+?)_attempt_(\d{4}(?:-\d\d){5})(?:_(.+)|\.txt)$`)
	blackboardReceipt = regexp.MustCompile(`^[^:\n]+: *(.*?) *\(([^()\n]+)\) *\n`)
)

func blackboard(top []node) ([]claim, []node, error) {
	known := map[string]result.Student{}
	var damage error
	claims, rest := byName(top, func(n node) (claim, bool) {
		m := blackboardName.FindStringSubmatch(n.name)
		if m == nil {
			return claim{}, false
		}
		c := claim{key: m[1]}
		c.attempt, _ = time.Parse("2006-01-02-15-04-05", m[2]) // an impossible date is none
		if m[3] != "" {
			c.upload = uploadedAs(n, m[3])
			return c, true
		}
		receipt, err := readReceipt(n)
		if err != nil {
			damage = fmt.Errorf("%s cannot be read: %w", n.name, withoutPath(err))
		}
		if who := blackboardReceipt.FindStringSubmatch(receipt); who != nil && strings.HasSuffix(c.key, "_"+printable(who[2])) {
			known[c.key] = result.Student{Name: printable(who[1]), UserID: printable(who[2])}
		}
		prefix := strings.TrimSuffix(n.name, ".txt") + "_"
		if strings.Contains(receipt, prefix) && !slices.ContainsFunc(top, func(n node) bool { return strings.HasPrefix(n.name, prefix) }) {
			c.err = errors.New("the download lacks the files that the receipt lists")
		}
		return c, true
	})
	title := blackboardTitle(claims, known)
	for i, c := range claims {
		student, ok := known[c.key]
		if !ok {
			student.UserID = strings.TrimPrefix(c.key, title)
			if len(known) == 0 && strings.Count(title, "_") != 1 || !strings.HasPrefix(c.key, title) {
				claims[i].doubt = fmt.Sprintf("No receipt says where the user name begins in %s: check whose work this is.", c.key)
			}
		}
		student.Platform = "blackboard"
		claims[i].id, claims[i].student = student.UserID, student
	}
	return claims, rest, damage
}

// readReceipt returns a text that begins like "Name: Student One (s01)".
func readReceipt(n node) (string, error) {
	if n.open == nil {
		return "", nil
	}
	data, err := n.read(maxSource)
	return plaintext.Decode(data), err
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
