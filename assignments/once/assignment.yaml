id: once
title: Run once
suite: spec.Once
hints: fitted
blocks: [channels]
specs:
  - id: basics
    points: 10
    hint: Start with one thread. What can the first call take, so that the second finds it gone?
  - id: exactly-once
    points: 15
    needs: [waits]
    hint: Can two threads both look before either has left a mark?
  - id: waits
    points: 15
    needs: [exactly-once]
    hint: What tells a later call that the function has ended, and not just begun?
  - id: progress
    points: 15
    needs: [waits]
    hint: How many receivers does one send wake? What wakes them all?
  - id: panics
    points: 15
    needs: [progress]
    hint: Which of your statements still run when f panics?
  - id: sleeps
    points: 10
    needs: all
    hint: Which channel operation sleeps until another thread has news?
  - id: no-data-race
    points: 10
    needs: all
    hint: Which send, receive or close comes between the two accesses?
  - id: two-instances
    points: 4
    needs: all
    hint: Does any state live outside the value that New returns?
  - id: long-and-wide
    points: 4
    needs: all
    hint: Does anything assume few callers?
  - id: no-leak
    points: 2
    needs: all
    hint: What ends that goroutine? The specs call Close last, if there is one.
