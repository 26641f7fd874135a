package front

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os/exec"
	"strings"

	"github.com/synclab-kit/synclab/internal/result"
	"github.com/synclab-kit/synclab/internal/toolchain"
)

type request struct {
	Kit toolchain.Kit
	Job Job
}

// RunIn is Run in the process that cmd starts, which must call Serve.
func RunIn(ctx context.Context, cmd *exec.Cmd, kit toolchain.Kit, job Job) (Output, error) {
	input, err := json.Marshal(request{kit, job})
	if err != nil {
		return Output{}, err
	}
	cmd.Stdin = bytes.NewReader(input)
	toolchain.Tether(cmd)
	output, err := cmd.Output()
	if ctx.Err() != nil {
		return Output{}, ctx.Err()
	}
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		if toolchain.Exhausted(exit.ProcessState, string(exit.Stderr)) {
			const message = "checking the code needs too much time or memory: simplify its types and constants"
			return Output{Problems: []result.Problem{{Kind: result.Limit, Message: message}}}, nil
		}
		first, _, _ := strings.Cut(string(exit.Stderr), "\n")
		return Output{}, fmt.Errorf("checking the code failed (%w): %s", exit, first)
	}
	if err != nil {
		return Output{}, err
	}
	var out Output
	err = json.Unmarshal(output, &out)
	return out, err
}

// Serve does the one job that RunIn sends.
func Serve(ctx context.Context, in io.Reader, out io.Writer) error {
	var r request
	if err := json.NewDecoder(in).Decode(&r); err != nil {
		return err
	}
	tc, err := toolchain.Open(ctx, toolchain.Config{Kit: r.Kit})
	if err != nil {
		return err
	}
	output, err := Run(ctx, tc, r.Job)
	if err != nil {
		return err
	}
	return json.NewEncoder(out).Encode(output)
}
