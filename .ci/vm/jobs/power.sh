# shellcheck shell=bash
# The polkit rules, and the NAS example's button. The machine ends up off, so no job can follow.
# shellcheck source=.ci/vm/service.sh
. ./service.sh

hold() { pull "$1" down; pause 6; pull "$1" up; }
shutting_down() { systemctl list-jobs | grep -q 'poweroff.target *start'; }
# By logind's own answer, which is "challenge" if it would ask for a password.
may() { # ACTION
  prints 's "yes"' runuser -u lcd-agent -- busctl call org.freedesktop.login1 /org/freedesktop/login1 org.freedesktop.login1.Manager "Can$1"
}

manual js >/etc/polkit-1/rules.d/lcd-agent-mpd.rules
configure <<'YAML'
buttons:
  mpd: {line: 5, press: {run: systemctl restart mpd}}
  other: {line: 6, press: {run: systemctl restart mosquitto}}
  stop: {line: 13, press: {run: systemctl stop mpd}}
YAML
systemctl restart polkit
check "the service starts" start
press 5
check "with the manual's rule, a button restarts mpd" await systemctl --quiet is-active mpd
press 6
check "but no other unit" await logged 'Failed to restart mosquitto'
press 13
check "and it may not stop mpd" await logged 'Failed to stop mpd'
systemctl stop lcd-agent mpd

configure_example nas
button=$(grep -o 'line: [0-9]*' $config | cut -d ' ' -f 2)
trace_wires
check "the NAS example starts" systemctl restart lcd-agent
check "and shows its page" await on_the_wires Array
check "as installed, the service may not reboot" not may Reboot
trace_wires
hold "$button"
check "and the log says that holding the button was refused" await logged 'PowerOff failed'
# Part of "Exit status 1", since a character that is already on the glass is not written again.
check "as does the display" await on_the_wires status
stop_tracing

cp /usr/share/lcd-agent/lcd-agent-power.rules /etc/polkit-1/rules.d/
check "with the package's rule, it may reboot" await may Reboot

# A shutdown sends SIGTERM to this script, and to each command that it has just started.
on_shutdown() {
  check "the machine powers off" await shutting_down
  check "because the button was held" test "$gesture" = hold
  finish
}
trap on_shutdown TERM
gesture=press
press "$button"
pause 20
check "a short press leaves the machine on" not shutting_down
gesture=hold
hold "$button"
pause 120
check "the machine powers off" shutting_down
