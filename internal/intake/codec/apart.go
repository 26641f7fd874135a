//go:build !synclab_lean

package codec

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"strings"
	"sync"

	"github.com/ulikunitz/xz"

	"github.com/synclab-kit/synclab/internal/grade/sandbox"
	"github.com/synclab-kit/synclab/internal/grade/sandbox/limits"
)

// The libraries for xz and 7z allocate whatever a header asks for, and Go cannot
// recover from that. So they run in a copy of this program, started with one of
// these arguments, where one student's file cannot end the class's run.
const (
	xzArg       = "__xz"
	sevenZipArg = "__7z"
)

// refused is the status of a copy that has written why it stopped.
const refused = 3

// XZ unpacks an xz stream.
func XZ(r io.Reader) (io.ReadCloser, error) { return start(xzArg, r) }

// SevenZipAsTar gives the files of a 7z archive as a tar stream.
func SevenZipAsTar(archive *os.File) (io.ReadCloser, error) { return start(sevenZipArg, archive) }

// This is no function for main to call, since a program that forgot to would
// start itself without end.
func init() {
	if len(os.Args) != 2 || os.Args[1] != xzArg && os.Args[1] != sevenZipArg {
		return
	}
	limits.Watch()
	out := bufio.NewWriterSize(os.Stdout, 1<<16)
	convert := unxz
	if os.Args[1] == sevenZipArg {
		convert = sevenZipToTar
	}
	if err := errors.Join(convert(out, os.Stdin), out.Flush()); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(refused)
	}
	os.Exit(0)
}

func unxz(out io.Writer, in *os.File) error {
	plain, err := xz.NewReader(bufio.NewReaderSize(in, 1<<16))
	if err == nil {
		_, err = io.Copy(out, plain)
	}
	return err
}

// output ends with an error unless the process succeeded.
type output struct {
	pipe    io.Reader
	process *os.Process
	wait    func() error
}

func start(arg string, in io.Reader) (io.ReadCloser, error) {
	var complaint bytes.Buffer
	cmd := exec.Command(sandbox.Self(), arg)
	cmd.Stdin, cmd.Stderr = in, &complaint
	pipe, err := cmd.StdoutPipe()
	if err == nil {
		err = cmd.Start()
	}
	if err != nil {
		return nil, err
	}
	return &output{pipe, cmd.Process, sync.OnceValue(func() error {
		switch err := cmd.Wait(); {
		case err == nil:
			return io.EOF
		case cmd.ProcessState.ExitCode() == refused:
			why, _, _ := strings.Cut(complaint.String(), "\n")
			return errors.New(why)
		case limits.OutOfMemory(complaint.String()):
			return errors.New("unpacking it takes too much memory")
		default:
			return fmt.Errorf("unpacking it failed: %w", err)
		}
	})}, nil
}

func (o *output) Read(p []byte) (int, error) {
	n, err := o.pipe.Read(p)
	if err != nil {
		err = o.wait()
	}
	return n, err
}

func (o *output) Close() error {
	_ = o.process.Kill() // it may have ended
	_ = o.wait()
	return nil
}
