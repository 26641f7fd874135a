id: timedsem
title: Semaphore with a time-out
suite: spec.TimedSemaphore
hints: fitted
blocks: [monitor, channels]
specs:
  - id: basics
    points: 10
    hint: Start with P and V. Then let TryP do as P does, and only then add its time-out.
  - id: permits
    points: 13
    hint: Between the moment a waiter is woken and the moment it runs, who else can get in? Does true always mean a permit?
  - id: keeps-every-v
    points: 13
    needs: [permits, time-out]
    hint: What becomes of a V when nobody is waiting, or when the waiter that it chose has just given up?
  - id: progress
    points: 14
    needs: [keeps-every-v]
    hint: Which V should have woken the sleeper? Did it go to a thread that was giving up?
  - id: time-out
    points: 15
    needs: [permits, progress]
    hint: What wakes this thread when its time is up, and could that come before it sleeps? Is it the same deadline after each wake-up?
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
    hint: Does anything assume few threads, or a small count? The permits have no upper bound.
  - id: no-leak
    points: 2
    needs: all
    hint: What ends that goroutine? The specs call Close last, if there is one.
