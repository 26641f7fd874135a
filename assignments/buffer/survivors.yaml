- why: The lock is held throughout, so a waiter sees the change wherever the signal stands.
  mutants:
    - "reference: Buffer.Put: swap `b.count++` and `b.notEmpty.Signal()`"
    - "reference: Buffer.Get: swap `b.count--` and `b.notFull.Signal()`"
    - "ok-handoff: serve: swap `*line, w.served = (*line)[:len(*line)-1], true` and `w.wake.Signal()`"
- why: The item is in a local variable by then.
  mutants:
    - "reference: Buffer.Get: `b.mu.Unlock()` before `return item`, not deferred"
- why: A producer waits only while the buffer is full, so the two tests never both hold.
  mutants:
    - "ok-handoff: ring.Get: swap `if r.items.Len() == 0` and `if len(r.putters) > 0`"
- why: A waiting consumer's item is overwritten before it is read.
  mutants:
    - "ok-handoff: ring.Get: `1` for `0` in `return T(r.await(&r.getters, 0))`"
    - "ok-handoff: ring.Get: `-1` for `0` in `return T(r.await(&r.getters, 0))`"
- why: The change has been made, so the broadcast may follow the unlock.
  mutants:
    - "ok-one-cond-broadcast: Buffer.when: swap `b.Broadcast()` and `b.L.Unlock()`"
