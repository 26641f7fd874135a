id: interruptlock
title: Lock by disabling interrupts
suite: spec.InterruptLock
hints: fitted
blocks: [interrupts, sleep]
specs:
  - id: basics
    points: 10
    hint: Start with a flag that says whether the lock is held, and a list of the threads that sleep for it.
  - id: exclusion
    points: 15
    hint: Between the moment a waiter is woken and the moment it runs, who else can get in? Where can an interrupt fall?
  - id: others-run
    points: 20
    needs: [exclusion]
    hint: Which few lines really need the processor to themselves? What else could say that the lock is held?
  - id: interrupts-on
    points: 10
    needs: [progress]
    hint: Follow every path out of the call, the early returns and the one after a sleep too.
  - id: progress
    points: 20
    needs: [others-run]
    hint: Can an Unlock run after a waiter has joined the list, but before it is asleep?
  - id: sleeps
    points: 10
    needs: all
    hint: How can a waiter give up the processor, and how would Unlock find it again?
  - id: no-data-race
    points: 5
    needs: all
    hint: Are interrupts off at both accesses?
  - id: two-instances
    points: 4
    needs: all
    hint: Does any state live outside the value that New returns?
  - id: long-and-wide
    points: 4
    needs: all
    hint: Does anything assume few waiters, or few calls?
  - id: no-leak
    points: 2
    needs: all
    hint: What ends that goroutine? The specs call Close last, if there is one.
