# shellcheck shell=bash
# systemctl reload, with a good file and a bad one.
# shellcheck source=.ci/vm/service.sh
. ./service.sh

with_page() { # TEXT
  configure <<YAML
buttons: {next: 16}
values: {target: heat/target}
pages: {a: {text: "$1"}}
YAML
}

mosquitto_pub -r -t heat/target -m 20
configure </dev/null
check "the service starts" start
with_page First
check "a reload takes new wiring" systemctl reload lcd-agent
check "and shows its page" shows First
check "with no trouble" await last lcd/vm/status '"state":"ok"'

before=$(pid)
forget
with_page 'Changed {{ target * 2 }}'
check "a reload takes a changed page" systemctl reload lcd-agent
check "and shows it" shows 'Changed 40'

echo '    colour_of_magic: 8' >>$config
check "a reload of a bad file fails" not systemctl reload lcd-agent
check "the log names the mistake" await logged colour_of_magic
check "the status names its line" await last lcd/vm/status "$config:$(wc -l <$config)"
mosquitto_pub -r -t heat/target -m 21
check "the old page runs on" shows 'Changed 42'

with_page First
check "a reload of the mended file succeeds" systemctl reload lcd-agent
check "and shows its page" shows First
check "it was never offline" not grep -q 'availability offline' $heard
check "and is the same process" prints "$before" pid
