id: bridge
title: Narrow bridge
suite: spec.Bridge
hints: fitted
blocks: [monitor, hoare, semaphores]
specs:
  - id: basics
    points: 10
    hint: Start with two cars that face each other. What does the second sleep on, and who wakes it?
  - id: one-way
    points: 10
    needs: [capacity]
    hint: What did the car check before it drove on, and could that have changed since?
  - id: capacity
    points: 10
    needs: [one-way]
    hint: When is a car counted as on the bridge? Who else can get on before that?
  - id: progress
    points: 10
    needs: [one-way, sharing]
    hint: Which Leave should have woken the sleeper? Can each side be waiting for the other to go first?
  - id: sharing
    points: 13
    needs: [one-way, progress]
    hint: When there is room for more than one car, or for one more, what lets them on?
  - id: no-starvation
    points: 12
    needs: [progress]
    hint: If there is always another car behind, when does the other side get its turn?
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
    hint: Does anything assume few cars, or a small capacity?
  - id: no-leak
    points: 2
    needs: all
    hint: What ends that goroutine? The specs call Close last, if there is one.
