package sandbox

import (
	"fmt"
	"os"
	"runtime"
	"slices"

	seccomp "github.com/elastic/go-seccomp-bpf"
	"github.com/elastic/go-seccomp-bpf/arch"
	"golang.org/x/sys/unix"
)

// runtimeCalls are what a Go program needs to compute, keep time and use the
// descriptors that it was given. execve is how the child starts at all; whatever
// it started would be under the same filter.
var runtimeCalls = []string{
	"read", "write", "writev", "close", "fstat", "fcntl", "getcwd",
	"mmap", "munmap", "mprotect", "madvise", "mincore", "brk",
	"clone", "execve", "exit", "exit_group", "arch_prctl", "prlimit64", "getrlimit",
	"futex", "sched_yield", "sched_getaffinity", "getpid", "gettid", "getrandom", "uname",
	"rt_sigaction", "rt_sigprocmask", "rt_sigreturn", "sigaltstack", "tgkill", "restart_syscall",
	"nanosleep", "clock_nanosleep", "clock_gettime", "gettimeofday",
	"epoll_create1", "epoll_ctl", "epoll_wait", "epoll_pwait", "eventfd2", "pipe2",
}

// libcCalls are what loading and starting the C library adds.
var libcCalls = []string{
	"openat", "pread64", "newfstatat", "set_tid_address", "set_robust_list", "rseq",
}

// narrowing refuses a call, otherwise allowed, when its arguments match.
type narrowing struct {
	call string
	when seccomp.ArgumentConditions
}

func narrowings() []narrowing {
	arg := func(n uint32, op seccomp.Operation, value int) seccomp.ArgumentConditions {
		return seccomp.ArgumentConditions{{Argument: n, Operation: op, Value: uint64(value)}}
	}
	return []narrowing{
		{"clone", arg(0, seccomp.BitsNotSet, unix.CLONE_THREAD)}, // threads, but no processes
		{"tgkill", arg(0, seccomp.NotEqual, os.Getpid())},        // signals to itself only
		{"prlimit64", arg(2, seccomp.NotEqual, 0)},               // root could raise its limits
		{"fcntl", arg(1, seccomp.GreaterThan, unix.F_SETFL)},     // F_SETOWN sends signals
		{"openat", arg(2, seccomp.BitsSet, unix.O_WRONLY|unix.O_RDWR|unix.O_CREAT|unix.O_TRUNC)},
	}
}

func filterCalls(p policy) error {
	if runtime.GOARCH != "amd64" && runtime.GOARCH != "arm64" {
		return fmt.Errorf("no list of system calls for %s", runtime.GOARCH)
	}
	host, err := arch.GetInfo("")
	if err != nil {
		return err
	}
	load := func(otherwise seccomp.Action, groups ...seccomp.SyscallGroup) error {
		return seccomp.LoadFilter(seccomp.Filter{Policy: seccomp.Policy{DefaultAction: otherwise, Syscalls: groups}})
	}
	// A filter for each: once the library has tested an argument, it compares
	// that argument, not the call's number, with the entries that follow.
	for _, n := range narrowings() {
		err := load(seccomp.ActionAllow, seccomp.SyscallGroup{
			Action:             seccomp.ActionErrno,
			NamesWithCondtions: []seccomp.NameWithConditions{{Name: n.call, Conditions: n.when}},
		})
		if err != nil {
			return err
		}
	}
	allowed := slices.Clone(runtimeCalls)
	if p.Race {
		allowed = append(allowed, libcCalls...)
	}
	allowed = slices.DeleteFunc(allowed, func(name string) bool {
		_, exists := host.SyscallNames[name]
		return !exists
	})
	return load(seccomp.ActionErrno,
		seccomp.SyscallGroup{Action: seccomp.ActionAllow, Names: allowed},
		// clone3 keeps its flags where a filter cannot see them. Told that there
		// is no such call, the C library uses clone.
		seccomp.SyscallGroup{Action: seccomp.ActionErrno | seccomp.Action(unix.ENOSYS), Names: []string{"clone3"}},
	)
}
