id: philosophers
title: Dining philosophers
suite: spec.Philosophers
hints: fitted
blocks: [monitor, hoare, semaphores]
specs:
  - id: basics
    points: 10
    hint: Start by recording who is eating. Pickup waits while a neighbour is, and Putdown lets the neighbours look again.
  - id: neighbours
    points: 20
    hint: Are both neighbours looked at, also where the table wraps round, and can either start after that look?
  - id: progress
    points: 20
    needs: [neighbours, together]
    hint: What does each sleeper hold, and whose Putdown should wake it?
  - id: together
    points: 15
    needs: [neighbours, progress]
    hint: What does an eating philosopher hold besides two forks, and how many can go on after one Putdown?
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
    hint: What keeps each of the two threads away while the other is at its access?
  - id: two-instances
    points: 4
    needs: all
    hint: Does any state live outside the value that New returns?
  - id: long-and-wide
    points: 4
    needs: all
    hint: Does anything assume a small table, or one of five?
  - id: no-leak
    points: 2
    needs: all
    hint: What ends that goroutine? The specs call Close last, if there is one.
