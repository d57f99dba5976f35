"""A board that is no Pi, with a 400 kHz backpack behind a USB adapter and the slowest controller."""
import contextlib
import unittest

from harness import Rig, main, running
from test_setup import Sitting


def other_board():
    rig = Rig("20x4", "pcf8574", khz=190, chip=1, i2c_hz=400_000)
    rig.become_another_board()
    return rig


class OtherBoard(unittest.TestCase):
    def test_setup_alone_shows_a_page(self):
        rig = other_board()
        user = Sitting(self.enterContext(contextlib.ExitStack()), rig)
        user.answer({"one of the buses": "7", "broker's address": "none"})
        self.assertEqual(user.process.poll(), 0, user.transcript)
        self.assertIn("7  MCP2221", user.transcript)
        self.assertNotRegex(user.transcript, "raspi-config|BCM|header pin")
        self.assertIn('i2c: {bus: "MCP2221 usb-i2c bridge", address: 0x27', user.config.read_text())

        agent = user.start()
        agent.until(lambda: [row.split(" ")[0] for row in rig.lines()[:3]] == ["Hello", "CPU", "Memory"])
        self.assertEqual(rig.counts()["violations"], {})

    def test_a_button_beside_a_backpack_is_on_gpio_chip(self):
        rig = other_board()
        keys = {"gpio_chip": "periphs-banks", "buttons": {"next": 40}}
        with running(rig, {"i2c": {"bus": "MCP2221"}, **keys}) as agent:
            agent.until(lambda: rig.press(40) or agent.last("button").get("button") == "next")
            self.assertEqual(rig.counts()["violations"], {})

    def test_a_button_with_no_gpio_chip_is_told_the_labels(self):
        with running(other_board(), {"i2c": {"bus": 7}, "buttons": {"next": 16}}) as agent:
            agent.until(lambda: "set gpio_chip to one of" in agent.last("status").get("detail", ""))
            self.assertIn("periphs-banks (gpiochip1)", agent.last("status")["detail"])


if __name__ == "__main__":
    main()
