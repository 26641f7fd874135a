#!/usr/bin/env bash
# Gradescope runs this once, with a network, while it builds the image. All that
# is slow happens here, so that run_autograder only compiles the submission.
set -euo pipefail

root=${AUTOGRADER_ROOT:-/autograder}
state=$root/synclab
go_release=go1.26.8
mkdir -p "$state"
cd "$state"
export GOTOOLCHAIN=local GOWORK=off GOFLAGS=-buildvcs=false CGO_ENABLED=0

# Ubuntu's own Go is too old: it cannot load the kit's go.mod.
if ! go -C "$root/source/kit" list ./internal/result >/dev/null 2>&1; then
	if ! command -v curl >/dev/null; then
		apt-get update
		apt-get install -y --no-install-recommends ca-certificates curl
	fi
	case $(uname -m) in
	aarch64 | arm64) arch=arm64 ;;
	*) arch=amd64 ;;
	esac
	curl -fsSL --retry 3 "${GO_DOWNLOADS:-https://go.dev/dl}/$go_release.linux-$arch.tar.gz" | tar -xz
	PATH=$state/go/bin:$PATH
fi

# A run may have another HOME and PATH, so every place is written down.
export GOCACHE=${GOCACHE:-$state/build} GOMODCACHE=${GOMODCACHE:-$state/modules} SYNCLAB_CACHE=$state/cache
for name in PATH GOCACHE GOMODCACHE SYNCLAB_CACHE; do
	printf 'export %s=%q\n' "$name" "${!name}"
done >env.sh

go -C "$root/source/kit" build -o "$state/labgrader" ./lab/labgrader
subject=("$root"/source/kit/assignments/*)
if [[ -f $root/source/kit/lab.yaml ]]; then subject=("$root/source/kit/lab.yaml"); fi
# Grading the starter compiles the kit, and fails the build if the assignment is broken.
./labgrader grade "${subject[@]}" "$root/source/starter" --complete --backstop 30s
