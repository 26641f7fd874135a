id: spinlock
title: Spin lock
suite: spec.SpinLock
hints: fitted
blocks: [atomics]
specs:
  - id: basics
    points: 10
    hint: Start with one word that says whether the lock is held. Lock changes it or loops; Unlock changes it back.
  - id: exclusion
    points: 30
    hint: Between seeing the lock free and marking it held, can another thread do the same?
  - id: progress
    points: 20
    needs: [exclusion]
    hint: What value is the spinner waiting for, and who is still going to store it?
  - id: quiet-waiting
    points: 25
    needs: all
    hint: Which operation could tell a waiter that trying is pointless, at no cost to the others? Does it go back to that after losing a race?
  - id: no-data-race
    points: 5
    needs: all
    hint: Is every word that two threads touch outside the lock atomic, at every access?
  - id: two-instances
    points: 4
    needs: all
    hint: Does any state live outside the value that New returns?
  - id: long-and-wide
    points: 4
    needs: all
    hint: Does anything assume few threads, or a counter that never wraps?
  - id: no-leak
    points: 2
    needs: all
    hint: What ends that goroutine? The specs call Close last, if there is one.
