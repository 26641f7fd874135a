// Package program builds the program that holds one scenario, and runs it. The
// rewritten files reach the go command as an overlay, so nothing is written into the
// user's module.
package program

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime/debug"
	"strings"

	"github.com/synclab-kit/synclab/control/internal/protocol"
	"github.com/synclab-kit/synclab/fault"
)

// Call is where a test calls control.Run or control.Check.
type Call struct {
	File string
	Line int
}

// startDir is the folder of the package under test, in which go test starts a test.
var startDir, errStartDir = os.Getwd()

// Run builds the scenario of a call, and has it answer a request.
func Run(ctx context.Context, call Call, request protocol.Request) (protocol.Answer, error) {
	if errStartDir != nil {
		return protocol.Answer{}, errStartDir
	}
	dir, err := os.MkdirTemp("", "control")
	if err != nil {
		return protocol.Answer{}, err
	}
	defer os.RemoveAll(dir)
	exe := filepath.Join(dir, "scenario.exe")
	if err := build(ctx, call, dir, exe); err != nil {
		return protocol.Answer{}, err
	}
	return ask(ctx, exe, filepath.Join(dir, "answer.json"), request)
}

func build(ctx context.Context, call Call, dir, exe string) error {
	m, err := listModule(ctx)
	if err != nil {
		return err
	}
	home, err := m.isolate(call)
	if err != nil {
		return err
	}
	l := newLoader(m)
	if _, err := l.Import(home.ImportPath); err != nil {
		return err
	}
	var packages []*fault.Package
	for _, p := range l.order {
		if len(p.CgoFiles)+len(p.EmbedFiles) > 0 {
			return fmt.Errorf("package %s uses cgo or go:embed, which the scheduler cannot control", p.ImportPath)
		}
		packages = append(packages, l.checked[p.ImportPath])
	}
	rewritten, refusals := fault.RewriteTogether(packages)
	if len(refusals) > 0 {
		var lines []string
		for _, r := range refusals {
			lines = append(lines, fmt.Sprintf("%s:%d: %s", r.Pos.Filename, r.Pos.Line, r.Message))
		}
		return errors.New("the scheduler cannot control this code:\n" + strings.Join(lines, "\n"))
	}
	main := filepath.Join(m.target.Dir, mainFolder)
	overlay, err := writeOverlay(dir, main, l.order, rewritten)
	if err != nil {
		return err
	}
	_, err = goCommand(ctx, "build", "-overlay", overlay, "-buildvcs=false", "-ldflags=-s -w", "-o", exe, "./"+mainFolder)
	return err
}

// goCommand runs the go command with the build tags of this test.
func goCommand(ctx context.Context, verb string, args ...string) ([]byte, error) {
	cmd := exec.CommandContext(ctx, "go", verb)
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, s := range info.Settings {
			if s.Key == "-tags" {
				cmd.Args = append(cmd.Args, "-tags="+s.Value)
			}
		}
	}
	var stderr bytes.Buffer
	cmd.Args, cmd.Dir, cmd.Stderr = append(cmd.Args, args...), startDir, &stderr
	out, err := cmd.Output()
	if err != nil {
		return nil, fmt.Errorf("go %s: %w\n%s", verb, err, &stderr)
	}
	return out, nil
}

func ask(ctx context.Context, exe, answerFile string, request protocol.Request) (protocol.Answer, error) {
	var answer protocol.Answer
	input, err := json.Marshal(request)
	if err != nil {
		return answer, err
	}
	cmd := exec.CommandContext(ctx, exe, answerFile)
	cmd.Dir, cmd.Stdin = startDir, bytes.NewReader(input)
	output, _ := cmd.CombinedOutput() // only the answer shows that it got to the end
	data, err := os.ReadFile(answerFile)
	if err != nil {
		const tail = 4000
		return answer, fmt.Errorf("the scenario's program ended without an answer (%v):\n%s", cmd.ProcessState, output[max(0, len(output)-tail):])
	}
	if err = json.Unmarshal(data, &answer); err == nil && answer.Error != "" {
		err = errors.New(answer.Error)
	}
	return answer, err
}
