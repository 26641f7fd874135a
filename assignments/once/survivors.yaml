- why: There is only one ticket, so a place to spare is never used.
  mutants:
    - "reference: New: `2` for `1` in `o := &Once{ticket: make(chan struct{}, 1)}`"
