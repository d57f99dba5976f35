"""A line as a value, and what a stopped agent leaves, through the linux provider."""
import signal
import unittest

from harness import GPIO4, PATIENCE, Rig, main, running

SENSOR = 16
MOTION = {
    "values": {"motion": {"line": SENSOR, "active_high": True}},
    "backlight": {"when": "{{ motion == 'ON' or age('motion') < 1 }}"},
    "pages": {"main": ["{motion} after {{ previous('motion') }}"]},
}


def is_lit(rig):
    """Reads the backlight's pin, on the header or on the backpack."""
    pin = rig.wires["backlight"]
    return rig.is_high(pin) if pin == GPIO4["backlight"] else not rig.report()["backpack_low"] >> pin & 1


class Lines(unittest.TestCase):
    def test_a_motion_sensor_lights_the_display(self):
        rig = Rig("16x2", "pcf8574", chip=15)
        rig.sensor(SENSOR, True)
        with running(rig, {"i2c": {}, **MOTION}) as agent:
            agent.shows("ON after --")
            agent.until(lambda: is_lit(rig))
            rig.sensor(SENSOR, False)
            agent.shows("OFF after ON")
            agent.until(lambda: not is_lit(rig))
            rig.sensor(SENSOR, True)
            agent.shows("ON after OFF")
            agent.until(lambda: is_lit(rig))
            self.assertEqual(agent.broker.payloads("lcd/lcd/button"), [])
            self.assertEqual(rig.counts()["violations"], {})

    def test_a_bouncing_contact_is_read_on_the_chip_that_gpio_chip_names(self):
        rig = Rig("16x2", "pcf8574")
        rig.become_another_board()
        display = {
            "i2c": {"bus": "MCP2221"},
            "gpio_chip": "periphs-banks",
            "values": {"door": {"line": SENSOR, "map": {"ON": 1, "OFF": 0}}},
            "pages": {"main": ["{door} after {{ previous('door') }}"]},
        }
        with running(rig, display) as agent:
            agent.shows("0 after --")
            rig.key(SENSOR, True, bounces=20)
            agent.shows("1 after 0")

    def test_a_line_that_cannot_be_opened_gives_its_value_the_reason(self):
        rig = Rig("16x2", "pcf8574")
        rig.become_another_board()
        with running(rig, {"i2c": {"bus": "MCP2221"}, **MOTION}) as agent:
            agent.until(lambda: "set gpio_chip" in agent.last("status").get("values", {}).get("motion", ""))


class OnStop(unittest.TestCase):
    def test_dark_blanks_the_glass_and_puts_the_light_out(self):
        for wiring, keys in (("pcf8574", {"i2c": {}}), ("gpio4", {"gpio": GPIO4})):
            rig = Rig("16x2", wiring)
            with self.subTest(wiring), running(rig, {**keys, "on_stop": "dark", "pages": {"main": "Alive"}}) as agent:
                agent.shows("Alive")
                agent.process.send_signal(signal.SIGHUP)
                agent.until(lambda: "Reloaded" in agent.log())
                agent.shows("Alive")
                self.assertTrue(is_lit(rig))
                agent.process.terminate()
                self.assertEqual(agent.process.wait(PATIENCE), 0)
                self.assertEqual(rig.lines(), [" " * 16] * 2)
                self.assertFalse(is_lit(rig))
                self.assertEqual(rig.counts()["violations"], {})


if __name__ == "__main__":
    main()
