- why: The mutex is held throughout.
  mutants:
    - "ok-chained-readers: RWLock.RLock: swap `l.readers++` and `l.mayRead.Signal()`"
    - "ok-chained-readers: RWLock.Unlock: swap `l.pen.Unlock()` and `l.writers--`"
    - "ok-chained-readers: RWLock.Unlock: swap `l.writers--` and `l.mayRead.Signal()`"
    - "ok-four-counts: RWLock.Unlock: swap `l.activeWriters--` and `if l.waitingWriters > 0`"
- why: No reader enters once a writer is counted, and sync.Cond wakes nobody without a signal.
  mutants:
    - "ok-chained-readers: RWLock.Lock: `if` for `for l.readers > 0`"
- why: A signal that nobody needs is harmless, since each waiter looks again.
  mutants:
    - "ok-four-counts: RWLock.RLock: drop `l.waitingReaders--`"
    - "ok-four-counts: RWLock.RUnlock: `-1` for `0` in `if l.activeReaders == 0 && l.waitingWriters > 0` (2)"
    - "ok-four-counts: RWLock.Unlock: `-1` for `0` in `if l.waitingReaders > 0`"
