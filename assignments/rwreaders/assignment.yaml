id: rwreaders
title: Readers and writers, readers first
suite: spec.RWReaders
hints: fitted
blocks: [semaphores]
specs:
  - id: basics
    points: 10
    hint: Start with one writer and one reader. What does the reader sleep on, and who wakes it?
  - id: exclusion
    points: 20
    hint: What did the thread check before it went in, and could that have changed since?
  - id: readers-share
    points: 20
    needs: [exclusion, progress]
    hint: When one reader can go in, what lets the others in with it?
  - id: progress
    points: 15
    needs: [exclusion, readers-share]
    hint: Which unlock should have woken the sleeper? Whom did it wake instead, and why?
  - id: readers-first
    points: 12
    needs: all
    hint: What does a waiting writer hold or change that the new reader needs?
  - id: sleeps
    points: 5
    needs: all
    hint: What lets a thread give up the processor until another thread has news for it?
  - id: no-data-race
    points: 8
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
