id: stack
title: Lock-free stack
suite: spec.Stack
hints: fitted
blocks: [atomics]
specs:
  - id: basics
    points: 10
    hint: Start with one thread and a linked list. Push puts a node on top, and Pop takes it off.
  - id: lifo
    points: 10
    hint: Which end does each call use, and how does Pop tell an empty stack from an item?
  - id: linearizable
    points: 30
    needs: [lifo]
    hint: What can change between reading the top and replacing it? If the top looks the same, is everything below it the same?
  - id: progress
    points: 10
    needs: [linearizable]
    hint: After a compare-and-swap has failed, what makes the next try any different?
  - id: lock-free
    points: 25
    needs: all
    hint: Is there a moment at which only one particular thread can put the stack right?
  - id: no-data-race
    points: 5
    needs: all
    hint: Is anything written to a node, or to the stack, after other threads can reach it?
  - id: two-instances
    points: 4
    needs: all
    hint: Does any state live outside the value that New returns?
  - id: long-and-wide
    points: 4
    needs: all
    hint: Does anything assume few threads, or few items?
  - id: no-leak
    points: 2
    needs: all
    hint: What ends that goroutine? The specs call Close last, if there is one.
