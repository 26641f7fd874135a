- why: The eager tries are only a short cut.
  mutants:
    - "ok-eager-then-queue: Mutex.Lock: drop `for range 20`"
    - "ok-eager-then-queue: Mutex.Lock: swap `for range 20` and `me := &node{}`"
    - "ok-eager-then-queue: Mutex.Lock: `21` for `20` in `for range 20`"
    - "ok-eager-then-queue: Mutex.Lock: `19` for `20` in `for range 20`"
    - "ok-eager-then-queue: Mutex.Lock: drop `if m.held.CompareAndSwap(0, 1)`"
- why: The held word alone gives exclusion; the queue only decides who looks at it.
  mutants:
    - "ok-eager-then-queue: Mutex.Lock: swap `if before := m.tail.Swap(me); before != nil` and `for m.held.Load() != 0 || !m.held.CompareAndSwap(0, 1)`"
    - "ok-eager-then-queue: Mutex.Lock: swap `for m.held.Load() != 0 || !m.held.CompareAndSwap(0, 1)` and `if !m.tail.CompareAndSwap(me, nil)`"
    - "ok-eager-then-queue: Mutex.Lock: drop `for !me.first.Load()`"
    - "ok-eager-then-queue: Mutex.Lock: `if` for `for !me.first.Load()`"
- why: Any value but 0 marks the lock as held.
  mutants:
    - "ok-eager-then-queue: Mutex.Lock: `2` for `1` in `if m.held.CompareAndSwap(0, 1)`"
    - "ok-eager-then-queue: Mutex.Lock: `2` for `1` in `for m.held.Load() != 0 || !m.held.CompareAndSwap(0, 1)`"
- why: The atomic load before it has seen the only store, and orders this read after it.
  mutants:
    - "ok-eager-then-queue: Mutex.Lock: make `me.next.Load()` plain (2)"
- why: Only the holder changes serving.
  mutants:
    - "ok-ticket: Mutex.Unlock: split `m.serving.Add(1)`"
