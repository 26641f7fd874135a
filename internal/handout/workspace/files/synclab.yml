# Grades the assignments that a pull request changes. A pull request can edit
# this file, so the score is feedback; the instructor's run is the grade.
name: synclab

on:
  pull_request:
  # A pull request can read the cache of its base branch, so a push fills it.
  push:
    branches: [main, master]
    paths: ['.synclab/**']

permissions:
  contents: read

concurrency:
  group: synclab-${{ github.ref }}
  cancel-in-progress: true

env:
  MIN_SCORE: '100' # in percent; a lower score turns the check red

jobs:
  grade:
    runs-on: ubuntu-latest
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v7
        with:
          fetch-depth: 0
          persist-credentials: false
      - uses: actions/setup-go@v7
        with:
          go-version: '1.26'
          cache: false # its cache is not saved when the check is red
      - name: Restore the Go build
        id: cache
        uses: actions/cache/restore@v6
        with:
          path: |
            ~/.cache/go-build
            ~/go/pkg/mod
          key: synclab-${{ runner.os }}-${{ hashFiles('.synclab/**') }}
      - name: Build the kit
        id: build
        run: GOWORK=off CGO_ENABLED=0 go -C .synclab build -o "$RUNNER_TEMP/labgrader" ./lab/labgrader
      - name: Grade
        env:
          BASE: ${{ github.event.pull_request.base.sha }}
        run: |
          if [ -z "$BASE" ]; then MIN_SCORE=0; fi
          bash .synclab/grade-changed.sh "$RUNNER_TEMP/labgrader" .synclab/assignments/* -- --min-score "$MIN_SCORE"
      - name: Save the Go build
        if: ${{ !cancelled() && steps.build.outcome == 'success' && steps.cache.outputs.cache-hit != 'true' }}
        uses: actions/cache/save@v6
        with:
          path: |
            ~/.cache/go-build
            ~/go/pkg/mod
          key: ${{ steps.cache.outputs.cache-primary-key }}
