- why: A count to spare is never used.
  mutants:
    - "reference: type: `3` for `2` in `Bridge struct {`"
    - "ok-long-turns: type: `3` for `2` in `Bridge struct {`"
- why: The lock is held throughout.
  mutants:
    - "reference: Bridge.Leave: swap `b.cars--` and `b.changed.Broadcast()`"
    - "ok-long-turns: Bridge.Enter: swap `b.waiting[way]--` and `if way != b.way`"
    - "ok-long-turns: Bridge.Enter: swap `if way != b.way` and `b.cars++`"
    - "ok-long-turns: Bridge.Leave: swap `b.cars--` and `b.changed.Broadcast()`"
- why: The length of a turn moves a little, and is still bounded.
  mutants:
    - "ok-long-turns: Bridge.Enter: `1` for `0` in `b.way, b.streak = way, 0`"
    - "ok-long-turns: Bridge.Enter: `-1` for `0` in `b.way, b.streak = way, 0`"
    - "ok-long-turns: Bridge.open: `101` for `100` in `return b.cars < b.room && (b.streak < 100 || b.waiting[1-way] == 0)`"
    - "ok-long-turns: Bridge.open: `99` for `100` in `return b.cars < b.room && (b.streak < 100 || b.waiting[1-way] == 0)`"
- why: Leave makes room before it needs the mutex, and Enter waits for room without it. Either alone is enough.
  mutants:
    - "ok-one-line: Bridge.Enter: swap `b.mutex.V()` and `b.room.P()`"
    - "ok-one-line: Bridge.Leave: swap `b.room.V()` and `b.mutex.P()`"
- why: The car has been counted by then, so the other way stays off while it waits for room.
  mutants:
    - "ok-one-line: Bridge.Enter: swap `b.room.P()` and `b.line.V()`"
- why: Only the head of the line looks at the way.
  mutants:
    - "ok-one-line: Bridge.Enter: swap `b.mutex.P()` and `b.way = way`"
