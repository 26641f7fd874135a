name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  ci:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
          fetch-depth: 0 # the API is compared with a release
      - uses: actions/setup-go@v7
        with:
          go-version: '1.26'
      - uses: actions/cache@v6
        with:
          path: ~/.cache/synclab-tools
          key: tools-${{ runner.os }}-${{ hashFiles('.ci/run') }}
      - run: bash .ci/run

  # What students have. The linters need to run only once, above.
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: actions/setup-go@v7
        with:
          go-version: '1.26'
      - run: go vet ./...
      - run: go test -timeout 80m ./...

  # A grader that was built with one Go must work with a later one on PATH.
  later-go:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: actions/setup-go@v7
        with:
          go-version: '1.26'
      - run: go build -o "$RUNNER_TEMP/grader.exe" ./cmd/grader
      - uses: actions/setup-go@v7
        with:
          go-version: stable
          cache: false
      - name: Grade the model answer, as an instructor and as a student
        run: |
          "$RUNNER_TEMP/grader.exe" grade buffer reference/buffer --min-score 100
          "$RUNNER_TEMP/grader.exe" init "$RUNNER_TEMP/lab" buffer
          cp reference/buffer/buffer.go "$RUNNER_TEMP/lab/buffer/buffer.go"
          go -C "$RUNNER_TEMP/lab" test ./...
