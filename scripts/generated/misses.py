"""Compares what Rabbit says of a program with what its runs did."""

import json
import re
import subprocess
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from .runs import Behaviour

MARK = re.compile(r"\bran (\d+)")
# A class that is only inherited runs its code, though nothing calls `new` on it. And `ran` has no mark.
UNMARKED = re.compile(r"^new |\.ran$")


@dataclass(frozen=True)
class Miss:
    # What stays the same while the program is shrunk.
    kind: str
    detail: str


def misses(rabbit: Path, file: Path, behaviour: Behaviour) -> list[Miss]:
    command = [str(rabbit), "analyze", file.name, "-a", "exceptions", "-a", "dead-code", "--format", "json"]
    command += ["--no-config", "--no-libraries", "--timeout", "60"]
    done = subprocess.run(command, cwd=file.parent, capture_output=True, text=True, check=False)
    if done.returncode != 0:
        return [Miss(f"rabbit exits with {done.returncode}", done.stderr[:500])]
    findings = json.loads(done.stdout)["findings"]
    reported = {finding["subject"] for finding in findings if finding["rule"] == "uncaught-exception"}
    found = [
        Miss(f"{exception} is not reported", f"the program dies of it with RUN={run}")
        for exception, run in behaviour.deaths.items()
        if exception not in reported
    ]
    source = file.read_text().split("\n")
    for finding in findings:
        if finding["analysis"] == "dead-code" and not UNMARKED.search(finding["subject"]):
            mark = mark_of(finding, source)
            if mark in behaviour.marks:
                detail = f"{finding['message']}, but `ran {mark}` runs with RUN={behaviour.marks[mark]}"
                found.append(Miss(f"a false {finding['rule']}", detail))
    return found


def mark_of(finding: dict[str, Any], source: list[str]) -> int:
    """Each function and each handler has its mark on the line where it starts."""
    mark = MARK.search(source[finding["line"] - 1], finding["column"] - 1)
    if mark is None:
        raise ValueError(f"the generator left this without a mark: {finding}")
    return int(mark[1])
