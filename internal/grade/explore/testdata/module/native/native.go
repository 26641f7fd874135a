package native

// static int one() { return 1; }
import "C"

func viaC() int { return int(C.one()) }

func inGo() int { return 1 }
