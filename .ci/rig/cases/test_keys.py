"""Bouncing keys, the knob, the keypad plate and dimming, through the linux provider."""
import json
import shutil
import signal
import socket
import subprocess
import unittest
from pathlib import Path

from harness import GPIO4, PATIENCE, ROOT, Rig, main, running, stopping, until

PAGES = {name: {"text": name, "duration": 3600} for name in ("one", "three", "two")}
KNOB = {"a": 20, "b": 21}
COUNTER = [{"label": "Count", "number": "count/set", "min": 0, "max": 99}]
# With no gpio.backlight, which leaves GPIO 12 to the PWM.
DIMMED = {
    "gpio": {key: line for key, line in GPIO4.items() if key != "backlight"},
    "backlight": {"pwm": {"channel": 0}},
}
CLOSED = socket.socket()
CLOSED.bind(("127.0.0.1", 0))


def gestures(agent):
    return ["{button} {event_type}".format(**json.loads(event)) for event in agent.broker.payloads("lcd/lcd/button")]


def write_config(rig, display):
    """Its broker is a port that is kept closed."""
    config = Path(rig.folder.name, "config.yaml")
    config.write_text(
        json.dumps(
            {
                "mqtt": {"url": f"mqtt://127.0.0.1:{CLOSED.getsockname()[1]}"},
                "state_dir": ".",
                "displays": [{"id": "lcd", "size": "16x2", **display}],
            }
        )
    )
    return str(config)


class Keys(unittest.TestCase):
    def test_each_bouncing_press_counts_once_and_the_knob_loses_no_detent(self):
        rig = Rig("16x2", "gpio4", chip=15)
        keys = {"buttons": {"next": 16, "select": 26}, "encoder": KNOB, "menu": COUNTER}
        with running(rig, {"gpio": GPIO4, "pages": PAGES, **keys}) as agent:
            agent.shows("one")
            for bounces, page in ((1, "three"), (5, "two"), (20, "one")):
                rig.press(16, bounces=bounces)
                agent.shows(page)
            rig.press(26)
            rig.press(26)
            count = 0
            for detents, bounces in ((30, 0), (30, 1), (-20, 5), (30, 20)):
                rig.turn(20, 21, detents, seconds_each=1 / 30, bounces=bounces)
                count += detents
                agent.shows(">Count" + f"[{count}]".rjust(10))
            self.assertEqual(gestures(agent), ["next press"] * 3 + ["select press"] * 2)
            self.assertEqual(rig.counts()["violations"], {})

    def test_keys_work_beside_i2c_and_without_the_broker(self):
        rig = Rig("16x2", "pcf8574", chip=15)
        lamp = {"line": 6, "press": {"publish": "lamp/set", "payload": "TOGGLE"}}
        config = write_config(rig, {"i2c": {}, "pages": PAGES, "buttons": {"next": 16, "lamp": lamp}})
        command = [str(ROOT / "bin/lcd-agent"), "run", "--config", config]
        with rig.folder, stopping(rig.start(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)):
            until(lambda: rig.lines()[0].startswith("lcd "), rig.picture)  # waiting for the broker
            # The glass may be drawn before the keys are open.
            until(lambda: rig.press(6) or "Not sent" in rig.lines()[0], rig.picture)
            for text in ("three", "two"):
                rig.press(16)
                until(lambda: text in rig.lines()[0], rig.picture)
            self.assertEqual(rig.counts()["violations"], {})

    def test_the_plate_recovers_with_its_keys_and_colours(self):
        for read_back in (False, True):
            rig = Rig("16x2", "plate", khz=190, i2c_hz=400_000 if read_back else 100_000)
            display = {"i2c": {"address": 0x20, "board": "adafruit-plate"}, "read_back": read_back, "pages": PAGES}
            with self.subTest(read_back=read_back), running(rig, display) as agent:
                agent.shows("one")
                for colour, leds in (("blue", {"blue"}), ("red", {"red"}), ("yellow", {"red", "green"})):
                    agent.send("backlight_color", colour)
                    agent.until(lambda: rig.leds() == leds)
                pressed = ["select press", "select press", "back press"]
                for key in ("select", "right", "left"):
                    agent.press_on_plate(key)
                for faults in ([], ["power"], ["unplug", "plug"], ["unplug", "power", "plug"]):
                    for fault in faults:
                        rig.fault(fault)
                        if fault == "unplug":
                            agent.until(lambda: agent.last("status").get("state") == "fault")
                        else:
                            agent.until(lambda: rig.leds() and agent.last("status").get("state") != "fault")
                    agent.shows("one")
                    agent.until(lambda: rig.leds() == {"red", "green"})
                    agent.press_on_plate("down")
                    agent.shows("three")
                    agent.press_on_plate("up")
                    agent.shows("one")
                    pressed += ["next press", "previous press"]
                    agent.until(lambda: len(gestures(agent)) >= len(pressed))
                    self.assertEqual(gestures(agent), pressed, faults)
                    self.assertEqual(rig.counts()["violations"], {}, faults)

    def test_the_plates_right_key_may_be_bound_apart_from_select(self):
        rig = Rig("16x2", "plate")
        display = {"i2c": {"board": "adafruit-plate"}, "pages": PAGES, "buttons": {"right": {"press": "previous"}}}
        with running(rig, display) as agent:
            agent.shows("one")
            agent.press_on_plate("select")
            agent.press_on_plate("right")
            agent.shows("two")
            agent.until(lambda: gestures(agent) == ["select press", "right press"])

    def test_a_plate_that_comes_late_and_loses_power_twice_under_a_held_key(self):
        rig = Rig("16x2", "plate")
        rig.fault("unplug")
        with running(rig, {"i2c": {"board": "adafruit-plate"}, "repair_interval": 0, "pages": PAGES}) as agent:
            agent.until(lambda: agent.last("status").get("state") == "fault")
            rig.fault("plug")
            agent.shows("one")
            rig.key("left", True)
            agent.await_key_poll()
            for _ in range(2):
                rig.fault("power")
                agent.until(rig.leds)
            agent.shows("one")
            agent.await_key_poll()
            rig.key("left", False)
            agent.press_on_plate("down")
            agent.until(lambda: "next press" in gestures(agent))
            self.assertEqual([gesture.split()[0] for gesture in gestures(agent)], ["next"])

    def test_a_key_that_is_held_while_the_bus_drops_out_does_nothing(self):
        rig = Rig("16x2", "plate")
        both = {
            "press": {"publish": "lamp/set", "payload": "press"},
            "hold": {"publish": "lamp/set", "payload": "hold"},
        }
        with running(rig, {"i2c": {"board": "adafruit-plate"}, "pages": PAGES, "buttons": {"select": both}}) as agent:
            agent.shows("one")
            rig.key("select", True)
            agent.await_key_poll()
            rig.fault("unplug")
            agent.until(lambda: agent.last("status").get("state") == "fault")
            rig.fault("plug")
            agent.until(lambda: agent.last("status").get("state") == "ok")
            rig.key("select", False)
            agent.press_on_plate("down")
            agent.until(lambda: "next press" in gestures(agent))
            # On a busy machine the key may have been down long enough for a hold.
            self.assertNotIn("press", agent.broker.payloads("lamp/set"))

    def test_a_knob_whose_lines_rise_after_the_start_loses_no_click(self):
        rig = Rig("16x2", "gpio4")
        for line in KNOB.values():
            rig.key(line, True)
        keys = {"buttons": {"select": 26}, "encoder": KNOB, "menu": COUNTER}
        with running(rig, {"gpio": GPIO4, "pages": PAGES, **keys}) as agent:
            agent.shows("one")
            for line in KNOB.values():
                rig.key(line, False)
            rig.press(26)
            rig.press(26)
            count = 0
            for detents in (3, -1, 1, -2, 1):
                rig.turn(20, 21, detents, seconds_each=0.2)
                count += detents
                agent.shows(">Count" + f"[{count}]".rjust(10))

    def test_an_adapter_that_is_plugged_in_again_is_opened_again(self):
        rig = Rig("16x2", "plate")
        with running(rig, {"i2c": {"board": "adafruit-plate"}, "pages": PAGES}) as agent:
            agent.shows("one")
            node = rig.dev / "i2c-1"
            node.unlink()
            rig.fault("unplug")
            # Only an attempt to open it says this.
            agent.until(lambda: "/dev/i2c-1 does not exist" in agent.last("status").get("detail", ""))
            rig.fault("power")
            rig.fault("plug")
            node.touch()
            agent.until(lambda: agent.last("status").get("state") == "ok")
            agent.shows("one")
            agent.until(lambda: agent.press_on_plate("down") or "next press" in gestures(agent))

    def test_a_reload_moves_a_40x4s_key_and_changes_its_dimmer(self):
        rig = Rig("40x4", "gpio4")
        display = {"gpio": {**DIMMED["gpio"], "e2": 26}, "pages": PAGES}
        with running(rig, {**display, "buttons": {"next": 16}}) as agent:
            config = Path(agent.process.args[-1])
            for line, dimmer, dimmed in (
                (6, {"pwm": {"channel": 0}}, lambda: rig.sysfs.duty() == 0.4),
                (16, {"led": "lcd-backlight"}, lambda: rig.sysfs.brightness() == 102),
            ):
                settings = json.loads(config.read_text())
                settings["displays"][0].update(buttons={"next": line}, backlight={**dimmer, "brightness": 40})
                config.write_text(json.dumps(settings))
                heard = len(agent.broker.payloads("lcd/lcd/availability"))
                agent.process.send_signal(signal.SIGHUP)
                agent.until(lambda: "online" in agent.broker.payloads("lcd/lcd/availability")[heard:] and dimmed())
                agent.shows("one")
                agent.until(lambda: rig.press(line) or rig.lines()[0].strip() != "one")
            self.assertEqual(rig.counts()["violations"], {})


class Log(unittest.TestCase):
    def test_a_backpack_that_keeps_dropping_out_gets_ten_lines(self):
        rig = Rig("16x2", "pcf8574")
        with running(rig, {"i2c": {}, "pages": PAGES, "repair_interval": 1}) as agent:
            for fault, state in [("unplug", "fault"), ("plug", "ok")] * 8:
                rig.fault(fault)
                agent.send("command", "repair")
                agent.until(lambda: agent.last("status").get("state") == state)
            lines = [line for line in agent.log().splitlines() if "Nothing answers" in line or "working again" in line]
            self.assertIn("this keeps happening", lines[9])
            # An eleventh comes after a minute.
            self.assertLessEqual(len(lines), 11)


class Dimming(unittest.TestCase):
    def test_pwm(self):
        rig = Rig("16x2", "gpio4")
        with running(rig, DIMMED) as agent:
            agent.until(lambda: rig.sysfs.duty() == 1)
            for topic, payload, duty in (
                ("brightness", "25", 0.25),
                ("backlight", "OFF", 0),
                ("backlight", "ON", 0.25),
            ):
                agent.send(topic, payload)
                agent.until(lambda: rig.sysfs.duty() == duty)

    def test_a_led_that_comes_late(self):
        rig = Rig("16x2", "pcf8574")
        elsewhere = rig.sysfs.led.rename(rig.sysfs.led.with_name("ACT"))
        with running(
            rig, {"i2c": {}, "pages": PAGES, "backlight": {"led": "lcd-backlight", "brightness": 40}}
        ) as agent:
            agent.shows("one")
            agent.until(lambda: "There is no LED called lcd-backlight (/sys/class/leds has [ACT])" in agent.log())
            agent.until(lambda: "There is no LED" in agent.last("status").get("detail", ""))
            elsewhere.rename(rig.sysfs.led)
            agent.until(lambda: rig.sysfs.brightness() == 102 and not agent.last("status").get("detail"))

    def test_doctor_names_the_pins_and_the_missing_overlay(self):
        rig = Rig("16x2", "gpio4")
        shutil.rmtree(rig.sysfs.chip)
        config = write_config(rig, {**DIMMED, "buttons": {"select": 26}, "encoder": KNOB})
        with rig.folder:
            doctor = rig.start(
                [str(ROOT / "bin/lcd-agent"), "doctor", "--config", config],
                stdin=subprocess.DEVNULL,
                stdout=subprocess.PIPE,
                stderr=subprocess.STDOUT,
                text=True,
            )
            said = doctor.communicate(timeout=PATIENCE)[0]
        self.assertIn(
            "PROBLEM The kernel has no PWM for the backlight; add dtoverlay=pwm,pin=12,func=4 to /boot/firmware/config.txt and reboot.",
            said,
        )
        for line in (12, 20, 21, 26):
            self.assertRegex(said, rf"GPIO ?{line}\b")


if __name__ == "__main__":
    main()
