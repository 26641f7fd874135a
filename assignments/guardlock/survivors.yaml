- why: The guard is held throughout, and a woken thread needs nothing that has yet to change.
  mutants:
    - "ok-guard-per-waiter: Mutex.Unlock: swap `me.done = true` and `if me.next != nil`"
    - "ok-tickets-wake-all: Mutex.Unlock: swap `m.guard.Store(0)` and `for _, t := range woken`"
- why: Once done is set nobody writes next, and a thread that wrote it is already asleep.
  mutants:
    - "ok-guard-per-waiter: Mutex.Unlock: swap `if me.next != nil` and `me.guard.Store(0)`"
- why: Any value but 0 marks the guard as held.
  mutants:
    - "ok-tickets-wake-all: Mutex.takeGuard: `2` for `1` in `for m.guard.Load() != 0 || !m.guard.CompareAndSwap(0, 1)`"
