package litmus

import "sync"

// want: ab | ba
func MutexExcludes() string {
	var mu sync.Mutex
	order := ""
	add := func(s string) func() {
		return func() { mu.Lock(); order += s; mu.Unlock() }
	}
	together(add("a"), add("b"))
	return order
}

// want: true | false
func MutexTryLock() string {
	var mu sync.Mutex
	var got bool
	together(func() { mu.Lock(); mu.Unlock() }, func() {
		if got = mu.TryLock(); got {
			mu.Unlock()
		}
	})
	return show(got)
}

// want: 1
func MutexUnlockedByAnother() string {
	var mu sync.Mutex
	x := 0
	mu.Lock()
	go func() { x = 1; mu.Unlock() }()
	mu.Lock()
	return show(x)
}

// want: deadlock
func MutexIsNotReentrant() string {
	var mu sync.Mutex
	mu.Lock()
	mu.Lock()
	return ""
}

// want: panic
func MutexUnlockOfUnlockedIsFatal() string {
	var mu sync.Mutex
	return caught(mu.Unlock)
}

// want: false true
func MutexCopyKeepsItsState() string {
	var mu sync.Mutex
	mu.Lock()
	twin := mu
	mu.Unlock()
	return show(twin.TryLock(), mu.TryLock())
}

// want: data-race
func MutexesOrderNothingBetweenThem() string {
	var a, b sync.Mutex
	x := 0
	together(func() { a.Lock(); x++; a.Unlock() }, func() { b.Lock(); x++; b.Unlock() })
	return ""
}

// want: true false
func RWMutexReadersShare() string {
	var mu sync.RWMutex
	mu.RLock()
	together(func() { mu.RLocker().Lock() })
	return show(mu.TryRLock(), mu.TryLock())
}

// want: true | false
func RWMutexWaitingWriterBlocksReaders() string {
	var mu sync.RWMutex
	var got bool
	mu.RLock()
	together(func() { mu.Lock(); mu.Unlock() }, func() {
		if got = mu.TryRLock(); got {
			mu.RUnlock()
		}
		mu.RUnlock()
	})
	return show(got)
}

// want: deadlock
func RWMutexReadLockIsNotReentrant() string {
	var mu sync.RWMutex
	mu.RLock()
	go mu.Lock()
	for mu.TryRLock() {
		mu.RUnlock()
	}
	mu.RLock()
	return ""
}

// want: 0 0 | 0 1 | 1 0 | 1 1
func RWMutexOrdersReadersAndWriters() string {
	var mu sync.RWMutex
	var x, a, b int
	read := func(to *int) func() {
		return func() { mu.RLock(); *to = x; mu.RUnlock() }
	}
	together(read(&a), read(&b), func() { mu.Lock(); x = 1; mu.Unlock() })
	return show(a, b)
}

// want: data-race
func RWMutexDoesNotOrderReaders() string {
	var mu sync.RWMutex
	x := 0
	write := func() { mu.RLock(); x++; mu.RUnlock() }
	together(write, write)
	return ""
}

// want: panic
func RWMutexRUnlockOfUnlockedIsFatal() string {
	var mu sync.RWMutex
	return caught(mu.RUnlock)
}

// want: panic
func RWMutexUnlockOfReadLockedIsFatal() string {
	var mu sync.RWMutex
	mu.RLock()
	return caught(mu.Unlock)
}
