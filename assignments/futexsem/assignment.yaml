id: futexsem
title: Futex semaphore
suite: spec.FutexSemaphore
hints: fitted
blocks: [atomics, futex]
specs:
  - id: basics
    points: 10
    hint: Start with the count in one word. New stores it, P waits until it can take one away, and V adds one and wakes a waiter.
  - id: permits
    points: 15
    hint: Between seeing a permit and taking it, can another thread take the same one?
  - id: keeps-every-v
    points: 10
    needs: [permits]
    hint: What becomes of a V when nobody is waiting, or when the count is already where it started?
  - id: progress
    points: 20
    needs: [keeps-every-v]
    hint: What tells V that someone sleeps? Is that still so with two sleepers, or with one that is about to sleep?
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
    hint: Is every word that two threads touch atomic, at every access?
  - id: two-instances
    points: 4
    needs: all
    hint: Does any state live outside the value that New returns?
  - id: long-and-wide
    points: 4
    needs: all
    hint: Does anything assume few threads, or a small count?
  - id: no-leak
    points: 2
    needs: all
    hint: What ends that goroutine? The specs call Close last, if there is one.
