- why: A condition to spare is never used.
  mutants:
    - "reference: New: `conds + 1` for `conds` in `return &Monitor{entry: threads.NewSemaphore(1), conds: make([]queue, conds)}`"
    - "ok-stacks: New: `conds + 1` for `conds` in `return &Monitor{entry: threads.NewSemaphore(1), conds: make([]stack, conds)}`"
    - "ok-textbook: New: `conds + 1` for `conds` in `return &Monitor{entry: threads.NewSemaphore(1), conds: make([]queue, conds)}`"
- why: Both counts change while the signaller has the monitor.
  mutants:
    - "ok-textbook: Monitor.Signal: swap `cond.count--` and `m.urgent.count++`"
