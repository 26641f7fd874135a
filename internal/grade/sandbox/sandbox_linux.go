package sandbox

import (
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"sync"
	"syscall"

	"github.com/landlock-lsm/go-landlock/landlock"
	"golang.org/x/sys/unix"

	"github.com/synclab-kit/synclab/internal/grade/sandbox/limits"
)

// threadStack is the usual limit on a stack. The C library maps that much for each thread.
const threadStack = 8 << 20

// Probe finds the layers that work on this host by trying each: a container may
// refuse what its kernel has.
func Probe() Layers {
	works := func(l Layers) bool {
		cmd := exec.Command(Self())
		cmd.Env = append(cmd.Environ(), "GOMAXPROCS=1") // as few threads as in a real use
		wrap(cmd, policy{Layers: l, Memory: 1 << 30, Seconds: 10, Probe: true})
		return cmd.Run() == nil
	}
	if all := (Layers{Limits: true, Landlock: true, Seccomp: true}); works(all) {
		return all
	}
	return Layers{
		Limits:   works(Layers{Limits: true}),
		Landlock: works(Layers{Landlock: true}),
		Seccomp:  works(Layers{Seccomp: true}),
	}
}

// Self returns the path by which this program can start itself.
func Self() string { return self() }

var self = sync.OnceValue(func() string {
	// This name still means this program after its file has been replaced.
	const running = "/proc/self/exe"
	if _, err := os.Stat(running); err == nil {
		return running
	}
	path, err := exec.LookPath(os.Args[0])
	if err != nil {
		return os.Args[0]
	}
	return path
})

// become confines this thread and makes it the program at path. The other
// threads need no confining: exec ends them.
func become(p policy, path string, args []string) error {
	runtime.LockOSThread()
	// Best effort: should the host run out of memory, this process goes first.
	_ = os.WriteFile("/proc/self/oom_score_adj", []byte("1000"), 0)
	if p.Landlock || p.Seccomp {
		if err := unix.Prctl(unix.PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0); err != nil {
			return fmt.Errorf("no_new_privs: %w", err)
		}
	}
	if p.Landlock {
		if err := lockFiles(p, path); err != nil {
			return fmt.Errorf("landlock: %w", err)
		}
	}
	if p.Limits {
		if err := setLimits(p); err != nil {
			return fmt.Errorf("rlimits: %w", err)
		}
	}
	if p.Seccomp {
		if err := filterCalls(p); err != nil {
			return fmt.Errorf("seccomp: %w", err)
		}
	}
	if p.Probe {
		return nil
	}
	return fmt.Errorf("%s: %w", path, syscall.Exec(path, args, os.Environ()))
}

func lockFiles(p policy, program string) error {
	rules := []landlock.Rule{landlock.ROFiles(program)}
	if p.Race {
		rules = append(rules,
			landlock.RODirs("/lib", "/lib64", "/usr/lib", "/usr/lib64").IgnoreIfMissing(),
			// The detector reads GORACE from the second. Without it, a race ends nothing.
			landlock.ROFiles("/etc/ld.so.cache", "/proc/self/environ").IgnoreIfMissing())
	}
	fd, flags, err := landlock.V10.BestEffort().NewRulesetFD(rules...)
	if err != nil {
		return err
	}
	if fd < 0 {
		return unix.ENOSYS
	}
	defer unix.Close(fd)
	if _, _, errno := unix.Syscall(unix.SYS_LANDLOCK_RESTRICT_SELF, uintptr(fd), uintptr(flags), 0); errno != 0 {
		return errno
	}
	return nil
}

// setLimits leaves RLIMIT_NPROC alone. It counts all of the user's threads, so
// a busy machine would fail right code; seccomp forbids new processes instead.
func setLimits(p policy) error {
	caps := map[int]uint64{unix.RLIMIT_CORE: 0, unix.RLIMIT_CPU: p.Seconds, unix.RLIMIT_DATA: p.Memory, unix.RLIMIT_STACK: threadStack}
	if !p.Race {
		// RLIMIT_DATA notices a Go heap's growth one step late, however large the step.
		caps[unix.RLIMIT_AS] = p.Memory + limits.Reserved
	}
	if !p.Tool {
		caps[unix.RLIMIT_FSIZE], caps[unix.RLIMIT_NOFILE] = 0, 64
	}
	for resource, value := range caps {
		var old syscall.Rlimit
		if err := syscall.Getrlimit(resource, &old); err != nil {
			return err
		}
		value = min(value, old.Max)
		if err := syscall.Setrlimit(resource, &syscall.Rlimit{Cur: value, Max: value}); err != nil {
			return err
		}
	}
	return nil
}
