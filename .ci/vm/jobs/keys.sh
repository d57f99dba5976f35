# shellcheck shell=bash
# Buttons and a knob, through the kernel's edge events.
# shellcheck source=.ci/vm/service.sh
. ./service.sh

# The kernel reads a line's level in a thread, which an emulated CPU may run late. The agent is not waited for.
settle() {
  local thread state
  for thread in "${irq_threads[@]}"; do
    until read -r _ _ state _ <"${thread%comm}stat" && [ "$state" = S ]; do :; done
  done
}
bounce() { pull "$1" "$2"; pull "$1" "$3"; pull "$1" "$2"; settle; }
detent() { bounce "$1" down up; bounce "$2" down up; bounce "$1" up down; bounce "$2" up down; } # The leading line first.

mosquitto_pub -r -t heat/target -m 21
configure <<'YAML'
buttons: {next: 16, select: 26}
encoder: {a: 20, b: 21}
values: {target: heat/target}
# Under 120 steps, so that a quick turn takes no larger ones.
menu: [{label: Target, number: heat/set, value: target, min: 15, max: 74, step: 0.5}]
pages:
  a: {text: First, duration: 3600}
  b: {text: Second, duration: 3600}
  c: {text: Third, duration: 3600}
YAML
check "the service starts" start
check "and shows its first page" shows First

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
began=${EPOCHREALTIME/./}
for _ in {1..100}; do detent 20 21; done
for _ in {1..40}; do detent 21 20; done
echo "# 140 detents took $(((${EPOCHREALTIME/./} - began) / 1000)) ms"
check "100 bouncing detents on and 40 back, of 0.5 each, take 21 to 51" shows '[51.0]'
press 26
check "which select publishes" await grep -qx 'heat/set 51.0' $heard
