# shellcheck shell=bash
# What a command source can and cannot do in the service's sandbox, and with the manual's drop-in.
# shellcheck source=.ci/vm/service.sh
. ./service.sh

printed=/var/lib/lcd-agent/printed

# Has the service run each command on standard input, whose lines are "PATTERN :: COMMAND", and matches what it printed.
try_commands() {
  local rows n
  mapfile -t rows
  rm -f $printed.*
  {
    echo 'pages: {a: {text: "Said {v0}"}}'
    echo 'values:'
    for n in "${!rows[@]}"; do
      printf '  v%s:\n    every: 1h\n    timeout: 120\n    command: |\n' "$n"
      printf '      (%s) >%s 2>&1; mv %s %s; cat %s\n' "${rows[n]#* :: }" $printed."$n"{.part,.part,,}
    done
  } | configure
  check "the service starts" start
  for n in "${!rows[@]}"; do
    await test -e "$printed.$n"
    check "${rows[n]#* :: }" matches "${rows[n]%% :: *}" "$printed.$n"
  done
}

add_network
mount -t tmpfs -o size=77M home /home
install -D -m 755 /dev/stdin /home/pi/script <<<$'#!/bin/sh\necho from a script'
utmpdump -r <<<'[7] [00001] [ts/0] [pi] [pts/0] [] [0.0.0.0] [2025-01-01T00:00:00,000000+00:00]' >>/run/utmp 2>/dev/null
install -d -o lcd-agent /srv/lcd
echo from elsewhere >/tmp/reading
modprobe snd-dummy
systemctl start mpd
systemd-run --quiet --collect --unit web python3 -m http.server --bind 127.0.0.1 --directory /tmp 8080
await quietly curl -s 127.0.0.1:8080

try_commands <<'END'
^active$ :: systemctl is-active mosquitto
^inactive$ :: systemctl is-active wg-quick@wg0
^/dev/vda .*% /$ :: df -h /
 77M .* /home$ :: df -h /home
^Mem: +[0-9]+ :: free -m
^up [0-9]+ min :: uptime -p
^mosquitto$ :: ps -eo comm
^1$ :: pgrep -cx mosquitto
^%Cpu :: top -bn1
^pi +pts/0 :: who
eth0 .* 192.0.2.7/24 :: ip -brief address
^192.0.2.7 :: hostname -I
127.0.0.1:1883 :: ss -ltn
 1 received :: ping -c 1 127.0.0.1
^from elsewhere$ :: curl -sS 127.0.0.1:8080/reading
^volume: :: mpc status
^vda :: lsblk
^from a script$ :: /home/pi/script
^lcd-agent$ :: id -un
^CapEff:.0+$ :: grep CapEff /proc/self/status
Read-only file system|Permission denied :: echo >>/etc/lcd-agent/config.yaml
Read-only file system|Permission denied :: touch /etc/lcd-agent/other
Read-only file system :: touch /srv/lcd/file
No such file :: cat /tmp/reading
^sudo: :: sudo -n id
insufficient permissions :: journalctl -u mosquitto
Invalid card|No such|denied :: amixer -c 0 get Master
END
check "a command's output is on the display" shows 'Said active'

manual ini | drop_in
try_commands <<'END'
^from elsewhere$ :: cat /tmp/reading
^written$ :: touch /srv/lcd/file && echo written
Started .*Mosquitto :: journalctl -u mosquitto
^Simple mixer control :: amixer -c 0 get Master
END

configure <<<'values: {v: {timeout: 120, command: sudo -n id}}'
check "the service starts with a command that fails" start
check "and the log says that the sandbox may be the cause" await logged 'sandbox may be the cause'
configure <<<'values: {v: {file: /srv/absent}}'
check "the service starts with a file that is not there" start
check "and the status says that the sandbox may be the cause" await last lcd/vm/status 'sandbox may be the cause'
systemctl stop lcd-agent

cat >$config <<'YAML'
displays:
  - id: vm
    size: 16x2
    simulated: true
    values: {v: {timeout: 120, command: "id -un; test -w config.yaml -o -w . && echo may write"}}
YAML
sudo lcd-agent doctor --seconds 0 </dev/null |& cat >/tmp/doctor
check "under sudo, doctor runs a command as the service's user" matches 'the value v, .* is "lcd-agent"' /tmp/doctor

systemctl stop mpd web
umount /home
remove_network
