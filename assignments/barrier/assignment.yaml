id: barrier
title: Reusable barrier
suite: spec.Barrier
hints: fitted
blocks: [monitor, semaphores]
specs:
  - id: basics
    points: 10
    hint: Start with one round. Count the threads that have come. What does the last one do for the others?
  - id: holds-back
    points: 15
    hint: What did the thread check before it went on, and how many had come by then?
  - id: progress
    points: 20
    needs: [holds-back]
    hint: How many sleepers does the last thread wake? What do they find when they look again?
  - id: reusable
    points: 20
    needs: [progress]
    hint: A fast thread can call Wait again before a slow one has woken. How does each tell the rounds apart?
  - id: sleeps
    points: 10
    needs: all
    hint: What lets a thread give up the processor until another thread has news for it?
  - id: spurious-wakeups
    points: 5
    needs: all
    hint: What does a thread really know when Wait returns?
  - id: no-data-race
    points: 10
    needs: all
    hint: What orders the two accesses? Look at what each thread holds at its own.
  - id: two-instances
    points: 4
    needs: all
    hint: Does any state live outside the value that New returns?
  - id: long-and-wide
    points: 4
    needs: all
    hint: Does anything assume few threads, or few rounds?
  - id: no-leak
    points: 2
    needs: all
    hint: What ends that goroutine? The specs call Close last, if there is one.
