- why: The item is in its slot, and no newcomer enters before the signaller has put the count right.
  mutants:
    - "reference: Buffer.Put: swap `b.count++` and `b.monitor.Signal(notEmpty)`"
    - "ok-if-wait: Buffer.Put: swap `b.count++` and `b.monitor.Signal(notEmpty)`"
- why: The item is in a local variable by then.
  mutants:
    - "reference: Buffer.Get: `b.monitor.Exit()` before `return item`, not deferred"
    - "ok-if-wait: Buffer.Get: `b.monitor.Exit()` before `return item`, not deferred"
    - "ok-loops-and-edges: Buffer.Get: `b.monitor.Exit()` before `return item`, not deferred"
- why: Signal hands the monitor over, so an if is enough.
  mutants:
    - "ok-loops-and-edges: Buffer.Put: `if` for `for b.count == len(b.slots)`"
    - "ok-loops-and-edges: Buffer.Get: `if` for `for b.count == 0`"
- why: A condition to spare is never used.
  mutants:
    - "ok-one-condition: New: `2` for `1` in `return &Buffer{threads.NewMonitor(1), nil, capacity}`"
