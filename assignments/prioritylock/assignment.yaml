id: prioritylock
title: Lock under priorities
suite: spec.PriorityLock
hints: fitted
blocks: [interrupts, atomics, sleep, priorities]
specs:
  - id: basics
    points: 10
    hint: Start with a lock that ignores priorities, with a holder and a list of the threads that sleep for it.
  - id: exclusion
    points: 10
    hint: Between the moment a waiter is woken and the moment it runs, who else can get in?
  - id: progress
    points: 15
    needs: [exclusion]
    hint: Who can run while a higher thread spins, for the lock or for a guard? Can an Unlock come before the waiter is asleep?
  - id: sleeps
    points: 5
    needs: all
    hint: How can a waiter give up the processor, and how would Unlock find it again?
  - id: highest-first
    points: 15
    needs: [progress]
    hint: How does Unlock choose? And what does a thread run at once it has released every lock?
  - id: no-inversion
    points: 15
    needs: [progress]
    hint: What priority does the holder need while somebody waits, and until exactly when? It may hold other locks too.
  - id: chains
    points: 15
    needs: all
    hint: If the holder is itself asleep in Lock, which thread has to run for the high one to go on?
  - id: no-data-race
    points: 5
    needs: all
    hint: Are interrupts off at both accesses?
  - id: two-instances
    points: 4
    needs: all
    hint: Does state that belongs to one lock live outside the value that New returns?
  - id: long-and-wide
    points: 4
    needs: all
    hint: Does anything assume few waiters, or a short chain?
  - id: no-leak
    points: 2
    needs: all
    hint: What ends that goroutine? The specs call Close last, if there is one.
