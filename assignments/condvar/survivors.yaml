- why: The caller holds l, which a woken waiter needs before it touches that field.
  mutants:
    - "ok-handshake: Cond.Signal: swap `c.sleepers--` and `c.bed.V()`"
    - "ok-stack-and-chain: Cond.Broadcast: swap `c.top = nil` and `w.wake.V()`"
- why: The next waiter of the broadcast is woken either way, before or after l is taken again.
  mutants:
    - "ok-stack-and-chain: Cond.Wait: swap `if w.below != nil` and `c.l.Lock()`"
