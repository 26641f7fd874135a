package stress

import (
	"reflect"
	"slices"
	"strconv"
	"strings"
	"unsafe"
)

// Part is one part of the state of the code under test.
type Part struct {
	Name  string
	Kind  PartKind
	Value string
}

// PartKind says how to read the value of a Part.
type PartKind string

// The kinds of part.
const (
	VariablePart PartKind = "variable"
	LockPart     PartKind = "lock"  // "free", or "held by A"
	QueuePart    PartKind = "queue" // "nobody", or "A and B"
)

const (
	mostParts = 48
	// Of a row of more than fewPrimitives, only those in use are shown.
	fewPrimitives = 4
	mostScanned   = 256
	deepest       = 4
	nobody        = "nobody"
	free          = "free"
)

// snapshot walks the state. It only looks, so it changes no schedule.
type snapshot struct {
	*wording
	run     *run
	waiters map[unsafe.Pointer][]*Thread
	seen    map[visited]bool
	parts   []Part
	// lockers belong to conditions. They come last, since most have a name of their own.
	lockers []root

	sought unsafe.Pointer
	path   string
}

type visited struct {
	at   unsafe.Pointer
	kind reflect.Type
}

func addressOf(v reflect.Value) unsafe.Pointer {
	if !v.CanAddr() || v.Type().Size() == 0 {
		return nil
	}
	return v.Addr().UnsafePointer()
}

func (s *snapshot) add(name string, kind PartKind, value string) {
	if len(s.parts) < mostParts {
		s.parts = append(s.parts, Part{clip(name), kind, clip(value)})
	}
}

func (s *snapshot) walk(name string, v reflect.Value, depth int) {
	at := addressOf(v)
	if at != nil && at == s.sought {
		s.path = name
	}
	if depth > deepest {
		return
	}
	switch v.Kind() {
	case reflect.Interface, reflect.Pointer:
		if v.IsNil() {
			break
		}
		if v.Kind() == reflect.Interface || hasPrimitive(v.Type(), 2) && !leadsToItself(v.Type().Elem()) {
			s.walk(name, v.Elem(), depth)
			return
		}
	case reflect.Struct:
		key := visited{at, v.Type()}
		if at != nil && s.seen[key] {
			return
		}
		if s.seen[key] = true; isPrimitive(v.Type()) {
			s.primitive(name, v, at)
			return
		}
		if depth == 0 || hasPrimitive(v.Type(), 2) {
			for i := range v.NumField() {
				s.walk(name+"."+v.Type().Field(i).Name, v.Field(i), depth+1)
			}
			return
		}
	case reflect.Slice, reflect.Array:
		if v.Len() > 0 && hasPrimitive(v.Type().Elem(), 2) {
			s.elements(name, v, depth)
			return
		}
		if size := v.Type().Elem().Size(); v.Len() > 0 && addressOf(v.Index(0)) != nil {
			if offset := uintptr(s.sought) - uintptr(addressOf(v.Index(0))); offset/size < uintptr(v.Len()) {
				s.path = name + "[" + strconv.Itoa(int(offset/size)) + "]"
			}
		}
	case reflect.Func:
		return
	default:
	}
	s.add(name, VariablePart, s.value(v, 3))
}

func (s *snapshot) elements(name string, v reflect.Value, depth int) {
	if v.Len() > fewPrimitives {
		s.add("len("+name+")", VariablePart, strconv.Itoa(v.Len()))
	}
	for i, shown := 0, 0; i < min(v.Len(), mostScanned); i++ {
		before := len(s.parts)
		s.walk(name+"["+strconv.Itoa(i)+"]", v.Index(i), depth+1)
		inUse := slices.ContainsFunc(s.parts[before:], func(p Part) bool { return p.Kind != VariablePart && p.Value != free && p.Value != nobody })
		if v.Len() <= fewPrimitives || inUse && shown <= fewPrimitives {
			shown++
		} else {
			s.parts = s.parts[:before]
		}
	}
}

func (s *snapshot) primitive(name string, v reflect.Value, at unsafe.Pointer) {
	if latch, ok := tagged(v, "latch"); ok {
		state := free
		if holder := latch.Field(0); !holder.IsNil() {
			state = "held by " + s.value(holder, 0)
		}
		s.add(name, LockPart, state)
	}
	if value, ok := tagged(v, "value"); ok {
		s.add(name, VariablePart, s.value(value, 3))
	}
	if permits, ok := tagged(v, "permits"); ok {
		s.add(name, VariablePart, counted(int(permits.Int()), "permit"))
	}
	if occupied, ok := tagged(v, "occupied"); ok {
		s.add(name, LockPart, map[bool]string{true: "occupied", false: free}[occupied.Bool()])
	}
	locker, condition := tagged(v, "locker")
	if condition {
		s.lockers = append(s.lockers, root{name: name + ".L", value: locker})
	}
	if condition || len(s.waiters[at]) > 0 {
		s.queue(name, at)
	}
}

func (s *snapshot) queue(name string, at unsafe.Pointer) {
	var names []string
	for _, u := range s.waiters[at] {
		names = append(names, u.Name())
	}
	delete(s.waiters, at)
	s.add(name, QueuePart, listed(names))
}

// finish adds the queues that no field leads to, under the names that their waiters know them by.
func (s *snapshot) finish() {
	for i := 0; i < len(s.lockers); i++ {
		s.walk(s.lockers[i].name, s.lockers[i].value, 1)
	}
	var names []string
	waiters := map[string][]string{}
	for _, u := range s.run.threads {
		place := u.Place()
		if len(s.waiters[u.awaited()]) == 0 || place.File == "" {
			continue
		}
		name := place.Object
		if name == "" || u.awaited() == pointerTo(u) || strings.HasSuffix(place.Text, ")") && !strings.HasSuffix(place.Text, "()") {
			name = place.Text
		}
		if waiters[name] == nil {
			names = append(names, name)
		}
		waiters[name] = append(waiters[name], u.Name())
	}
	for _, name := range names {
		s.add(name, QueuePart, listed(waiters[name]))
	}
}

// hasPrimitive reports whether values of a type have a lock, a queue or an atomic variable in them.
func hasPrimitive(t reflect.Type, depth int) bool {
	switch t.Kind() {
	case reflect.Pointer, reflect.Slice, reflect.Array:
		return depth >= 0 && hasPrimitive(t.Elem(), depth-1)
	case reflect.Struct:
		if isPrimitive(t) {
			_, thread := tagged(reflect.Zero(t), "thread")
			return !thread
		}
		for i := 0; i < t.NumField() && depth >= 0; i++ {
			if hasPrimitive(t.Field(i).Type, depth-1) {
				return true
			}
		}
	default:
	}
	return false
}

// leadsToItself reports whether t is the node of a linked list.
func leadsToItself(t reflect.Type) bool {
	for i := 0; t.Kind() == reflect.Struct && i < t.NumField(); i++ {
		if t.Field(i).Type == reflect.PointerTo(t) {
			return !isPrimitive(t)
		}
	}
	return false
}

// listed writes "nobody", "A", "A and B", or "A, B, C and 5 more".
func listed(names []string) string {
	const few = 4
	switch n := len(names); {
	case n == 0:
		return nobody
	case n == 1:
		return names[0]
	case n > few:
		return strings.Join(names[:few-1], ", ") + " and " + grouped(n-few+1) + " more"
	default:
		return strings.Join(names[:n-1], ", ") + " and " + names[n-1]
	}
}

func counted(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return grouped(n) + " " + noun
}

func grouped(n int) string {
	if n < 1000 {
		return strconv.Itoa(n)
	}
	return grouped(n/1000) + "," + strconv.Itoa(1000 + n%1000)[1:]
}

// describeState words a state on one line: variables, then locks, then queues.
func describeState(parts []Part) string {
	const room, mostQueues = 200, 5
	var variables, locks, queues, idle []string
	length := 0
	for _, p := range parts {
		switch {
		case p.Kind == LockPart:
			locks = append(locks, p.Name+" is "+p.Value)
		case p.Kind == QueuePart && p.Value == nobody:
			idle = append(idle, p.Name)
		case p.Kind == QueuePart:
			verb := " waits "
			if strings.Contains(p.Value, " and ") {
				verb = " wait "
			}
			if strings.HasSuffix(p.Name, ")") {
				queues = append(queues, p.Value+verb+"in "+p.Name)
			} else {
				queues = append(queues, p.Value+verb+"on "+p.Name)
			}
		case length <= room:
			variables = append(variables, p.Name+" = "+p.Value)
			if length += len(p.Name) + len(p.Value) + len(" = , "); length > room {
				variables = append(variables, "...")
			}
		}
	}
	if len(queues) > mostQueues {
		queues = append(queues[:mostQueues], "...")
	}
	if len(idle) > 0 {
		queues = append(queues, "nobody waits on "+strings.Replace(listed(idle), " and ", " or ", 1))
	}
	groups := slices.Concat([]string{strings.Join(variables, ", "), strings.Join(locks, ", ")}, queues)
	return strings.Join(slices.DeleteFunc(groups, func(g string) bool { return g == "" }), "; ")
}
