name: Grade with synclab
description: >-
  Grades the assignments that a pull request changed, with the kit that this action
  comes from. Tests and kit files in the student's repository are not used.

inputs:
  path:
    description: The student's workspace, checked out with fetch-depth 0.
    default: .
  assignments:
    description: IDs, or folders or a lab file of the kit's repository, separated by spaces. Empty means every built-in assignment.
    default: ''
  base:
    description: Grade only what changed since this commit. Empty grades all that the workspace holds.
    default: ${{ github.event.pull_request.base.sha }}
  course:
    description: A course file in the kit's repository.
    default: ''
  min-score:
    description: A lower score fails the step.
    default: '100'

runs:
  using: composite
  steps:
    - uses: actions/setup-go@v7
      with:
        go-version: '1.26'
        cache: false
    # hashFiles cannot see an action's own folder.
    - name: Identify the kit
      id: kit
      shell: bash
      run: |
        cd "$GITHUB_ACTION_PATH/../../.."
        echo "dir=$PWD" >>"$GITHUB_OUTPUT"
        echo "hash=$(git hash-object go.sum)" >>"$GITHUB_OUTPUT"
    - name: Restore the Go build
      id: cache
      uses: actions/cache/restore@v6
      with:
        path: |
          ~/.cache/go-build
          ~/go/pkg/mod
        key: synclab-kit-${{ runner.os }}-${{ steps.kit.outputs.hash }}
    - name: Build the grader
      id: build
      shell: bash
      env:
        KIT: ${{ steps.kit.outputs.dir }}
      run: GOWORK=off CGO_ENABLED=0 go -C "$KIT" build -buildvcs=false -o "$RUNNER_TEMP/grader" ./cmd/grader
    - name: Grade
      shell: bash
      working-directory: ${{ inputs.path }}
      env:
        KIT: ${{ steps.kit.outputs.dir }}
        ASSIGNMENTS: ${{ inputs.assignments }}
        BASE: ${{ inputs.base }}
        COURSE: ${{ inputs.course }}
        MIN_SCORE: ${{ inputs.min-score }}
      run: |
        read -ra names <<<"$ASSIGNMENTS"
        assignments=()
        for name in "${names[@]}"; do
          case $name in
            */* | *.yaml | *.yml) assignments+=("$KIT/$name") ;;
            *) assignments+=("$name") ;;
          esac
        done
        if [ -z "$ASSIGNMENTS" ]; then
          for file in "$KIT"/assignments/*/assignment.yaml; do
            assignments+=("$(basename "$(dirname "$file")")")
          done
        fi
        bash "$KIT/internal/handout/workspace/files/grade-changed.sh" "$RUNNER_TEMP/grader" "${assignments[@]}" -- \
          --min-score "$MIN_SCORE" ${COURSE:+--course "$KIT/$COURSE"}
    - name: Save the Go build
      if: ${{ !cancelled() && steps.build.outcome == 'success' && steps.cache.outputs.cache-hit != 'true' }}
      uses: actions/cache/save@v6
      with:
        path: |
          ~/.cache/go-build
          ~/go/pkg/mod
        key: ${{ steps.cache.outputs.cache-primary-key }}
