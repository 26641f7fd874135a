//go:build !linux

package limits

import "os"

// The grader sets no cap of the system's here, so a refusal of memory is the
// host's doing unless the process itself says that it was over Memory.

func roomy() bool { return false }

func peak(*os.ProcessState) int64 { return 0 }
