package fault_test

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"strings"
)

// grammar describes programs over testdata/generated.go. $name is a production. The
// first alternatives of each, up to leaves[name], lead to no deeper nesting.
var grammar = map[string][]string{
	"world": {"w", "u", "w.peer", "u.peer.peer", "which($int)", "id($world)", "(*$world).peer"},
	"place": {
		"g", "a", "b", "w.n", "u.arr[1]", "*w.p", "w.s[2]", "local.n",
		"$world.n", "$world.arr[$int&3]", "$world.s[$int&3]", "*$world.p", "$world.m[$int&3]",
		"$world.s[len($world.s)-1]", "$world.s[1:][$int&1]", "local.arr[$int&3]",
	},
	"int": {
		"1", "2", "g", "a", "b", "w.n", "u.s[0]", "w.m[1]", "stir(1)",
		"($place)", "($place)", "($int + $int)", "($int - $int)", "($int ^ $int)", "int(int8($int))",
		"stir($int)", "opaque($int)", "id($int)", "sum($int, $int, $int)", "sum(two($int))", "sum($world.s...)",
		"$world.add($int)", "$world.total($int)", "$world.f($int)", "adder($world).add($int)", "local.add($int)",
		"$world.v.(int)", "len($world.m)", "max($int, $int)", "<-loaded($int)", "bump()",
		"[]int{$int, $int}[$int&1]", "(cell{n: $int}).total($int)", "append([]int{$int}, $int)[$int&1]",
		"func() int { $simple; return $int }()",
	},
	"bool": {"g > a", "w == u", "($int < $int)", "($bool && $bool)", "($bool || $bool)", "!($bool)"},
	"simple": {
		"a++", "g--", "$place = $int", "$place = $int", "$place += $int", "$place ^= $int", "($place)++",
		"$place, $place = $int, $int", "$place, $place = two($int)", "$place, ok = $world.m[$int&3]",
		"$place, ok = $world.v.(int)", "$place, ok = <-loaded($int)", "$world.cell = $world.cell",
		"say(sum($int, $int))", "copy($world.s, $world.s[$int&3:])", "delete($world.m, $int&3)",
	},
	"statement": {
		"dump()", "$simple", "$simple", "$simple", "$simple",
		"if $simple; ($bool) { $statement } else { $statement }",
		"for i := 0; i < 2; $simple { i++; $statement; if ($bool) { continue }; $statement }",
		"for _, v := range ($world.s) { a += v; $statement }",
		"for _, $place = range ($world.arr) { $statement }",
		"switch ($int & 1) { case $int & 1 + g - g: $statement; fallthrough; default: $statement }",
		"select { case $place = <-loaded($int): $statement; case (chan int)(nil) <- $int: }",
		"{ $world.c <- $int; select { case a = <-w.c: case b = <-u.c: } }",
		"func() { defer func(k int) { say(k); $simple }($int); $statement }()",
		"func() { defer $world.add($int); $statement }()",
		"try(func() { defer func() { $simple }(); $statement; panic($int) })",
		"{ done := make(chan int); go func(k, l int) { done <- k - l }($int, $int); a += <-done }",
		"{ a, c := $int, $int; b += a - c }",
	},
}

var leaves = map[string]int{"world": 4, "place": 8, "int": 9, "bool": 2, "simple": 2, "statement": 1}

var production = regexp.MustCompile(`\$[a-z]+`)

func expand(random *rand.Rand, name string, depth int) string {
	choices := grammar[name]
	if depth == 0 {
		choices = choices[:leaves[name]]
	}
	return production.ReplaceAllStringFunc(choices[random.IntN(len(choices))], func(next string) string {
		return expand(random, next[1:], depth-1)
	})
}

// generate returns a file of random cases.
func generate(seed uint64, cases int) string {
	random := rand.New(rand.NewPCG(seed, 0))
	var out strings.Builder
	out.WriteString("package program\n")
	for i := range cases {
		fmt.Fprintf(&out, "\nfunc Case%d() {\nreset()\n", i)
		out.WriteString("var a, b int\nvar ok bool\nvar local cell\nbump := func() int { a++; return a }\n")
		for range 4 {
			out.WriteString(expand(random, "statement", 4) + "\n")
		}
		out.WriteString("say(bump(), b, ok, local)\ndump()\n}\n")
	}
	return out.String()
}
