id: h2o
title: Building water
suite: spec.H2O
hints: fitted
blocks: [monitor, semaphores]
specs:
  - id: basics
    points: 10
    hint: Start with one molecule. Count the atoms that wait. What does the one that completes it do?
  - id: molecules
    points: 15
    needs: [complete, bonds-once]
    hint: What keeps the atoms of the next molecule back until all three bonds of this one have ended?
  - id: complete
    points: 10
    needs: [molecules, bonds-once]
    hint: What does an atom know of the other two when it bonds? Has one been counted twice?
  - id: bonds-once
    points: 10
    needs: [molecules, complete]
    hint: Follow each path through the method. Which thread runs this bond, and how often?
  - id: progress
    points: 20
    needs: [molecules]
    hint: Who looks for the next molecule when one ends? Whom did each wake-up reach?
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
    hint: Does anything assume few atoms, or few molecules?
  - id: no-leak
    points: 2
    needs: all
    hint: What ends that goroutine? The specs call Close last, if there is one.
