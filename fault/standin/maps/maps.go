// Package maps stands in for Go's maps. It goes through maps in the order that the
// scheduler picks, and reports what it reads and writes.
package maps

import (
	"iter"
	"maps"

	"github.com/synclab-kit/synclab/fault/hook"
	"github.com/synclab-kit/synclab/stress"
)

func here() int { return stress.Current().Site() }

// All is maps.All.
func All[Map ~map[K]V, K comparable, V any](m Map) iter.Seq2[K, V] {
	site := here()
	return func(yield func(K, V) bool) {
		for r := hook.RangeMap(m, site); r.Next(); {
			if !yield(r.Key, r.Value) {
				return
			}
		}
	}
}

// Keys is maps.Keys.
func Keys[Map ~map[K]V, K comparable, V any](m Map) iter.Seq[K] {
	all := All(m)
	return func(yield func(K) bool) { all(func(k K, _ V) bool { return yield(k) }) }
}

// Values is maps.Values.
func Values[Map ~map[K]V, K comparable, V any](m Map) iter.Seq[V] {
	all := All(m)
	return func(yield func(V) bool) { all(func(_ K, v V) bool { return yield(v) }) }
}

// Insert is maps.Insert.
func Insert[Map ~map[K]V, K comparable, V any](m Map, seq iter.Seq2[K, V]) {
	site := here()
	for k, v := range seq {
		hook.WriteMap(m, site)[hook.Key(k)] = v
	}
}

// Collect is maps.Collect.
func Collect[K comparable, V any](seq iter.Seq2[K, V]) map[K]V {
	m := map[K]V{}
	Insert(m, seq)
	return m
}

// Clone is maps.Clone.
func Clone[M ~map[K]V, K comparable, V any](m M) M { return maps.Clone(readAll(m)) }

// Copy is maps.Copy.
func Copy[M1 ~map[K]V, M2 ~map[K]V, K comparable, V any](dst M1, src M2) {
	if len(readAll(src)) > 0 {
		maps.Copy(hook.WriteMap(dst, here()), src)
	}
}

// DeleteFunc is maps.DeleteFunc.
func DeleteFunc[M ~map[K]V, K comparable, V any](m M, del func(K, V) bool) {
	site := here()
	for k, v := range All(m) {
		if del(k, v) {
			delete(hook.WriteMap(m, site), k)
		}
	}
}

// Equal is maps.Equal.
func Equal[M1, M2 ~map[K]V, K, V comparable](m1 M1, m2 M2) bool {
	return maps.Equal(readAll(m1), readAll(m2))
}

// EqualFunc is maps.EqualFunc.
func EqualFunc[M1 ~map[K]V1, M2 ~map[K]V2, K comparable, V1, V2 any](m1 M1, m2 M2, eq func(V1, V2) bool) bool {
	site := here()
	if len(readAll(m1)) != len(readAll(m2)) {
		return false
	}
	for k, v1 := range All(m1) {
		if v2, ok := hook.ReadMap(m2, site)[k]; !ok || !eq(v1, v2) {
			return false
		}
	}
	return true
}

func readAll[M ~map[K]V, K comparable, V any](m M) M {
	stress.Current().Work(len(hook.ReadMap(m, here())) / 4)
	return m
}
