id: rendezvous
title: Rendezvous
suite: spec.Rendezvous
hints: fitted
blocks: [monitor, semaphores]
specs:
  - id: basics
    points: 10
    hint: Start with one pair. Receive waits until there is a value; Send leaves one, wakes it, and waits in turn.
  - id: send-waits
    points: 20
    hint: How does a sender know that the value which was taken is its own?
  - id: once-each
    points: 15
    needs: [send-waits]
    hint: Who else can reach the value between its being left and its being taken?
  - id: progress
    points: 20
    needs: [once-each]
    hint: Which call should have woken the sleeper? Did it signal, and who got that signal?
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
    hint: What keeps each of the two threads away while the other is at its access?
  - id: two-instances
    points: 4
    needs: all
    hint: Does any state live outside the value that New returns?
  - id: long-and-wide
    points: 4
    needs: all
    hint: Does anything assume few threads or few values?
  - id: no-leak
    points: 2
    needs: all
    hint: What ends that goroutine? The specs call Close last, if there is one.
