- why: Interrupts are off throughout, and neither statement reads what the other writes to any effect.
  mutants:
    - "reference: Mutex.Lock: swap `if m.holder == nil` and `me.wants = m`"
    - "reference: Mutex.Lock: swap `m.waiters = append(m.waiters, me)` and `priority := me.thread.Priority()`"
    - "reference: Mutex.Unlock: swap `m.holder = nil` and `me.holds = slices.DeleteFunc(me.holds, func(l *Mutex) bool`"
    - "reference: Mutex.Unlock: swap `me.holds = slices.DeleteFunc(me.holds, func(l *Mutex) bool` and `if next := m.highest(); next != nil`"
    - "reference: Mutex.Unlock: swap `if next := m.highest(); next != nil` and `me.thread.SetPriority(me.due())`"
    - "reference: Mutex.Unlock: swap `me.thread.SetPriority(me.due())` and `if len(me.holds) == 0`"
    - "reference: Mutex.Unlock: swap `m.waiters = slices.DeleteFunc(m.waiters, func(c *client) bool` and `m.giveTo(next)`"
    - "reference: Mutex.Unlock: swap `m.giveTo(next)` and `machine.Ready(next.thread)`"
    - "reference: Mutex.highest: swap `var best *client` and `top := 0`"
    - "ok-ceiling: Mutex.Unlock: swap `if m.held = len(m.waiters) > 0; m.held` and `me := machine.Current()`"
    - "ok-ceiling: Mutex.Unlock: swap `m.waiters = slices.DeleteFunc(m.waiters, func(t *machine.Thread) bool` and `machine.Ready(next)`"
    - "ok-wake-all-keep-loan: Mutex.Lock: swap `wants[me] = m` and `m.lend(me.Priority())`"
    - "ok-wake-all-keep-loan: Mutex.Lock: swap `m.lend(me.Priority())` and `m.waiters = append(m.waiters, me)`"
    - "ok-wake-all-keep-loan: Mutex.lend: swap `m.holder.SetPriority(priority)` and `wants[m.holder].lend(priority)`"
    - "ok-wake-all-keep-loan: Mutex.Unlock: swap `me := m.holder` and `for _, t := range m.waiters`"
    - "ok-wake-all-keep-loan: Mutex.Unlock: swap `m.holder, m.waiters = nil, nil` and `if holds[me]--; holds[me] == 0`"
    - "ok-wake-all-keep-loan: Mutex.Unlock: swap `delete(wants, t)` and `machine.Ready(t)`"
- why: Lending a holder the priority that it has changes nothing.
  mutants:
    - "reference: Mutex.Lock: `priority + 1` for `priority` in `for l := m; l != nil && l.holder.thread.Priority() < priority; l = l.holder.wants`"
    - "ok-wake-all-keep-loan: Mutex.lend: `priority + 1` for `priority` in `if m != nil && m.holder.Priority() < priority`"
- why: No thread can lie between two priorities that differ by one, so such a loan is not needed.
  mutants:
    - "reference: Mutex.Lock: `priority - 1` for `priority` in `for l := m; l != nil && l.holder.thread.Priority() < priority; l = l.holder.wants`"
    - "ok-wake-all-keep-loan: Mutex.lend: `priority - 1` for `priority` in `if m != nil && m.holder.Priority() < priority`"
- why: The record then stays, and the thread's own priority in it stays true.
  mutants:
    - "reference: Mutex.Unlock: drop `if len(me.holds) == 0`"
    - "reference: Mutex.Unlock: `-1` for `0` in `if len(me.holds) == 0`"
    - "reference: Mutex.Unlock: drop `delete(clients, me.thread)`"
- why: The first waiter is taken whatever top starts at.
  mutants:
    - "reference: Mutex.highest: `1` for `0` in `top := 0`"
    - "reference: Mutex.highest: `-1` for `0` in `top := 0`"
- why: Nothing promises an order among waiters of one priority.
  mutants:
    - "reference: Mutex.highest: `top - 1` for `top` in `if p := c.thread.Priority(); best == nil || p > top`"
- why: A waiter that holds nothing is lent nothing, so its priority is still its own.
  mutants:
    - "ok-wake-all-keep-loan: Mutex.Lock: swap `if holds[me] == 0` and `for m.holder != nil`"
