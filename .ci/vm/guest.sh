#!/usr/bin/env bash
# Runs the named jobs as root, in the virtual machine that ./run boots. Each job starts with the new package just
# installed, and the service stopped.
set -u
export DEBIAN_FRONTEND=noninteractive
cd /mnt/share/vm || exit
# shellcheck source=.ci/vm/checks.sh
. ./checks.sh
# shellcheck source=.ci/vm/board.sh
. ./board.sh
# shellcheck source=.ci/vm/service.sh
. ./service.sh

finish() {
  cp $heard /mnt/share/heard.log
  echo "# journal.log and heard.log are in the shared folder"
  echo "$passes passed, $failures failed"
  exit $((failures > 0))
}

echo "# $(uname -r), $(systemctl --version | head -n 1)"
journalctl --follow --no-tail >/mnt/share/journal.log &
add_board
listen
slow_the_watchdog
for job; do
  echo "# $job"
  begin_log
  check "the package installs" install_afresh
  # shellcheck source=/dev/null
  . "jobs/$job.sh"
  check "the service never failed" not logged 'Main process exited'
done
finish
