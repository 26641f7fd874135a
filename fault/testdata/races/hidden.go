package races

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"encoding/json"
	"io"
	"reflect"
	"slices"
	"strings"
	"sync"
)

// Accesses that no line of the source spells out.

func RacyLoopVariableCopy() {
	var wg sync.WaitGroup
	first := true
	for i := 0; first; first = false {
		wg.Go(func() { i++ })
	}
	wg.Wait()
}

func SafeLoopVariableCopy() {
	for i := 0; i < 4; i++ {
		var wg sync.WaitGroup
		wg.Go(func() { i++ })
		wg.Wait()
	}
}

func RacyMutexOverwritten() {
	mu := new(sync.Mutex)
	both(func() { mu.Lock() }, func() { *mu = sync.Mutex{} })
}

func RacyRWMutexOverwritten() {
	mu := new(sync.RWMutex)
	both(func() { mu.RLock() }, func() { *mu = sync.RWMutex{} })
}

type crate[T any] struct{ item, spare T }

//go:noinline
func (c crate[T]) peek() T { return c.item }

type shelved struct {
	crate[int]
	label int
}

type peeker interface{ peek() int }

var anyPeeker peeker

func peekAt[P peeker](p P) int { return p.peek() }

func RacyGenericValueReceiver() {
	c := new(crate[int])
	anyPeeker = c
	both(func() { use(anyPeeker.peek()) }, func() { c.item = 1 })
}

func RacyValueReceiverOfTypeParameter() {
	c := new(crate[int])
	both(func() { use(peekAt(c)) }, func() { c.item = 1 })
}

func SafePromotedValueReceiver() {
	s := new(shelved)
	anyPeeker = s
	both(func() { use(anyPeeker.peek()) }, func() { s.label = 1 })
}

// These call f on eight bytes while another goroutine writes, or reads, byte i.
func besideByteWrite(i int, f func([]byte)) {
	p := make([]byte, 8)
	both(func() { p[i] = 1 }, func() { f(p) })
}

func besideByteRead(i int, f func([]byte)) {
	p := make([]byte, 8)
	both(func() { use(p[i]) }, func() { f(p) })
}

func RacyBufferWrite() { besideByteWrite(7, func(p []byte) { new(bytes.Buffer).Write(p) }) }
func RacyBufferRead()  { besideByteRead(1, func(p []byte) { bytes.NewBufferString("ab").Read(p) }) }
func SafeBufferRead()  { besideByteRead(2, func(p []byte) { bytes.NewBufferString("ab").Read(p) }) }
func RacyBufferReused() {
	besideByteRead(0, func(p []byte) { bytes.NewBuffer(p[:0]).WriteString("a") })
}

func RacyBufferAsWriter() {
	var w io.Writer = new(bytes.Buffer)
	both(func() { w.Write([]byte{1}) }, func() { w.Write([]byte{2}) })
}

func RacyBufioWriter() {
	w := bufio.NewWriter(io.Discard)
	both(func() { w.WriteByte(1) }, func() { w.WriteByte(2) })
}

func RacyBufioRead() {
	besideByteRead(0, func(p []byte) { bufio.NewReader(strings.NewReader("a")).Read(p) })
}

func RacyPutUint32()  { besideByteRead(3, func(p []byte) { binary.BigEndian.PutUint32(p, 1) }) }
func SafePutUint32()  { besideByteRead(4, func(p []byte) { binary.BigEndian.PutUint32(p, 1) }) }
func RacyUint16()     { besideByteWrite(1, func(p []byte) { use(binary.LittleEndian.Uint16(p)) }) }
func RacyPutUvarint() { besideByteRead(0, func(p []byte) { binary.PutUvarint(p, 1) }) }

func RacyGrow() { besideByteWrite(0, func(p []byte) { use(slices.Grow(p, 100)) }) }
func SafeGrow() { besideByteWrite(0, func(p []byte) { use(slices.Grow(p[:1], 1)) }) }

type document struct {
	Shown, Other int
	Left         int `json:"-"`
	private      int
}

func RacyMarshal() {
	d := new(document)
	both(func() { json.Marshal(d) }, func() { d.Shown = 1 })
}

func SafeMarshal() {
	d := new(document)
	both(func() { json.Marshal(d) }, func() { d.Left, d.private = 1, 1 })
}

func RacyUnmarshal() {
	d := new(document)
	both(func() { json.Unmarshal([]byte(`{"Shown": 1}`), d) }, func() { use(d.Shown) })
}

func SafeUnmarshal() {
	d := new(document)
	both(func() { json.Unmarshal([]byte(`{"Shown": 1}`), d) }, func() { use(d.Other) })
}

func RacyReflectSet() {
	n := new(int)
	both(func() { reflect.ValueOf(n).Elem().SetInt(1) }, func() { use(*n) })
}
