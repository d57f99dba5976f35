# shellcheck shell=bash
# The console's unit, set up and used with the manual's own lines.
# shellcheck source=.ci/vm/service.sh
. ./service.sh

from_manual() { grep -F -- "$1" /usr/share/doc/lcd-agent/docs/fleet.md | sed 's/"kitchen"/"vm"/' | bash -e; }
console_pid() { systemctl show -P MainPID lcd-agent-console; }
answers() { curl -s 127.0.0.1:8080/metrics | grep -q '^lcd_up{display="vm"} 1'; }

check "the console is off by default" prints disabled systemctl is-enabled lcd-agent-console
check "and does not start without a token" not systemctl start lcd-agent-console
systemd-analyze security lcd-agent-console | tail -n 1
check "its exposure is 1.5 or less" quietly systemd-analyze security --threshold=15 lcd-agent-console

configure </dev/null
check "the service starts" start
check "the manual's lines make a token" from_manual 'openssl rand'
check "which only root can read" prints root:600 stat -c %U:%a /etc/lcd-agent/console-token
check "and start the console" from_manual 'enable --now lcd-agent-console'
check "which finds the display" await answers
check "a text without the token is refused" prints 401 \
  curl -s -o /dev/null -w '%{http_code}' --json '{"id": "vm", "text": "No"}' 127.0.0.1:8080/api/send
check "the manual's curl line succeeds" from_manual 'curl '
check "and its text is shown" shows 'Backup done'

before=$(console_pid)
dpkg -i /mnt/share/new.deb >/dev/null
check "an upgrade restarts the console" not prints "$before" console_pid
check "which finds the display again" await answers

remove_java
dpkg --purge lcd-agent >/dev/null
check "a purge stops the console" prints 0 console_pid
check "and removes its token" not test -e /etc/lcd-agent
check "and its link" prints '' find /etc/systemd/system -name 'lcd-agent-console*'
