package page

import (
	"html/template"
	"io"
	"sync"

	"github.com/synclab-kit/synclab/internal/report/view"
	"github.com/synclab-kit/synclab/internal/result"
)

// testLayout is a student's page with another body.
var testLayout = sync.OnceValue(func() *layout {
	l := load("student")
	template.Must(l.template.Parse(asset("test.html")))
	return l
})

type testPage struct {
	result.Test
	Fault   fault
	Command string
	Code    code
}

// Test draws the page of one of a module's own tests that has failed. command replays it.
func Test(w io.Writer, test result.Test, command string, sources []result.Source) error {
	p := testPage{Test: test, Command: command, Code: newCode(sources)}
	p.Fault = newFault(1, view.Fault{Failure: *test.Failure}, p.Code)
	return draw(w, testLayout(), p)
}
