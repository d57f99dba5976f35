"""Templates, rules, keys and a menu, all worked by messages."""
from .sides import Side

SINCE = "0.2.0"
DISPLAY = {
    "id": "hall",
    "size": "20x4",
    "remote_buttons": True,
    "locale": "de",
    "values": {
        "temp": {"topic": "in/air", "where": {"id": 2}, "field": "$.t[0]", "decimals": 1},
        "left": "in/left",
        "lamp": "in/lamp",
        "door": {"topic": "in/door", "map": {"true": "shut", "false": "open"}, "default": "?"},
        "watts": {
            "topic": "in/kw",
            "value_template": "{% if value_json.kw is defined %}{{ value_json.kw * 1000 }}{% endif %}",
        },
    },
    "glyphs": {"own": {"char": "♨", "rows": [4, 10, 17]}},
    "pages": {
        "main": {
            "duration": 3600,
            "lines": [
                "{temp}° {{ door | upper }} ♨",
                "{{ '%6.0f W' | format(watts | default(0)) }} {{ previous('watts') }}",
                {"text": "Left", "right": "{{ left | duration }}"},
                {"text": "T ", "spark": "{temp}"},
            ],
        },
        "late": {"when": "{{ left < 10 }}", "priority": 1, "text": "{% for n in range(left) %}{{ n }}{% endfor %}"},
    },
    "backlight": {"when": "{{ door != 'open' }}"},
    "buttons": {
        "next": 16,
        "previous": 20,
        "select": 26,
        "back": 21,
        "bell": {"line": 6, "press": {"publish": "out/bell", "payload": "{{ watts }} W"}},
    },
    "menu": [
        {"label": "Lamp", "switch": "out/lamp", "value": "lamp"},
        {"label": "Heat", "number": "out/heat", "min": 5, "max": 9, "step": 1},
        {"label": "Mode", "choice": "out/mode", "options": ["off", "heat"]},
        {"label": "Go", "publish": "out/go", "payload": "now"},
    ],
}
STEPS = [
    ("in/air", '{"id": 2, "t": [20.04]}'),
    ("in/air", '{"id": 3, "t": [9]}'),
    ("in/air", '{"id": 2, "t": [21.46]}'),
    ("in/door", "false"),
    ("in/door", "true"),
    ("in/kw", '{"kw": 1.5}'),
    ("in/kw", '{"v": 230}'),
    ("in/kw", '{"kw": 0.25}'),
    ("in/left", "3"),
    ("in/left", "7503"),
    ("in/lamp", "OFF"),
    *(("lcd/hall/set/button", key) for key in "bell select select".split()),
    ("in/lamp", "ON"),
    *(
        ("lcd/hall/set/button", key)
        for key in "next select next select next select next select next select back".split()
    ),
    ("lcd/hall/set/brightness", "40"),
]


class Setup(Side):
    def prepare(self, cleanup):
        return {"displays": [DISPLAY]}

    def sent(self):
        return {"published": self.published()}


def play(pair):
    pair.step("the start")
    for topic, payload in STEPS:
        pair.publish(topic, payload)
    pair.step(
        "all messages", done=lambda side: len(side.published()) == 5 and side.shown().get("hall brightness") == 40
    )
