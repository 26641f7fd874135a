package stress

import (
	"reflect"
	"slices"
	"strconv"
	"strings"
	"unsafe"
)

// portrait is what the second replay of a failure takes: the events that its trace shows, in
// full, and the state after each.
type portrait struct {
	*wording
	promise string
	// events has a key for each serial that is wanted.
	events map[int32]*Event
	// paths are the names of their objects, such as "b.items[0]", and states what they left behind.
	paths  map[int32]string
	states map[int32][]Part
	end    []Part
	// endOnly spares a very long trace the state at each row.
	endOnly bool
}

// root is an instance or a package variable.
type root struct {
	name     string
	value    reflect.Value
	instance bool
}

// WatchInstance has traces show the state of what New has returned.
func (t *Thread) WatchInstance(v any) {
	if trace := t.run.trace; trace != nil && v != nil {
		if trace.roots = append(trace.roots, root{value: reflect.ValueOf(v), instance: true}); trace.portrait != nil {
			trace.portrait.retake(t.run, trace.serial)
		}
	}
}

// WatchVariable has traces show a package variable, which p points to.
func (t *Thread) WatchVariable(name string, p any) {
	if trace := t.run.trace; trace != nil {
		trace.roots = append(trace.roots, root{name: name, value: reflect.ValueOf(p).Elem()})
	}
}

func (p *portrait) take(r *run, e Event, object unsafe.Pointer) *Event {
	if _, wanted := p.events[e.serial]; !wanted {
		return nil
	}
	p.events[e.serial] = &e
	if !p.endOnly {
		s := p.snapshot(r, object)
		p.states[e.serial], p.paths[e.serial] = s.parts, s.path
	}
	return &e
}

// retake brings the state after an event up to date.
func (p *portrait) retake(r *run, serial int32) {
	if _, taken := p.states[serial]; taken {
		p.states[serial] = p.snapshot(r, nil).parts
	}
}

// snapshot looks at the state, and for the path to one object.
func (w *wording) snapshot(r *run, sought unsafe.Pointer) *snapshot {
	s := &snapshot{wording: w, run: r, sought: sought, seen: map[visited]bool{}, waiters: map[unsafe.Pointer][]*Thread{}}
	for _, u := range r.threads {
		if object := u.awaited(); object != nil {
			s.waiters[object] = append(s.waiters[object], u)
		}
	}
	var instances []root
	for _, root := range r.trace.roots {
		if root.instance {
			instances = append(instances, root)
		}
	}
	for i, in := range instances[:min(len(instances), len(ordinals))] {
		found := r.program.instances(in.value, 0)
		for n, value := range found {
			if len(instances) > 1 {
				value.name = ordinals[i]
			}
			if len(found) > 1 {
				value.name += strconv.Itoa(n + 1)
			}
			s.walk(value.name, value.value, 0)
		}
	}
	for _, root := range r.trace.roots {
		if !root.instance {
			s.walk(root.name, root.value, 1)
		}
	}
	s.finish()
	return s
}

var ordinals = []string{"first", "second", "third", "fourth"}

// awaited returns the primitive that t waits at, or nil.
func (t *Thread) awaited() unsafe.Pointer {
	switch {
	case t.state == done:
		return nil
	case t.latch != nil && t.latch.Holder != nil:
		return pointerTo(t.latch)
	}
	return t.tracked().asleep
}

// instances returns the values of the code under test in what New has returned, which a
// scenario may have wrapped, each under the name that its methods call it by.
func (p *Program) instances(v reflect.Value, depth int) (found []root) {
	if depth > 8 {
		return nil
	}
	name, _, _ := strings.Cut(v.Type().Name(), "[")
	if i := slices.IndexFunc(p.Receivers, func(r Receiver) bool { return r.Type == name }); i >= 0 && !strings.HasPrefix(v.Type().PkgPath(), kit+"spec") {
		return []root{{name: p.Receivers[i].Name, value: v}}
	}
	switch v.Kind() {
	case reflect.Pointer, reflect.Interface:
		if !v.IsNil() {
			return p.instances(v.Elem(), depth+1)
		}
	case reflect.Slice, reflect.Array:
		for i := range min(v.Len(), len(ordinals)) {
			found = append(found, p.instances(v.Index(i), depth+1)...)
		}
	case reflect.Struct:
		for i := 0; i < v.NumField() && !isPrimitive(v.Type()); i++ {
			found = append(found, p.instances(v.Field(i), depth+1)...)
		}
	default:
	}
	return found
}
