id: rwwriters
title: Readers and writers, writers first
suite: spec.RWWriters
hints: fitted
blocks: [monitor]
specs:
  - id: basics
    points: 10
    hint: Start with one writer and one reader. What does the reader sleep on, and who wakes it?
  - id: exclusion
    points: 15
    hint: What did the thread check before it went in, and could that have changed since?
  - id: readers-share
    points: 18
    needs: [exclusion, progress]
    hint: When one reader can go in, what lets the others in with it?
  - id: progress
    points: 14
    needs: [exclusion, readers-share]
    hint: Which unlock should have woken the sleeper? Whom did it wake instead, and why?
  - id: writers-first
    points: 18
    needs: [progress]
    hint: Where is that writer waiting, and how can a reader tell that it is there?
  - id: sleeps
    points: 5
    needs: all
    hint: What lets a thread give up the processor until another thread has news for it?
  - id: spurious-wakeups
    points: 5
    needs: all
    hint: What does a thread really know when Wait returns?
  - id: no-data-race
    points: 5
    needs: all
    hint: What orders the two accesses? Look at what each thread holds at its own.
  - id: two-instances
    points: 4
    needs: all
    hint: Does any state live outside the value that New returns?
  - id: long-and-wide
    points: 4
    needs: all
    hint: Does anything assume few readers, few writers, or few calls?
  - id: no-leak
    points: 2
    needs: all
    hint: What ends that goroutine? The specs call Close last, if there is one.
