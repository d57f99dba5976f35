"""Keys and menus that run commands, call Home Assistant's actions and publish JSON."""
from harness import StandIn

from .sides import Side

SINCE = "0.3.0"
# Each command adds a line to the file `ran`, in the configuration's folder.
PRESSES = {
    "shell": {"run": "echo \"$((1 + 2))\" 'a  b' ü >>ran"},
    "list": {"run": ["sh", "-c", 'printf "[%s][%s]\\n" "$1" "$2" >>ran', "sh", "$HOME *", "a; b"]},
    "lamp": {"action": "light.toggle", "entity": "light.desk"},
    "both": {
        "action": "light.turn_on",
        "entity": ["light.desk", "light.hall"],
        "data": {"brightness": "{{ target * 2 }}", "rgb_color": [1, 2, 3], "effect": "At {{ target }}", "flash": False},
    },
    "json": {"publish": "out/json", "payload": {"on": True, "t": "{{ target }}", "say": 'A "{{ lamp }}"'}},
}
DISPLAY = {
    "id": "desk",
    "size": "20x4",
    "remote_buttons": True,
    "menu_timeout": 0,
    "values": {
        "lamp": {"entity": "light.desk"},
        "target": {"entity": "climate.hall", "attribute": "temperature"},
        # Within the hour, only the poll that follows an action reads the file again.
        "fan": {"file": "fan", "every": "1h", "timeout": 60},
    },
    "pages": {"main": ["{lamp} {target} {fan}"]},
    "buttons": {
        "next": 16,
        "previous": 20,
        "select": 26,
        "back": 21,
        **{name: {"line": line, "press": press} for line, (name, press) in enumerate(PRESSES.items(), 4)},
    },
    "menu": [
        {"label": "Fan", "value": "fan", "switch": {"run": 'echo "$VALUE" >new; mv new fan; echo "fan $VALUE" >>ran'}},
        {"label": "List", "options": ["Jazz", "A $b; *"], "choice": {"run": 'echo "list $VALUE" >>ran'}},
        {
            "label": "Target",
            "value": "target",
            "min": 7,
            "max": 30,
            "step": 0.5,
            "number": {
                "action": "climate.set_temperature",
                "entity": "climate.hall",
                "data": {"temperature": "{{ value }}"},
            },
        },
        {"label": "Restart", "run": "echo restart >>ran", "confirm": True},
    ],
}
# The keys of each step, how many actions it sends, and a text that the release then shows.
STEPS = [
    ("shell", 1, "off 20 OFF"),
    ("list", 1, "off 20 OFF"),
    ("lamp", 1, "on 20 OFF"),
    ("both", 1, "on 20 OFF"),
    ("json", 1, "on 20 OFF"),
    ("select select", 1, "ON|"),
    ("next select next select", 1, "A $b; *"),
    ("next select next select", 1, "20.5|"),
    ("next select select", 1, ">Restart"),
    ("back", 0, "on 20.5 ON"),
]


class Setup(Side):
    def prepare(self, cleanup):
        self.home = StandIn(cleanup)
        self.home.set({"light.desk": ("off", {}), "climate.hall": ("heat", {"temperature": 20})})
        self.write("fan", "OFF")
        self.write("ran", "")
        return {"home_assistant": {"url": self.home.url, "token": self.home.token}, "displays": [DISPLAY]}

    def press(self, keys):
        for key in keys.split():
            self.broker.publish("lcd/desk/set/button", key)

    def sent(self):
        return {
            "commands": (self.folder / "ran").read_text(encoding="utf-8").splitlines(),
            "calls": [{key: value for key, value in call.items() if key != "id"} for call in list(self.home.calls)],
            "published": self.published(),
        }

    def shows(self, text):
        """A | in the text is the end of a row."""
        return text in "".join(row + "|" for row in self.shown()["desk rows"])


def play(pair):
    pair.step("the start", done=lambda side: side.shows("off 20 OFF"))
    total = 0
    for keys, actions, text in STEPS:
        total += actions
        pair.step(
            f"pressing {keys}",
            lambda side: side.press(keys),
            lambda side: sum(map(len, side.sent().values())) == total and side.shows(text),
        )
