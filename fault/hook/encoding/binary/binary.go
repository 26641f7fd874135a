// Package binary replaces the functions of encoding/binary that touch their callers' memory, and reports it.
package binary

import (
	"encoding/binary"
	"io"
	"reflect"
	"unsafe"

	"github.com/synclab-kit/synclab/fault/hook"
	"github.com/synclab-kit/synclab/stress"
)

func here() int { return stress.Current().Site() }

// PutUvarint is binary.PutUvarint.
func PutUvarint(buf []byte, x uint64) int {
	n := binary.PutUvarint(buf, x)
	hook.WriteFirst(buf, n, here())
	return n
}

// PutVarint is binary.PutVarint.
func PutVarint(buf []byte, x int64) int {
	n := binary.PutVarint(buf, x)
	hook.WriteFirst(buf, n, here())
	return n
}

// Uvarint is binary.Uvarint.
func Uvarint(buf []byte) (uint64, int) {
	x, n := binary.Uvarint(buf)
	hook.ReadFirst(buf, max(n, 0), here())
	return x, n
}

// Varint is binary.Varint.
func Varint(buf []byte) (int64, int) {
	x, n := binary.Varint(buf)
	hook.ReadFirst(buf, max(n, 0), here())
	return x, n
}

// Write is binary.Write.
func Write(w io.Writer, order binary.ByteOrder, data any) error {
	site := here()
	if binary.Size(data) >= 0 {
		touch(data, site, (*stress.Thread).Read)
		hook.Writer(w, site)
	}
	return binary.Write(w, order, data)
}

// Read is binary.Read.
func Read(r io.Reader, order binary.ByteOrder, data any) error {
	site := here()
	err := binary.Read(r, order, data)
	if err == nil {
		touch(data, site, (*stress.Thread).Write)
	}
	return err
}

// touch reports an access to all that a pointer or a slice leads to.
func touch(data any, site int, access func(*stress.Thread, unsafe.Pointer, uintptr, int)) {
	switch v := reflect.ValueOf(data); v.Kind() {
	case reflect.Slice:
		access(stress.Current(), v.UnsafePointer(), uintptr(v.Len())*v.Type().Elem().Size(), site)
	case reflect.Pointer:
		if !v.IsNil() && v.Elem().Kind() == reflect.Slice {
			touch(v.Elem().Interface(), site, access)
		} else {
			access(stress.Current(), v.UnsafePointer(), v.Type().Elem().Size(), site)
		}
	default:
	}
}
