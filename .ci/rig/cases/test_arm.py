"""The hardware path on Debian's ARM Javas, under qemu-user."""
import contextlib
import fcntl
import functools
import itertools
import os
import re
import signal
import socket
import subprocess
import unittest
from pathlib import Path
from unittest import mock

from harness import GPIO4, PATIENCE, ROOT, Rig, main, running
from test_setup import Sitting

# The command leaves a child behind, and prints the child's process id.
KEY_AND_COMMAND = """\
    buttons: {next: 16}
    values: {child: {command: "sleep 600 >/dev/null 2>&1 & echo $!", every: 1h}}
    pages: {main: ["Child {child} ."]}
"""


@functools.cache
def java(architecture):
    home = subprocess.check_output([ROOT / ".ci/tools/arm-jvm.sh", architecture], text=True).strip()
    return {"JAVA_HOME": home}


class Arm(unittest.TestCase):
    def test_arm64_writes_and_reads_gpio(self):
        self.draws_and_repairs("gpio4-rw", {"gpio": {**GPIO4, "rw": 27}})

    def test_arm64_writes_and_reads_i2c(self):
        self.draws_and_repairs("pcf8574", {"i2c": {}})

    def draws_and_repairs(self, wiring, keys):
        rig = Rig("20x4", wiring, khz=190, chip=15)
        with running(rig, {"read_back": True, "repair_interval": 1, **keys}, java("arm64")) as agent:
            # The launcher would fall back on this machine's own Java.
            with open(f"/proc/{agent.process.pid}/cmdline", encoding="utf-8") as command:
                self.assertIn("qemu-aarch64", command.read())
            for number in range(5):
                rows = [f"Row {row} of frame {number}" for row in range(4)]
                agent.send("frame", {"lines": rows})
                agent.shows(*rows)
            agent.until(lambda: rig.counts()["data_reads"] > 0)
            self.assertEqual(rig.counts()["violations"], {})
            rig.fault("power")
            agent.shows(*rows)

    def test_armhf_shows_a_page_through_setup(self):
        """One run tries every foreign call, since each start of this interpreter takes most of a minute."""
        cleanup = self.enterContext(contextlib.ExitStack())
        cleanup.enter_context(mock.patch.dict(os.environ, java("armhf")))
        rig = Rig("16x2", "pcf8574", khz=190)
        user = Sitting(cleanup, rig)
        user.answer({})
        self.assertEqual(user.process.poll(), 0, user.transcript)

        systemd = cleanup.enter_context(socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM))
        systemd.bind(str(user.folder / "notify"))
        systemd.settimeout(PATIENCE)
        agent = user.start(NOTIFY_SOCKET=systemd.getsockname(), WATCHDOG_USEC="30000000")
        agent.until(lambda: rig.lines()[0].startswith("Hello"), 10 * PATIENCE)
        self.assertIn("qemu-arm", Path(f"/proc/{agent.process.pid}/cmdline").read_text())
        messages = iter(lambda: systemd.recv(4096).split()[0], None)
        told = list(itertools.islice((word for word in messages if not word.startswith(b"STATUS=")), 3))
        self.assertEqual(told, [b"READY=1", b"WATCHDOG_USEC=150000000", b"WATCHDOG=1"])
        self.assert_locks_only(rig.dev / "i2c-1", 0x27)

        user.config.write_text(user.config.read_text().split("    pages:")[0] + KEY_AND_COMMAND)
        agent.process.send_signal(signal.SIGHUP)
        agent.until(lambda: re.match(r"Child \d+ \. *$", rig.lines()[0]), 5 * PATIENCE)
        child = Path("/proc", rig.lines()[0].split()[1], "cmdline")
        self.assertFalse(child.exists() and child.read_text())  # A process that has ended has no command line.
        agent.until(lambda: rig.press(16) or agent.last("button").get("button") == "next", 5 * PATIENCE)
        self.assertEqual(rig.counts()["violations"], {})

    def assert_locks_only(self, device, address):
        with open(device, "wb") as bus:
            at_once = fcntl.LOCK_EX | fcntl.LOCK_NB
            fcntl.lockf(bus, at_once, address, 0)
            fcntl.lockf(bus, at_once, 0, address + 1)
            self.assertRaises(BlockingIOError, fcntl.lockf, bus, at_once, 1, address)


if __name__ == "__main__":
    main()
