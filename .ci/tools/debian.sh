# shellcheck shell=bash
# For the scripts that source this file: gets what they need from Debian, or says why they cannot run.

cannot_run() {
  echo "${0##*/} cannot run: $*" >&2
  exit 1
}

need_root() {
  [ "$(id -u)" = 0 ] || cannot_run "it needs root $1."
}

install_packages() {
  local package missing=()
  command -v dpkg-query >/dev/null || cannot_run "it needs Debian, for the packages $*."
  for package; do
    [ "$(dpkg-query -Wf '${db:Status-Status}' "$package" 2>/dev/null)" = installed ] || missing+=("$package")
  done
  [ ${#missing[@]} -gt 0 ] || return 0
  need_root "to install ${missing[*]}"
  apt-get -qq update
  DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=600 install -y --no-install-recommends \
    "${missing[@]}" >/dev/null
}

use_jdk_25() {
  for JAVA_HOME in "${JAVA_HOME:-}" /usr/lib/jvm/*; do
    if grep -qs '^JAVA_VERSION="25' "$JAVA_HOME/release" && [ -x "$JAVA_HOME/bin/javac" ]; then
      export JAVA_HOME
      return
    fi
  done
  cannot_run "it needs a JDK 25; install openjdk-25-jdk-headless or Temurin 25, or set JAVA_HOME to one."
}

# Prints the file that names this machine's Debian mirrors.
debian_sources() {
  local file=${DEBIAN_SOURCES:-/etc/apt/sources.list.d/debian.sources}
  [ -r "$file" ] || cannot_run "$file is missing; set DEBIAN_SOURCES to such a file for Debian 12."
  echo "$file"
}
