package limits

import (
	"os"
	"syscall"
)

// roomy reports whether this host would give a process all of Memory now.
func roomy() bool {
	for resource, need := range map[int]uint64{syscall.RLIMIT_DATA: Memory, syscall.RLIMIT_AS: Memory + Reserved} {
		var limit syscall.Rlimit
		if syscall.Getrlimit(resource, &limit) != nil || limit.Max < need {
			return false
		}
	}
	// This fails where the kernel does not overcommit, and has promised too much.
	block, err := syscall.Mmap(-1, 0, Memory, syscall.PROT_READ|syscall.PROT_WRITE, syscall.MAP_PRIVATE|syscall.MAP_ANON)
	return err == nil && syscall.Munmap(block) == nil
}

// peak is the most memory that a process held, in bytes.
func peak(state *os.ProcessState) int64 {
	return int64(state.SysUsage().(*syscall.Rusage).Maxrss) << 10 //nolint:unconvert // it has 32 bits on some processors
}
