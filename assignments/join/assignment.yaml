id: join
title: Thread join
suite: spec.Join
hints: fitted
blocks: [semaphores]
specs:
  - id: basics
    points: 10
    hint: Start with one joiner. What can it sleep on, and how many permits should that have at first?
  - id: join-waits
    points: 15
    hint: What does that Join take as proof that Finish was called? Can anything else provide it?
  - id: either-order
    points: 20
    needs: [join-waits]
    hint: What does Finish leave behind for a joiner that is not asleep yet?
  - id: progress
    points: 25
    needs: [either-order]
    hint: What is left for the next joiner once one has gone through?
  - id: sleeps
    points: 10
    needs: all
    hint: What lets a thread give up the processor until another thread has news for it?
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
    hint: Does anything assume few threads, or few calls?
  - id: no-leak
    points: 2
    needs: all
    hint: What ends that goroutine? The specs call Close last, if there is one.
