id: hoare
title: Hoare monitor
suite: spec.Hoare
hints: fitted
blocks: [semaphores]
specs:
  - id: basics
    points: 10
    hint: Start with two threads. What keeps the second out, and what must Wait give up before it sleeps?
  - id: exclusion
    points: 12
    hint: Each time a thread gives up the monitor, how many others can go on?
  - id: hand-over
    points: 20
    needs: [waits-for-signal]
    hint: Between Signal and the return of Wait, is the monitor ever free, or still with the signaller?
  - id: signallers-first
    points: 16
    needs: all
    hint: Where does a signaller sleep, and how does every thread that leaves know that one is there?
  - id: waits-for-signal
    points: 10
    needs: [exclusion]
    hint: A semaphore remembers a V. Where did the permit that this Wait took come from?
  - id: progress
    points: 12
    needs: [hand-over]
    hint: Who had the monitor last, and to whom did it pass it? Were the counts right just then?
  - id: sleeps
    points: 5
    needs: all
    hint: What lets a thread give up the processor until another thread has news for it?
  - id: no-data-race
    points: 5
    needs: all
    hint: After the V that passes the monitor on, whose are its fields?
  - id: two-instances
    points: 4
    needs: all
    hint: Does any state live outside the value that New returns?
  - id: long-and-wide
    points: 4
    needs: all
    hint: Does anything assume few threads, or few conditions?
  - id: no-leak
    points: 2
    needs: all
    hint: What ends that goroutine? The specs call Close last, if there is one.
