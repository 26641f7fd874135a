id: guardlock
title: Lock with a guard and a queue
suite: spec.GuardLock
hints: fitted
blocks: [atomics, sleep]
specs:
  - id: basics
    points: 10
    hint: A new lock and its guard are both free. Does every path out of Lock, the sleep too, leave the guard free for Unlock?
  - id: exclusion
    points: 20
    hint: Between the moment a waiter is woken and the moment it runs, what does a newcomer see?
  - id: progress
    points: 25
    needs: [exclusion]
    hint: Can an Unlock run after a waiter has dropped the guard, but before it is asleep?
  - id: sleeps
    points: 15
    needs: all
    hint: How can a waiter give up the processor, and how would Unlock find it again?
  - id: arrival-order
    points: 15
    needs: [progress]
    hint: Whom does Unlock wake, and is the lock ever free while somebody waits for it?
  - id: no-data-race
    points: 5
    needs: all
    hint: Does each of the two threads hold the guard at its access?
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
