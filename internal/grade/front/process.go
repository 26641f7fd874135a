package front

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"go/token"
	"io"
	"os"
	"os/exec"
	"slices"
	"strings"

	"github.com/synclab-kit/synclab/internal/grade/toolchain"
	"github.com/synclab-kit/synclab/internal/result"
)

type request struct {
	Archives map[string]string
	Job      Job
}

type reply struct {
	Output Output
	// Missing, if set, is a package that the job needs and the request lacks. The caller
	// builds it: under the caps, the go command's own needs would be charged to the code.
	Missing string
}

// RunIn is Run in a process that command starts, which must call Serve.
func RunIn(ctx context.Context, command func(context.Context) *exec.Cmd, tc *toolchain.Toolchain, job Job) (Output, error) {
	var built []string
	for {
		r, err := ask(ctx, command, request{tc.Archives(), job})
		if errors.Is(err, toolchain.ErrLimit) {
			const message = "checking the code needs too much time or memory: simplify its types and constants"
			return Output{Problems: []result.Problem{{Kind: result.Limit, Message: message}}}, nil
		}
		if err != nil || r.Missing == "" {
			return r.Output, err
		}
		if slices.Contains(built, r.Missing) {
			return Output{}, fmt.Errorf("the package %q left Go's cache as soon as it was built", r.Missing)
		}
		if _, err := tc.Locate(ctx, r.Missing); err != nil {
			return Output{}, fmt.Errorf("loading the allowed package %q: %w", r.Missing, err)
		}
		built = append(built, r.Missing)
	}
}

func ask(ctx context.Context, command func(context.Context) *exec.Cmd, r request) (reply, error) {
	input, err := json.Marshal(r)
	if err != nil {
		return reply{}, err
	}
	var output bytes.Buffer
	stderr, err := toolchain.RunTool(ctx, "the process that checks the code", func(ctx context.Context) *exec.Cmd {
		cmd := command(ctx)
		output.Reset()
		cmd.Stdin, cmd.Stdout = bytes.NewReader(input), &output
		cmd.Env = append(cmd.Environ(), "GOGC=100", "GOMEMLIMIT=off")
		return cmd
	})
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		first, _, _ := strings.Cut(stderr, "\n")
		return reply{}, fmt.Errorf("checking the code failed (%w): %s", exit, first)
	}
	var out reply
	if err == nil {
		err = json.Unmarshal(output.Bytes(), &out)
	}
	return out, err
}

// Serve does the one job that RunIn sends.
func Serve(_ context.Context, in io.Reader, out io.Writer) error {
	var r request
	if err := json.NewDecoder(in).Decode(&r); err != nil {
		return err
	}
	var missing string
	locate := func(path string) (string, error) {
		_, err := os.Stat(r.Archives[path])
		if err != nil {
			missing = path
		}
		return r.Archives[path], err
	}
	output, err := check(toolchain.NewImporter(token.NewFileSet(), locate, r.Job.Suite.Own...), r.Job)
	if err != nil && missing == "" {
		return err
	}
	return json.NewEncoder(out).Encode(reply{output, missing})
}
