id: waitgroup
title: Wait group
suite: spec.WaitGroup
hints: fitted
blocks: [channels]
specs:
  - id: basics
    points: 10
    hint: Start with the count. How can a channel let one thread at a time use it? What does Wait sleep on?
  - id: waits
    points: 15
    hint: What let this Wait go on, and what was the count then?
  - id: progress
    points: 20
    needs: [waits]
    hint: How many waiters does the last Done wake? What if there are none, or one is just about to sleep?
  - id: reusable
    points: 15
    needs: [progress]
    hint: What is left over from the last time that the count was 0?
  - id: negative
    points: 10
    needs: [reusable]
    hint: Which calls can take the count below 0, and which thread notices?
  - id: sleeps
    points: 10
    needs: all
    hint: Which channel operation sleeps until another thread has news?
  - id: no-data-race
    points: 10
    needs: all
    hint: Which send, receive or close comes between the two accesses?
  - id: two-instances
    points: 4
    needs: all
    hint: Does any state live outside the value that New returns?
  - id: long-and-wide
    points: 4
    needs: all
    hint: Does anything assume few waiters, or a small count?
  - id: no-leak
    points: 2
    needs: all
    hint: What ends that goroutine? The specs call Close last, if there is one.
