package limits

import (
	"os"
	"runtime/metrics"
	"time"
)

const lastWords = "fatal error: out of memory: over the grader's cap\n"

// Watch ends this process soon after it has mapped more than Memory. So the cap
// is the same where the system enforces none, and the death says whose fault it
// was, which a kill by a kernel that is short of memory does not.
func Watch() {
	go func() {
		// The total never shrinks, so no peak falls between two looks.
		mapped := []metrics.Sample{{Name: "/memory/classes/total:bytes"}}
		for range time.Tick(20 * time.Millisecond) {
			if metrics.Read(mapped); mapped[0].Value.Uint64() > Memory {
				_, _ = os.Stderr.WriteString("\n" + lastWords)
				os.Exit(2)
			}
		}
	}()
}
