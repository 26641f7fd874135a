package toolchain

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"go/version"
	"os"
	"os/exec"
	"runtime"
	"strings"
)

// Language is the version of Go that the kit needs, and submissions are read as.
const Language = "go1.26"

// ErrNoRace means that this host cannot build with the race detector.
var ErrNoRace = errors.New("the race detector needs a C compiler and a supported platform")

func findGo() (string, error) {
	file, err := exec.LookPath("go")
	if err != nil {
		return "", fmt.Errorf("grading needs Go %s or later, and there is no go command on PATH: install it from https://go.dev/dl", Language[2:])
	}
	return file, nil
}

// goEnv keeps the user's caches and proxy, and overrides whatever could change
// what is built or fetch another toolchain.
func goEnv(race bool) []string {
	cgo := "0"
	if race && runtime.GOOS != "darwin" {
		cgo = "1"
	}
	return append(os.Environ(),
		"CGO_ENABLED="+cgo, "GOTOOLCHAIN=local", "GOWORK=off", "GO111MODULE=on",
		"GOFLAGS=-buildvcs=false", // an empty value would fall back to `go env -w`
		"GOOS="+runtime.GOOS, "GOARCH="+runtime.GOARCH,
	)
}

func (t *Toolchain) runGo(ctx context.Context, dir string, args ...string) ([]byte, error) {
	cmd := exec.CommandContext(ctx, t.goFile, args...)
	cmd.Dir, cmd.Env = dir, goEnv(t.config.Race)
	Tether(cmd)
	var stderr bytes.Buffer
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	if err != nil {
		return nil, fmt.Errorf("go %s: %w\n%s", args[0], err, strings.TrimSpace(stderr.String()))
	}
	return out, nil
}

// installation is what `go env` says.
type installation struct {
	GOVERSION, GOROOT, GOTOOLDIR, CC string
}

func (t *Toolchain) inspect(ctx context.Context) (installation, error) {
	var in installation
	// Not in the kit: an old Go would stumble over its go.mod first.
	out, err := t.runGo(ctx, os.TempDir(), "env", "-json", "GOVERSION", "GOROOT", "GOTOOLDIR", "CC")
	if err != nil {
		return in, err
	}
	if err := json.Unmarshal(out, &in); err != nil {
		return in, fmt.Errorf("%s does not answer as the go command does: %w", t.goFile, err)
	}
	release, _, _ := strings.Cut(in.GOVERSION, " ")
	if release != "devel" && version.Compare(version.Lang(release), Language) < 0 {
		return in, fmt.Errorf("grading needs Go %s or later, and %s is %s: install a newer one from https://go.dev/dl",
			Language[2:], t.goFile, cmp.Or(release, "older"))
	}
	if t.config.Race && runtime.GOOS != "darwin" {
		cc, _, _ := strings.Cut(in.CC, " ")
		if _, err := exec.LookPath(cc); err != nil {
			return in, ErrNoRace
		}
	}
	return in, nil
}
