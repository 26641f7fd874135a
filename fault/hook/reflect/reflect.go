// Package reflect replaces the parts of reflect that would look past the scheduler.
package reflect

import (
	"reflect"

	"github.com/synclab-kit/synclab/fault/hook"
	"github.com/synclab-kit/synclab/fault/standin/chans"
	"github.com/synclab-kit/synclab/stress"
)

// Len is v.Len(). A channel's contents are the scheduler's.
func Len(v reflect.Value) int {
	if v.Kind() == reflect.Chan {
		return chans.LenAt(v.UnsafePointer())
	}
	return v.Len()
}

// MapKeys is v.MapKeys(), in an order that is the same in every run.
func MapKeys(v reflect.Value) []reflect.Value { return hook.SortKeys(v.MapKeys()) }

// Copy is reflect.Copy.
func Copy(dst, src reflect.Value) int {
	t := stress.Current()
	if site := t.Site(); dst.Kind() == reflect.Slice && src.Kind() == reflect.Slice {
		size := uintptr(min(dst.Len(), src.Len())) * dst.Type().Elem().Size()
		t.Read(src.UnsafePointer(), size, site)
		t.Write(dst.UnsafePointer(), size, site)
	}
	return reflect.Copy(dst, src)
}
