- why: The ring has a slot to spare, and the semaphore still admits only capacity items.
  mutants:
    - "reference: New: `capacity + 1` for `capacity` in `return &Buffer{` (2)"
    - "ok-swapped-v: New: `capacity + 1` for `capacity` in `return &Buffer{` (2)"
- why: The two V calls may come in either order.
  mutants:
    - "reference: Buffer.Put: swap `b.mutex.V()` and `b.full.V()`"
    - "reference: Buffer.Get: swap `b.mutex.V()` and `b.empty.V()`"
    - "ok-swapped-v: Buffer.Put: swap `b.full.V()` and `b.mutex.V()`"
    - "ok-swapped-v: Buffer.Get: swap `b.empty.V()` and `b.mutex.V()`"
- why: The mutex is still held, so nobody sees the index before it moves.
  mutants:
    - "ok-swapped-v: Buffer.Put: swap `b.in = (b.in + 1) % len(b.slots)` and `b.full.V()`"
    - "ok-swapped-v: Buffer.Get: swap `b.out = (b.out + 1) % len(b.slots)` and `b.empty.V()`"
