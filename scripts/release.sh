#!/usr/bin/env bash
# Builds the release archives and their checksums into dist/ (or $DIST).
#
#   scripts/release.sh [OS/ARCH...]     by default Linux, macOS and Windows, on amd64 and arm64
#
# The version is the checkout's tag or commit, which `grader version` prints too.
set -euo pipefail

dist=${DIST:-$(dirname "$0")/../dist}
mkdir -p "$dist"
dist=$(cd "$dist" && pwd)
cd "$(dirname "$0")/.."

if (($# == 0)); then set -- {linux,darwin,windows}/{amd64,arm64}; fi
version=$(git describe --tags --always --dirty 2>/dev/null || echo devel)
stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT

archives=()
for target; do
	if [[ $target != ?*/?* ]]; then
		echo "'$target' is not OS/ARCH, as in linux/amd64." >&2
		exit 2
	fi
	os=${target%/*} arch=${target#*/}
	name=synclab-${version//\//-}-$os-$arch
	mkdir "$stage/$name"
	CGO_ENABLED=0 GOOS=$os GOARCH=$arch go build -ldflags='-s -w' -trimpath -o "$stage/$name/" ./cmd/grader
	cp -R README.md docs "$stage/$name/"
	mkdir "$stage/$name/scripts"
	cp scripts/grade-slurm.sh "$stage/$name/scripts/"
	if [[ $os == windows ]]; then
		archive=$name.zip
		rm -f "$dist/$archive"
		(cd "$stage" && zip -qr "$dist/$archive" "$name")
	else
		archive=$name.tar.gz
		tar -czf "$dist/$archive" -C "$stage" "$name"
	fi
	archives+=("$archive")
	echo "$dist/$archive"
done

cd "$dist"
if command -v sha256sum >/dev/null; then sum=(sha256sum); else sum=(shasum -a 256); fi
"${sum[@]}" "${archives[@]}" >SHA256SUMS
