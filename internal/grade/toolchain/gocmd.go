package toolchain

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"go/version"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
)

// Language is the version of Go that the kit needs, and submissions are read as.
const Language = "go1.26"

// ErrNoRace means that this host cannot build with the race detector.
var ErrNoRace = errors.New("the race detector needs a C compiler and a supported platform")

var (
	// personal are the user's settings that the grader keeps. They say where
	// things are, and none changes what is built.
	personal = strings.Fields(`GOROOT GOPATH GOCACHE GOCACHEPROG GOMODCACHE GOTMPDIR CC
		GOPROXY GONOPROXY GOPRIVATE GOSUMDB GONOSUMDB GOINSECURE GOAUTH GOVCS`)
	// shaping are the settings on which the compiler and an archive must agree.
	shaping = strings.Fields(`GOROOT GOOS GOARCH GOEXPERIMENT GOFIPS140
		GO386 GOAMD64 GOARM GOARM64 GOMIPS GOMIPS64 GOPPC64 GORISCV64`)

	goSetting = regexp.MustCompile(`^(?i:GO[A-Z0-9]*|GO_EXTLINK_ENABLED|GO_LDSO)=`)
)

func withoutGoSettings(env []string) []string { return slices.DeleteFunc(env, goSetting.MatchString) }

// installation is the Go that is in use now.
type installation struct {
	file                          string // the go command
	env                           []string
	version, root, toolDir, cache string
}

// inspect finds Go, and gives it an environment in which nothing of the user's
// can change what is built, or fetch another toolchain.
func inspect(ctx context.Context, race bool) (installation, error) {
	file, err := exec.LookPath("go")
	if err != nil {
		return installation{}, fmt.Errorf("grading needs Go %s or later, and there is no go command on PATH: install it from https://go.dev/dl", Language[2:])
	}
	cgo := "0"
	if race && runtime.GOOS != "darwin" {
		cgo = "1"
	}
	fixed := []string{
		"CGO_ENABLED=" + cgo, "GOTOOLCHAIN=local", "GOWORK=off", "GO111MODULE=on", "GOFLAGS=-buildvcs=false",
		"GOOS=" + runtime.GOOS, "GOARCH=" + runtime.GOARCH,
	}
	found, err := installation{file: file, env: append(os.Environ(), fixed...)}.settings(ctx, append([]string{"GOVERSION", "GOTOOLDIR"}, personal...))
	if err != nil {
		return installation{}, err
	}
	release, _, _ := strings.Cut(found["GOVERSION"], " ")
	if release != "devel" && version.Compare(version.Lang(release), Language) < 0 {
		return installation{}, fmt.Errorf("grading needs Go %s or later, and %s is %s: install a newer one from https://go.dev/dl",
			Language[2:], file, cmp.Or(release, "older"))
	}
	if cgo == "1" {
		cc, _, _ := strings.Cut(found["CC"], " ")
		if _, err := exec.LookPath(cc); err != nil {
			return installation{}, ErrNoRace
		}
	}

	in := installation{file: file, version: found["GOVERSION"], root: found["GOROOT"], toolDir: found["GOTOOLDIR"], cache: found["GOCACHE"]}
	// A shim may pick another Go in another folder, or a minute later.
	if direct, err := exec.LookPath(filepath.Join(in.root, "bin", "go")); err == nil {
		in.file = direct
	}
	in.env = append(withoutGoSettings(os.Environ()), "GOENV=off")
	for _, name := range personal {
		in.env = append(in.env, name+"="+found[name])
	}
	for _, name := range []string{"GOMAXPROCS", "GOMEMLIMIT", "GODEBUG"} { // these only tune the go command itself
		in.env = append(in.env, name+"="+os.Getenv(name))
	}
	in.env = append(in.env, fixed...)
	return in, nil
}

// identity changes whenever archives that were built before may no longer fit.
func (in installation) identity() string {
	id := fmt.Sprintln(in.version, in.root, in.toolDir, in.cache, runtime.GOARCH)
	compiler, _ := exec.LookPath(filepath.Join(in.toolDir, "compile"))
	for _, name := range []string{compiler, filepath.Join(in.root, "go.env")} {
		if info, err := os.Stat(name); err == nil {
			id += fmt.Sprintln(info.Size(), info.ModTime().UnixNano())
		}
	}
	return id
}

// target returns what the go command tells its compiler and linker. Started
// directly, they would not see the defaults of the installation's go.env.
func (in installation) target(ctx context.Context) ([]string, error) {
	found, err := in.settings(ctx, shaping)
	var env []string
	for _, name := range slices.Sorted(maps.Keys(found)) {
		env = append(env, name+"="+found[name])
	}
	return env, err
}

func (in installation) settings(ctx context.Context, names []string) (map[string]string, error) {
	// Not in the kit: an old Go would stumble over its go.mod first.
	out, err := in.run(ctx, os.TempDir(), append([]string{"env", "-json"}, names...)...)
	if err != nil {
		return nil, err
	}
	var found map[string]string
	if err := json.Unmarshal(out, &found); err != nil {
		return nil, fmt.Errorf("%s does not answer as the go command does: %w", in.file, err)
	}
	return found, nil
}

func (in installation) run(ctx context.Context, dir string, args ...string) ([]byte, error) {
	cmd := exec.CommandContext(ctx, in.file, args...)
	cmd.Dir, cmd.Env = dir, in.env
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
