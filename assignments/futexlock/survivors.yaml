- why: Waking more sleepers is harmless, since each looks again.
  mutants:
    - "reference: Mutex.Unlock: `2` for `1` in `machine.FutexWake(&m.state, 1)`"
    - "ok-spin-then-sleep: Mutex.Unlock: `2` for `1` in `machine.FutexWake(&m.held, 1)`"
    - "ok-three-states: Mutex.Unlock: `2` for `1` in `machine.FutexWake(&m.state, 1)`"
    - "ok-tickets: Mutex.Unlock: `2` for `1` in `machine.FutexWake(&m.serving, 1<<30)`"
    - "ok-tickets: Mutex.Unlock: `31` for `30` in `machine.FutexWake(&m.serving, 1<<30)`"
    - "ok-tickets: Mutex.Unlock: `29` for `30` in `machine.FutexWake(&m.serving, 1<<30)`"
- why: The spinning is only a short cut. The loop after it takes a free lock with no futex call too.
  mutants:
    - "ok-spin-then-sleep: Mutex.Lock: drop `for i := 0; i < 100; i++`"
    - "ok-spin-then-sleep: Mutex.Lock: `if` for `for i := 0; i < 100; i++`"
    - "ok-spin-then-sleep: Mutex.Lock: negate `i < 100`"
    - "ok-spin-then-sleep: Mutex.Lock: `1` for `0` in `i := 0`"
    - "ok-spin-then-sleep: Mutex.Lock: `-1` for `0` in `i := 0`"
    - "ok-spin-then-sleep: Mutex.Lock: `101` for `100` in `for i := 0; i < 100; i++`"
    - "ok-spin-then-sleep: Mutex.Lock: `99` for `100` in `for i := 0; i < 100; i++`"
    - "ok-spin-then-sleep: Mutex.Lock: drop `if m.held.Load() == 0 && m.held.CompareAndSwap(0, 1)`"
    - "ok-spin-then-sleep: Mutex.Lock: negate `m.held.Load() == 0`"
    - "ok-spin-then-sleep: Mutex.Lock: `1` for `0` in `if m.held.Load() == 0 && m.held.CompareAndSwap(0, 1)`"
- why: The count is then too high, which costs futex calls only after there has been contention.
  mutants:
    - "ok-spin-then-sleep: Mutex.Lock: drop `defer m.sleepers.Add(-1)`"
    - "ok-spin-then-sleep: Mutex.Lock: `2` for `1` in `m.sleepers.Add(1)`"
    - "ok-spin-then-sleep: Mutex.Lock: `0` for `1` in `defer m.sleepers.Add(-1)`"
- why: Only the holder changes serving.
  mutants:
    - "ok-tickets: Mutex.Unlock: split `m.serving.Add(1)`"
