- why: A condition to spare is never used.
  mutants:
    - "reference: New: `n + 1` for `n` in `t := &Table{states: make([]state, n), served: make([]sync.Cond, n)}` (2)"
    - "ok-condition-each: New: `n + 1` for `n` in `return &Table{threads.NewMonitor(n), make([]state, n)}`"
    - "ok-queue-at-the-door: New: `2` for `1` in `return &Table{threads.NewSemaphore(1), threads.NewMonitor(1), map[int]bool{}, n}` (2)"
- why: sync.Cond wakes nobody without a signal, and the signal comes only when the state is eating.
  mutants:
    - "reference: Table.Pickup: `if` for `for t.states[i] != eating`"
- why: Nothing promises which neighbour goes first.
  mutants:
    - "reference: Table.Putdown: swap `t.serve(t.left(i))` and `t.serve(t.right(i))`"
    - "ok-condition-each: Table.Putdown: swap `t.serve(t.left(i))` and `t.serve(t.right(i))`"
    - "ok-ordered-forks: Table.Putdown: swap `forks[i].V()` and `forks[(i+1)%len(forks)].V()`"
- why: The lock is held throughout, so a waiter sees the change wherever the signal stands.
  mutants:
    - "reference: Table.serve: swap `t.states[i] = eating` and `t.served[i].Signal()`"
- why: No newcomer enters the monitor before the signaller has set the state.
  mutants:
    - "ok-condition-each: Table.serve: swap `t.states[i] = eating` and `t.Signal(i)`"
- why: Taking the higher fork first is as good an order.
  mutants:
    - "ok-ordered-forks: Table.Pickup: swap `forks[first].P()` and `forks[second].P()`"
- why: The monitor is still held.
  mutants:
    - "ok-queue-at-the-door: Table.Pickup: `t.door.V()` before `t.eating[i] = true`, not deferred"
- why: The door keeps every other hungry philosopher out meanwhile.
  mutants:
    - "ok-queue-at-the-door: Table.Pickup: swap `for t.eating[(i+1)%t.n] || t.eating[(i+t.n-1)%t.n]` and `t.eating[i] = true`"
