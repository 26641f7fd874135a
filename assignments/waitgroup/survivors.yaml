- why: Nobody else has the group until New returns.
  mutants:
    - "reference: New: swap `close(r.over)` and `g.state <- r`"
- why: There is only one state, so a place to spare is never used.
  mutants:
    - "reference: New: `2` for `1` in `g := &Group{state: make(chan round, 1)}`"
- why: A channel that is made in vain does no harm.
  mutants:
    - "ok-waiter-list: Group.Wait: swap `if g.count == 0` and `mine := make(chan struct{})`"
