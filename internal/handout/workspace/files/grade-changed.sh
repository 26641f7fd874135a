#!/usr/bin/env bash
# Grades the assignments that a pull request changed. Run it at the top of a workspace:
#
#   BASE=COMMIT grade-changed.sh GRADER ASSIGNMENT... -- [FLAG...]
#
# An ASSIGNMENT is an ID or an assignment's folder. Without BASE, every one that
# the workspace holds is graded. It may also be a lab file, which is graded whole,
# with --min-score as a percentage. The exit status is the worst of the grader's.
#
# Git is asked only yes-or-no questions, so that no file name of the student's
# reaches the log, where it could pass for a workflow command.
set -euo pipefail

grader=$1
shift
assignments=()
while [[ $1 != -- ]]; do
	assignments+=("$1")
	shift
done
shift

fork=
if [[ -n ${BASE:-} ]] && ! fork=$(git merge-base "$BASE" HEAD); then
	echo "Cannot find where this branch left its base; check out with fetch-depth: 0." >&2
	exit 2
fi

changed() { [[ -z $fork ]] || ! git diff --quiet "$fork" HEAD -- "$1"; }

wanted() {
	if [[ -e $1 ]]; then
		changed "$1" || changed .synclab # a new kit may judge old code differently
	else
		[[ -n $fork ]] && changed "$1"
	fi
}

# The kit of a lab's workspace lists its problems, which are then graded together.
lab=.synclab/lab.yaml
in_lab() { [[ $1 == .synclab/* && -f $lab ]] && grep -qx " *- id: $(basename "$1")" "$lab"; }
if [[ ${assignments[0]} == .synclab/* && -f $lab ]]; then assignments+=("$lab"); fi

worst=0
graded=0
for assignment in "${assignments[@]}"; do
	id=$(basename "$assignment")
	if in_lab "$assignment"; then continue; fi
	if [[ $id == *.y*ml ]]; then id=.; fi
	wanted "$id" || continue
	graded=$((graded + 1))
	status=0
	if [[ $id == . ]]; then
		"$grader" grade "$assignment" . --format github "${@/#--min-score/--min-percent}" || status=$?
	elif [[ -d $id && ! -L $id ]]; then
		"$grader" grade "$assignment" "$id" --format github "$@" || status=$?
	else
		echo "::error title=$id::The folder $id is missing, or is a link."
		status=1
	fi
	if ((status > worst)); then worst=$status; fi
done

if ((graded == 0)); then
	echo "No assignment changed, so nothing was graded." | tee -a "${GITHUB_STEP_SUMMARY:-/dev/null}"
fi
exit "$worst"
