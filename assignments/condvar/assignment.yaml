id: condvar
title: Condition variable
suite: spec.CondVar
hints: fitted
blocks: [semaphores]
specs:
  - id: basics
    points: 10
    hint: Start with one waiter. What does it sleep on, and how can the signaller get l meanwhile?
  - id: holds-lock
    points: 8
    hint: What does the caller expect to hold when each call returns, and while Signal runs?
  - id: progress
    points: 15
    needs: all
    hint: A signaller may run the moment that Wait releases l. What does it find?
  - id: signal-wakes-one
    points: 8
    needs: [not-remembered]
    hint: How many threads can get past their P after one Signal?
  - id: broadcast
    points: 12
    needs: [no-stolen-wakeup]
    hint: Which threads are waiting when Broadcast is called, and does it reach each of them?
  - id: not-remembered
    points: 12
    needs: [holds-lock]
    hint: A semaphore remembers a V. Where did the permit that this Wait took come from?
  - id: no-stolen-wakeup
    points: 15
    needs: [signal-wakes-one]
    hint: Between releasing l and its P, a waiter is not asleep yet. Who else can take the permit meant for it?
  - id: sleeps
    points: 5
    needs: all
    hint: What lets a thread give up the processor until another thread has news for it?
  - id: no-data-race
    points: 5
    needs: all
    hint: Does each of the two threads hold l at its access?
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
