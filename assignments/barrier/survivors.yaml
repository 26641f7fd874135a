- why: The lock is held throughout.
  mutants:
    - "reference: Barrier.Wait: swap `b.waiting, b.odd = 0, !b.odd` and `b.ended.Broadcast()`"
    - "ok-chain: Barrier.Wait: swap `b.missing, b.latest = b.n, nil` and `mine.V()`"
- why: sync.Cond never wakes for no reason, and the only broadcast ends the round.
  mutants:
    - "reference: Barrier.Wait: `if` for `for mine := b.odd; b.odd == mine;`"
- why: Making a semaphore touches nothing shared.
  mutants:
    - "ok-chain: Barrier.Wait: swap `mine := threads.NewSemaphore(0)` and `b.mu.Lock()`"
- why: The next round then ends with a V on a semaphore that nobody uses any more.
  mutants:
    - "ok-chain: Barrier.Wait: swap `b.latest = mine` and `if b.missing--; b.missing == 0`"
- why: Whoever has the mutex at that point waits for no turnstile, so the next thread is only delayed.
  mutants:
    - "ok-two-turnstiles: Barrier.Wait: swap `b.in.V()` and `b.mutex.P()`"
- why: A thread that passes the open turnstile needs the mutex before it can reach the other.
  mutants:
    - "ok-two-turnstiles: Barrier.Wait: swap `b.out.P()` and `b.in.V()`"
    - "ok-two-turnstiles: Barrier.Wait: swap `b.in.P()` and `b.out.V()`"
