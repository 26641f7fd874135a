package rules_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/synclab-kit/synclab/internal/grade/rules"
	"github.com/synclab-kit/synclab/internal/result"
)

// Exactly the lines marked DEMO go.
const withDemo = `package main

import (
	"fmt"
	"os" /* DEMO */
	"sync"
	. "syscall" /* DEMO */
	"example.com/go-colors/v2" /* DEMO */
)

import "math/rand/v2" /* DEMO */

const (
	first = iota
	second
)

var (
	wg sync.WaitGroup /* DEMO */
	done = make(chan int) /* DEMO */
	shared = second
)

type B struct{ mu sync.Mutex; done bool }

func New(int) *B { return &B{done: false} }
func (b *B) Put(v int) { wg := v; fmt.Println(wg, shared, b.size()) }
func (b *B) Get() int { return 0 }
func (b *B) size() int { return 0 }
func (b *B) Close() {}
func (b *B) String() string { return "" }
func (b *B) dump() { fmt.Fprintln(os.Stderr, b.size()) } /* DEMO */

type worker struct{ c chan int } /* DEMO */
func (w worker) Put() { w.c <- rand.Int() } /* DEMO */
func (w worker) unused() { <-w.c } /* DEMO */

func main() { /* DEMO */
	b := New(first + shared) /* DEMO */
	b.dump(); b.Close(); b.Put(b.Get()); colors.Print(b.String(), Getpid()) /* DEMO */
	wg.Go(worker{done}.Put) /* DEMO */
} /* DEMO */
`

func TestTheDemoGoesAndLinesStay(t *testing.T) {
	got := strings.Split(accepted(t, buffer(t, rules.Monitor), withDemo).Text[0], "\n")
	for i, line := range strings.Split(withDemo, "\n") {
		if strings.Contains(line, "DEMO") {
			assert.Empty(t, strings.TrimSpace(strings.TrimSuffix(got[i], "/* DEMO */")), line)
		} else {
			assert.Equal(t, line, got[i])
		}
	}
}

func TestDemosInOtherShapes(t *testing.T) {
	accepted(t, buffer(t), `package main; import "os"; var x = 1; func main() { os.Exit(x) }; func f() {}`+answer)
	accepted(t, buffer(t), "package main"+answer, "package main\nimport _ \"net/http/pprof\"\nfunc main() { undefined() }")
	accepted(t, buffer(t), "package main\nfunc main() {}"+answer, "package main\nfunc main() { select {} }")
}

func TestTheDemoHidesNothingThatTheAnswerUses(t *testing.T) {
	for name, text := range map[string]string{
		"shared helper":  "var c = make(chan int) // HERE\nfunc main() { f() }\nfunc f() { <-c }\nfunc init() { f() }",
		"main is called": "func main() { select {} } // HERE\nfunc init() { main() }",
		"by interface":   "func (b *B) wait() { select {} } // HERE\nfunc main() { New(1).wait() }\nvar _ interface{ wait() } = New(1)",
	} {
		t.Run(name, func(t *testing.T) { rejected(t, buffer(t), "package main\n"+text+answer, result.Rule, "channel") })
	}
}
