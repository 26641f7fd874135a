id: futexlock
title: Futex lock
suite: spec.FutexLock
hints: fitted
blocks: [atomics, futex]
specs:
  - id: basics
    points: 10
    hint: Start with one word that says whether the lock is held. Lock changes it in one atomic step or waits; Unlock changes it back.
  - id: exclusion
    points: 20
    hint: Between seeing the lock free and marking it held, can another thread do the same?
  - id: progress
    points: 25
    needs: [exclusion]
    hint: What tells Unlock that someone sleeps, and can it be cleared before they do?
  - id: sleeps
    points: 10
    needs: all
    hint: FutexWait sleeps only if the word holds the value that you pass. Does a waiter get that far, and does it?
  - id: spurious-wakeups
    points: 5
    needs: all
    hint: What does a thread really know when FutexWait returns?
  - id: uncontended
    points: 15
    needs: all
    hint: How could each call tell, from memory alone, that it has no need of the kernel?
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
