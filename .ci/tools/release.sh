#!/usr/bin/env bash
# The releases in .ci/releases.txt.
#   release.sh            prints their versions
#   release.sh VERSION    builds that release with its packages, unless that is done, and prints its folder
set -euo pipefail
cd "$(dirname "$0")/../.."
# shellcheck source=.ci/tools/debian.sh
. .ci/tools/debian.sh

[ $# -gt 0 ] || exec awk '/^[0-9]/ { print $1 }' .ci/releases.txt

commit=$(awk -v version="$1" '$1 == version { print $2 }' .ci/releases.txt)
[ -n "$commit" ] || cannot_run "$1 is not a version in .ci/releases.txt."
folder=${TMPDIR:-/tmp}/lcd-release-$1-$commit
exec 9>"$folder.lock"
flock 9
if [ ! -e "$folder/done" ]; then
  git cat-file -e "$commit" || cannot_run "this clone lacks the commit of $1; run git fetch --unshallow."
  mkdir -p "$folder"
  git archive "$commit" | tar -x -C "$folder"
  mvn -B -q -ntp -f "$folder" -Dmaven.test.skip=true package >&2
  touch "$folder/done"
fi
echo "$folder"
