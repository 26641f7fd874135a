- why: The reader has been counted by then, so the two releases may come in either order.
  mutants:
    - "reference: RWLock.RLock: swap `l.mutex.V()` and `l.line.V()`"
    - "ok-mutex-turnstile: RWLock.RLock: swap `l.mutex.Unlock()` and `l.line.Unlock()`"
- why: The lock then serves strictly in order of arrival, from the start or after the first 1,024.
  mutants:
    - "ok-bounded-bypass: RWLock.acquire: drop `if i == 0`"
    - "ok-bounded-bypass: RWLock.acquire: negate `l.passed >= 1024`"
    - "ok-bounded-bypass: RWLock.acquire: `-1` for `0` in `if i == 0`"
    - "ok-bounded-bypass: RWLock.acquire: drop `l.passed = 0`"
- why: Tickets need only differ.
  mutants:
    - "ok-bounded-bypass: RWLock.acquire: swap `ticket := l.next` and `l.next++`"
- why: The bound on overtaking moves a little, and is still a bound.
  mutants:
    - "ok-bounded-bypass: RWLock.acquire: swap `for ticket != l.line[0] && l.passed >= 1024 || l.writing || write && l.readers > 0` and `l.passed++`"
    - "ok-bounded-bypass: RWLock.acquire: `1025` for `1024` in `for ticket != l.line[0] && l.passed >= 1024 || l.writing || write && l.readers > 0`"
    - "ok-bounded-bypass: RWLock.acquire: `1023` for `1024` in `for ticket != l.line[0] && l.passed >= 1024 || l.writing || write && l.readers > 0`"
    - "ok-bounded-bypass: RWLock.acquire: `1` for `0` in `l.passed = 0`"
    - "ok-bounded-bypass: RWLock.acquire: `-1` for `0` in `l.passed = 0`"
- why: The mutex is held throughout.
  mutants:
    - "ok-bounded-bypass: RWLock.acquire: swap `l.passed++` and `i := slices.Index(l.line, ticket)`"
    - "ok-bounded-bypass: RWLock.acquire: swap `if i == 0` and `l.line = slices.Delete(l.line, i, i+1)`"
    - "ok-bounded-bypass: RWLock.acquire: swap `l.line = slices.Delete(l.line, i, i+1)` and `if l.writing = write; !write`"
    - "ok-bounded-bypass: RWLock.acquire: swap `l.readers++` and `l.changed.Broadcast()`"
    - "ok-bounded-bypass: RWLock.release: swap `l.writing = false` and `l.changed.Broadcast()`"
- why: A condition to spare is never used.
  mutants:
    - "ok-hoare: New: `3` for `2` in `return &RWLock{m: threads.NewMonitor(2)}`"
- why: No newcomer enters the monitor before the signaller has counted itself.
  mutants:
    - "ok-hoare: RWLock.RLock: swap `l.readers++` and `l.m.Signal(okToRead)`"
