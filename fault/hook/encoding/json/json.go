// Package json replaces the functions of encoding/json that touch their callers' memory, and reports it.
package json

import (
	"bytes"
	"encoding/json"
	"unsafe"

	"github.com/synclab-kit/synclab/fault/hook"
	"github.com/synclab-kit/synclab/stress"
)

// Marshal is json.Marshal.
func Marshal(v any) ([]byte, error) { return json.Marshal(read(v)) }

// MarshalIndent is json.MarshalIndent.
func MarshalIndent(v any, prefix, indent string) ([]byte, error) {
	return json.MarshalIndent(read(v), prefix, indent)
}

// Encode is e.Encode(v).
func Encode(e *json.Encoder, v any) error { return e.Encode(read(v)) }

// Unmarshal is json.Unmarshal.
func Unmarshal(data []byte, v any) error {
	hook.ReadAll(data, stress.Current().Site())
	defer watch(v)()
	return json.Unmarshal(data, v)
}

// Decode is d.Decode(v).
func Decode(d *json.Decoder, v any) error {
	hook.Write(d, stress.Current().Site())
	defer watch(v)()
	return d.Decode(v)
}

func read(v any) any {
	t := stress.Current()
	site := t.Site()
	for _, p := range parts(v) {
		t.Read(p.at, p.size, site)
	}
	return v
}

// watch returns a function that reports the parts of v that have changed since. Which ones a
// document sets only the library knows, and a guess could invent a race.
func watch(v any) (report func()) {
	t := stress.Current()
	site, list := t.Site(), parts(v)
	before := make([][]byte, len(list))
	for i, p := range list {
		before[i] = bytes.Clone(unsafe.Slice((*byte)(p.at), p.size))
	}
	steps := t.Steps()
	return func() {
		if t.Steps() != steps {
			return // a reader or a method has synchronized, so nothing says when the changes were made
		}
		for i, p := range list {
			if !bytes.Equal(before[i], unsafe.Slice((*byte)(p.at), p.size)) {
				defer t.Write(p.at, p.size, site) // others may run then, so compare all first
			}
		}
	}
}
