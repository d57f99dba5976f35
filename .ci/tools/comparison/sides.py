"""The two sides of a comparison: a release and the checkout, each with a broker and a folder of its own."""
import collections
import contextlib
import functools
import json
import subprocess
import tempfile
from pathlib import Path

import harness
from harness import PATIENCE, Broker, stopping

# Longer than the half second by which the screen topic may be behind.
TELEMETRY_SECONDS = 0.6
# Looking at dozens of displays more often would take the processor from the agents.
until = functools.partial(harness.until, pause=0.1)
# What is compared of the status, where the release has the key.
STATUS_KEYS = {
    "backlight": bool,
    "power": bool,
    "brightness": int,
    "pages": lambda pages: [page["name"] for page in pages],
    "values": lambda values: {name: standing(text) for name, text in values.items()},
}


class Difference(Exception):
    """The checkout does not do what the release did."""


class Side:
    """An agent and its surroundings. Each scenario's subclass adds a configuration, and the servers that it needs."""

    def __init__(self, cleanup):
        self.folder = Path(cleanup.enter_context(tempfile.TemporaryDirectory()))
        self.broker = Broker(cleanup)
        settings = {
            "mqtt": {"url": f"mqtt://127.0.0.1:{self.broker.port}"},
            "state_dir": "state",
            "telemetry_interval": TELEMETRY_SECONDS,
            **self.prepare(cleanup),
        }
        settings["displays"] = [
            {**display, "simulated": True, "scroll_pause": 3600} for display in settings["displays"]
        ]
        self.displays = [display["id"] for display in settings["displays"]]
        self.write("config.yaml", json.dumps(settings))
        self._running = cleanup.enter_context(contextlib.ExitStack())

    def prepare(self, cleanup):
        """Sets up what the agent will read, and returns the configuration's keys."""
        raise NotImplementedError

    def write(self, name, text):
        """Replaces a file at once, so that a poll never reads half of it."""
        draft = self.folder / "draft"
        draft.write_text(text, encoding="utf-8")
        draft.replace(self.folder / name)

    def start(self, root):
        command = [root / "bin/lcd-agent", "run", "--config", self.folder / "config.yaml"]
        with (self.folder / "log").open("ab") as log:
            self._agent = self._running.enter_context(stopping(subprocess.Popen(command, stderr=log)))

    def await_start(self):
        wanted = {f"lcd/{name}/{topic}" for name in self.displays for topic in ("screen", "status", "telemetry")}
        until(lambda: wanted <= self.last().keys(), self.log, 3 * PATIENCE)

    def stop(self):
        """Also forgets what the agent published, so that none of that is taken for the next agent's."""
        self._running.close()
        until(lambda: all(self.broker.payloads(f"lcd/{name}/availability")[-1] == "offline" for name in self.displays))
        self.broker.messages.clear()

    def log(self):
        return (self.folder / "log").read_text(errors="replace")

    def last(self):
        """The newest payload on each topic. Fails if the agent has ended."""
        assert self._agent.poll() is None, f"{self._agent.args[0]} ended\n{self.log()}"
        return dict(list(self.broker.messages))

    def await_reports(self, heard):
        """Waits until each display has sent its telemetry twice, not counting the broker's first `heard` messages.

        A whole interval has then passed in the agent, so the screen topic has caught up.
        """

        def reported():
            counts = collections.Counter(topic for topic, _ in self.broker.messages[heard:])
            return all(counts[f"lcd/{name}/telemetry"] >= 2 for name in self.displays)

        until(reported, self.log)

    def shown(self):
        """Each display's rows, light and pages, and how its readings stand."""
        last, seen = self.last(), {}
        for name in self.displays:
            screen, status = (json.loads(last[f"lcd/{name}/{topic}"]) for topic in ("screen", "status"))
            seen[f"{name} rows"] = screen["lines"]
            seen |= {f"{name} {key}": kept(status[key]) for key, kept in STATUS_KEYS.items() if key in status}
        return seen

    def sent(self):
        """What the agent has sent to others, by kind."""
        return {}

    def seen(self):
        return self.shown() | self.sent()

    def published(self):
        """What keys and menus have published. The scenarios keep those topics under out/."""
        return [message for message in list(self.broker.messages) if message[0].startswith("out/")]


def standing(text):
    """A value's entry in the status without its hint or reason, whose wording is no promise."""
    word = text.split(":")[0]
    return word if word in ("ok", "stale", "waiting") else "failed"


class Pair:
    """Takes both sides through the same steps, and raises Difference at the first step after which they differ."""

    def __init__(self, old, new):
        self.old, self.new = old, new
        self.agreed = []  # for each step, its label and what the release showed and sent

    def step(self, label, act=lambda side: None, done=lambda side: True):
        """`done` says that the release has finished the step, so that two agents that did nothing cannot agree."""
        for side in (self.old, self.new):
            act(side)
        until(
            lambda: done(self.old), lambda: f"the release never finished: {label}\n{self.old.seen()}\n{self.old.log()}"
        )
        for side, heard in [(side, len(side.broker.messages)) for side in (self.old, self.new)]:
            side.await_reports(heard)
        self.agree(label, self.old.seen, self.new.seen)

    def publish(self, topic, payload, retain=False):
        self.step(f"{topic} {payload}", lambda side: side.broker.publish(topic, payload, retain))

    def agree(self, label, was, now):
        """Either side may lag on a busy machine, so only a difference that lasts counts."""
        found = []

        def same():
            old, new = was(), now()
            found[:] = [
                f"  {key}\n    was {old[key]}\n    now {new.get(key)}" for key in old if old[key] != new.get(key)
            ]
            return not found

        try:
            until(same)
        except AssertionError as failure:
            raise Difference("\n".join([label, *(found or [str(failure)])])) from None
        self.agreed.append("\n".join([label, *(f"  {key}: {value}" for key, value in was().items())]))
