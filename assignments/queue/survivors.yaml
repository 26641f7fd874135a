- why: The lock is held throughout, so a waiter sees the change wherever the signal stands.
  mutants:
    - "reference: Queue.Put: swap `q.items = append(q.items, item)` and `q.notEmpty.Signal()`"
    - "ok-two-stacks: Queue.Get: swap `item, q.out = q.out[len(q.out)-1], q.out[:len(q.out)-1]` and `if q.size() > 0`"
- why: Only local variables are read after the unlock.
  mutants:
    - "reference: Queue.Get: `q.mu.Unlock()` before `return item`, not deferred"
    - "ok-locked-cells: Queue.claim: `q.mu.Unlock()` before `return c`, not deferred"
    - "ok-two-stacks: Queue.Get: `q.Unlock()` before `return item`, not deferred"
- why: A signal may come before the unlock too.
  mutants:
    - "ok-two-stacks: Queue.Put: swap `q.Unlock()` and `if first`"
- why: Waking more sleepers is harmless, since each looks again.
  mutants:
    - "ok-two-stacks: Queue.Get: `-1` for `0` in `if q.size() > 0`"
