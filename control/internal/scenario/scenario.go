// Package scenario finds a scenario in the source of its test, and has package explore run it.
package scenario

import (
	"context"
	"errors"
	"os"
	"runtime"
	"runtime/debug"
	"strings"

	"github.com/synclab-kit/synclab/internal/grade/explore"
	"github.com/synclab-kit/synclab/internal/grade/toolchain"
	"github.com/synclab-kit/synclab/internal/result"
)

// Call is where a test calls control.Run or control.Check.
type Call struct {
	File string
	Line int
}

// startDir is the folder of the package under test, in which go test starts a test.
var startDir, errStartDir = os.Getwd()

// Run builds the scenario of a call, and searches its schedules.
func Run(ctx context.Context, call Call, o explore.Options) (verdict result.Test, err error) {
	if errStartDir != nil {
		return verdict, errStartDir
	}
	module, err := explore.Load(ctx, startDir, buildTags(), []string{"."})
	if err != nil {
		return verdict, err
	}
	if len(module.Targets) == 0 || module.KitDir == "" {
		return verdict, errors.New("a scenario runs from go test, in a package of a module; " + startDir + " holds no such tests")
	}
	kit, err := toolchain.KitIn(module.KitDir)
	if err != nil {
		return verdict, err
	}
	tc, err := toolchain.Open(ctx, toolchain.Config{Kit: kit, Roots: explore.Roots})
	if err != nil {
		return verdict, err
	}
	e, err := explore.New(tc, runtime.GOMAXPROCS(0))
	if err != nil {
		return verdict, err
	}
	defer e.Close()

	target := module.Targets[0]
	packages, err := e.Check(ctx, target)
	if err != nil {
		return verdict, err
	}
	edits, home, err := isolate(packages, call)
	if err != nil {
		return verdict, err
	}
	for only, err := range e.Run(ctx, target.Edited(edits), []explore.Test{{Name: scenarioName, Package: home, Scenario: true}}, nil, o) {
		return only, err
	}
	return verdict, errors.New("the scenario was not run")
}

// buildTags returns those of this test.
func buildTags() []string {
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, s := range info.Settings {
			if s.Key == "-tags" {
				return strings.Split(s.Value, ",")
			}
		}
	}
	return nil
}
