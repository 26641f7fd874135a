- why: Any value but 0 marks the spin lock as held.
  mutants:
    - "ok-spin-lock: Uint32.update: `2` for `1` in `for u.busy.LoadLinked() != 0 || !u.busy.StoreConditional(1)`"
- why: Only the holder stores while the word is not 0, so a second link changes nothing.
  mutants:
    - "ok-spin-lock: Uint32.update: split `u.busy.StoreConditional(0)`"
