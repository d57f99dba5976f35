"""The hardware path on Debian's ARM Javas, under qemu-user."""
import functools
import subprocess
import unittest

from harness import GPIO4, ROOT, Rig, main, running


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


if __name__ == "__main__":
    main()
