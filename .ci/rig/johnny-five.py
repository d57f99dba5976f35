"""Runs johnny-five.js, and puts its writes on /dev/i2c-1, since Node cannot select an I2C address by itself."""
import fcntl
import os
import socket
import subprocess
import sys
from pathlib import Path

I2C_SLAVE = 0x0703

ours, theirs = socket.socketpair(type=socket.SOCK_SEQPACKET)
node = subprocess.Popen(["node", Path(__file__).with_suffix(".js"), str(theirs.fileno())], pass_fds=[theirs.fileno()])
theirs.close()
bus = os.open("/dev/i2c-1", os.O_RDWR)
while message := ours.recv(256):
    fcntl.ioctl(bus, I2C_SLAVE, message[0])
    os.write(bus, message[1:])
    ours.send(b"\0")
sys.exit(node.wait())
