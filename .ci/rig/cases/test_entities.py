"""Home Assistant's entities on the rig, from the tests' stand-in. Run it after `mvn package`."""

import contextlib
import tempfile
import unittest
from datetime import datetime, timezone
from pathlib import Path
from zoneinfo import ZoneInfo

from harness import ROOT, Agent, Rig, StandIn, main, running, stopping
from jinja2.sandbox import ImmutableSandboxedEnvironment

ZONE = ZoneInfo("Europe/Berlin")
SELECT, KNOB = 26, (20, 21)  # as the example wires them

TEMPLATES = [
    "Outside {{ states('sensor.outside') | round(1) }} {{ state_attr('sensor.outside', 'unit_of_measurement')[-1] }}",
    "{{ 'Door open' if is_state('binary_sensor.door', 'on') else 'Door shut' }}",
    "Net {{ '%+.2f' | format((states('sensor.solar') | float(0) - states('sensor.load') | float(0)) / 1000) }} kW",
    "Lamp {{ (state_attr('light.desk', 'brightness') | int(0) / 2.55) | round(0) | int }}%",
    "{% if is_state('media_player.den', ['playing', 'buffering']) %}"
    "{{ state_attr('media_player.den', 'media_title') | truncate(20, true, '.', 0) }}{% else %}Quiet{% endif %}",
    "Since {{ as_timestamp(states.binary_sensor.door.last_changed) | timestamp_custom('%a %H:%M:%S') }}",
    "{{ ((now() - states.sensor.outside.last_changed).total_seconds() / 3600) | int }} h ago, "
    "{{ as_local(states.sensor.outside.last_changed).strftime('%H:%M') }}",
    "{{ states('weather.home') | replace('partlycloudy', 'partly cloudy') | title }} "
    "{{ states.weather.home.attributes.humidity }}%",
    "{% for day in state_attr('weather.home', 'forecast')[:3] %}{{ day.high }}/{{ day.low }} {% endfor %}",
    "{{ [is_state('light.desk', 'on'), is_state_attr('media_player.den', 'source', 'TV'), has_value('sensor.solar')]"
    " | select | list | count }} of 3, {{ states('sensor.absent') }}",
]

FORECAST = [{"high": 14, "low": 6}, {"high": 9.5, "low": -2}, {"high": 7, "low": 0}, {"high": 1, "low": 1}]
DAY = {
    "sensor.outside": ("12.35", {"unit_of_measurement": "°C"}),
    "binary_sensor.door": ("on", {}),
    "sensor.solar": ("3210.5", {}),
    "sensor.load": ("480", {}),
    "light.desk": ("on", {"brightness": 191}),
    "media_player.den": ("playing", {"media_title": 'A 12" Single, {{ and }} more', "source": "TV"}),
    "weather.home": ("partlycloudy", {"humidity": 61, "forecast": FORECAST}),
}
NIGHT = {
    "sensor.outside": ("-3", {"unit_of_measurement": "°F"}),
    "binary_sensor.door": ("off", {}),
    "sensor.solar": ("unavailable", {}),
    "light.desk": ("off", {"brightness": None}),
    "media_player.den": ("idle", {}),
    "weather.home": ("fog", {"humidity": 99.5, "forecast": FORECAST[2:]}),
}


def jinja(entities):
    """Jinja2, with a model of those of Home Assistant's functions and filters that the templates use."""

    class States:
        def __call__(self, entity):
            return entities[entity].state if entity in entities else "unknown"

        def __getitem__(self, domain):
            return {entity.split(".")[1]: it for entity, it in entities.items() if entity.startswith(domain + ".")}

    def forgiving(convert):
        def converted(value, *default):
            try:
                return convert(float(value))
            except (TypeError, ValueError):
                return default[0]

        return converted

    states = States()
    env = ImmutableSandboxedEnvironment()
    env.globals.update(
        states=states,
        state_attr=lambda entity, name: entities[entity].attributes.get(name),
        is_state=lambda entity, wanted: states(entity) in (wanted if isinstance(wanted, list) else [wanted]),
        is_state_attr=lambda entity, name, wanted: entities[entity].attributes.get(name) == wanted,
        has_value=lambda entity: states(entity) not in ("unknown", "unavailable"),
        now=lambda: datetime.now(timezone.utc),
        as_timestamp=datetime.timestamp,
        as_local=lambda time: time.astimezone(ZONE),
    )
    env.filters.update(
        float=forgiving(float),
        int=forgiving(int),
        round=lambda value, places: round(float(value), places) if places else round(float(value)),
        timestamp_custom=lambda seconds, form: datetime.fromtimestamp(seconds, ZONE).strftime(form),
    )
    return env


class Entities(unittest.TestCase):
    def setUp(self):
        self.cleanup = self.enterContext(contextlib.ExitStack())
        self.home = StandIn(self.cleanup)

    def test_dashboard_templates_show_what_jinja2_gives(self):
        pages = [TEMPLATES[at : at + 4] for at in range(0, len(TEMPLATES), 4)]
        display = {
            "i2c": {"address": 0x27},
            "pages": {
                f"p{n}": {"when": "{{ is_state('input_select.page', '%d') }}" % n, "lines": rows}
                for n, rows in enumerate(pages)
            },
        }
        settings = {"home_assistant": {"url": self.home.url, "token": self.home.token}, "time_zone": ZONE.key}
        env = jinja(self.home.states)
        self.home.set(DAY)
        with running(Rig("20x4", "pcf8574"), display, locale="en", **settings) as agent:
            for changes in (DAY, NIGHT):
                self.home.set(changes)
                for n, rows in enumerate(pages):
                    self.home.set({"input_select.page": (str(n), {})})
                    agent.shows(*(env.from_string(row).render() for row in rows))
            self.assertEqual(agent.rig.counts()["violations"], {})
            self.assertNotIn("failed", agent.log())

    def test_the_hall_examples_menu_sets_a_thermostat_and_shows_its_answer(self):
        self.home.set(
            {
                "sensor.outside": ("12.34", {}),
                "climate.hall": ("heat", {"current_temperature": 19.6, "temperature": 20}),
                "person.anna": ("home", {}),
                "binary_sensor.front_door": ("off", {}),
                "light.hall": ("off", {}),
            }
        )
        agent = self.start_example()
        agent.shows(
            "Outside       12.3\xdfC", "Inside        19.6\xdfC", "Heating         Heat", "Anna            home"
        )
        agent.rig.press(SELECT, 0.25)
        agent.shows(">Lamp            OFF", " Target       20.0\xdfC")
        agent.rig.press(SELECT, 0.25)
        agent.shows(">Lamp             ON", " Target       20.0\xdfC")
        self.turn(agent, 1)
        agent.rig.press(SELECT, 0.25)
        self.turn(agent, 3)
        agent.shows(" Lamp             ON", ">Target     [21.5\xdfC]")
        agent.rig.press(SELECT, 0.25)
        agent.shows(" Lamp             ON", ">Target       21.5\xdfC")
        agent.until(lambda: len(self.home.calls) == 2)
        self.assertEqual(
            [(call["service"], call["target"]["entity_id"], call["service_data"]) for call in self.home.calls],
            [("toggle", "light.hall", {}), ("set_temperature", "climate.hall", {"temperature": 21.5})],
        )
        self.assertEqual(agent.rig.counts()["violations"], {})

    def turn(self, agent, clicks):
        agent.rig.turn(*KNOB, clicks, seconds_each=0.3, bounces=3)

    def start_example(self):
        """Only the address, the token and the state's folder are changed."""
        text = (ROOT / "examples/hall.yaml").read_text(encoding="utf-8")
        text = text.replace("http://homeassistant.local:8123", self.home.url).replace(
            "PASTE-YOURS-HERE", self.home.token
        )
        self.assertIn(f"url: {self.home.url}\n", text)
        rig = Rig("20x4", "pcf8574", chip=15)
        self.cleanup.callback(rig.folder.cleanup)
        folder = Path(self.cleanup.enter_context(tempfile.TemporaryDirectory()))
        (folder / "config.yaml").write_text(text + "state_dir: .\n", encoding="utf-8")
        log = self.cleanup.enter_context(open(folder / "log", "wb"))
        command = [str(ROOT / "bin/lcd-agent"), "run", "--config", str(folder / "config.yaml")]
        process = self.cleanup.enter_context(stopping(rig.start(command, None, stdout=log, stderr=log)))
        return Agent(rig, None, process, folder / "log")


if __name__ == "__main__":
    main()
