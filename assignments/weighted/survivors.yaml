- why: Making a waiter touches nothing shared.
  mutants:
    - "reference: Semaphore.ask: move `me = waiter{k, make(chan struct{})}` before `s.mu.Lock()`"
    - "reference: Semaphore.ask: swap `if len(s.waiters) == 0 && k <= s.room` and `me = waiter{k, make(chan struct{})}`"
- why: The result is a local variable.
  mutants:
    - "reference: Semaphore.withdraw: `s.mu.Unlock()` before `return i >= 0`, not deferred"
- why: The lock is held throughout.
  mutants:
    - "reference: Semaphore.admit: swap `s.room -= s.waiters[0].weight` and `close(s.waiters[0].admitted)`"
    - "ok-monitor: Semaphore.Acquire: swap `s.line = slices.DeleteFunc(s.line, func(w *int64) bool` and `s.changed.Broadcast()`"
    - "ok-monitor: Semaphore.Release: swap `s.room += k` and `s.changed.Broadcast()`"
- why: The head of the line looks at the room again after any news, so stale news does no harm.
  mutants:
    - "ok-head-of-line: New: `2` for `1` in `s := &Semaphore{make(chan struct{}, 1), make(chan struct{}, 1), make(chan int64, 1)}` (2)"
- why: There is only one count, so a place to spare is never used.
  mutants:
    - "ok-head-of-line: New: `2` for `1` in `s := &Semaphore{make(chan struct{}, 1), make(chan struct{}, 1), make(chan int64, 1)}` (3)"
