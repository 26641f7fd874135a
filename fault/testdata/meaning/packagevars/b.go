package program

var base = note("base")

func third() int { return base }

func init() { note("init b") }

func main() { panic("a demo is never run") }
