package intake

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"go.yaml.in/yaml/v3"

	"github.com/synclab-kit/synclab/internal/course/plaintext"
	"github.com/synclab-kit/synclab/internal/result"
)

const gradescopeMetadata = "submission_metadata.yml"

// The keys are Ruby symbols, and so begin with a colon.
type gradescopeSubmission struct {
	Submitters []gradescopeSubmitter `yaml:":submitters"`
	CreatedAt  string                `yaml:":created_at"`
}

type gradescopeSubmitter struct {
	Name  string `yaml:":name"`
	SID   string `yaml:":sid"`
	Email string `yaml:":email"`
}

// gradescope gives each member of a group a row, and one to a submission that
// the metadata lists but the download lacks.
func gradescope(top []node) ([]claim, []node, error) {
	i := slices.IndexFunc(top, func(n node) bool { return n.name == gradescopeMetadata && n.open != nil })
	if i < 0 {
		return nil, top, nil
	}
	var metadata map[string]gradescopeSubmission
	data, err := top[i].readAll(maxHeld)
	if err == nil {
		err = yaml.Unmarshal([]byte(plaintext.Decode(data)), &metadata)
	}
	if err != nil {
		return nil, nil, fmt.Errorf("%s: %w", gradescopeMetadata, err)
	}
	folders := map[string]*upload{}
	var rest []node
	for _, n := range slices.Delete(slices.Clone(top), i, i+1) {
		if _, listed := metadata[n.name]; listed {
			folders[n.name] = &upload{node: n}
		} else {
			rest = append(rest, n)
		}
	}
	var claims []claim
	for _, folder := range slices.Sorted(maps.Keys(metadata)) {
		submitters := metadata[folder].Submitters
		if len(submitters) == 0 {
			submitters = []gradescopeSubmitter{{}}
		}
		var absent error
		if folders[folder] == nil {
			absent = fmt.Errorf("the download lacks the folder %s, which its metadata lists", printable(folder))
		}
		for _, s := range submitters {
			id := printable(cmp.Or(s.SID, s.Email, folder))
			claims = append(claims, claim{
				key: cmp.Or(strings.ToLower(s.Email), s.SID, folder) + " " + s.Name, id: id,
				student: result.Student{Platform: "gradescope", Name: printable(s.Name), UserID: printable(cmp.Or(s.SID, s.Email))},
				attempt: gradescopeTime(metadata[folder].CreatedAt), upload: folders[folder], err: absent,
			})
		}
	}
	return claims, rest, nil
}

func gradescopeTime(text string) time.Time {
	for _, format := range []string{"2006-01-02 15:04:05 Z07:00", "2006-01-02 15:04:05 -0700", "2006-01-02 15:04:05 MST", time.RFC3339} {
		if t, err := time.Parse(format, text); err == nil {
			return t
		}
	}
	return time.Time{}
}
