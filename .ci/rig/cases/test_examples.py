"""Each example as it is shipped, on the rig and a real broker, from its sample messages to its pictures."""
import collections
import contextlib
import functools
import http.server
import os
import re
import socket
import tempfile
import threading
import unittest
from pathlib import Path

from harness import PATIENCE, ROOT, Agent, Broker, Rig, main, stopping

# Name others as in EXAMPLES="porch weather". Some wait a minute for a time-out.
NAMES = os.environ.get("EXAMPLES", "smokehouse nas prices now-playing printer radiator").split()

# As the examples wire them.
KEYS = {"next": 16, "select": 26, "power": 26, "light": 26}
KNOB = (20, 21)

# The A00 ROM's codes. Any other character beyond ASCII must come from a glyph slot.
ROM = {"°": "\xdf", "→": "\x7e", "█": "\xff"}
SLOT = "[\x00-\x0f]"
BAR = "[\x00-\x0f\xff ]"
SIZE = r"[\d.]+[kMGT]?"

# The rows that follow this machine or the real clock: how each starts in its picture, and what it must be here.
TIME = r"\d\d:\d\d"
LIVE = {
    "water-heater": {"🔥": f"{SLOT} Heating  {TIME}", "Resting": f"Resting    {TIME}"},
    "studio": {"Sat": rf"\w{{3}} \d+ \w{{3}} +{TIME}"},
    "sprinklers": {"Sprinklers": f"Sprinklers     {TIME}", "192.": r"([\da-f.]+|--) *"},
    "printer": {"1h33": r"1h33 left ends \d\d:\d\d"},
    "nas": {
        "pi ": re.escape(socket.gethostname().split(".")[0][:20].ljust(20)),
        "192.": r"([\da-f.:]+|No network) *",
        "Array": f"Array +{SIZE} of {SIZE}",
        "█": f"{BAR}+",
        "In": f"In +{SIZE}B/s",
        "Out": f"Out +{SIZE}B/s",
        "Load": f"Load +{SIZE} {SIZE} {SIZE}",
    },
}


def pattern(name, row):
    live = [wanted for start, wanted in LIVE.get(name, {}).items() if row.startswith(start)]
    return live[0] if live else "".join(re.escape(ROM.get(c, c)) if c.isascii() or c in ROM else SLOT for c in row)


class Samples(http.server.SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass


def localised(text, folder, cleanup):
    """Has each polled value read its sample from a file of its own name: a URL through a server on loopback.

    The command of an action only adds a newline to the file `ran`.
    """
    server = http.server.HTTPServer(("127.0.0.1", 0), functools.partial(Samples, directory=folder))
    threading.Thread(target=server.serve_forever, daemon=True).start()
    cleanup.callback(server.server_close)
    cleanup.callback(server.shutdown)
    name = r"(\w+):(\s+\{?)"
    text = re.sub(name + r'url: "http[^"]*"', rf'\1:\2url: "http://127.0.0.1:{server.server_port}/\1"', text)
    text = re.sub(name + r"file: [^,}\n]*", r"\1:\2file: \1", text)
    text = re.sub(name + r"command: [^,}\n]*", r"\1:\2command: cat \1", text)
    text = re.sub(r"\brun: [^}\n]*", "run: echo >> ran", text)
    assert not re.search(r"url: .?https?://(?!127\.0\.0\.1:)", text), "an example's own URL must not be fetched"
    return re.sub(r"every: \w+", "every: 0.5", text).replace("/mnt/data", "/").replace("eth0", "lo")


@contextlib.contextmanager
def example(name):
    """Only what is outside the agent is changed: the broker's port, the state's folder, and the sources."""
    text = (ROOT / "examples" / f"{name}.yaml").read_text(encoding="utf-8")
    assert "home_assistant:" not in text, "test_entities.py runs this example, against a stand-in"
    rig = Rig(re.search(r"size: (\S+)", text)[1], "pcf8574", chip=15)
    with contextlib.ExitStack() as cleanup:
        cleanup.callback(rig.folder.cleanup)
        broker = Broker(cleanup)
        folder = Path(cleanup.enter_context(tempfile.TemporaryDirectory()))
        config = folder / "config.yaml"
        text = localised(text, folder, cleanup)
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
        if "mqtt:" in text:
            agent.until(lambda: "online" in broker.payloads(f"lcd/{name}/availability"), 3 * PATIENCE)
        yield agent, folder


class Examples(unittest.TestCase):
    def test_each_shows_its_pictures(self):
        for name in NAMES:
            with self.subTest(name), example(name) as (agent, folder):
                self.play(name, agent, folder)
                self.assertEqual(agent.rig.counts()["violations"], {})
                self.assertNotRegex(agent.log(), "template.* failed")

    def play(self, name, agent, folder):
        """A wait needs no step here, since each picture and each light is waited for."""
        wanted = []
        self.runs = 0
        self.published = collections.defaultdict(list)
        for line in (ROOT / "examples" / f"{name}.txt").read_text(encoding="utf-8").splitlines():
            if line.startswith("│"):
                wanted.append(pattern(name, line.strip("│")))
                if len(wanted) == agent.rig.rows:
                    agent.until(lambda: all(map(re.fullmatch, wanted, agent.rig.lines())))
                    wanted = []
            elif line.startswith("> clock"):
                return  # The real clock cannot be set.
            elif line.startswith("> "):
                self.step(agent, folder, *line[2:].split(" "))
            elif line and not line.startswith("#"):
                key, payload = line.split(" ", 1)
                if "/" in key:
                    agent.broker.publish(key, payload)
                else:
                    (folder / "next").write_text(payload, encoding="utf-8")
                    (folder / "next").replace(folder / key)

    def step(self, agent, folder, word, *rest):
        rig = agent.rig
        if word in ("press", "hold"):
            rig.press(KEYS[rest[0]], float(rest[1]) if rest[1:] else 0.25 if word == "press" else 1.5)
        elif word == "turn":
            rig.turn(*KNOB, int(rest[0]), seconds_each=1 / 30, bounces=3)
        elif word in ("lit", "dark"):
            agent.until(
                lambda: (rig.report()["backpack_low"] >> rig.wires["backlight"] & 1) == (word == "dark"), 2 * PATIENCE
            )
        elif word == "brightness":
            agent.until(lambda: rig.sysfs.duty() == int(rest[0]) / 100)
        elif word == "ran":
            self.runs += 1
            agent.until(lambda: (folder / "ran").exists() and (folder / "ran").stat().st_size == self.runs)
        elif word == "published":
            self.published[rest[0]].append(rest[1])
            agent.until(lambda: agent.broker.payloads(rest[0]) == self.published[rest[0]])
        else:
            self.assertEqual(word, "wait")


if __name__ == "__main__":
    main()
