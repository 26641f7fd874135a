- why: The first try then succeeds only on an empty stack, and the later ones use the top read before them.
  mutants:
    - "reference: Stack.Push: swap `n.next = s.top.Load()` and `if s.top.CompareAndSwap(n.next, n)`"
    - "ok-cas-list: Stack.Push: swap `n.next = s.top.Load()` and `if s.top.CompareAndSwap(n.next, n)`"
- why: The int means nothing when Pop reports false.
  mutants:
    - "reference: Stack.Pop: `1` for `0` in `return 0, false`"
    - "reference: Stack.Pop: `-1` for `0` in `return 0, false`"
    - "ok-cas-list: Stack.Pop: `1` for `0` in `return 0, false`"
    - "ok-cas-list: Stack.Pop: `-1` for `0` in `return 0, false`"
    - "ok-copy-on-write: Stack.Pop: `2` for `1` in `return -1, false`"
    - "ok-copy-on-write: Stack.Pop: `0` for `1` in `return -1, false`"
    - "ok-mark-and-help: Stack.Pop: `1` for `0` in `return 0, false`"
    - "ok-mark-and-help: Stack.Pop: `-1` for `0` in `return 0, false`"
- why: No other thread has the stack yet.
  mutants:
    - "ok-copy-on-write: New: make `s.items.Store(new([]int))` plain"
- why: A sleep orders nothing, wherever it stands.
  mutants:
    - "ok-mark-and-help: Stack.Push: swap `if top := s.clean(); s.top.CompareAndSwap(top, &node{item: item, next: top})` and `time.Sleep(time.Microsecond)`"
