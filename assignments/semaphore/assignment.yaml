id: semaphore
title: Counting semaphore
suite: spec.Semaphore
hints: fitted
blocks: [monitor]
specs:
  - id: basics
    points: 10
    hint: Start with the count. New stores it, P waits until it can take one away, and V adds one and wakes a waiter.
  - id: permits
    points: 20
    hint: Between the moment a waiter is woken and the moment it runs, who else can get in?
  - id: keeps-every-v
    points: 15
    needs: [permits]
    hint: What becomes of a V when nobody is waiting, or when the count is already where it started?
  - id: progress
    points: 20
    needs: [keeps-every-v]
    hint: Which V should have woken the sleeper? Did it signal, and who got that signal?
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
    hint: Which lock does each of the two threads hold at its access?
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
