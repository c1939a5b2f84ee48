#!/bin/sh
# Prints the checkout's version: its tag, as in v1.2.0, or v1.2.0+5.g0a1b2c3 five commits later.
set -eu
cd "$(dirname "$0")/.."

commit=$(git rev-parse --short HEAD) || {
  echo "this is no git checkout: give the version, as in make dist VERSION=v1.2.0" >&2
  exit 1
}
if tag=$(git describe --tags --abbrev=0 --match 'v[0-9]*' 2>/dev/null); then
  since=$(git rev-list --count "$tag..HEAD")
else
  tag=v0.0.0 since=$(git rev-list --count HEAD)
fi
if [ -n "$(git status --porcelain)" ]; then
  echo "$tag+$since.g$commit.dirty"
elif [ "$since" -gt 0 ]; then
  echo "$tag+$since.g$commit"
else
  echo "$tag"
fi
