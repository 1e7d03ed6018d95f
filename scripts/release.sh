#!/usr/bin/env bash
# Builds the release archives, each with the program, the manual and shell completions.
#
#   scripts/release.sh FOLDER    writes every archive and SHA256SUMS into FOLDER
#   scripts/release.sh --check   builds this machine's archive alone, unpacks it outside the checkout and runs it
#
# It needs Go, tar, zip, and sha256sum or shasum.
set -euo pipefail

readonly targets=(linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64 windows/arm64)
checkout=$(cd "$(dirname "$0")/.." && pwd)
host=$(go env GOHOSTOS)/$(go env GOHOSTARCH)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

checksum() {
	if hash sha256sum 2>/dev/null; then
		sha256sum "$@"
	else
		shasum -a 256 "$@"
	fi
}

# compile TARGET FOLDER
compile() {
	CGO_ENABLED=0 GOOS=${1%/*} GOARCH=${1#*/} go build -C "$checkout" -trimpath -ldflags='-s -w' -o "$2/" .
}

# The program itself tells its version and writes its completions.
gather_common_files() {
	local program=$scratch/host/firstmover common=$scratch/common
	compile "$host" "$scratch/host"
	version=$("$program" --version | cut -d ' ' -f 3)
	mkdir -p "$common/completions"
	"$program" completion bash >"$common/completions/firstmover.bash"
	"$program" completion zsh >"$common/completions/_firstmover"
	"$program" completion fish >"$common/completions/firstmover.fish"
	"$program" completion powershell >"$common/completions/firstmover.ps1"
	cp -R "$checkout/README.md" "$checkout/LICENSE" "$checkout/docs" "$common"
}

name_of() {
	local system=${1%/*}
	echo "firstmover-$version-${system/darwin/macos}-${1#*/}"
}

# pack TARGET
pack() {
	local name
	name=$(name_of "$1")
	cp -R "$scratch/common" "$scratch/$name"
	compile "$1" "$scratch/$name"
	if [[ $1 == windows/* ]]; then
		(cd "$scratch" && zip -qr "archives/$name.zip" "$name")
	else
		COPYFILE_DISABLE=1 tar -C "$scratch" -czf "$scratch/archives/$name.tar.gz" "$name"
	fi
}

# build FOLDER TARGET... touches the folder only once every archive is whole.
build() {
	local folder=$1 target
	shift
	mkdir -p "$folder" "$scratch/archives"
	gather_common_files
	for target in "$@"; do
		echo "$target"
		pack "$target"
	done
	(cd "$scratch/archives" && checksum firstmover-* >SHA256SUMS)
	mv "$scratch/archives/"* "$folder"
}

# The program runs with an empty PATH and home, so neither Go nor the checkout can help it.
check() {
	local download=$scratch/download name
	build "$download" "$host"
	name=$(name_of "$host")
	cd "$download"
	checksum -c SHA256SUMS
	tar -xzf "$name.tar.gz"
	cd "$name"
	released() { env -i HOME="$download" ./firstmover "$@"; }
	released --version
	released solve sample:river-towns >result.txt
	grep '^Proven optimal' result.txt
	released learn 5 --print >lesson.txt
	grep '^Weak and strong cuts' lesson.txt
	bash -n completions/firstmover.bash
	test -s completions/_firstmover -a -s completions/firstmover.fish -a -s completions/firstmover.ps1 -a -s docs/commands.md -a -s LICENSE
	echo "$name runs outside the checkout."
}

if [[ $# == 1 && $1 == --check ]]; then
	check
elif [[ $# == 1 && $1 != -* ]]; then
	build "$1" "${targets[@]}"
	cat "$1/SHA256SUMS"
else
	echo "usage: scripts/release.sh FOLDER | --check" >&2
	exit 2
fi
