"""What the rig's cases share: a broker, a stand-in for Home Assistant, and an agent that runs on the rig.

Each test_*.py here is a file of unittest cases, and .ci/run finds it by that name. To run one:

    /usr/bin/python3 -B .ci/rig/cases/test_frames.py
"""
import contextlib
import json
import os
import queue
import shutil
import socket
import subprocess
import sys
import tempfile
import threading
import time
import unittest
from datetime import datetime
from pathlib import Path
from types import SimpleNamespace

import paho.mqtt.client as paho

ROOT = Path(__file__).resolve().parents[3]
sys.path.insert(0, str(ROOT / ".ci/rig"))
from rig import Rig  # noqa: E402, F401 (the cases take it from here)

# The rig's wirings, as a display's keys.
GPIO4 = {"rs": 25, "e": 24, "backlight": 12, "data": [23, 17, 18, 22]}
GPIO8 = {**GPIO4, "data": [5, 6, 13, 19, 23, 17, 18, 22]}
PATIENCE = 60  # seconds; enough for a busy machine, or an emulated one


def until(holds, describe=lambda: "", seconds=PATIENCE, pause=0.01):
    """Waits for a condition, or fails with what describe() then returns."""
    end = time.monotonic() + seconds
    while not holds():
        if time.monotonic() > end:
            raise AssertionError(f"still not so after {seconds} s\n{describe()}")
        time.sleep(pause)


@contextlib.contextmanager
def stopping(process):
    try:
        yield process
    finally:
        process.terminate()
        try:
            process.wait(PATIENCE)
        finally:
            process.kill()


class Broker:
    """A Mosquitto on loopback, and a client that keeps all that it hears in `messages`, as (topic, payload)."""

    def __init__(self, cleanup):
        with socket.socket() as probe:
            probe.bind(("127.0.0.1", 0))
            self.port = probe.getsockname()[1]
        command = [shutil.which("mosquitto") or "/usr/sbin/mosquitto", "-p", str(self.port)]
        cleanup.enter_context(stopping(subprocess.Popen(command, stderr=subprocess.DEVNULL)))
        until(self._listens)
        self.messages = []
        self.client = paho.Client()
        self.client.on_message = lambda _client, _data, message: self.messages.append((message.topic, message.payload))
        self.client.connect("127.0.0.1", self.port)
        self.client.subscribe("#")
        self.client.loop_start()
        cleanup.callback(self.client.loop_stop)
        cleanup.callback(self.client.disconnect)

    def _listens(self):
        with socket.socket() as probe:
            return probe.connect_ex(("127.0.0.1", self.port)) == 0

    def publish(self, topic, payload, retain=False):
        """Sends text as it is, and anything else as JSON."""
        text = payload if isinstance(payload, (str, bytes)) else json.dumps(payload)
        self.client.publish(topic, text, qos=1, retain=retain).wait_for_publish(PATIENCE)

    def payloads(self, topic):
        return [payload.decode() for heard, payload in list(self.messages) if heard == topic]


class StandIn:
    """The tests' stand-in for Home Assistant. It keeps the entities in `states`, and the actions called in `calls`."""

    def __init__(self, cleanup):
        target = ROOT / "agent/target"
        # The stand-in needs Netty's HTTP codec, which only the tests depend on.
        libraries = (target / "test.classpath").read_text().strip()
        environment = {
            **os.environ,
            "LCD_AGENT_MAIN": "lcdagent.testing.homeassistant.StandIn",
            "LCD_AGENT_CLASSPATH": f"{target}/test-classes:{libraries}",
        }
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "encoding": "utf-8"}
        self._process = cleanup.enter_context(subprocess.Popen([ROOT / "bin/lcd-agent"], env=environment, **pipes))
        cleanup.enter_context(stopping(self._process))
        self.url, self.token = self._process.stdout.readline().split()
        self.states, self.calls, self._answers = {}, [], queue.Queue()
        threading.Thread(target=self._listen, daemon=True).start()

    def _listen(self):
        for message in map(json.loads, self._process.stdout):
            (self.calls.append if "service" in message else self._answers.put)(message)

    def set(self, entities):
        for entity, (state, attributes) in entities.items():
            print(entity, state, json.dumps(attributes), file=self._process.stdin, flush=True)
            answer = self._answers.get(timeout=PATIENCE)
            answer["last_changed"] = datetime.fromisoformat(answer["last_changed"])
            self.states[entity] = SimpleNamespace(**answer)


class Agent:
    """A running agent whose one display, `lcd`, is on the rig."""

    def __init__(self, rig, broker, process, log):
        self.rig, self.broker, self.process, self._log = rig, broker, process, log

    def send(self, topic, payload, retain=False):
        """Publishes under the display's set/."""
        self.broker.publish(f"lcd/lcd/set/{topic}", payload, retain)

    def last(self, topic):
        """The newest JSON on one of the display's topics, such as status."""
        return json.loads((self.broker.payloads(f"lcd/lcd/{topic}") or ["{}"])[-1])

    def log(self):
        return self._log.read_text(errors="replace")

    def until(self, holds, seconds=PATIENCE):
        """Waits for a condition, or fails with the glass and the log. Fails at once if the agent has ended."""

        def describe():
            return f"{self.rig.picture()}\n{self.log()}"

        until(lambda: holds() or self.process.poll() is not None, describe, seconds)
        assert self.process.poll() is None, f"the agent ended\n{describe()}"

    def await_key_poll(self):
        """Waits until the agent has taken in the plate's keys as they are now, which it has once it reads them again."""
        before = self.rig.key_polls()
        self.until(lambda: self.rig.key_polls() >= before + 2)

    def press_on_plate(self, key):
        """The plate's keys are polled, so a busy machine could miss a press of a fixed length."""
        for closed in (True, False):
            self.rig.key(key, closed)
            self.await_key_poll()

    def shows(self, *rows):
        """Waits for these rows, and blanks after them."""
        wanted = [row.ljust(self.rig.columns) for row in rows + ("",) * (self.rig.rows - len(rows))]
        self.until(lambda: self.rig.lines() == wanted)


@contextlib.contextmanager
def running(rig, display, env=None, **settings):
    """Starts a broker and an agent, and yields the Agent once it is online.

    `display` has the display's keys but for id and size, and `settings` any others of the configuration.
    """
    with contextlib.ExitStack() as cleanup:
        cleanup.callback(rig.folder.cleanup)
        broker = Broker(cleanup)
        folder = Path(cleanup.enter_context(tempfile.TemporaryDirectory()))
        size = f"{rig.columns}x{rig.rows}" + ("-split" if rig.split else "")
        (folder / "config.yaml").write_text(
            json.dumps(
                {
                    "mqtt": {"url": f"mqtt://127.0.0.1:{broker.port}"},
                    "state_dir": ".",
                    "displays": [{"id": "lcd", "size": size, **display}],
                    **settings,
                },
                ensure_ascii=False,
            ),
            encoding="utf-8",
        )
        log = cleanup.enter_context(open(folder / "log", "wb"))
        command = [str(ROOT / "bin/lcd-agent"), "run", "--config", str(folder / "config.yaml")]
        process = cleanup.enter_context(stopping(rig.start(command, env, stdout=log, stderr=log)))
        agent = Agent(rig, broker, process, folder / "log")
        agent.until(lambda: "online" in broker.payloads("lcd/lcd/availability"), 3 * PATIENCE)
        yield agent


def main():
    unittest.main(verbosity=2)
