- why: A pending timer is no leak.
  mutants:
    - "reference: Semaphore.TryP: drop `defer timer.Stop()`"
    - "reference: Semaphore.TryP: swap `if granted == nil` and `timer := time.NewTimer(d)`"
- why: Making a channel touches nothing shared.
  mutants:
    - "reference: Semaphore.ask: move `granted := make(chan struct{})` before `s.mu.Lock()`"
    - "reference: Semaphore.ask: swap `if s.free > 0` and `granted := make(chan struct{})`"
- why: The result is a local variable.
  mutants:
    - "reference: Semaphore.withdraw: `s.mu.Unlock()` before `return i >= 0`, not deferred"
- why: There is only one count, so a place to spare is never used.
  mutants:
    - "ok-count-in-channel: New: `2` for `1` in `s := &Semaphore{make(chan int, 1), make(chan struct{}, 1)}`"
    - "ok-count-in-channel: New: `2` for `1` in `s := &Semaphore{make(chan int, 1), make(chan struct{}, 1)}` (2)"
- why: The lock is held throughout.
  mutants:
    - "ok-monitor: Semaphore.V: swap `s.free++` and `s.changed.Broadcast()`"
    - "ok-monitor: Semaphore.TryP: swap `late = true` and `s.changed.Broadcast()`"
- why: One permit needs one waiter, and if that one gives up, its timer wakes all the others.
  mutants:
    - "ok-monitor: Semaphore.V: `Signal` for `Broadcast` in `s.changed.Broadcast()`"
- why: The timer may start under the lock, since its function runs on another goroutine.
  mutants:
    - "ok-monitor: Semaphore.TryP: swap `time.AfterFunc(d, func()` and `s.mu.Lock()`"
