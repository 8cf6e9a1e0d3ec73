"""Compiles programs and runs them with OCaml, many to a process."""

import os
import shutil
import subprocess
from dataclasses import dataclass, field
from pathlib import Path

# A program takes its choices from the variable RUN, so each run may die of something else.
RUNS = 12
# The compiler is faster if it seldom collects garbage.
COMPILER_ENVIRONMENT = os.environ | {"OCAMLRUNPARAM": "s=4M,o=1000"}


@dataclass
class Behaviour:
    """The first run in which each mark was passed, and in which the program died of each exception."""

    marks: dict[int, int] = field(default_factory=dict)
    deaths: dict[str, int] = field(default_factory=dict)
    # Why it could not be compiled or run.
    problem: str | None = None


def compiler() -> str:
    return shutil.which("ocamlc.opt") or "ocamlc"


def build_runner(folder: Path) -> Path:
    shutil.copy(Path(__file__).with_name("runner.ml"), folder)
    # A program may use any module of the standard library, so all are linked.
    command = [compiler(), "-linkall", "unix.cma", "dynlink.cma", "runner.ml", "-o", "runner"]
    subprocess.run(command, cwd=folder, check=True)
    return folder / "runner"


def behaviours(runner: Path, folder: Path, files: list[str]) -> dict[str, Behaviour]:
    found = {file: Behaviour() for file in files}
    compile_all(folder, found)
    pending = [file for file in files if found[file].problem is None]
    while pending:
        pending = run_all(runner, folder, pending, found)
    return found


def compile_all(folder: Path, found: dict[str, Behaviour]) -> None:
    """The compiler stops at a file that it refuses, so it is started again after that one."""
    pending = list(found)
    while pending:
        command = [compiler(), "-c", "-w", "-a", *pending]
        done = subprocess.run(
            command, cwd=folder, env=COMPILER_ENVIRONMENT, capture_output=True, text=True, check=False
        )
        if done.returncode == 0:
            return
        refused = next(file for file in pending if not (folder / file).with_suffix(".cmo").exists())
        found[refused].problem = f"does not compile:\n{done.stderr}"
        pending = pending[pending.index(refused) + 1 :]


def run_all(runner: Path, folder: Path, files: list[str], found: dict[str, Behaviour]) -> list[str]:
    """Returns the files that are still to run, if one of them brought the runner down."""
    command = [str(runner), str(RUNS), *(file.replace(".ml", ".cmo") for file in files)]
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)
    finished = done.stdout.split("\n")[:-1]
    for line in finished:
        printed, _, exception = line.partition("!")
        compiled, run, *marks = printed.split()
        behaviour = found[compiled.replace(".cmo", ".ml")]
        for mark in set(marks):
            behaviour.marks.setdefault(int(mark), int(run))
        if exception:
            behaviour.deaths.setdefault(exception.removeprefix("Stdlib."), int(run))
    if done.returncode == 0:
        return []
    stopped = len(finished) // RUNS
    found[files[stopped]].problem = f"does not end: the runner exits with {done.returncode} {done.stderr}"
    return files[stopped + 1 :]
