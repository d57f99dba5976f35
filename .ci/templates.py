#!/usr/bin/python3
"""Holds the template engine to Debian's python3-jinja2. Run it after `mvn package`.

It checks the answers kept in jinja.txt and python.txt, which the unit tests hold the engine to, and then has both
engines work out random expressions. With --write it writes the kept answers, for cases that were added without one.
"""
import argparse
import json
import math
import os
import random
import re
import subprocess
import sys
import warnings
from datetime import datetime, timedelta, timezone
from pathlib import Path
from zoneinfo import ZoneInfo

import jinja2
from jinja2.sandbox import ImmutableSandboxedEnvironment

ROOT = Path(__file__).resolve().parent.parent
DATA = ROOT / "template/src/test/resources/lcdagent/template"
VARIABLES = json.loads((DATA / "variables.json").read_text("utf-8"))
NOW = datetime(2024, 3, 9, 14, 5, 3, 250000, ZoneInfo("Europe/Berlin"))
warnings.simplefilter("ignore")  # of escapes such as \d, which Jinja keeps


def jinja(**options):
    """Set up as Home Assistant sets it up."""
    return ImmutableSandboxedEnvironment(extensions=["jinja2.ext.loopcontrols"], **options)


def with_stand_ins(env):
    """Adds those of Home Assistant's built-ins that are one call of Python's library."""

    def regex(find, ignorecase):
        return re.compile(find, re.I if ignorecase else 0)

    both = {name: getattr(math, name) for name in "sqrt log sin cos tan asin acos atan atan2".split()}
    both["strptime"] = datetime.strptime
    env.globals.update(
        both,
        now=lambda: NOW,
        utcnow=lambda: NOW.astimezone(timezone.utc),
        timedelta=timedelta,
        zip=zip,
        pi=math.pi,
        tau=math.tau,
        e=math.e,
    )
    env.tests.update(
        match=lambda v, find, ignorecase=False: bool(regex(find, ignorecase).match(str(v))),
        search=lambda v, find, ignorecase=False: bool(regex(find, ignorecase).search(str(v))),
    )
    env.filters.update(
        both,
        regex_match=env.tests["match"],
        regex_search=env.tests["search"],
        regex_replace=lambda v, find, replace="", ignorecase=False: regex(find, ignorecase).sub(replace, str(v)),
        regex_findall=lambda v, find, ignorecase=False: regex(find, ignorecase).findall(str(v)),
        regex_findall_index=lambda v, find, index=0: re.findall(find, str(v))[index],
    )
    return env


def answer(env, source):
    template = env.from_string(source.replace("⏎", "\n"))  # a case that does not parse stops the check
    try:
        return json.dumps(template.render(VARIABLES), ensure_ascii=False)
    except jinja2.UndefinedError:
        return "error" if env.undefined is jinja2.Undefined else None
    except (
        ArithmeticError,
        AssertionError,
        AttributeError,
        LookupError,
        TypeError,
        ValueError,
        re.error,
        jinja2.TemplateRuntimeError,
    ):
        return "error"


def check_kept(name, env, write):
    kept = (DATA / name).read_text("utf-8").splitlines()
    cases = [i for i, line in enumerate(kept) if line and not line.startswith("#")]
    right = list(kept)
    for i in cases:
        source = kept[i].split(" => ")[0]
        right[i] = f"{source} => {answer(env, source)}"
    if write:
        (DATA / name).write_text("\n".join(right) + "\n", "utf-8")
        return True
    wrong = [i for i in cases if kept[i] != right[i]]
    for i in wrong:
        print(f"{name}:{i + 1}: Jinja2 says {right[i]}")
    print(f"{name}: {len(cases) - len(wrong)} of {len(cases)} answers are Jinja2's")
    return bool(cases) and not wrong


# What each type of expression may be. <i> is a whole number, <f> any number, <s> text, <b> a boolean, <l> a list of
# numbers, <w> a list of words and <a> anything. The first list of each pair ends the recursion.
# fmt: off
GRAMMAR = {
    "i": (["n", "neg", "zero", "0", "1", "2", "3", "10", "255", "1234567"],
          ["<i> + <i>", "<i> - <i>", "<i> * <i>", "<i> // <i>", "<i> % <i>", "-<i>", "(<i>) | abs", "(<f>) | int",
           "(n ** (<i> % 4))", "(<s>) | length", "(<s>).find(<s>)", "(<s>).rfind(<s>, <k>)", "(<s>).count(<s>)",
           "(<s>) | int(-1)", "(<s>) | int(0, 16)", "(<s>) | wordcount", "(<l>) | length"]),
    "k": (["-9", "-2", "-1", "0", "1", "2", "3", "8", "11"], []),
    "f": (["x", "half", "0.1", "0.5", "2.675", "1e-5", "99.95", "1e15", "0.0", "n", "<real>", "<real>"],
          ["<i>", "<f> + <f>", "<f> - <f>", "<f> * <f>", "<f> / <f>", "<f> // <f>", "<f> % <f>", "-<f>", "<f> | abs",
           "(<f>) | float | round(2)", "(<f>) | float | round(-1)", "(<f>) | float | round(1, 'floor')",
           "(<f>) | float | round(1, 'ceil')", "(<s>) | float(0.5)", "(<l>) | sum", "(<l> + [1]) | max",
           "(<l> + [1]) | min", "(<f> if <b> else <f>)", "(<f> or <f>)", "(<f> and <f>)", "((<b>) + <f>)"]),
    "s": (["word", "empty", "song", "padded", "emoji", "value", "'l'", "' '", "'-1.5'", "'1e2'", "\"o'C d\"", "'a-b'"],
          ["(<a> ~ <a>)", "(<s> + <s>)", "(<s> * <k>)", "(<s>)[<k>:<k>]", "(<s>)[<k>:]", "(<s>)[<k>:<k>:<k>]",
           "(<s>)[::<k>]", "(<a>) | string", "(<a>) | upper", "<s> | lower", "<s> | title", "<s> | capitalize",
           "<s> | trim", "<s> | reverse", "<s> | center(<k>)", "<s> | replace(<s>, <s>)", "(<s>).title()",
           "(<s>).replace(<s>, <s>, <k>)", "(<s>).strip(<s>)", "(<s>).zfill(<k>)", "(<s>).ljust(<k>, '.')",
           "(<s>).rjust(<k>)", "<s> | truncate(<k>, <b>, '.', 0)", "(<w>) | join(<s>)", "(<l>) | join(',')",
           "(<s>).partition(<s>)[2]", "(<f>) | filesizeformat(<b>)", "('%<flags><width><precision><real_type>' % (<f>))",
           "'%<flags><width>d' | format(<f>)", "'%<flags><width><precision>x' | format(<i>)",
           "'%<flags><width><precision>s' | format(<a>)", "'{:<align><sign><width><group><precision><real_type>}'.format(<f>)",
           "'{:<align><sign><width><group><precision>}'.format((<f>) | float)", "'{:<align><sign><width><group>d}'.format(<i>)",
           "'{:<align><sign>#<width>b}'.format(<i>)", "'{:<align><width><precision>}'.format(<s>)"]),
    "b": (["yes", "no", "true"],
          ["(<f> <order> <f>)", "(<f> <order> <f> <order> <f>)", "(<s> <order> <s>)", "(<l> <order> <l>)", "(<a> == <a>)",
           "(<s> in <s>)", "(<f> not in <l>)", "(not <a>)", "<b> and <b>", "<b> or <b>", "((<f>) is odd)",
           "((<a>) is number)", "((<a>) is not string)", "((<s>) is lower)", "(<s>).startswith(<s>)", "(<s>).isdigit()"]),
    "l": (["numbers", "blank", "[2.5, -1, 2.5]"],
          ["[<f>, <f>]", "(<l> + <l>)", "(<l> * <k>)", "(<l>)[<k>:<k>]", "(<l>)[<k>::<k>]", "<l> | sort(reverse=<b>)",
           "<l> | unique | list", "<l> | select('gt', <f>) | list", "<l> | map('abs') | list", "<l> | reverse | list",
           "range(<k>, <k>, <k>) | list"]),
    "w": (["words"], ["(<s>).split()", "(<s>).split(<s>, <k>)", "(<s>).rsplit(none, <k>)", "(<s>).rsplit(<s>, <k>)",
                      "<w> | sort", "(<s>) | list", "<w> | map('title') | list", "<w> | unique | list"]),
    "a": (["nothing", "room", "n", "word"], ["(<i>)", "(<f>)", "<s>", "(<b>)", "<l>", "<w>", "(<a>, <a>)", "{<s>: <a>}"]),
    "top": ([], ["<i>", "<f>", "<f>", "<s>", "<s>", "<s>", "<b>", "<l>", "<w>", "<a>", "<a> <operator> <a>",
                 "'<html><html><html>' | striptags"]),
    "html": (["a", " ", "  ", "\\t", "<B >", "</B>", "<!-- ", " -->", "< ", " >", "&", ";", "&amp", "&amp;", "&not", "in;",
              "&eacute;", "&rsquo;", "&nbsp;", "&#8217;", "&#x41", "&#146;", "&#11;", "&#x"], ["<html><html>"]),
    "operator": (["+", "-", "/", "//", "<", "==", "and", "or", "~"], []),
    "order": (["<", "<=", ">", ">=", "==", "!="], []),
    "flags": (["", "", "0", "-", "+", " ", "+0", "#"], []),
    "width": (["", "1", "6", "9", "08"], []),
    "precision": (["", ".0", ".1", ".2", ".7"], []),
    "real_type": (["f", "f", "e", "g", "G"], []),
    "align": (["", "", "<", ">", "^", "*^", "_>"], []),
    "sign": (["", "", "+", " "], []),
    "group": (["", "", ","], []),
}
# fmt: on


def generate(dice, symbol, depth):
    if symbol == "real":
        return repr(round(dice.random() * 10 ** dice.randint(-3, 9), dice.randint(0, 6)) + 0.0)
    leaves, branches = GRAMMAR[symbol]
    form = dice.choice(branches if branches and (not leaves or depth > 0 and dice.random() < 0.8) else leaves)
    return re.sub(r"<(\w+)>", lambda part: generate(dice, part[1], depth - 1), form)


def check_generated(seed, count):
    dice = random.Random(seed)
    env = jinja(undefined=jinja2.StrictUndefined)
    sources = {"{{ %s }}" % generate(dice, "top", dice.randint(2, 4)): None for _ in range(count)}
    cases = {source: expected for source in sources if (expected := answer(env, source))}
    java = Path(os.environ["JAVA_HOME"], "bin/java") if "JAVA_HOME" in os.environ else "java"
    classes = os.pathsep.join(str(ROOT / part) for part in ("template/target/test-classes", "agent/target/lib/*"))
    ours = subprocess.run(
        [java, "-cp", classes, "lcdagent.template.Cases"],
        check=True,
        stdout=subprocess.PIPE,
        input="\n".join(cases),
        encoding="utf-8",
    ).stdout.splitlines()
    wrong = too_large = 0
    for (source, expected), line in zip(cases.items(), ours, strict=True):
        got = json.loads(line)
        if "64 bits" in got.get("error", "") and expected != "error":
            too_large += 1
        elif ("error" not in got) if expected == "error" else ("error" in got or got["text"] != json.loads(expected)):
            wrong += 1
            print(f"{source}\n  Jinja2: {expected}\n  ours:   {line}")
    errors = list(cases.values()).count("error")
    print(
        f"seed {seed}: {wrong} of {len(cases)} expressions differ ({errors} are errors; {too_large} need over 64 bits)"
    )
    return wrong == 0 and too_large < count / 100 and len(cases) - errors > count / 2


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--write", action="store_true")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--count", type=int, default=20_000)
    args = parser.parse_args()
    passed = [
        check_kept("jinja.txt", jinja(), args.write),
        check_kept("python.txt", with_stand_ins(jinja()), args.write),
        args.write or check_generated(args.seed, args.count),
    ]
    sys.exit(0 if all(passed) else 1)
