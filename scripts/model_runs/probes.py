"""Turns what a call did into lines at which Rabbit must report an exception, and asks Rabbit about them."""

import json
import re
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from .arguments import expand
from .library import Library

# Rabbit is at its most precise on a small program, and so most likely to rule out something that can happen.
LINES_PER_PROGRAM = 40

STRING = r'"(?:\\.|[^"\\])*"'


@dataclass(frozen=True)
class Probe:
    call: str
    outcome: str
    line: str
    subject: str


def probes_of(library: Library, call: str, answer: str) -> list[Probe]:
    """There are none if OCaml rejects the call."""

    def seen(code: str) -> Probe:
        return Probe(call, answer, code, "Seen")

    if raised := re.match(r'Exception:\s+([\w.]*\w)(\s+".*")?', answer):
        escapes = Probe(call, answer, f"ignore ({call})", raised[1].split(".")[-1])
        handled = f"try ignore ({call}) with {raised[1]}{raised[2]} -> raise Seen | _ -> ()"
        return [escapes, seen(handled)] if raised[2] else [escapes]
    returned = re.fullmatch(r"- : (.*?) =\s+(.*)", answer)
    if not returned:
        return []
    kind, value = expand(library, returned[1]), returned[2]
    if kind in ("int", "char"):
        return [seen(f"if ({call}) = ({value}) then raise Seen")]
    if kind in ("string", "bytes") and (text := re.search(r'"(.*)"$', value)):
        length = len(re.findall(r"\\\d{3}|\\.|.", text[1]))
        return [seen(f"if {kind.capitalize()}.length ({call}) = {length} then raise Seen")]
    return [seen(f"match {call} with {pattern_of(value)} -> raise Seen | _ -> ()")]


def pattern_of(value: str) -> str:
    if re.search(r"Bytes|\.\.\.|lazy|nan|infinity|__", value):
        return "_"
    return re.sub(rf"('(?:\\.|[^\\])')|{STRING}|<[\w ]+>", lambda part: part[1] or "_", value)


@dataclass(frozen=True)
class Rabbit:
    """Analyzes programs that use one library."""

    command: list[str]
    library: Library
    folder: Path

    def analyze(self, lines: list[str]) -> tuple[Any, int]:
        """The report, and the number of the first of the lines."""
        prelude = "exception Seen\n" + self.library.prelude
        body = "".join(f"let () = if Random.bool () then ({line})\n" for line in lines)
        (self.folder / "probes.ml").write_text(prelude + body)
        command = [*self.command, "probes.ml", "--no-config", "--format", "json"]
        run = subprocess.run(command, cwd=self.folder, capture_output=True, text=True, check=False)
        if run.returncode != 0:
            sys.exit(f"check-model-runs: Rabbit failed on the calls of {self.library.name}\n{run.stderr}")
        return json.loads(run.stdout), prelude.count("\n") + 1

    def modelled(self, names: list[str]) -> list[str]:
        """Drops those that are unseen code, about which the models promise nothing."""
        report, first = self.analyze([f"ignore ({name})" for name in names])
        unseen = {assumption["line"] for assumption in report["assumptions"] if assumption["file"] == "probes.ml"}
        return [name for number, name in enumerate(names, first) if number not in unseen]

    def missed(self, probes: list[Probe]) -> list[Probe]:
        failed = []
        for start in range(0, len(probes), LINES_PER_PROGRAM):
            chunk = probes[start : start + LINES_PER_PROGRAM]
            report, first = self.analyze([probe.line for probe in chunk])
            reported = {
                (place["line"], finding["subject"].split(".")[-1])
                for finding in report["findings"]
                for place in [finding, *finding["trace"]]
                if place["file"] == "probes.ml"
            }
            failed += [probe for number, probe in enumerate(chunk, first) if (number, probe.subject) not in reported]
        return failed
