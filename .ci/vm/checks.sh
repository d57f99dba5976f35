# shellcheck shell=bash
# Checks, and the conditions that they are made of. A boot is slow, so a failed check does not stop the rest.

passes=0
failures=0

check() { # WHAT COMMAND...
  if "${@:2}"; then
    echo "ok    $1 (at $SECONDS s)"
    passes=$((passes + 1))
  else
    echo "FAIL  $1 (at $SECONDS s)"
    failures=$((failures + 1))
  fi
}
await() {
  local limit=$((SECONDS + 300))
  until "$@"; do [ $SECONDS -lt $limit ] || return 1; sleep 0.5; done
}
quietly() { "$@" >/dev/null; }
not() { ! "$@"; }
prints() { [ "$("${@:2}")" = "$1" ]; }
holds() { [ -e "$2" ] && [ "$(<"$2")" = "$1" ]; }
matches() { grep -qE -- "$1" "$2" || { sed 's/^/      /' "$2"; false; }; } # PATTERN FILE
