#!/usr/bin/env bash
# Runs as root in the virtual machine that ./run boots. A boot is slow, so a failed check does not stop the rest.
# shellcheck disable=SC2317 # Most functions are called through check and await.
set -u
export DEBIAN_FRONTEND=noninteractive

config=/etc/lcd-agent/config.yaml
heard=/tmp/heard
tracing=/sys/kernel/tracing
failures=0

check() { # WHAT COMMAND...
  if "${@:2}"; then echo "ok    $1 (at $SECONDS s)"; else echo "FAIL  $1 (at $SECONDS s)"; failures=$((failures + 1)); fi
}
await() {
  local limit=$((SECONDS + 60))
  until "$@"; do [ $SECONDS -lt $limit ] || return 1; sleep 0.5; done
}
quietly() { "$@" >/dev/null; }
not() { ! "$@"; }
prints() { [ "$("${@:2}")" = "$1" ]; }
holds() { [ -e "$2" ] && [ "$(<"$2")" = "$1" ]; }
last() { grep "^$1 " $heard | tail -n 1 | grep -qF -- "$2"; } # TOPIC TEXT
shows() { await last lcd/vm/screen "$1"; }
forget() { : >$heard; }
logged() { journalctl -u lcd-agent -o cat | grep -qF -- "$1"; }
pid() { systemctl show -P MainPID lcd-agent; }
mounted() { findmnt -N "$(pid)" -no OPTIONS -T "$2" | tail -n 1 | grep -q "^$1"; }

# The package finds Java here. Without one, it skips its start-up cache, which takes a minute to make under emulation.
add_java() { mkdir -p /usr/lib/jvm && ln -s /mnt/jdk /usr/lib/jvm/jdk; }
remove_java() { rm /usr/lib/jvm/jdk; }

configure() { # The display's further keys are on standard input.
  cat >$config <<'YAML'
mqtt: {url: "mqtt://localhost"}
displays:
  - id: vm
    size: 16x2
    gpio: {rs: 25, e: 24, data: [23, 17, 18, 22]}
YAML
  sed 's/^/    /' >>$config
}

# Whether the kernel saw this text go out on the display's lines, which carry a nibble at each fall of E.
on_the_wires() {
  awk -v base="$base" '/gpio_value:.* set / {
    line = $(NF - 2) - base
    if (line == 24 && level[24] && !$NF && level[25]) printf "%x", level[23] + 2 * level[17] + 4 * level[18] + 8 * level[22]
    level[line] = $NF + 0
  }' $tracing/trace | grep -q "$(printf %s "$1" | od -An -tx1 | tr -d ' \n')"
}

pull() { echo "pull-$2" >"$lines/sim_gpio$1/pull"; }
# With no new process, which could take long enough to make a press a hold.
pause() { read -rt "$1" <> <(:); }
press() { pull "$1" down; pause 0.1; pull "$1" up; pause 0.3; }
# The kernel reads a line's level in a thread, which an emulated CPU may run late. The agent is not waited for.
settle() {
  local thread state
  for thread in "${irq_threads[@]}"; do
    until read -r _ _ state _ <"${thread%comm}stat" && [ "$state" = S ]; do :; done
  done
}
bounce() { pull "$1" "$2"; pull "$1" "$3"; pull "$1" "$2"; settle; }
detent() { bounce "$1" down up; bounce "$2" down up; bounce "$1" up down; bounce "$2" up down; } # The leading line first.

prepare() {
  echo "# $(uname -r), $(systemctl --version | head -n 1)"
  modprobe gpio-sim
  mountpoint -q /sys/kernel/config || mount -t configfs none /sys/kernel/config
  local sim=/sys/kernel/config/gpio-sim/pi
  mkdir -p $sim/bank0
  echo 54 >$sim/bank0/num_lines
  echo pinctrl-bcm2711 >$sim/bank0/label
  echo 1 >$sim/live
  lines=/sys/devices/platform/$(<$sim/dev_name)/$(<$sim/bank0/chip_name)
  base=$(sed -n 's/.*GPIOs \([0-9]*\)-.*bcm2711.*/\1/p' /sys/kernel/debug/gpio)
  echo 16384 >$tracing/buffer_size_kb
  insmod /mnt/share/module/backlights.ko
  await mosquitto_pub -r -t heat/target -m 20
  mosquitto_sub -v -t 'lcd/vm/+' -t heat/set -T lcd/vm/image >>$heard &
}

upgrade() {
  check "the last release installs" dpkg -i /mnt/share/old.deb
  add_java
  configure </dev/null
  echo LCD_AGENT_LOG=info >>/etc/default/lcd-agent
  sha256sum $config /etc/default/lcd-agent >/tmp/edited
  check "it starts" systemctl enable --now lcd-agent
  check "it is online" await last lcd/vm/availability online
  # Neither retained nor queued, so only the state file can bring it back.
  mosquitto_pub -t lcd/vm/set/text -m Dinner
  check "it shows a text" shows Dinner

  check "the upgrade asks nothing" dpkg -i /mnt/share/new.deb </dev/null
  check "the new version runs" await last lcd/vm/status "\"$(dpkg-deb -f /mnt/share/new.deb Version)\""
  check "the edited files are kept" sha256sum --quiet -c /tmp/edited
  check "with nothing beside them" prints config.yaml ls /etc/lcd-agent
  check "the service is still enabled" systemctl --quiet is-enabled lcd-agent
  # Only now, so that the trace cannot be the old version's.
  echo 1 >$tracing/events/gpio/gpio_value/enable
  mosquitto_pub -t lcd/vm/set/command -m repair
  check "the text is kept, on the display's lines" await on_the_wires Dinner
  check "and on the screen topic" shows Dinner
  echo 0 >$tracing/events/gpio/gpio_value/enable
  mosquitto_pub -t lcd/vm/set/text -n
}

with_keys() { # FIRST-PAGE BACKLIGHT
  configure <<YAML
buttons: {next: 16, select: 26}
encoder: {a: 20, b: 21}
backlight: $2
values: {target: heat/target}
menu: [{label: Target, number: heat/set, value: target, min: 5, max: 99, step: 0.5}]
pages:
  a: {text: "$1", duration: 3600}
  b: {text: Second, duration: 3600}
  c: {text: Third, duration: 3600}
YAML
}

reload() {
  with_keys First '{pwm: {channel: 0}}'
  check "a reload takes new wiring" systemctl reload lcd-agent
  check "and shows its page" shows First
  check "with no trouble" await last lcd/vm/status '"state":"ok"'

  local before
  before=$(pid)
  forget
  with_keys 'Changed {{ target * 2 }}' '{pwm: {channel: 0}}'
  check "a reload takes a changed page" systemctl reload lcd-agent
  check "and shows it" shows 'Changed 40'

  echo '    colour_of_magic: 8' >>$config
  check "a reload of a bad file fails" not systemctl reload lcd-agent
  check "the log names the mistake" await logged colour_of_magic
  check "the status names its line" await last lcd/vm/status "$config:$(wc -l <$config)"
  mosquitto_pub -r -t heat/target -m 21
  check "the old page runs on" shows 'Changed 42'

  with_keys First '{pwm: {channel: 0}}'
  check "a reload of the mended file succeeds" systemctl reload lcd-agent
  check "and shows its page" shows First
  check "it was never offline" not grep -q 'availability offline' $heard
  check "and is the same process" prints "$before" pid
}

keys() {
  mapfile -t irq_threads < <(grep -ls '^irq/.*-lcd' /proc/[0-9]*/comm)
  check "the kernel has a thread for each line of the knob" test ${#irq_threads[@]} = 2
  press 16
  check "a button turns the page" shows Second
  detent 20 21
  check "the knob turns it on" shows Third
  detent 21 20
  check "and back" shows Second
  press 26
  check "select opens the menu" shows Target
  press 26
  check "and then the number" shows '[21'
  local start=${EPOCHREALTIME/./}
  for _ in {1..100}; do detent 20 21; done
  for _ in {1..40}; do detent 21 20; done
  echo "# 140 detents took $(((${EPOCHREALTIME/./} - start) / 1000)) ms"
  check "100 bouncing detents on and 40 back, of 0.5 each, take 21 to 51" shows '[51.0]'
  press 26
  check "which select publishes" await grep -qx 'heat/set 51.0' $heard
}

dimming() {
  local pwm=/sys/class/pwm/pwmchip0/pwm0 leds=/sys/class/leds
  mosquitto_pub -t lcd/vm/set/brightness -m 40
  check "the PWM's duty cycle is set" await holds 400000 $pwm/duty_cycle
  check "and its period" holds 1000000 $pwm/period
  check "and it is enabled" holds 1 $pwm/enable

  with_keys First '{led: lcd-backlight}'
  systemctl reload lcd-agent
  mosquitto_pub -t lcd/vm/set/brightness -m 20
  check "the LED's brightness is set" await holds 51 $leds/lcd-backlight/brightness

  check "another LED stays root's" prints root:644 stat -c %G:%a $leds/other/brightness
  check "so does the LED's trigger" prints root:644 stat -c %G:%a $leds/lcd-backlight/trigger
  check "the rest of /sys is read-only" mounted ro /sys/devices/system
}

exposure() {
  systemd-analyze security lcd-agent | tail -n 1
  check "the exposure is 2.0 or less" quietly systemd-analyze security --threshold=20 lcd-agent
  check "the service never failed" prints 0 systemctl show -P NRestarts lcd-agent
}

purge_and_install() {
  remove_java
  check "a purge after the upgrade works" dpkg --purge lcd-agent
  check "and leaves no configuration" not test -e /etc/lcd-agent
  check "a first install works" dpkg -i /mnt/share/new.deb
  check "and gives the starting configuration" cmp $config /usr/share/lcd-agent/config.yaml
  check "which only root and the service can read" prints root:lcd-agent:640 stat -c %U:%G:%a $config
  configure </dev/null
  dpkg --remove lcd-agent
  dpkg -i /mnt/share/new.deb
  check "an edit outlasts removing and installing" grep -q 'id: vm' $config
  dpkg --purge lcd-agent
  check "but not a purge" not test -e /etc/lcd-agent
}

prepare
for part in upgrade reload keys dimming exposure purge_and_install; do
  echo "# $part"
  $part
done
journalctl -u lcd-agent >/mnt/share/journal.log
cp $heard /mnt/share/heard.log
echo "# $failures failed; journal.log and heard.log are in the shared folder"
[ $failures = 0 ]
