#!/usr/bin/env bash
# Builds the .deb and the tarball twice from the tracked files, and fails unless both builds give the same bytes.
#   reproduce.sh           only checks
#   reproduce.sh FOLDER    also leaves the packages and their SHA256SUMS in FOLDER
set -euo pipefail
keep=${1:+$(realpath -m "$1")}
cd "$(dirname "$0")/.."
# shellcheck source=.ci/tools/debian.sh
. .ci/tools/debian.sh
use_jdk_25

# /dev/shm is another file system, which lists the files of a folder in another order.
first=$(mktemp -d) second=$(mktemp -d -p /dev/shm)
trap 'rm -rf "$first" "$second"' EXIT

# build FOLDER UMASK TIME_ZONE DATE_OF_THE_SOURCES: leaves the packages and their SHA256SUMS in FOLDER/packages.
build() (
  umask "$2"
  export TZ=$3
  mkdir "$1/source" "$1/packages"
  git ls-files -z | tar -c --null -T - --ignore-failed-read --mtime="$4" |
    tar -x -C "$1/source" --no-same-owner --no-same-permissions
  mvn -B -q -ntp -f "$1/source" -Dmaven.test.skip=true package
  cd "$1/packages"
  mv ../source/agent/target/*.{deb,tar.gz} .
  sha256sum -- *.deb *.tar.gz >SHA256SUMS
)

build "$first" 022 UTC now
build "$second" 077 Pacific/Chatham 2001-02-03
cat "$first/packages/SHA256SUMS"
if ! diff -rq "$first/packages" "$second/packages"; then
  trap - EXIT
  echo "Two builds of the same files differ. Compare $first/packages and $second/packages with diffoscope." >&2
  exit 1
fi
echo "Both builds gave the same bytes."
if [ -n "$keep" ]; then install -D -m 644 -t "$keep" "$first"/packages/*; fi
