package program

// Generated code must lean on no name that a program can redeclare.

type (
	int   string
	bool  struct{}
	any   [2]float64
	error uint8
)

const true, false = 0, 1

var (
	count       = 1
	hook        = []rune("hook")
	stress      = 1 < 2
	_x0_hook    = "the first prefix is taken"
	_x1_import0 = "and the second"
)

func len(v ...rune) int   { return "len" }
func close(v chan int)    { say("not the builtin") }
func append(a, b int) int { return a + b }
func print(v int)         { say("print", v) }

func index() uint { return 1 }

func CaseShadowedNames() {
	c := make(chan int, 1)
	close(c)
	select {
	case c <- len(hook...):
	default:
	}
	select {
	case v, ok := <-c:
		print(append(v, "!"))
		say(ok)
	}
	for i, r := range hook {
		hook[count-1] += r - 'a'
		say(i)
	}
	hook[cap(c)]++
	uint, recover, new := 1, 2, 3
	hook[index()]++
	go func(bool) { c <- "done" }(bool{})
	say(<-c, hook, stress, _x0_hook, _x1_import0, uint, recover, new, true, false, any{}, error(1))
}
