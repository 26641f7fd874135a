id: station
title: Train station
suite: spec.Station
hints: fitted
blocks: [monitor]
specs:
  - id: basics
    points: 10
    hint: Start with one passenger and one seat. Who waits for whom, and who wakes each?
  - id: seats
    points: 15
    needs: [train-waits]
    hint: When does a seat stop being free? What becomes of the empty seats when a train leaves?
  - id: train-waits
    points: 15
    needs: [seats]
    hint: A passenger is waiting, on the way to a seat, or in it. Which of these does the train look at?
  - id: progress
    points: 15
    needs: [seats, board-together]
    hint: Which change should have woken the sleeper? Did it signal, and who got that signal?
  - id: board-together
    points: 10
    needs: [seats, progress]
    hint: How many passengers does a train with several seats wake?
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
    hint: Which lock does each of the two threads hold at its access?
  - id: two-instances
    points: 4
    needs: all
    hint: Does any state live outside the value that New returns?
  - id: long-and-wide
    points: 4
    needs: all
    hint: Does anything assume few passengers, few seats, or few trains?
  - id: no-leak
    points: 2
    needs: all
    hint: What ends that goroutine? The specs call Close last, if there is one.
