# shellcheck shell=bash
# The NAS example, on a machine with no broker and at first no network.
# shellcheck source=.ci/vm/service.sh
. ./service.sh

systemctl stop mosquitto
mkdir -p /mnt/data
mount -t tmpfs -o size=80000000 data /mnt/data
configure_example nas
trace_wires
check "the service starts" systemctl start lcd-agent
check "it shows that there is no network" await on_the_wires 'No network'
check "the array's size" await on_the_wires 'of 80M'
check "and that Samba is stopped" await on_the_wires inactive

trace_wires
add_network
systemd-run --quiet --collect --unit smbd sleep infinity
check "it shows the address once there is one" await on_the_wires 192.0.2.7
check "and Samba once that runs" await on_the_wires ' active'
check "it has no connection" prints '' ss -Htn

stop_tracing
systemctl stop lcd-agent smbd
remove_network
umount /mnt/data
systemctl start mosquitto
