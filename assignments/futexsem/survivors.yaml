- why: No other thread has the semaphore yet.
  mutants:
    - "reference: New: make `s.permits.Store(uint32(n))` plain"
    - "ok-negative-count: New: make `s.count.Store(int64(n))` plain"
    - "ok-tickets: New: make `s.granted.Store(uint32(n))` plain"
- why: The count is then too high, which costs futex calls only after there has been contention.
  mutants:
    - "reference: Semaphore.P: drop `s.waiters.Add(-1)`"
    - "reference: Semaphore.P: `2` for `1` in `s.waiters.Add(1)`"
    - "reference: Semaphore.P: `0` for `1` in `s.waiters.Add(-1)`"
- why: Waking more sleepers is harmless, since each looks again.
  mutants:
    - "reference: Semaphore.V: `2` for `1` in `machine.FutexWake(&s.permits, 1)`"
    - "ok-negative-count: Semaphore.V: `2` for `1` in `machine.FutexWake(&s.tokens, 1)`"
