id: counter
title: Shared counter
suite: suite.Counter
blocks: [monitor, atomics]
specs:
  - {id: basics, points: 20, hint: "what does the first Next return?"}
  - {id: distinct, points: 40, hint: "what can happen between your read and your write?"}
  - {id: no-data-race, points: 20, hint: "which accesses are not ordered?"}
  - {id: long, points: 20, hidden: true, hint: "how far can it count?"}
