//go:build go1.21

package program

func CaseOldLoopVariables() {
	var seen []*int
	for i := 0; i < 2; i++ {
		seen = append(seen, &i)
	}
	for _, v := range []int{5, 6} {
		seen = append(seen, &v)
	}
	c := make(chan int, 2)
	c <- 7
	c <- 8
	close(c)
	for v := range c {
		seen = append(seen, &v)
	}
	for k := range map[int]int{9: 0} {
		seen = append(seen, &k)
	}
	for _, p := range seen {
		say(*p)
	}
}
