id: weighted
title: Weighted semaphore with cancellation
suite: spec.Weighted
hints: fitted
blocks: [monitor, channels]
specs:
  - id: basics
    points: 10
    hint: Start without contexts. What does a call that finds no room sleep on, and who wakes it?
  - id: weight
    points: 13
    hint: Who takes the weight for a waiter, and when? Who else can get in before that?
  - id: progress
    points: 14
    needs: [weight, cancellation]
    hint: Who lets the next waiter go, when a Release makes room for several or the first gives up? Who has the weight if a context ends just as its waiter is admitted?
  - id: order
    points: 13
    needs: [progress]
    hint: There is room for the newcomer. What else should it look at?
  - id: cancellation
    points: 15
    needs: [weight, progress]
    hint: What wakes this thread when its context ends, and could that come before it sleeps? Where does its error come from?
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
    hint: Does anything assume few waiters or a small weight? Can a sum overflow?
  - id: no-leak
    points: 2
    needs: all
    hint: What ends that goroutine? The specs call Close last, if there is one.
