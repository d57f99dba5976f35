# shellcheck shell=bash
# Home Assistant's token as a systemd credential, against the tests' stand-in.
# shellcheck source=.ci/vm/service.sh
. ./service.sh

coproc home { exec /mnt/jdk/bin/java -cp 'classes:netty-codec-http.jar:/usr/lib/lcd-agent/lib/*' lcdagent.testing.homeassistant.StandIn; }
stand_in=$!
read -r url token <&"${home[0]}"
echo 'sensor.outside 12.3' >&"${home[1]}"
install -D -m 600 /dev/stdin /etc/credstore/ha-token <<<"$token"

with_page() { # LABEL
  configure <<<"pages: {a: {text: \"$1 {{ states('sensor.outside') }}\"}}"
  echo "home_assistant: {url: '$url', token_file: ha-token}" >>$config
}

drop_in <<<$'[Service]\nLoadCredential=ha-token:/etc/credstore/ha-token'
with_page Before
check "the service starts" start
check "and shows an entity" shows 'Before 12.3'
with_page After
check "a reload succeeds" systemctl reload lcd-agent
echo 'sensor.outside 14.5' >&"${home[1]}"
check "and the new page follows the entity" shows 'After 14.5'
check "the token is not in the log" not logged "$token"
check "nor in what was published" not grep -qF "$token" $heard

systemctl stop lcd-agent
kill $stand_in
