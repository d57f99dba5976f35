"""Seeded messages to a display of each size and character set."""
import json
import random

from .sides import Side

SINCE = "0.1.0"
SIZES = ["8x1", "8x2", "16x1-split", "16x2", "16x4", "20x4", "40x2", "40x4"]
DISPLAYS = {f"d{size}-{rom}": (size, rom) for size in SIZES for rom in ("A00", "A02", "0B", "0T")}
WORDS = [
    "Door",
    "21.5°C",
    "Küche",
    "5€",
    "🔔",
    "{temp}",
    "{{ x }}",
    "[OK]",
    "2:30",
    "50%",
    "a\\b",
    "Да",
    " ",
    "-",
    "unavailable",
]
ROUNDS = 14
# What else the state file must bring back: a page with a lifetime, the power, and which retained text was applied.
LAST_MESSAGES = [
    ("lcd/d20x4-A00/set/page/alarm", '{"text": "Leak", "priority": 5, "lifetime": 3600}', False),
    ("lcd/d8x2-A00/set/power", "OFF", False),
    ("lcd/d16x2-A00/set/text", "Retained", True),
    ("lcd/d16x2-A00/set/text", "Newer", False),
]


class Setup(Side):
    def prepare(self, cleanup):
        self.broker.publish("room", {"t": {"now": 21.46}}, retain=True)
        keys = {
            "values": {"temp": {"topic": "room", "field": "t.now", "decimals": 1}},
            "pages": {"main": {"lines": ["{temp}°C", "{not a name}"], "duration": 3600}},
        }
        return {"displays": [{"id": name, "size": size, "rom": rom, **keys} for name, (size, rom) in DISPLAYS.items()]}

    def sent(self):
        results = {f"{name} results": [] for name in self.displays}
        for topic, payload in list(self.broker.messages):
            if topic.endswith("/result"):
                results[f"{topic.split('/')[1]} results"].append(json.loads(payload)["ok"])
        return results


def message(dice):
    def text():
        return " ".join(dice.choices(WORDS, k=dice.randint(1, 4)))

    def line():
        return dice.choice(
            [
                text(),
                1.5,
                None,
                {"text": text(), "right": "{temp}"},
                {"text": text(), "align": "center"},
                {"text": "CPU", "bar": dice.randint(0, 100)},
                {"big": "12:34"},
                {"spark": [1, 4, 2]},
            ]
        )

    frame = json.dumps(
        {"lines": [line() for _ in range(dice.randint(1, 3))], "duration": 3600, "expand": dice.random() < 0.5}
    )
    return dice.choice(
        [
            ("frame", frame),
            ("frame", frame),
            ("frame", json.dumps({"text": text(), "duration": 3600})),
            (f"line/{dice.randint(1, 3)}", text()),
            (f"at/1/{dice.randint(1, 12)}", text()),
            ("glyph/own", json.dumps({"char": "%", "rows": [dice.randrange(32) for _ in range(8)]})),
            ("backlight", dice.choice(["ON", "off", "0"])),
            ("frame", '{"lines": [{"bar": "x"}]}'),
        ]
    )


def play(pair):
    dice = random.Random(7)
    pair.step("the start", done=lambda side: side.shown()["d20x4-A00 rows"][0].startswith("21.5"))
    for number in range(1, ROUNDS + 1):
        messages = {name: message(dice) for name in DISPLAYS}

        def send(side):
            for name, (topic, payload) in messages.items():
                side.broker.publish(f"lcd/{name}/set/{topic}", payload)

        label = "\n".join([f"round {number}", *(f"  {name} was sent {sent}" for name, sent in messages.items())])
        pair.step(label, send, lambda side: all(len(results) == number for results in side.sent().values()))
    for topic, payload, retain in LAST_MESSAGES:
        pair.publish(topic, payload, retain)
