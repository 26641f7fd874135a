- why: The lock is held throughout, so a waiter sees the change wherever the signal stands.
  mutants:
    - "reference: Semaphore.V: swap `s.permits++` and `s.positive.Signal()`"
    - "ok-dispenser: Semaphore.dispense: swap `s.permits, s.called = s.permits-n, s.called+n` and `s.Broadcast()`"
- why: The dispenser ends only after Close, and no call follows that.
  mutants:
    - "ok-dispenser: Semaphore.dispense: drop `defer s.L.Unlock()`"
- why: Handing out no permits changes nothing, and those it wakes go back to sleep.
  mutants:
    - "ok-dispenser: Semaphore.dispense: `-1` for `0` in `if n := min(s.permits, s.next-s.called); n > 0`"
- why: When the count reaches 1 every waiter has had its signal, so the extra one wakes nobody.
  mutants:
    - "ok-negative-count: Sem.V: `1` for `0` in `if s.count++; s.count <= 0`"
