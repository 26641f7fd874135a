package model

import (
	"context"
	"errors"
	"fmt"
	"strconv"
)

// Result is what a method returns. The zero Result is nothing.
type Result struct {
	Value int
	OK    bool

	hasValue, hasOK bool
	text            string // of an error, or a value of any other type
}

// Int is a result that is a number.
func Int(v int) Result { return Result{Value: v, hasValue: true} }

// Bool is a result that is true or false.
func Bool(ok bool) Result { return Result{OK: ok, hasOK: true} }

// Maybe is a result that is a number, if ok.
func Maybe(v int, ok bool) Result {
	if !ok {
		v = 0
	}
	return Result{Value: v, OK: ok, hasValue: true, hasOK: true}
}

// Error is a result that is an error, and OK if that is nil. Two are the same if they read the
// same, or wrap the same error of package context.
func Error(err error) Result {
	if err == nil {
		return Result{OK: true, hasOK: true, text: "nil"}
	}
	for _, known := range []error{context.Canceled, context.DeadlineExceeded} {
		if errors.Is(err, known) {
			err = known
		}
	}
	return Result{hasOK: true, text: strconv.Quote(err.Error())}
}

// Text is a result of any other type, as a trace is to show it. Two are the same if they read the same.
func Text(text string) Result { return Result{text: text} }

// failed reports whether the result is false, or an error.
func (r Result) failed() bool { return r.hasOK && !r.OK }

func (r Result) String() string {
	switch {
	case r.text != "":
		return r.text
	case r.hasValue && r.hasOK:
		return fmt.Sprintf("%d, %t", r.Value, r.OK)
	case r.hasOK:
		return strconv.FormatBool(r.OK)
	case r.hasValue:
		return strconv.Itoa(r.Value)
	}
	return ""
}
