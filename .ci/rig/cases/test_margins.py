"""Modules and buses that are within their datasheets, but not at the typical figures; and `doctor` beside them."""
import os
import pty
import subprocess
import unittest

from harness import GPIO4, PATIENCE, Rig, main, running

READ_BACK = {"gpio": {**GPIO4, "rw": 27}, "read_back": True, "repair_interval": 0.3}


def draw(agent, frames):
    for n in range(frames):
        rows = [chr(ord("a") + (n + row) % 26) * agent.rig.columns for row in range(agent.rig.rows)]
        agent.send("frame", {"lines": rows})
        agent.shows(*rows)


def doctor(agent, *options, **popen):
    """Runs on the agent's rig, with its configuration."""
    command = agent.process.args[agent.process.args.index("run") - 1 :]
    return agent.rig.start([command[0], "doctor", *command[2:], *options], **popen)


class Margins(unittest.TestCase):
    def assert_clean(self, agent):
        draw(agent, 6)
        self.assertEqual(agent.rig.counts()["violations"], {}, agent.log())
        self.assertEqual(agent.last("status")["state"], "ok", agent.log())

    def test_a_quick_return_home_a_slow_chip_and_slow_edges(self):
        for fault, value in (("home_us", 40), ("home_us", 760), ("khz", 102), ("pulse_ns", 2000)):
            rig = Rig("20x4", "gpio4-rw", call_ns=0)
            rig.fault(fault, value)
            with self.subTest(fault=fault, value=value), running(rig, READ_BACK) as agent:
                self.assert_clean(agent)

    def test_a_plausible_but_wrong_measurement_is_slowed(self):
        rig = Rig("20x4", "gpio4-rw")
        rig.fault("home_us", 1200)
        with running(rig, READ_BACK) as agent:
            draw(agent, 6)
            agent.until(lambda: "slowing to fixed timing" in agent.log())
            rig.zero()
            self.assert_clean(agent)

    def test_no_transfer_takes_over_25_ms(self):
        for wiring, hz, keys in (
            ("pcf8574", 100_000, {}),
            ("pcf8574", 4000, {"hz": 100_000}),
            ("mcp23008", 400_000, {"board": "mcp23008", "address": 0x20}),
        ):
            rig = Rig("16x2", wiring, i2c_hz=hz)
            with self.subTest(wiring=wiring, hz=hz), running(rig, {"i2c": keys, "repair_interval": 2}) as agent:
                draw(agent, 3)
                self.assertEqual(rig.counts()["violations"], {})
                rig.fault("power")
                draw(agent, 1)
                self.assertLessEqual(rig.counts()["longest_transfer"], 25_000_000)

    def test_doctor_keeps_off_a_running_display_and_then_asks_what_is_seen(self):
        rig = Rig("16x2", "pcf8574")
        with running(rig, {"i2c": {}, "repair_interval": 0}) as agent:
            draw(agent, 1)
            calls = rig.counts()["calls"]
            refused = doctor(agent, "--seconds", "0", stdout=subprocess.PIPE, text=True)
            self.assertIn("sudo systemctl stop lcd-agent", refused.communicate(timeout=PATIENCE)[0])
            self.assertEqual((refused.returncode, rig.counts()["calls"]), (1, calls))

            agent.process.terminate()
            agent.process.wait(PATIENCE)
            ours, theirs = pty.openpty()
            os.write(ours, b"4\n")
            self.assertEqual(doctor(agent, stdin=theirs, stdout=theirs).wait(PATIENCE), 1)
            os.close(theirs)
            with open(ours, "rb", buffering=0) as terminal:
                self.assertIn(b"The data arrives changed", terminal.read(65536))


if __name__ == "__main__":
    main()
