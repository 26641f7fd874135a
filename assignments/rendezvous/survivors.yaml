- why: The lock is held throughout, so a waiter sees the change wherever the signal stands.
  mutants:
    - "ok-monitor: Channel.Send: swap `c.sent++` and `c.changed.Broadcast()`"
    - "ok-monitor: Channel.Receive: swap `c.taken++` and `c.changed.Broadcast()`"
- why: Receive's broadcast has woken every sender, so only receivers wait then, and one is enough.
  mutants:
    - "ok-monitor: Channel.Send: `Signal` for `Broadcast` in `c.changed.Broadcast()`"
- why: The mutex is held throughout, and the receiver reads its box only after the V.
  mutants:
    - "ok-receiver-leads: Channel.Send: swap `delete(c.boxes, b)` and `b.value = value`"
- why: The box is private until it is in the map.
  mutants:
    - "ok-receiver-leads: Channel.Receive: swap `b := &box{filled: threads.NewSemaphore(0)}` and `c.mutex.P()`"
- why: A sender needs the mutex before it looks for the box.
  mutants:
    - "ok-receiver-leads: Channel.Receive: swap `c.mutex.V()` and `c.held.V()`"
