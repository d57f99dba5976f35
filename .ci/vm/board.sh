# shellcheck shell=bash
# A Pi's header, made of the kernel's gpio-sim, with the display on lines 25, 24, 23, 17, 18 and 22.

tracing=/sys/kernel/tracing

add_board() {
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
  insmod backlights.ko
}

# A network card that leads nowhere.
add_network() {
  ip link add eth0 type dummy
  ip address add 192.0.2.7/24 dev eth0
  ip link set eth0 up
  ip route add default dev eth0
}
remove_network() { ip link delete eth0; }

trace_wires() { : >$tracing/trace; echo 1 >$tracing/events/gpio/gpio_value/enable; }
stop_tracing() { echo 0 >$tracing/events/gpio/gpio_value/enable; }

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
