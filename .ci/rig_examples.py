"""Each example as it is shipped, on the rig and a real broker, from its sample messages to its pictures."""
import contextlib
import os
import re
import socket
import tempfile
import unittest
from pathlib import Path

from harness import PATIENCE, ROOT, Agent, Broker, Rig, main, stopping
from rig import WIRINGS

# Name others as in EXAMPLES="porch weather". Some wait a minute for a time-out.
NAMES = os.environ.get("EXAMPLES", "smokehouse server prices now-playing printer radiator music-player").split()

# As the examples wire them.
KEYS = {"next": 16, "select": 26}
KNOB = (20, 21)
PLATE_KEYS = {"next": "down", "previous": "up", "select": "select", "back": "left"}
COLORS = {"green": {"green"}, "yellow": {"red", "green"}, "blue": {"blue"}}

# The A00 ROM's codes. Any other character beyond ASCII must come from a glyph slot.
ROM = {"°": "\xdf", "→": "\x7e", "█": "\xff"}
SLOT = "[\x00-\x0f]"
BAR = "[\x00-\x0f\xff ]"
SIZE = r" *[\d.]+ (Bytes|[kMGT]B)"

# The rows that follow this machine or the real clock: how each starts in its picture, and what it must be here.
TIME = r"\d\d:\d\d"
LIVE = {
    "water-heater": {"🔥": f"{SLOT} Heating  {TIME}", "Resting": f"Resting    {TIME}"},
    "studio": {"Sat": rf"\w{{3}} \d+ \w{{3}} +{TIME}"},
    "sprinklers": {"Sprinklers": f"Sprinklers     {TIME}", "192.": r"([\da-f.]+|--) *"},
    "printer": {"1h33": r"1h33 left ends \d\d:\d\d", "1h02": r"1h02 left ends \d\d:\d\d"},
    "server": {
        "pi ": re.escape(socket.gethostname().split(".")[0][:16].ljust(16)),
        "192.": r"([\da-f.:]+|--) *",
        "Load": r"Load \d+\.\d\d *(\d+|--)\xdfC",
        "CPU": f"CPU {BAR}+",
        "Mem  █": rf"Mem  {BAR}+\d+%",
        "Disk": rf"Disk {BAR}+\d+%",
        "Mem  2": f"Mem{SIZE} free",
        "/": f"/{SIZE} free",
        "In": f"In{SIZE}/s",
        "Out": f"Out{SIZE}/s",
    },
}


def pattern(name, row):
    live = [wanted for start, wanted in LIVE.get(name, {}).items() if row.startswith(start)]
    return live[0] if live else "".join(re.escape(ROM.get(c, c)) if c.isascii() or c in ROM else SLOT for c in row)


@contextlib.contextmanager
def example(name):
    """Only the broker's port and the state's folder are changed."""
    text = (ROOT / "examples" / f"{name}.yaml").read_text(encoding="utf-8")
    rig = Rig(re.search(r"size: (\S+)", text)[1], "plate" if "adafruit-plate" in text else "pcf8574", chip=15)
    with contextlib.ExitStack() as cleanup:
        cleanup.callback(rig.folder.cleanup)
        broker = Broker(cleanup)
        folder = Path(cleanup.enter_context(tempfile.TemporaryDirectory()))
        config = folder / "config.yaml"
        config.write_text(
            text.replace("localhost:1883", f"127.0.0.1:{broker.port}") + "state_dir: .\n", encoding="utf-8"
        )
        log = cleanup.enter_context(open(folder / "log", "wb"))
        command = [str(ROOT / "bin/lcd-agent"), "run", "--config", str(config)]
        agent = Agent(
            rig,
            broker,
            cleanup.enter_context(stopping(rig.start(command, None, stdout=log, stderr=log))),
            folder / "log",
        )
        agent.until(lambda: "online" in broker.payloads(f"lcd/{name}/availability"), 3 * PATIENCE)
        yield agent


class Examples(unittest.TestCase):
    def test_each_shows_its_pictures(self):
        for name in NAMES:
            with self.subTest(name), example(name) as agent:
                self.play(name, agent)
                self.assertEqual(agent.rig.counts()["violations"], {})
                self.assertNotIn("failed", agent.log())

    def play(self, name, agent):
        """A wait needs no step here, since each picture and each light is waited for."""
        wanted = []
        for line in (ROOT / "examples" / f"{name}.txt").read_text(encoding="utf-8").splitlines():
            if line.startswith("│"):
                wanted.append(pattern(name, line.strip("│")))
                if len(wanted) == agent.rig.rows:
                    agent.until(lambda: all(map(re.fullmatch, wanted, agent.rig.lines())))
                    wanted = []
            elif line.startswith("> clock"):
                return  # The real clock cannot be set.
            elif line.startswith("> "):
                self.step(agent, *line[2:].split(" "))
            elif line and not line.startswith("#"):
                agent.broker.publish(*line.split(" ", 1))

    def step(self, agent, word, *rest):
        rig = agent.rig
        if word in ("press", "hold"):
            rig.press(
                (PLATE_KEYS if rig.wires == WIRINGS["plate"] else KEYS)[rest[0]], 0.25 if word == "press" else 1.5
            )
        elif word == "turn":
            rig.turn(*KNOB, int(rest[0]), seconds_each=1 / 30, bounces=3)
        elif word in ("lit", "dark"):
            agent.until(
                lambda: (rig.report()["backpack_low"] >> rig.wires["backlight"] & 1) == (word == "dark"), 2 * PATIENCE
            )
        elif word == "brightness":
            agent.until(lambda: rig.sysfs.duty() == int(rest[0]) / 100)
        elif word == "color":
            agent.until(lambda: rig.leds() == COLORS[rest[0]])
        elif word == "published":
            agent.until(lambda: agent.broker.payloads(rest[0]))
            self.assertEqual(agent.broker.payloads(rest[0]), [rest[1]])
        else:
            self.assertEqual(word, "wait")


if __name__ == "__main__":
    main()
