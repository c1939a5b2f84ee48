#!/usr/bin/env bash
# Builds a release for `make dist`: dist.sh FOLDER VERSION TARGET...
set -euo pipefail
cd "$(dirname "$0")/.."

fail() {
  echo "$1" >&2
  exit 1
}

folder=$1 version=$2
shift 2
[[ $version =~ ^v?[0-9]+\.[0-9]+\.[0-9]+(-[0-9A-Za-z.]+)?(\+[0-9A-Za-z.]+)?$ ]] ||
  fail "\"$version\" is no version: give one like VERSION=v1.2.0 or VERSION=v1.2.0-rc.1"
(($# > 0)) || fail "there is nothing to build: give targets, like TARGETS=linux-amd64"
for target; do
  [[ $target =~ ^((linux|windows|darwin)-(amd64|arm64)|linux-armv7)$ ]] ||
    fail "\"$target\" is no target: choose from linux-, windows- or darwin- with amd64 or arm64, and linux-armv7"
done

mkdir -p "$folder"
# The checksums are of one release.
rm -f "$folder"/coilwatch-*-{linux,windows,darwin}-* "$folder"/coilwatch_*.deb "$folder/SHA256SUMS"
export CGO_ENABLED=0
# The same commit gives the same packages.
export SOURCE_DATE_EPOCH=${SOURCE_DATE_EPOCH:-$(git log -1 --format=%ct 2>/dev/null || date +%s)}
read -ra flags <<<"${DIST_FLAGS-}"

made=()
for target; do
  system=${target%-*} processor=${target#*-}
  binary=coilwatch-${version#v}-$target
  [[ $system != windows ]] || binary+=.exe
  echo "$folder/$binary"
  GOOS=$system GOARCH=${processor%v7} GOARM=7 \
    go build ${flags[@]+"${flags[@]}"} -ldflags "-s -w -X main.version=v${version#v}" -o "$folder/$binary" ./cmd/server
  made+=("$binary")
  [[ $system == linux ]] || continue

  # With ~ in place of -, a release candidate sorts before its release.
  deb_version=$(tr - '~' <<<"${version#v}") deb_processor=${processor/armv7/armhf}
  package=coilwatch_${deb_version}_$deb_processor.deb
  echo "$folder/$package"
  BINARY=$folder/$binary DEB_VERSION=$deb_version DEB_PROCESSOR=$deb_processor \
    go tool -modfile=tools/nfpm/go.mod nfpm package --config packaging/deb/nfpm.yaml --target "$folder/$package" >/dev/null
  made+=("$package")
done

cd "$folder"
sum=(sha256sum)
command -v sha256sum >/dev/null || sum=(shasum -a 256)
"${sum[@]}" "${made[@]}" >SHA256SUMS
