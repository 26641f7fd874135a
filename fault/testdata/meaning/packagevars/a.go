package program

import (
	"bytes"
	"encoding/binary"
	"errors"
	"sync"
	"sync/atomic"
	"time"
)

var (
	first               = second + note("first")
	second              = third() + note("second")
	low, high           = bounds()
	_                   = note("blank")
	_            error  = nil
	_, _         int    = bounds()
	one, another        = 1, 2.5
	value, found        = table["k"]
	table               = map[string]int{"k": 3}
	wide         uint64 = 1 << (one + 40)
)

var ()

var order []string

type alias = bytes.Buffer

var (
	calls    atomic.Int32
	lock     = new(sync.Mutex)
	pause    = 2 * time.Second
	errEmpty = errors.New("empty")
	endian   = binary.BigEndian
	channels = make(chan (<-chan int), 1)
	format   = func(string, ...any) (n int, err error) { return 1, errEmpty }
	unnamed  = struct {
		sync.Mutex
		*alias
		n int `tag:"x"`
		i interface{ private() }
	}{n: 1}
)

func note(name string) int { order = append(order, name); return 1 }
func bounds() (int, int)   { return note("bounds"), 9 }

func init() { note("init a1") }
func init() { note("init a2") }

// Every schedule must find the variables as a new process does.
func CasePackageVariables() {
	lock.Lock()
	unnamed.Lock()
	unnamed.n++
	table["k"]++
	note("case")
	say(order, first, second, low, high, another, value, found, table, wide)
	say(calls.Add(1), pause, endian.Uint16([]byte{1, 2}), cap(channels), unnamed.n, unnamed.alias == nil)
	say(format(""))
}
