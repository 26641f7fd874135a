// Package report writes results to a stream, for a person or for a platform.
// It needs only the standard library, because a workspace's tests use it too.
// Package outdir writes the files of --out.
//
// The JSON format and the class table are the instructor's, and hold every
// spec. All else may reach a student, and shows no hidden spec.
package report

import (
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/synclab-kit/synclab/internal/result"
)

// Format is a value of --format.
type Format string

// The formats.
const (
	Text        Format = "text"
	JSON        Format = "json"
	JUnit       Format = "junit"
	GitHub      Format = "github"
	Gradescope  Format = "gradescope"
	Classroom50 Format = "classroom50"
)

// Formats lists the names that ParseFormat accepts.
func Formats() []string {
	return []string{string(Text), string(JSON), string(JUnit), string(GitHub), string(Gradescope), string(Classroom50)}
}

// ParseFormat checks a format's name.
func ParseFormat(name string) (Format, error) {
	if !slices.Contains(Formats(), name) {
		return "", fmt.Errorf("unknown format %q: choose one of %s", name, strings.Join(Formats(), ", "))
	}
	return Format(name), nil
}

// Check says whether the format can hold that many submissions, so that a
// command can refuse before it grades.
func (f Format) Check(submissions int) error {
	if (f == Gradescope || f == Classroom50) && submissions != 1 {
		return fmt.Errorf("the %s format holds exactly one submission, not %d", f, submissions)
	}
	return nil
}

// Options is what the results do not say. The zero value is usable.
type Options struct {
	// Color allows terminal colours in text; see UseColor.
	Color bool
	// Class asks for the table of scores even if there is one submission.
	Class bool
	// Replay returns the command that replays a token. If nil, reports give
	// the token alone.
	Replay func(submission, token string) string
	// Path returns where a submission's file is, relative to the repository,
	// for annotations. If nil, they carry the base name.
	Path func(submission, file string) string
	// Getenv looks up a platform's variables. If nil, it is os.Getenv.
	Getenv func(name string) string
	// Now is the time of a Classroom 50 result. If zero, it is the present.
	Now time.Time
}

func (o Options) getenv(name string) string {
	if o.Getenv == nil {
		return os.Getenv(name)
	}
	return o.Getenv(name)
}

// UseColor reports whether w is a terminal whose user wants colours.
func UseColor(w io.Writer) bool {
	f, ok := w.(*os.File)
	if !ok || !wantsColor(os.Getenv) {
		return false
	}
	info, err := f.Stat()
	return err == nil && info.Mode()&os.ModeCharDevice != 0
}

// wantsColor takes a terminal without TERM for the old Windows console, which
// prints escape sequences as they are.
func wantsColor(getenv func(string) string) bool {
	term := getenv("TERM")
	return getenv("NO_COLOR") == "" && term != "dumb" && (term != "" || getenv("WT_SESSION") != "")
}

// Write writes r to w. The GitHub format also appends to the file named by
// GITHUB_STEP_SUMMARY, if that is set.
func Write(w io.Writer, f Format, r result.Results, o Options) error {
	if err := f.Check(len(r.Submissions)); err != nil {
		return err
	}
	switch f {
	case Text:
		return writeText(w, r, o)
	case JSON:
		return writeJSON(w, r)
	case JUnit:
		return writeJUnit(w, r, o)
	case GitHub:
		return writeGitHub(w, r, o)
	case Gradescope:
		return writeGradescope(w, r.Submissions[0], o)
	case Classroom50:
		return writeClassroom50(w, r.Assignment, r.Submissions[0], o)
	}
	_, err := ParseFormat(string(f))
	return err
}

// Names of the tests that stand in where a platform needs one and no spec can
// be shown.
const (
	acceptedTest = "the submission builds and keeps the rules"
	hiddenTest   = "hidden specs"
)

func (o Options) path(submission, file string) string {
	if o.Path == nil || file == "" {
		return file
	}
	return o.Path(submission, file)
}
