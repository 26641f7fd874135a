package lab

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"

	"github.com/synclab-kit/synclab/internal/result"
)

// kit is relative to the assignment's folder, where go test runs.
const kit = "../.synclab"

// request is one run of labgrader on the current folder.
type request struct {
	id     string
	seed   *int64
	replay string
	unfold bool
	prove  bool
}

var exitNote = regexp.MustCompile(`(?m)^(exit status \d+|go: downloading .*|Proving .*)$\n?`)

func (r request) grade(ctx context.Context) (result.Submission, error) {
	if _, err := os.Stat(filepath.Join(kit, "assignments", r.id)); err != nil {
		return result.Submission{}, fmt.Errorf("the workspace's kit has no assignment %s (%w): restore .synclab, or run grader init again", r.id, err)
	}
	answer, err := os.Getwd()
	if err = errors.Join(err, watch("."), watch(kit)); err != nil {
		return result.Submission{}, err
	}
	// The answer is a folder, so the tag leaves out the modules that unpack archives.
	cmd := exec.CommandContext(ctx, "go", append([]string{"run", "-tags=synclab_lean", "./lab/labgrader"}, r.arguments(answer)...)...)
	cmd.Dir = kit
	// The pipeline builds with these settings too, so they share Go's cache.
	cmd.Env = append(cmd.Environ(), "CGO_ENABLED=0", "GOWORK=off", "GOFLAGS=-buildvcs=false",
		"GOOS="+runtime.GOOS, "GOARCH="+runtime.GOARCH)
	var stderr bytes.Buffer
	if cmd.Stderr = &stderr; r.prove {
		cmd.Stderr = io.MultiWriter(&stderr, os.Stdout)
	}
	// The pipe closes when this process ends, however it ends.
	if _, err := cmd.StdinPipe(); err != nil {
		return result.Submission{}, err
	}
	if isFirstRun() {
		// go test shows this at once with -v, or in the assignment's own folder.
		fmt.Println("This is the first run, so the test kit is being downloaded and compiled. That can take a minute.")
	}
	out, err := cmd.Output()

	var results result.Results
	if json.Unmarshal(out, &results) == nil && len(results.Submissions) == 1 {
		return results.Submissions[0], nil
	}
	cause := strings.TrimSpace(exitNote.ReplaceAllString(stderr.String(), ""))
	return result.Submission{}, errors.New(cmp.Or(cause, fmt.Sprintf("the kit's grader gave no result (%v)", err)))
}

// isFirstRun reports whether the kit has never kept anything on this machine.
func isFirstRun() bool {
	user, _ := os.UserCacheDir()
	kept, _ := os.ReadDir(cmp.Or(os.Getenv("SYNCLAB_CACHE"), filepath.Join(user, "synclab")))
	return len(kept) == 0
}

func (r request) arguments(answer string) []string {
	args := []string{"grade", filepath.Join("assignments", r.id), answer, "--format=json", "--tethered"}
	if r.seed != nil {
		args = append(args, fmt.Sprint("--seed=", *r.seed))
	}
	if r.replay != "" {
		return append(args, "--replay="+r.replay, fmt.Sprint("--unfold=", r.unfold))
	}
	if r.prove {
		args = append(args, "--prove")
	}
	return append(args, "--page="+r.page(answer), "--native", fmt.Sprint("--race=", raceEnabled))
}

// page is where a failing run leaves its stepping page. It is outside the folders whose
// changes make Go run the test again, and ./... skips it for its underscore.
func (r request) page(answer string) string {
	return filepath.Join(filepath.Dir(answer), "_failures", r.id+".html")
}

func (r request) replayLine(_, token string) string {
	line := fmt.Sprintf("go test ./%s -replay %s", r.id, token)
	if r.seed != nil {
		line += fmt.Sprint(" -seed ", *r.seed)
	}
	return line
}

// watch opens everything under dir. Go reuses a test's last result unless the
// binary changed or a file that this very process opened did, and neither the
// specs nor all of the student's code are in the binary.
func watch(dir string) error {
	return fs.WalkDir(os.DirFS(dir), ".", func(name string, d fs.DirEntry, err error) error {
		if err != nil || filepath.Ext(name) != ".go" || d.IsDir() {
			return err // listing a folder has recorded the size and time of each entry
		}
		// An editor's lock file is a link to nowhere; the attempt is what Go records.
		if f, err := os.Open(filepath.Join(dir, name)); err == nil {
			return f.Close()
		}
		return nil
	})
}
