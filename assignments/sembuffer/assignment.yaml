id: sembuffer
title: Bounded buffer with semaphores
suite: spec.SemaphoreBuffer
hints: fitted
blocks: [semaphores]
specs:
  - id: basics
    points: 10
    hint: Start with one thread. Give the buffer somewhere to keep items, make Put add one, and make Get take the oldest.
  - id: fifo
    points: 15
    hint: Which slot does each call use, and can that change between choosing it and using it?
  - id: get-waits
    points: 10
    needs: [fifo]
    hint: What does a permit of each semaphore stand for, and when is it given?
  - id: capacity
    points: 15
    needs: [fifo]
    hint: How many permits does each semaphore start with, and what does each stand for?
  - id: progress
    points: 20
    needs: [get-waits, capacity]
    hint: What does the sleeper hold while it waits, and does the thread that could wake it need that?
  - id: sleeps
    points: 10
    needs: all
    hint: Which semaphore could count the very thing that the thread waits for?
  - id: no-data-race
    points: 10
    needs: all
    hint: Which semaphore keeps each of the two threads away while the other is at its access?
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
