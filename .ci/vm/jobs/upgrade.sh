# shellcheck shell=bash
# The new package replaces each release while that runs.
# shellcheck source=.ci/vm/service.sh
. ./service.sh

# The old version's jar is deleted, and its number may be the same as the checkout's.
runs_the_installed_jar() { readlink "/proc/$(pid)"/fd/* | grep -qx /usr/lib/lcd-agent/lcd-agent.jar; }

upgrade_from() { # VERSION
  check "$1 installs" install_afresh "/mnt/share/releases/$1.deb"
  configure <<'YAML'
values: {temp: {topic: hall/temp}}
pages: {main: {text: "Hall {temp}"}}
YAML
  echo LCD_AGENT_LOG=info >>/etc/default/lcd-agent
  sha256sum $config /etc/default/lcd-agent >/tmp/edited
  systemctl --quiet enable lcd-agent
  check "it starts" start
  # What is not retained, only the state file can bring back. 0.1.0 saved no readings.
  local retain=()
  [ "$1" != 0.1.0 ] || retain=(-r)
  mosquitto_pub "${retain[@]}" -t hall/temp -m 21.5
  check "it shows a reading" shows 'Hall 21.5'
  mosquitto_pub -t lcd/vm/set/text -m Dinner
  check "and a text over that" shows Dinner

  forget
  check "the upgrade asks nothing" dpkg -i /mnt/share/new.deb </dev/null
  check "the service runs the new jar" runs_the_installed_jar
  check "and reports its version" await last lcd/vm/status "\"$(dpkg-deb -f /mnt/share/new.deb Version)\""
  check "the edited files are kept" sha256sum --quiet -c /tmp/edited
  check "with nothing beside them" prints config.yaml ls /etc/lcd-agent
  check "the service is still enabled" systemctl --quiet is-enabled lcd-agent
  # Only now, so that the trace cannot be the old version's.
  trace_wires
  mosquitto_pub -t lcd/vm/set/command -m repair
  check "the text is kept, on the display's lines" await on_the_wires Dinner
  stop_tracing
  check "and on the screen topic" shows Dinner
  mosquitto_pub -t lcd/vm/set/text -n
  check "the reading is kept under it" shows 'Hall 21.5'
  check "with no trouble" await last lcd/vm/status '"state":"ok"'

  remove_java
  check "a purge after the upgrade works" dpkg --purge lcd-agent
  check "and leaves no configuration" not test -e /etc/lcd-agent
  mosquitto_pub -r -t hall/temp -n
}

for deb in /mnt/share/releases/*.deb; do upgrade_from "$(basename "$deb" .deb)"; done
