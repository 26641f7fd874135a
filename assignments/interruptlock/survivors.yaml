- why: The polling is only a short cut, and the thread still sleeps after it.
  mutants:
    - "ok-poll-then-stack: Mutex.Lock: `1` for `0` in `tries := 0`"
    - "ok-poll-then-stack: Mutex.Lock: `-1` for `0` in `tries := 0`"
    - "ok-poll-then-stack: Mutex.Lock: drop `machine.EnableInterrupts()`"
    - "ok-poll-then-stack: Mutex.Lock: negate `tries >= 5`"
    - "ok-poll-then-stack: Mutex.Lock: `6` for `5` in `if tries >= 5`"
    - "ok-poll-then-stack: Mutex.Lock: `4` for `5` in `if tries >= 5`"
- why: Interrupts are off throughout.
  mutants:
    - "ok-poll-then-stack: Mutex.Unlock: swap `m.held = false` and `var next *machine.Thread`"
    - "ok-wake-all: Mutex.Unlock: swap `m.held = false` and `for _, t := range m.waiters`"
- why: The thread that was taken off the stack is asleep, and nobody else will ready it.
  mutants:
    - "ok-poll-then-stack: Mutex.Unlock: swap `machine.EnableInterrupts()` and `if next != nil`"
- why: A Ready for a thread that is not waiting is lost, or makes it look again.
  mutants:
    - "ok-wake-all: Mutex.Unlock: drop `m.waiters = nil`"
