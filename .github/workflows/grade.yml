# Called from a student's repository, on pull_request. It grades with the
# course's own copy of the kit; docs/ci.md shows the caller.
name: Grade a pull request

on:
  workflow_call:
    inputs:
      kit-repository:
        description: The course's copy of this repository, as OWNER/NAME.
        type: string
        required: true
      kit-ref:
        description: Its branch, tag or commit.
        type: string
        default: main
      assignments:
        description: IDs, or folders of the kit's repository, separated by spaces. Empty means every built-in assignment.
        type: string
        default: ''
      course:
        description: A course file in the kit's repository.
        type: string
        default: ''
      min-score:
        description: A lower score turns the check red.
        type: number
        default: 100
    secrets:
      kit-token:
        description: Reads the kit's repository, if that is private.
        required: false

permissions:
  contents: read

jobs:
  grade:
    runs-on: ubuntu-latest
    timeout-minutes: 20
    steps:
      - name: Refuse a privileged trigger
        if: github.event_name == 'pull_request_target'
        run: |
          echo "::error::Student code must not run under pull_request_target; use pull_request."
          exit 1
      # Annotations name files from the top of the repository, so the student's goes there.
      - uses: actions/checkout@v7
        with:
          fetch-depth: 0
          persist-credentials: false
      - name: Clear the place for the kit
        run: rm -rf .course-kit
      - uses: actions/checkout@v7
        with:
          repository: ${{ inputs.kit-repository }}
          ref: ${{ inputs.kit-ref }}
          token: ${{ secrets.kit-token || github.token }}
          path: .course-kit
          persist-credentials: false
      - uses: ./.course-kit/.github/actions/grade
        with:
          assignments: ${{ inputs.assignments }}
          course: ${{ inputs.course }}
          min-score: ${{ inputs.min-score }}
