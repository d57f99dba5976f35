# shellcheck shell=bash
# The packaged service, its configuration, and what it publishes.

config=/etc/lcd-agent/config.yaml
heard=/tmp/heard
wiring='gpio: {rs: 25, e: 24, data: [23, 17, 18, 22]}'

listen() {
  await mosquitto_pub -t ready -n
  mosquitto_sub -v -t 'lcd/vm/+' -t heat/set -T lcd/vm/image >>$heard &
}
last() { grep "^$1 " $heard | tail -n 1 | grep -qF -- "$2"; } # TOPIC TEXT
shows() { await last lcd/vm/screen "$1"; }
forget() { : >$heard; }
begin_log() { log_began=@$EPOCHREALTIME; }
logged() { journalctl -u lcd-agent -o cat --since "$log_began" | grep -qF -- "$1"; }
pid() { systemctl show -P MainPID lcd-agent; }

# The package finds Java here. Without one, it skips its start-up cache, which takes a minute to make under emulation.
add_java() { mkdir -p /usr/lib/jvm && ln -sfn /mnt/jdk /usr/lib/jvm/jdk; }
remove_java() { rm -f /usr/lib/jvm/jdk; }
add_cache() { cp /mnt/share/unpacked/usr/lib/lcd-agent/lcd-agent.aot /usr/lib/lcd-agent/; }

# Emulation on a busy host can hold the display's thread up for longer than the unit's 30 s.
slow_the_watchdog() {
  install -D -m 644 /dev/stdin /run/systemd/system/lcd-agent.service.d/slow.conf <<<$'[Service]\nWatchdogSec=300'
}

install_afresh() { # [DEB]
  remove_java
  rm -rf /etc/systemd/system/lcd-agent.service.d /etc/lcd-agent/*
  dpkg --purge lcd-agent &>/dev/null
  dpkg -i "${1:-/mnt/share/new.deb}" &>/dev/null && add_java || return
  [ $# = 1 ] || add_cache
}

drop_in() { # The settings are on standard input.
  install -D -m 644 /dev/stdin /etc/systemd/system/lcd-agent.service.d/override.conf
  systemctl daemon-reload
}

start() {
  forget
  systemctl restart lcd-agent && await last lcd/vm/availability online
}

configure() { # The display's further keys are on standard input.
  cat >$config <<YAML
mqtt: {url: "mqtt://localhost"}
displays:
  - id: vm
    size: 16x2
    $wiring
YAML
  sed 's/^/    /' >>$config
}

# The block of this language in the installed security.md.
manual() { sed -n "/^\`\`\`$1\$/,/^\`\`\`\$/ { /^\`\`\`/!p }" /usr/share/doc/lcd-agent/docs/security.md; }

# An installed example as it stands, but on GPIO, since the kernel's i2c-stub cannot be a backpack.
configure_example() { sed "s/i2c: .*/$wiring/" "/usr/share/doc/lcd-agent/examples/$1.yaml" >$config; }
