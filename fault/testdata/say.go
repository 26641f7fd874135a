package program

import "fmt"

// This file is added to every program of the differential test.

var said []byte

func say(values ...interface{}) { said = fmt.Appendln(said, values...) }

// try says how f panics, if it does.
func try(f func()) {
	defer func() {
		if v := recover(); v != interface{}(nil) {
			say("panic:", v)
		}
	}()
	f()
}

// Output runs one case.
func Output(f func()) []byte {
	try(f)
	out := said
	said = said[:0:0]
	return out
}
