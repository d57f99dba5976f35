"""Readings from URLs, files, commands and entities, and the requests that a server gets.

The sources give 21.46, then 7.25, and then fail. They still fail when the checkout opens the release's state, so a
reading that it shows then has come from the state file.
"""
from harness import StandIn

from .sides import Side
from .web import PASSWORD, USERNAME, Site

SINCE = "0.3.0"
NUMBERS = [21.46, 7.25]
FIELD = {"field": "room.t[0]"}
KEY = {"headers": {"X-Api-Key": "abc"}}
LOGIN = {"username": USERNAME, "password": PASSWORD}
POLLED = {"every": 1, "timeout": 60, "stale_after": "1h"}
# The cases that never give a reading.
FAILING = {"absent", "wrong-login", "post-away", "untrusted", "no-file", "no-command", "silent-error"}


def urls(site):
    """By case: the server, its answer, and the value's further keys."""
    cases = {
        "get": ("here", "json?q=a%20b&n=1", FIELD),
        "number": ("here", "number", {}),
        "page": ("here", "page", {"value_template": "{{ value.split('<b>')[1].split('<')[0] }}"}),
        "template": ("here", "json", {"value_template": "{{ value_json.room.name }} {{ value_json.room.t[0] }}"}),
        "gzip": ("here", "gzip", {**FIELD, "decimals": 1}),
        "headers": ("here", "json", {**FIELD, "headers": {"Accept": "a/b", "User-Agent": "own", "Host": "device"}}),
        "bearer": ("here", "json", {**FIELD, "headers": {"Authorization": "Bearer abc"}}),
        "login": ("here", "login", {**FIELD, **LOGIN}),
        "login-file": ("here", "login", {**FIELD, "username": USERNAME, "password_file": "password"}),
        "wrong-login": ("here", "login", {**LOGIN, "password": "wrong"}),
        "post-json": ("here", "json", {**FIELD, "body": {"method": "status", "params": ["ü", 1, 2.5, True]}}),
        "post-text": ("here", "json", {**FIELD, "body": "a=1&b=ü"}),
        "post-xml": ("here", "json", {**FIELD, "body": "<get/>", "headers": {"Content-Type": "text/xml"}}),
        "post-login": ("here", "login", {**FIELD, **LOGIN, "body": [1]}),
        **{f"get-{status}": ("here", status, {**FIELD, **KEY, **LOGIN}) for status in (301, 302)},
        **{f"post-{status}": ("here", status, {**FIELD, **KEY, "body": {"a": 1}}) for status in (302, 303, 307, 308)},
        "get-away": ("here", "302?to=elsewhere", {**FIELD, **KEY, **LOGIN}),
        "post-away": ("here", "307?to=elsewhere", {"body": {"secret": 1}}),
        "https": ("secure", "json", {**FIELD, "ca_file": "cert.pem"}),
        "untrusted": ("secure", "json", LOGIN),
        "absent": ("here", "absent", {"default": "none"}),
    }
    return {
        case: {"url": f"{site.urls[server]}/{case}/{answer}", **keys} for case, (server, answer, keys) in cases.items()
    }


FILES = {
    "file": {"file": "number"},
    "file-star": {"file": "numb*", "value_template": "{{ value | float * 1000 }}", "decimals": 0},
    "file-field": {"file": "document", **FIELD, "map": {"7.25": "low"}},
    "no-file": {"file": "absent"},
}
COMMANDS = {
    "shell": {"command": 'n=$(cat number) && echo "$n°C" | tr . ,'},
    "list": {"command": ["sed", "s/^/$HOME * /", "number"]},
    "command-field": {"command": "cat document", **FIELD},
    "exit-status": {"command": "cat number; echo noise >&2; exit 3"},
    "no-command": {"command": ["./absent"]},
    "silent-error": {"command": "exit 1"},
}
ENTITIES = {
    "id": "entities",
    "size": "40x4",
    "values": {
        "outside": {"entity": "sensor.outside", "decimals": 1},
        "target": {"entity": "climate.hall", "attribute": "temperature"},
        "door": {"entity": "binary_sensor.door", "map": {"on": "open", "off": "shut"}},
        "gap": {"template": "{{ target - outside }}", "decimals": 1, "default": "?"},
    },
    "pages": {
        "main": [
            "{outside} {target} {door} {gap}",
            "{{ states('sensor.outside') }} {{ state_attr('sensor.outside', 'unit_of_measurement') }}",
            "{{ is_state('binary_sensor.door', 'on') }} {{ has_value('sensor.outside') }} {{ states('sensor.absent') }}",
            "{{ states.climate.hall.name }} {{ states.climate.hall.attributes.modes | join('/') }}",
        ]
    },
}


class Setup(Side):
    def prepare(self, cleanup):
        self.site, self.home = Site(self.folder, cleanup), StandIn(cleanup)
        self.write("password", PASSWORD + "\n")
        self.give(NUMBERS[0])
        self.cases = urls(self.site) | FILES | COMMANDS
        displays = [
            {"id": case, "size": "20x2", "values": {"v": {**POLLED, **value}}, "pages": {"main": ["{v}", "{{ v }}"]}}
            for case, value in self.cases.items()
        ]
        return {
            "home_assistant": {"url": self.home.url, "token": self.home.token},
            "displays": [*displays, ENTITIES],
        }

    def give(self, number):
        self.site.number = number
        self.write("number", f"{number}\n")
        self.write("document", '{"room": {"t": [%s]}}' % number)
        self.home.set(
            {
                "sensor.outside": (str(number), {"unit_of_measurement": "°C"}),
                "climate.hall": (
                    "heat",
                    {"temperature": number + 1, "friendly_name": "Hall", "modes": ["off", "heat"]},
                ),
                "binary_sensor.door": ("on" if number > 10 else "off", {}),
            }
        )

    def fail(self):
        self.site.number = None
        for name in ("number", "document"):
            (self.folder / name).unlink()

    def sent(self):
        return self.site.requests()

    def rows(self):
        """The first row of each display that gets readings."""
        shown = self.shown()
        return {name: shown[f"{name} rows"][0] for name in self.displays if name not in FAILING}

    def failing(self):
        shown = self.shown()
        return {case for case in self.cases if shown[f"{case} values"] == {"v": "failed"}}


def play(pair):
    pair.step(
        f"the sources give {NUMBERS[0]}",
        done=lambda side: side.failing() == FAILING and all("21" in row for row in side.rows().values()),
    )
    first = pair.old.rows()
    pair.step(
        f"the sources give {NUMBERS[1]}",
        lambda side: side.give(NUMBERS[1]),
        lambda side: all(row != first[name] for name, row in side.rows().items()),
    )
    for state in ("unavailable", "-3"):
        pair.step(
            f"an entity is {state}",
            lambda side: side.home.set({"sensor.outside": (state, {})}),
            lambda side: side.shown()["entities rows"][1].startswith(state),
        )
    pair.step("the sources fail", Setup.fail, lambda side: side.failing() == side.cases.keys())
