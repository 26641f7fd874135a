# Grades a class on many runners. Use it in a private copy of this repository:
# the submissions are committed there, and the artifacts hold grades.
name: Grade a class

on:
  workflow_dispatch:
    inputs:
      assignment:
        description: An ID, or the folder of an assignment
        required: true
      class:
        description: A folder of submissions, or an LMS download, in this repository
        required: true
      course:
        description: A course file in this repository
        default: ''
      shards:
        description: How many runners (1 to 256)
        default: '4'

permissions:
  contents: read

jobs:
  plan:
    runs-on: ubuntu-latest
    outputs:
      shards: ${{ steps.plan.outputs.shards }}
    steps:
      - name: Number the shards
        id: plan
        env:
          SHARDS: ${{ inputs.shards }}
        run: |
          if ! [[ $SHARDS =~ ^[1-9][0-9]{0,2}$ ]] || ((SHARDS > 256)); then
            echo "::error::shards must be a whole number from 1 to 256."
            exit 2
          fi
          echo "shards=[$(seq "$SHARDS" | paste -sd, -)]" >>"$GITHUB_OUTPUT"

  grade:
    needs: plan
    runs-on: ubuntu-latest
    strategy:
      fail-fast: false
      matrix:
        shard: ${{ fromJSON(needs.plan.outputs.shards) }}
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: actions/setup-go@v7
        with:
          go-version: '1.26'
      - name: Grade
        env:
          ASSIGNMENT: ${{ inputs.assignment }}
          CLASS: ${{ inputs.class }}
          COURSE: ${{ inputs.course }}
          SHARD: ${{ matrix.shard }}/${{ inputs.shards }}
        run: |
          go build -buildvcs=false -o "$RUNNER_TEMP/grader" ./cmd/grader
          "$RUNNER_TEMP/grader" grade "$ASSIGNMENT" --class "$CLASS" --shard "$SHARD" \
            ${COURSE:+--course "$COURSE"} --out "$RUNNER_TEMP/shard" >/dev/null
      - uses: actions/upload-artifact@v7
        if: ${{ !cancelled() }}
        with:
          name: shard-${{ matrix.shard }}
          path: ${{ runner.temp }}/shard
          include-hidden-files: true
          retention-days: 1

  merge:
    needs: [plan, grade]
    # After a lost shard too, so that the log names it.
    if: ${{ !cancelled() && needs.plan.result == 'success' }}
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: actions/setup-go@v7
        with:
          go-version: '1.26'
      - uses: actions/download-artifact@v8
        with:
          pattern: shard-*
          path: ${{ runner.temp }}/shards
      - name: Merge
        run: |
          go build -buildvcs=false -o "$RUNNER_TEMP/grader" ./cmd/grader
          shards=("$RUNNER_TEMP"/shards/*)
          # A lone artifact is downloaded without its folder.
          if [ -e "$RUNNER_TEMP/shards/run.json" ]; then shards=("$RUNNER_TEMP/shards"); fi
          "$RUNNER_TEMP/grader" merge "${shards[@]}" --out "$RUNNER_TEMP/grades" >/dev/null
      - uses: actions/upload-artifact@v7
        if: ${{ !cancelled() }}
        with:
          name: grades
          path: ${{ runner.temp }}/grades
