// Package reflect replaces the methods of reflect.Value that would look past the scheduler.
package reflect

import (
	"reflect"

	"github.com/synclab-kit/synclab/fault/hook"
	"github.com/synclab-kit/synclab/fault/standin/chans"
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
