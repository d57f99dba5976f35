"""Modules that speak I2C themselves, and their light chips."""
import contextlib
import os
import random
import re
import subprocess
import sys
import tempfile
import unittest

import test_setup
from harness import PATIENCE, ROOT, Rig, main, running, stopping

JOHNNY_FIVE = "johnny-five@2.1.0"
# The board, the rig's light chip, and what that gives for #ff8000 at full and at half brightness.
LIGHTS = [
    ("grove", "pca9633-62", 0xFF8000, 0x804000),
    ("grove", "sgm31323", 0xFF8000, 0x804000),
    ("waveshare", "pca9633-60", 0xFF8000, 0x804000),
    ("waveshare", "sn3193-plain", 0xFFFFFF, 0x808080),
    ("dfrobot", "pca9633-60", 0xFF8000, 0x804000),
    ("dfrobot", "sgm31323", 0xC06100, 0x603100),
    ("dfrobot", "sn3193", 0xFF8000, 0x804000),
    ("dfrobot", "dfrobot-2d", 0xFF8000, 0x804000),
]


class Modules(unittest.TestCase):
    def test_johnny_five_draws_on_the_model(self):
        rig = Rig("16x2", "aip31068", light="pca9633-62")
        self.addCleanup(rig.folder.cleanup)
        folder = self.enterContext(tempfile.TemporaryDirectory())
        options = "--prefix . --prefer-offline --ignore-scripts --omit=optional --no-audit --no-fund --silent"
        subprocess.run(["npm", "install", *options.split(), JOHNNY_FIVE], cwd=folder, check=True)
        command = [sys.executable, str(ROOT / ".ci/rig/johnny-five.py")]
        with stopping(rig.start(command, {"NODE_PATH": f"{folder}/node_modules"})) as process:
            self.assertEqual(process.wait(PATIENCE), 0)
        self.assertEqual(rig.lines(), ["johnny-five     ", "   was here \x07   "])
        self.assertEqual(rig.glyph(7), [1, 3, 7, 15, 31, 15, 7, 3])
        self.assertEqual(rig.light(), 0xFF8001)
        # johnny-five does not wait between its first Clear and Return Home.
        self.assertIn(rig.counts()["violations"], ({}, {"write_while_busy": 1}))

    def test_a_read_hangs_the_model(self):
        rig = Rig("16x2", "aip31068")
        self.addCleanup(rig.folder.cleanup)
        select = "import fcntl, os; bus = os.open('/dev/i2c-1', os.O_RDWR); fcntl.ioctl(bus, 0x703, 0x3E); "

        def works(call):
            return rig.start([sys.executable, "-c", select + call], stderr=subprocess.DEVNULL).wait(PATIENCE) == 0

        works("os.read(bus, 1)")
        self.assertEqual(rig.counts()["violations"], {"forbidden_read": 1})
        self.assertFalse(works("os.write(bus, b'@A')"))
        rig.fault("power")
        self.assertTrue(works("os.write(bus, b'@A')"))

    def test_each_light_chip_dims_and_heals(self):
        for board, chip, full, half in LIGHTS:
            rig = Rig("16x2", "aip31068", light=chip)
            keys = {"i2c": {"board": board}, "repair_interval": 0.3}
            with self.subTest(board=board, chip=chip), running(rig, keys) as agent:
                agent.send("text", "Hello")
                for topic, payload, rgb in (
                    ("backlight_color", "#ff8000", full),
                    ("backlight", "OFF", 0),
                    ("backlight", "ON", full),
                    ("brightness", "50", half),
                ):
                    agent.send(topic, payload)
                    agent.until(lambda: rig.light() == rgb)
                agent.until(lambda: agent.last("status").get("brightness") == 50)
                self.assertEqual(agent.last("status")["state"], "ok")
                self.assertEqual(rig.counts()["violations"], {})

                rig.zero()
                agent.until(lambda: rig.counts()["ddram_writes"] > 2 * 32)
                self.assertEqual(rig.report()["light_changes"], 0, "a repair made the light flicker")

                rig.fault("power")
                agent.shows("Hello")
                agent.until(lambda: rig.light() == half)
                self.assertNotIn("forbidden_read", rig.counts()["violations"])

    def test_home_assistant_gets_brightness_and_colour(self):
        with running(Rig("16x2", "aip31068", light="sgm31323"), {"i2c": {"board": "grove"}}) as agent:
            for key in (b"brightness_command_topic", b"rgb_command_topic"):
                agent.until(lambda: any(key in payload for _, payload in list(agent.broker.messages)))

    def test_without_its_light_chip_it_is_degraded_and_draws(self):
        rig = Rig("16x2", "aip31068")
        with running(rig, {"i2c": {"board": "waveshare"}}) as agent:
            agent.send("text", "Hello")
            agent.shows("Hello")
            agent.until(lambda: agent.last("status").get("state") == "degraded")
            self.assertIn("0x60 or 0x6b", agent.last("status")["detail"])

    def test_an_unplugged_module_comes_back_lit(self):
        rig = Rig("16x2", "aip31068", light="sn3193")
        with running(rig, {"i2c": {"board": "dfrobot"}, "repair_interval": 0}) as agent:
            agent.until(lambda: rig.light() == 0xFFFFFF)
            rig.fault("unplug")
            agent.send("text", "Hello")
            agent.until(lambda: agent.last("status").get("state") == "fault")
            rig.fault("plug")
            agent.shows("Hello")
            agent.until(lambda: rig.light() == 0xFFFFFF and agent.last("status")["state"] == "ok")

    def test_a_slow_rw1063_on_a_quick_bus(self):
        dice = random.Random(1063)
        rig = Rig("20x4", "aip31068", khz=190, i2c_address=0x3C, i2c_hz=400_000)
        with running(rig, {"i2c": {"board": "aip31068", "address": 0x3C}, "repair_interval": 0.3}) as agent:
            for _ in range(20):
                rows = ["".join(dice.choices("abXY09 ", k=rig.columns)) for _ in range(rig.rows)]
                agent.send("frame", {"lines": rows})
                agent.shows(*rows)
            written = rig.counts()["ddram_writes"]
            agent.until(lambda: rig.counts()["ddram_writes"] >= written + 80)  # a repair
            self.assertEqual(rig.counts()["violations"], {})

    def test_setup_alone_shows_a_page(self):
        rig = Rig("16x2", "aip31068", light="pca9633-62")
        cleanup = self.enterContext(contextlib.ExitStack())
        user = test_setup.Sitting(cleanup, rig)
        # The owner first presses Enter, and so has setup search for a backpack.
        user.answer({}, stop_at="Look for a backpack")
        os.write(user.keyboard, b"\n")
        user.answer({"connected": "4", "Who made it": "1", "broker's address": "none"})
        self.assertEqual(user.process.poll(), 0, user.transcript)
        self.assertIn("i2c: {bus: 1, address: 0x3e, board: grove}", user.config.read_text())
        self.assertEqual(rig.counts()["violations"], {})

        rig.fault("power")
        agent = user.start()
        agent.until(lambda: re.fullmatch(r"Hello +[\d:]+\nCPU +\d+%", "\n".join(rig.lines())))
        agent.until(lambda: rig.light() == 0xFFFFFF)


if __name__ == "__main__":
    main()
