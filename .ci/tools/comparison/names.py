"""The names that other programs rely on. A later version may add to them, but must keep each one."""
import json
import os
import re
import subprocess
import zipfile
from pathlib import Path


def published(side):
    """The topics, the keys of their payloads, and the entities that were announced to Home Assistant."""
    found = set()
    for topic, payload in side.last().items():
        found.add(f"topic {topic}")
        if topic.startswith("homeassistant/"):
            found |= {
                f"entity {name}" for name in re.findall(r'"(?:unique_id|uniq_id)":\s*"([^"]+)"', payload.decode())
            }
        elif re.fullmatch("lcd/[^/]+/(status|screen|telemetry|result|button)", topic):
            found |= {f"{topic.split('/')[-1]} key {key}" for key in json.loads(payload)}
    return found


def built_in(root):
    """The commands' flags and the protocol jar's methods."""
    return flags(root) | java_api(root)


def output(*command):
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def flags(root):
    commands = re.findall(r"^  ([a-z][a-z-]+)  ", output(root / "bin/lcd-agent", "--help"), re.MULTILINE)
    return {
        f"flag {command} {flag}"
        for command in commands
        for flag in re.findall(r"--[a-z][a-z-]+", output(root / "bin/lcd-agent", command, "--help"))
    }


def java_api(root):
    (jar,) = root.glob("agent/target/lib/lcd-agent-protocol-*.jar")
    classes = [name[:-6] for name in zipfile.ZipFile(jar).namelist() if name.endswith(".class") and "-info" not in name]
    javap = Path(os.environ["JAVA_HOME"], "bin/javap") if "JAVA_HOME" in os.environ else "javap"
    api, owner = set(), None
    for line in output(javap, "-protected", "-cp", jar, *classes).splitlines():
        if line.endswith("{"):
            owner = re.findall(r"lcdagent\S+", line)[0] if line.startswith("public") else None
        elif owner and line.startswith("  "):
            api.add(f"{owner}: {re.sub('(final|abstract|default) ', '', line.strip())}")
    return api
