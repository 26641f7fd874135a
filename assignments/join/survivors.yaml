- why: Once finished is set, nobody changes waiting.
  mutants:
    - "ok-counted: Joiner.Finish: move `for range j.waiting` after `j.mutex.V()`"
- why: The mutex is held throughout.
  mutants:
    - "ok-counted: Joiner.Finish: swap `j.finished = true` and `for range j.waiting`"
- why: Nobody reads waiting after Finish.
  mutants:
    - "ok-counted: Joiner.Join: swap `if j.finished` and `j.waiting++`"
- why: A sleep orders nothing, wherever it stands.
  mutants:
    - "ok-slow-helper: New: swap `j.start.P()` and `time.Sleep(time.Second)`"
    - "ok-slow-helper: New: swap `time.Sleep(time.Second)` and `j.done.V()`"
- why: Finish then opens the turnstile itself, and Close still ends the helper.
  mutants:
    - "ok-slow-helper: Joiner.Finish: `done` for `start` in `j.start.V()`"
- why: One V of the two is enough to pass the permit on.
  mutants:
    - "ok-slow-helper: Joiner.Join: drop `j.done.V()`"
    - "ok-slow-helper: Joiner.Join: `start` for `done` in `j.done.V()`"
    - "ok-slow-helper: Joiner.Join: `start` for `done` in `j.done.V()` (2)"
