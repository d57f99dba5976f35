"""Short programs that use examples/lcd_driver.py, and what they leave on the glass."""
import os
import subprocess
import sys
import unittest

from harness import PATIENCE, ROOT, Rig, main, running


def run_program(broker, *calls):
    """The program ends by os._exit, so no thread or exit handler can send what its calls have not."""
    start = f"import os, lcd_driver; lcd = lcd_driver.lcd('lcd', '127.0.0.1', {broker.port})"
    command = [sys.executable, "-B", "-W", "error", "-c", "\n".join([start, *calls, "os._exit(0)"])]
    path = os.pathsep.join(filter(None, [str(ROOT / "examples"), os.environ.get("PYTHONPATH")]))
    subprocess.run(command, env={**os.environ, "PYTHONPATH": path}, check=True, timeout=PATIENCE)


class Driver(unittest.TestCase):
    def test_the_usual_calls_do_what_the_usual_driver_does(self):
        rig = Rig("16x2", "pcf8574")

        def is_dark():
            return rig.report()["backpack_low"] >> rig.wires["backlight"] & 1

        with running(rig, {"i2c": {}, "pages": {"main": "Configured\npage"}}) as agent:
            agent.shows("Configured", "page")
            run_program(agent.broker, "lcd.lcd_clear()", "lcd.backlight(0)")
            agent.shows()
            agent.until(is_dark)

            run_program(
                agent.broker,
                "lcd.backlight(1)",
                "for n in range(100): lcd.lcd_display_string(f'Count {n}', 2)",
                "lcd.lcd_display_string('21.5' + chr(223) + 'C {x} and more')",
            )
            agent.shows("21.5\xdfC {x} and m", "Count 99")
            agent.until(lambda: not is_dark())
            agent.until(lambda: len(agent.broker.payloads("lcd/lcd/set/at/2/1")) == 100)

            # Only the cells that are written change, and a space is written like any other character.
            run_program(
                agent.broker,
                "lcd.lcd_display_string(' ' * 10, 1, 6)",
                "lcd.lcd_display_string('', 1)",
                "lcd.lcd_display_string(' M', 2)",
            )
            agent.shows("21.5\xdfC", " Munt 99")
            self.assertEqual(rig.counts()["violations"], {})

    def test_the_manuals_program_shows_its_text(self):
        manual = (ROOT / "docs/install.md").read_text()
        program = manual.split("```python\n")[1].split("```")[0]
        self.assertIn('lcd("kitchen")', program)
        with running(Rig("16x2", "pcf8574"), {"i2c": {}, "pages": {"main": "Configured"}}) as agent:
            agent.shows("Configured")
            run_program(agent.broker, program.replace('"kitchen"', f'"lcd", "127.0.0.1", {agent.broker.port}'))
            agent.shows("Outside 12.5\xdfC")


if __name__ == "__main__":
    main()
