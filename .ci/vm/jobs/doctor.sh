# shellcheck shell=bash
# doctor and the service agree on each source, before and after the owner follows doctor's advice as it is printed.
# shellcheck source=.ci/vm/service.sh
. ./service.sh

said=/tmp/said
override=/etc/systemd/system/lcd-agent.service.d/override.conf

as_owner() { runuser -u pi -- sh -c "cd && $1"; }
exits() { # STATUS ARGUMENTS: runs sudo lcd-agent, and keeps what it printed.
  as_owner "sudo lcd-agent $2" </dev/null |& cat >$said
  local status=${PIPESTATUS[0]}
  cat $said >>/mnt/share/doctor.log
  [ "$status" = "$1" ] || { sed 's/^/      /' $said; false; }
}

# Runs the indented commands, and adds the indented settings where systemctl edit would put them.
follow_advice() {
  systemctl stop lcd-agent
  mkdir -p "${override%/*}"
  sed -nE 's/^ +(\[Service\]|[A-Za-z]+=.*)$/\1/p' $said >>$override
  systemctl daemon-reload
  # The guest has polkitd, and no apt.
  as_owner "set -e; $(sed -nE '/sudo apt /d; s/^ +(sudo (lcd-agent-run-as|ch|install|cp|sed).*)$/\1/p' $said)"
}

# Each gives a line for each value, with its name and "works" or "fails".
doctors_verdicts() { sed -nE 's/^(ok|NOTE) +vm: the value (\w+),.*/\2 works/p; s/^PROBLEM vm: the value (\w+),.*/\1 fails/p' $said; }
services_verdicts() {
  lcd-agent status vm --json --config $config | python3 -c '
import json, sys
values = json.load(sys.stdin)["values"]
for name, state in values.items():
    print(name, "works" if state == "ok" else "fails")
sys.exit("waiting" in values.values())' >/tmp/verdicts
}
status_line_has() { systemctl status lcd-agent | grep "Status: .*$1"; }

agree() { # WHEN FAILING...: the named values fail, and all others work.
  local name verdict failing=" ${*:2} "
  check "$1, the service starts" systemctl restart lcd-agent
  check "and doctor exits with $(($# > 1))" exits $(($# > 1)) 'doctor --seconds 0'
  check "and the service has tried each source" await services_verdicts
  for name in "${names[@]}"; do
    if [[ $failing == *" $name "* ]]; then verdict=fails; else verdict=works; fi
    check "both say that $name $verdict" prints "$name $verdict"$'\n'"$name $verdict" \
      grep -h "^$name " <(doctors_verdicts) /tmp/verdicts
  done
}

names=()
add_values() { # Each line of standard input is a value's name and its source.
  local name source
  while read -r name source; do
    names+=("${name%:}")
    echo "      $name {$source, every: 1h, timeout: 120}" >>$config
  done
}
stand_in_for() { install -m 755 /dev/stdin "/usr/local/bin/$1" <<<$'#!/bin/sh\n'"$2"; } # PROGRAM SCRIPT

groupadd --force docker
useradd --create-home --groups docker,video,dialout pi
chmod 700 /home/pi
install -m 440 /dev/stdin /etc/sudoers.d/pi <<<'pi ALL=(ALL) NOPASSWD: ALL'
install -o pi -m 755 /dev/stdin /home/pi/script <<<$'#!/bin/sh\necho from a script'

echo 42 >/tmp/level
install -D -m 600 /dev/stdin /srv/doctor/private <<<43
install -m 640 -g adm /dev/stdin /srv/doctor/log <<<44
install -d -m 777 /srv/doctor/open

# The guest is no Pi, so two of the console's devices stand in for the firmware's.
mknod -m 660 /dev/vcio_gencmd c 7 0
mknod -m 660 /dev/vcio c 7 128
chgrp video /dev/vcio_gencmd /dev/vcio
stand_in_for vcgencmd 'exec 3</dev/vcio_gencmd && echo throttled=0x0'

# The player and Docker are each a socket: one in the owner's home, and one that needs the group docker.
systemd-run --quiet --collect --unit sockets python3 -c '
import shutil, signal, socket, os
servers = {path: socket.socket(socket.AF_UNIX) for path in ["/home/pi/player.sock", "/run/docker.sock"]}
for path, server in servers.items():
    server.bind(path)
    server.listen(100)
    shutil.chown(path, group="docker")
    os.chmod(path, 0o660)
signal.pause()'
connect='python3 -c "import socket, sys; socket.socket(socket.AF_UNIX).connect(sys.argv[1])"'
stand_in_for mocp "$connect ~/player.sock && echo State: PLAY"
stand_in_for docker "$connect /run/docker.sock && echo CONTAINER ID"

coproc home { exec /mnt/jdk/bin/java -cp 'classes:netty-codec-http.jar:/usr/lib/lcd-agent/lib/*' lcdagent.testing.homeassistant.StandIn; }
stand_in=$!
read -r url token <&"${home[0]}"
install -m 600 /dev/stdin /etc/lcd-agent/token <<<"$token"

cat >$config <<YAML
home_assistant: {url: "$url", token_file: token}
displays:
  - id: vm
    size: 16x2
    simulated: true
    pages: {a: {text: "Level {level}"}}
    buttons: {off: {line: 5, hold: {run: systemctl poweroff}}}
    values:
YAML
add_values <<'END'
level: file: /tmp/level
private: file: /srv/doctor/private
log: file: /srv/doctor/log
writes: command: "date >/srv/doctor/stamp && echo written"
touches: command: "touch /srv/doctor/open/stamp && echo touched"
serial: command: stty -F /dev/ttyS0 speed
gencmd: command: vcgencmd get_throttled
mailbox: command: "exec 3</dev/vcio && echo opened"
END

check "with a token that only root can read, the service does not start" not systemctl start lcd-agent
check "and preview --live shows the mistake" grep -qm 1 'token cannot be read by the user lcd-agent' \
  <(timeout 300 lcd-agent preview --live </dev/null 2>&1 & echo $! >/tmp/preview)
kill "$(</tmp/preview)"
check "and check fails" exits 78 check
check "and so does doctor" exits 78 'doctor --seconds 0'
check "its advice can be followed" follow_advice
begin_log

check "check fails for a value's file that the service may not read" exits 1 check
check "and warns of /tmp" matches 'PrivateTmp=no' $said
check "and of poweroff without its rule" matches 'lcd-agent-power.rules' $said

agree "as packaged" level private log writes touches serial mailbox
check "systemctl status names a failing value" await status_line_has level
check "doctor asks for no restart of a service that has its newest settings" not grep -q 'changed since it started' $said
touch $override
systemctl daemon-reload
check "but check does after a drop-in has changed" matches 'changed since it started' <(lcd-agent check </dev/null 2>&1)
check "doctor gives no general hint beside its advice" not grep -q 'sandbox may be the cause' $said
check "doctor tries the service's state folder" matches '^ok +The state can be saved in /var/lib/lcd-agent\.' $said
check "its advice can be followed" follow_advice
check "and keeps the sandbox" prints yes systemctl show -P NoNewPrivileges lcd-agent

add_values <<'END'
script: command: /home/pi/script
tilde: command: "~/script"
player: command: mocp -i
docker: command: docker ps
root: command: sudo -n id -un
END
check "check warns of a script in the owner's home" exits 0 check
check "and names the script" matches '/home/pi/script is in the home of pi' $said
check "and says what ~ means" matches '~ is /var/lib/lcd-agent, which has no script' $said
agree "with those lines" tilde script player docker root
check "its advice can be followed" follow_advice
# The file that this value touches was made by the user lcd-agent.
agree "as the owner" touches
check "its advice can be followed" follow_advice

remove_java
check "the package upgrades" dpkg -i /mnt/share/new.deb
add_java
add_cache
agree "after the upgrade"
check "the service still runs as the owner" prints pi ps -o user= -p "$(pid)"
check "and can reload" systemctl reload lcd-agent

check "the step can be undone" as_owner 'sudo lcd-agent-run-as lcd-agent'
check "which brings the service's user back" prints lcd-agent ps -o user= -p "$(pid)"
check "and the sandbox" grep -q $'NoNewPrivs:\t1' "/proc/$(pid)/status"
check "no trial has left a unit or a file" prints '' find /run/systemd -name 'lcd-agent-trial-*'

systemctl stop lcd-agent sockets
lcd-agent-run-as pi >/dev/null
remove_java
dpkg --purge lcd-agent &>/dev/null
check "a purge removes the step's files, and leaves the owner's" prints override.conf ls "${override%/*}"

kill $stand_in
userdel --remove pi 2>/dev/null
rm -r /etc/sudoers.d/pi /tmp/level /srv/doctor /dev/vcio{,_gencmd} /run/docker.sock /usr/local/bin/{vcgencmd,mocp,docker}
