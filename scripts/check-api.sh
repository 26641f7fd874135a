#!/usr/bin/env bash
# Fails if a program written against a release would no longer compile. Needs apidiff.
set -euo pipefail
cd "$(dirname "$0")/.."

releases=(74207afa077a6dfda96f87d17b35d97706886ce6)
module=$(go list -m)
# Only generated code calls these.
exempt='^- (package )?(\./|'"$module"'/)(fault/hook|control/child)[./:]'

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

apidiff -m -w "$scratch/now" "$module"
for release in "${releases[@]}"; do
	git cat-file -e "$release" 2>/dev/null || git fetch --quiet --depth 1 origin "$release"
	mkdir "$scratch/$release"
	git archive "$release" | tar -x -C "$scratch/$release"
	(cd "$scratch/$release" && apidiff -m -w "$scratch/then" "$module")
	apidiff -m -incompatible "$scratch/then" "$scratch/now" >"$scratch/changes" 2>"$scratch/log" || {
		cat "$scratch/log" >&2
		exit 1
	}
	if grep -Ev "$exempt" "$scratch/changes"; then
		echo "These changes break programs written against $release." >&2
		exit 1
	fi
done
