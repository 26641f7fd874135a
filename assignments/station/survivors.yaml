- why: The lock is held throughout.
  mutants:
    - "reference: Station.Load: swap `s.free = seats` and `s.seat.Broadcast()`"
    - "ok-cascade: Station.Load: swap `s.free = seats` and `s.seat.Signal()`"
    - "ok-cascade: Station.Wait: swap `s.boarding++` and `s.seat.Signal()`"
    - "ok-train-assigns: Station.Load: swap `seats, s.seated = seats-n, s.seated+n` and `s.changed.Broadcast()`"
    - "ok-train-assigns: Station.Wait: swap `s.came++` and `s.changed.Broadcast()`"
    - "ok-train-assigns: Station.Boarded: swap `s.boarded++` and `s.changed.Broadcast()`"
- why: Handing out no seats changes nothing, and those it wakes go back to sleep.
  mutants:
    - "ok-train-assigns: Station.Load: `-1` for `0` in `if n := min(seats, s.came-s.seated); n > 0`"
- why: With a seat free, a passenger sleeps only after the train has been woken, and that seats all who have come.
  mutants:
    - "ok-train-assigns: Station.Wait: `Signal` for `Broadcast` in `s.changed.Broadcast()`"
