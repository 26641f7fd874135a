id: queue
title: Unbounded queue
suite: spec.Queue
hints: fitted
blocks: [monitor]
specs:
  - id: basics
    points: 10
    hint: Start with one thread. Give the queue somewhere to keep items, make Put add one, and make Get take the oldest.
  - id: fifo
    points: 15
    hint: Which slot does each call use, and can that change between choosing it and using it?
  - id: get-waits
    points: 15
    needs: [fifo]
    hint: When Get goes on to take an item, what makes it certain that there is still one?
  - id: unbounded
    points: 5
    needs: [fifo]
    hint: What happens when the place where you keep items is full?
  - id: progress
    points: 20
    needs: [get-waits, unbounded]
    hint: Which call should have woken the sleeper? Did it signal, and who got that signal?
  - id: sleeps
    points: 10
    needs: all
    hint: What lets a thread give up both the processor and the lock until something changes?
  - id: spurious-wakeups
    points: 5
    needs: all
    hint: What does a thread really know when Wait returns?
  - id: no-data-race
    points: 10
    needs: all
    hint: Which lock does each of the two threads hold at its access?
  - id: two-instances
    points: 4
    needs: all
    hint: Does any state live outside the value that New returns?
  - id: long-and-wide
    points: 4
    needs: all
    hint: Does anything assume few threads or few items?
  - id: no-leak
    points: 2
    needs: all
    hint: What ends that goroutine? The specs call Close last, if there is one.
