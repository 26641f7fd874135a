- why: A delayed reader is then counted early, and pass lets delayed readers in before any writer.
  mutants:
    - "ok-baton: RWLock.RLock: swap `if l.writing` and `l.readers++`"
- why: The room alone keeps writers apart; their own queue only thins the crowd.
  mutants:
    - "ok-writers-queue-apart: New: `2` for `1` in `return &RWLock{mutex: threads.NewSemaphore(1), room: threads.NewSemaphore(1), writers: threads.NewSemaphore(1)}` (3)"
    - "ok-writers-queue-apart: RWLock.Lock: drop `l.writers.P()`"
    - "ok-writers-queue-apart: RWLock.Lock: swap `l.writers.P()` and `l.room.P()`"
    - "ok-writers-queue-apart: RWLock.Unlock: swap `l.room.V()` and `l.writers.V()`"
