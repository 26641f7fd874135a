// Attempt does one thing that the sandbox may forbid, and prints how it went.
package main

import (
	"fmt"
	"net"
	"os"
	"os/exec"
	"strconv"
	"sync"
	"syscall"
	"time"
)

var kept [][]byte

func main() {
	if err := attempt(os.Args[1], os.Args[2]); err != nil {
		fmt.Println("refused:", err)
		return
	}
	fmt.Println("done")
}

func attempt(what, target string) error {
	number, _ := strconv.Atoi(target)
	switch what {
	case "compute":
		var wg sync.WaitGroup
		for range 40 {
			wg.Go(func() { time.Sleep(time.Millisecond) })
		}
		wg.Wait()
	case "read":
		_, err := os.ReadFile(target)
		return err
	case "write":
		return os.WriteFile(target, []byte("changed"), 0o600)
	case "remove":
		return os.Remove(target)
	case "dial":
		_, err := net.Dial("tcp", target)
		return err
	case "spawn":
		cmd := exec.Command(os.Args[0], "compute", "")
		cmd.Stdin, cmd.Stdout, cmd.Stderr = os.Stdin, os.Stderr, os.Stderr
		return cmd.Run()
	case "signal":
		return syscall.Kill(number, 0)
	case "unlimit":
		return syscall.Setrlimit(syscall.RLIMIT_CORE, &syscall.Rlimit{})
	case "allocate": // 1.5 GiB in pieces of so many MiB, never touched
		for range 1536 / number {
			kept = append(kept, make([]byte, number<<20))
		}
	default:
		panic(what)
	}
	return nil
}
