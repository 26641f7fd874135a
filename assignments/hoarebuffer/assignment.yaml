id: hoarebuffer
title: Bounded buffer with a Hoare monitor
suite: spec.HoareBuffer
hints: fitted
blocks: [hoare]
specs:
  - id: basics
    points: 10
    hint: Start with one thread. Give the buffer somewhere to keep items, make Put add one, and make Get take the oldest.
  - id: fifo
    points: 15
    hint: Another thread runs in the middle of Signal. Is the buffer ready for it by then?
  - id: get-waits
    points: 10
    needs: [fifo]
    hint: What is true at the moment of the Signal? That is all that the waiter knows.
  - id: capacity
    points: 15
    needs: [fifo]
    hint: What is true at the moment of the Signal? That is all that the waiter knows.
  - id: progress
    points: 20
    needs: [get-waits, capacity]
    hint: Which call should have woken the sleeper? Did it signal, and who got that signal?
  - id: sleeps
    points: 10
    needs: all
    hint: What lets a thread give up both the processor and the monitor until something changes?
  - id: no-data-race
    points: 10
    needs: all
    hint: Is each of the two threads inside the monitor at its access?
  - id: two-instances
    points: 4
    needs: all
    hint: Does any state live outside the value that New returns?
  - id: long-and-wide
    points: 4
    needs: all
    hint: Does anything assume few threads, few items, or a capacity that is a power of two?
  - id: no-leak
    points: 2
    needs: all
    hint: What ends that goroutine? The specs call Close last, if there is one.
