id: atomics
title: Atomic operations
suite: spec.Atomics
hints: fitted
blocks: [llsc]
specs:
  - id: basics
    points: 10
    hint: Start with Load and Swap for one thread. A store needs a load-linked before it.
  - id: test-and-set
    points: 10
    hint: What should it return and leave for each old value, and what if its store does not happen?
  - id: swap
    points: 10
    hint: Is the value that you return the one that your successful store replaced?
  - id: compare-and-swap
    points: 10
    hint: Does a failed store-conditional tell you that the value is different?
  - id: add
    points: 10
    hint: Which load does the sum come from, and which load does the store depend on? Add returns the new value.
  - id: mixed
    points: 15
    needs: [test-and-set, swap, compare-and-swap, add]
    hint: What may another kind of operation have stored between your load and your store?
  - id: spurious-failures
    points: 15
    needs: all
    hint: What does a thread really know when StoreConditional returns false?
  - id: progress
    points: 5
    needs: [mixed]
    hint: What must a thread do again before another store-conditional can succeed?
  - id: no-data-race
    points: 5
    needs: all
    hint: Does any call keep something in plain memory that other threads use too?
  - id: two-instances
    points: 4
    needs: all
    hint: Does any state live outside the value that New returns?
  - id: long-and-wide
    points: 4
    needs: all
    hint: Does anything assume few threads, or few operations?
  - id: no-leak
    points: 2
    needs: all
    hint: What ends that goroutine? The specs call Close last, if there is one.
