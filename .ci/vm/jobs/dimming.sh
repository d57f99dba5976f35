# shellcheck shell=bash
# A backlight on the kernel's PWM and LED classes.
# shellcheck source=.ci/vm/service.sh
. ./service.sh

mounted() { findmnt -N "$(pid)" -no OPTIONS -T "$2" | tail -n 1 | grep -q "^$1"; }
pwm=/sys/class/pwm/pwmchip0/pwm0 leds=/sys/class/leds

configure <<<'backlight: {pwm: {channel: 0}}'
check "the service starts" start
mosquitto_pub -t lcd/vm/set/brightness -m 40
check "the PWM's duty cycle is set" await holds 400000 $pwm/duty_cycle
check "and its period" holds 1000000 $pwm/period
check "and it is enabled" holds 1 $pwm/enable

configure <<<'backlight: {led: lcd-backlight}'
systemctl reload lcd-agent
mosquitto_pub -t lcd/vm/set/brightness -m 20
check "the LED's brightness is set" await holds 51 $leds/lcd-backlight/brightness

check "another LED stays root's" prints root:644 stat -c %G:%a $leds/other/brightness
check "so does the LED's trigger" prints root:644 stat -c %G:%a $leds/lcd-backlight/trigger
check "the rest of /sys is read-only" mounted ro /sys/devices/system
