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
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
          fetch-depth: 0 # the API is compared with a release
      - uses: actions/setup-go@v6
        with:
          go-version: '1.26'
      - uses: actions/cache@v4
        with:
          path: ~/.cache/synclab-tools
          key: tools-${{ runner.os }}-${{ hashFiles('.ci/run') }}
      - run: bash .ci/run
