- why: The lock is held throughout.
  mutants:
    - "reference: Water.join: swap `e.places--` and `bond()`"
    - "reference: Water.join: swap `bond()` and `w.open()`"
    - "reference: Water.open: swap `h.places, o.places = 2, 1` and `w.opened.Broadcast()`"
    - "ok-tickets: Water.join: swap `*calls++` and `w.changed.Broadcast()`"
    - "ok-tickets: Water.join: swap `w.ended++` and `w.changed.Broadcast()`"
- why: The three bonds may run in any order, and under a lock.
  mutants:
    - "ok-oxygen-leads: Water.Oxygen: swap `w.start.V()` and `bond()`"
    - "ok-oxygen-leads: Water.Oxygen: swap `bond()` and `w.ended.P()`"
    - "ok-tickets: Water.join: swap `w.mu.Unlock()` and `bond()`"
    - "ok-tickets: Water.join: swap `bond()` and `w.mu.Lock()`"
- why: The atom that completes a molecule can bond without a wake-up, and wakes the others afterwards.
  mutants:
    - "ok-tickets: Water.join: drop `w.changed.Broadcast()`"
    - "ok-tickets: Water.join: swap `w.changed.Broadcast()` and `for w.hydrogens < 2*k || w.oxygens < k || w.ended < 3*(k-1)`"
    - "ok-tickets: Water.join: `Signal` for `Broadcast` in `w.changed.Broadcast()`"
- why: The others were woken when the molecule became complete, and the last to end does not wait, so it wakes the next.
  mutants:
    - "ok-tickets: Water.join: swap `w.changed.Broadcast()` and `for w.ended < 3*k`"
- why: A call may return before the other bonds of its molecule have ended.
  mutants:
    - "ok-tickets: Water.join: drop `for w.ended < 3*k`"
    - "ok-tickets: Water.join: `if` for `for w.ended < 3*k`"
    - "ok-tickets: Water.join: `3*k - 1` for `3*k` in `for w.ended < 3*k`"
    - "ok-tickets: Water.join: `2` for `3` in `for w.ended < 3*k`"
