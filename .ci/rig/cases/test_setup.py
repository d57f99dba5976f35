"""`lcd-agent setup` in a terminal, answered from what the rig's glass shows."""
import contextlib
import os
import pty
import re
import select
import signal
import tempfile
import termios
import unittest
from pathlib import Path

from harness import PATIENCE, ROOT, Agent, Broker, Rig, StandIn, main, stopping, until

LAUNCHER = str(ROOT / "bin/lcd-agent")
QUESTION = re.compile(r"(\?|\):)( \(y/n\))?( \[[^\]\n]*\])? $")
PASSWORD = "open sesame"


class Sitting:
    """Someone at a terminal, with the rig in front of them."""

    def __init__(self, cleanup, rig):
        cleanup.callback(rig.folder.cleanup)
        self.cleanup, self.rig, self.broker, self.transcript = cleanup, rig, Broker(cleanup), ""
        self.folder = Path(cleanup.enter_context(tempfile.TemporaryDirectory()))
        self.config = self.folder / "config.yaml"
        self.keyboard, self.terminal = pty.openpty()
        cleanup.callback(os.close, self.keyboard)
        cleanup.callback(os.close, self.terminal)
        self.process = cleanup.enter_context(
            stopping(
                rig.start(
                    [LAUNCHER, "setup", "--config", str(self.config)],
                    stdin=self.terminal,
                    stdout=self.terminal,
                    stderr=self.terminal,
                )
            )
        )

    def listen(self):
        """All that is printed up to the next question, or to the end."""
        start = len(self.transcript)

        def heard():
            ended = self.process.poll() is not None
            while select.select([self.keyboard], [], [], 0)[0]:
                self.transcript += os.read(self.keyboard, 4096).decode(errors="replace").replace("\r", "")
            return ended or QUESTION.search(self.transcript[start:])

        until(heard, lambda: self.transcript, 3 * PATIENCE)
        return self.transcript[start:]

    def answer(self, answers, stop_at=None):
        """Answers from `answers` by a part of the question, or else from the glass, or else with Enter."""
        answers = {
            "broker's address": f"127.0.0.1:{self.broker.port}",
            "user name": "lcd",
            "password": PASSWORD,
            "called": "lcd",
            **answers,
        }
        for _ in range(40):
            text = self.listen()
            question = text.splitlines()[-1]
            if self.process.poll() is not None or (stop_at and stop_at in question):
                return
            given = [answer for part, answer in answers.items() if part in question]
            os.write(self.keyboard, ((given[0] if given else self.look(question, text)) + "\n").encode())
        raise AssertionError(f"the questions do not end\n{self.transcript}")

    def look(self, question, text):
        glass = self.rig.lines()
        if "see the numbers" in question:
            return "y" if glass[0].startswith("...4...8") else "n"
        if "last number" in question:
            return re.findall(r"\d+", glass[0])[-1]
        if "How many rows" in question:
            return str(len(glass))
        if "dashes" in question:
            return "y" if "8-" in glass[0] else "n"
        if "in the last column" in text:
            return "1" if all(f" {row}\n" in text for row in glass) else "5"
        return ""

    def start(self, **variables):
        """Runs the agent on the file that setup wrote."""
        log = self.cleanup.enter_context(open(self.folder / "log", "wb"))
        command = [LAUNCHER, "run", "--config", str(self.config)]
        process = self.rig.start(command, {"STATE_DIRECTORY": str(self.folder), **variables}, stdout=log, stderr=log)
        return Agent(self.rig, self.broker, self.cleanup.enter_context(stopping(process)), self.folder / "log")

    def echoes(self):
        return bool(termios.tcgetattr(self.terminal)[3] & termios.ECHO)


class Setup(unittest.TestCase):
    def sit(self, rig):
        self.cleanup = self.enterContext(contextlib.ExitStack())
        return Sitting(self.cleanup, rig)

    def assert_saved(self, user, *lines):
        self.assertEqual(user.process.poll(), 0, user.transcript)
        for line in lines:
            self.assertIn(line, user.config.read_text())
        self.assertNotIn(PASSWORD, user.transcript)
        self.assertTrue(user.echoes())

    def consent(self, user):
        """Goes on to the question before the first write, and says yes."""
        before = user.rig.report()
        user.answer({}, stop_at="May test patterns")
        after = user.rig.report()
        # A read of one byte at each backpack address but 0x3e. Any byte written would have moved a PCF8574's port.
        self.assertEqual(after.pop("calls"), 15 + 1)  # and a look at the GPIO chip's label
        self.assertEqual(after.pop("longest_transfer"), 9 * 10_000)
        self.assertEqual(after, {key: before[key] for key in after})
        os.write(user.keyboard, b"y\n")

    def test_with_no_broker_the_hosts_page_is_the_first_thing_on_the_glass(self):
        rig = Rig("20x4", "pcf8574")
        user = self.sit(rig)
        user.answer({"May test patterns": "y", "broker's address": "none"})
        self.assert_saved(user, "# mqtt:")
        agent = user.start()
        # With a broker that is away, the waiting screen would come first, and then the pages with a mark.
        seen = set()

        def page_shows():
            glass = "\n".join(rig.lines())
            seen.add(glass)
            return re.fullmatch(r"Hello +[\d:]+\nCPU +\d+%\nMemory +\d+%\n([\da-f.:]+|--) *", glass)

        agent.until(page_shows)
        self.assertNotIn("Waiting", "".join(seen))
        self.assertNotIn("mqtt", agent.log())
        self.assertEqual(rig.counts()["violations"], {})

    def test_from_a_backpack_to_the_tutorials_page(self):
        rig = Rig("20x4", "pcf8574", i2c_address=0x3F)
        user = self.sit(rig)
        home = StandIn(self.cleanup)
        home.set({"sensor.outside": ("12.34", {})})
        self.consent(user)
        user.answer({"Connect to Home Assistant": "y", "browser": home.url, "token": home.token})
        self.assert_saved(user, "size: 20x4", "i2c: {bus: 1, address: 0x3f, board: pcf8574}")

        agent = user.start()
        agent.until(lambda: re.fullmatch(r"Hello +\d\d:\d\d:\d\d\nCPU +\d+%", "\n".join(rig.lines()[:2])))
        agent.until(lambda: "online" in user.broker.payloads("lcd/lcd/availability"))

        change = (ROOT / "docs/tutorial.md").read_text().split("```yaml\n")[1].split("```")[0]
        user.config.write_text(user.config.read_text().split("    pages:")[0] + change)
        user.broker.publish("home/kitchen", {"temperature": 21.5}, retain=True)
        agent.process.send_signal(signal.SIGHUP)
        agent.until(lambda: re.fullmatch(r"In 21\.5\xdfC +[A-Z][a-z]{2}\nOut 12\.3\xdfC +", "\n".join(rig.lines()[:2])))

    def test_enter_finds_the_chip(self):
        for wiring, board in (("mcp23008", "mcp23008"), ("plate", "adafruit-plate")):
            with self.subTest(wiring):
                user = self.sit(Rig("16x2", wiring))
                self.consent(user)
                user.answer({})
                self.assert_saved(user, "size: 16x2", f"address: 0x20, board: {board}")

    def test_gpio(self):
        user = self.sit(Rig("40x4", "gpio4", chip=15))
        user.answer({"connected": "2", "R/W": "y"})
        self.assert_saved(user, "size: 40x4", "e2: 26")
        self.assertEqual(user.rig.counts()["violations"], {})

    def test_a_stop_in_the_password(self):
        user = self.sit(Rig("16x1-split", "gpio4"))
        user.answer({"connected": "2", "R/W": "y"}, stop_at="password")
        self.assertFalse(user.echoes())
        user.process.send_signal(signal.SIGTERM)  # A shell's background jobs ignore SIGINT; Java treats the two alike.
        user.process.wait(PATIENCE)
        self.assertTrue(user.echoes())
        self.assertEqual(list(user.folder.iterdir()), [])


if __name__ == "__main__":
    main()
