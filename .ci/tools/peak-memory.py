#!/usr/bin/python3
"""peak-memory.py COMMAND...: runs it, and prints the most resident memory that it and its descendants held together."""
import subprocess
import sys
import time
from pathlib import Path


def resident_kb(pid: int) -> int:
    """Of the process and its descendants. A page that two of them share counts twice."""
    try:
        status = Path(f"/proc/{pid}/status").read_text()
        children = [
            child for file in Path(f"/proc/{pid}/task").glob("*/children") for child in file.read_text().split()
        ]
    except OSError:  # It has ended, or one of its threads has.
        return 0
    own = sum(int(line.split()[1]) for line in status.splitlines() if line.startswith("VmRSS:"))
    return own + sum(resident_kb(int(child)) for child in children)


if __name__ == "__main__":
    process, peak = subprocess.Popen(sys.argv[1:]), 0
    while process.poll() is None:
        peak = max(peak, resident_kb(process.pid))
        time.sleep(0.05)
    print(f"Peak: {peak * 1024 / 1e6:.0f} MB")
    sys.exit(process.returncode)
