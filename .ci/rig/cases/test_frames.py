"""Random frames, then a loss of power, on each wiring of the rig."""
import random
import unittest

from harness import GPIO4, GPIO8, Rig, main, running

# The size, the rig's wiring, the speed of its I2C bus, and the display's keys.
WIRINGS = [
    ("20x4", "gpio4", 100_000, {"gpio": GPIO4}),
    ("40x4", "gpio8", 100_000, {"gpio": {**GPIO8, "e2": 26}}),
    ("20x4", "gpio4-rw", 100_000, {"gpio": {**GPIO4, "rw": 27}, "read_back": True}),
    ("16x1-split", "gpio8-rw", 100_000, {"gpio": {**GPIO8, "rw": 27}, "read_back": True, "timing": "busy-flag"}),
    ("16x2", "pcf8574", 100_000, {"i2c": {}}),
    ("16x4", "pcf8574", 400_000, {"i2c": {}, "read_back": True}),
    ("20x2", "mcp23008", 400_000, {"i2c": {"board": "mcp23008", "address": 0x20}}),
]


def await_repair(agent):
    """Waits for a whole repair, so that its timing is checked too. The next to be counted may have begun already."""
    heard = len(agent.broker.payloads("lcd/lcd/telemetry"))
    agent.until(lambda: len(agent.broker.payloads("lcd/lcd/telemetry")) > heard)
    before = agent.last("telemetry")["repairs_total"]
    agent.until(lambda: agent.last("telemetry")["repairs_total"] >= before + 2)


class Frames(unittest.TestCase):
    def test_slowest_controller(self):
        self.on_each_wiring(khz=190)

    def test_fastest_controller(self):
        self.on_each_wiring(khz=350)

    def on_each_wiring(self, khz):
        dice = random.Random(khz)
        for size, wiring, hz, keys in WIRINGS:
            rig = Rig(size, wiring, khz=khz, chip=15, call_ns=0, i2c_hz=hz)
            display = {"repair_interval": 0.3, **keys}
            with self.subTest(size=size, wiring=wiring), running(rig, display, telemetry_interval=0.1) as agent:
                for _ in range(10):
                    rows = ["".join(dice.choices("abXY09 ", k=rig.columns)) for _ in range(rig.rows)]
                    agent.send("frame", {"lines": rows})
                    agent.shows(*rows)
                await_repair(agent)
                counts = rig.counts()
                self.assertEqual(counts["violations"], {})
                self.assertEqual(counts["read_strobes"] > 0, "read_back" in keys)
                rig.fault("power")
                agent.shows(*rows)


if __name__ == "__main__":
    main()
