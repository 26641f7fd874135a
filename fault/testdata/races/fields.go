package races

// These write a field without naming it, or name it through another type.

func overwrite[T any](p *T) { var zero T; *p = zero }

func RacyFieldOfOverwrittenStruct() {
	type inner struct{ a int }
	p := &struct{ in inner }{}
	both(func() { *p = struct{ in inner }{} }, func() { use(p.in.a) })
}

func RacyFieldInGenericCode() {
	p := &struct{ b int }{}
	both(func() { overwrite(p) }, func() { use(p.b) })
}

func RacyFieldByAddress() {
	p := &struct{ d, e [1]int }{}
	s := p.d[:]
	both(func() { s[0] = 1 }, func() { use(p.d) })
}

func RacyFieldOfConvertedPointer() {
	type one struct{ f int }
	type other struct{ f int }
	p := &one{}
	both(func() { (*other)(p).f++ }, func() { use(p.f) })
}

func RacyFieldOfResult() {
	type reply struct{ g int }
	done := make(chan bool)
	use(func() (r reply) {
		go func() { use(r.g); done <- true }()
		return reply{1}
	}())
	<-done
}
