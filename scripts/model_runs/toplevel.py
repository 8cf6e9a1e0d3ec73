"""Asks OCaml's toplevel for the functions of a module, and runs calls of them."""

import re
import subprocess
import sys
from pathlib import Path

from .library import Library

MARKER = "(* next *)"

# Libraries ask for backtraces, and register printers that hide the name of an exception. The latest printer wins.
EXCEPTION_NAMES = """let () = Printexc.record_backtrace false;;
let () = Printexc.register_printer (fun error ->
  let name = Obj.Extension_constructor.(name (of_val error)) in
  match error with
  | Failure message | Invalid_argument message -> Some (Printf.sprintf "%s %S" name message)
  | _ -> Some name);;
"""
TIMEOUT_IN_SECONDS = 1800

# Some calls never end, such as a range with a step of zero. Each gets half a second of the processor.
INTERRUPTED = "Interrupted."
TIMER = """let () = Sys.set_signal Sys.sigprof (Signal_handle (fun _ -> raise Sys.Break));;
let set_timer seconds = ignore Unix.(setitimer ITIMER_PROF { it_interval = 0.; it_value = seconds });;
let timed call = set_timer 0.5; Fun.protect call ~finally:(fun () -> set_timer 0.);;
"""


def evaluate(library: Library, phrases: list[str], folder: Path) -> list[str]:
    """What the toplevel answers to each phrase, on one line."""
    command = ["ocaml", "-noprompt", "-noinit", "-w", "-a", "-alert", "-all"]
    script = f"{library.prelude}let () = Format.set_margin 100_000; Format.set_max_indent 99_000;;\n"
    if library.packages:
        command.append("-short-paths")
        loading = f'#use "topfind";;\n#thread;;\n#require "{",".join(library.packages)}";;\n'
        script = loading + EXCEPTION_NAMES + TIMER + script
    else:
        command.append("str.cma")
    script += "".join(f'let () = print_endline "{MARKER}";;\n{phrase};;\n' for phrase in phrases)
    try:
        output = subprocess.run(
            command, cwd=folder, input=script.encode(), capture_output=True, timeout=TIMEOUT_IN_SECONDS, check=False
        ).stdout
    except subprocess.TimeoutExpired as expired:
        output = expired.stdout or b""
    start, *answers = output.decode("latin-1").split(MARKER)
    if re.search("No such package|Error", start):
        sys.exit(f"check-model-runs: OCaml cannot load {library.name}; install its Debian package\n{start}")
    if len(answers) != len(phrases) or (answers and not answers[-1].strip()):
        sys.exit(f"check-model-runs: the toplevel stopped at {phrases[len(answers) - 1]}")
    return [" ".join(answer.strip().split("\n")) for answer in answers]


def outcomes(library: Library, calls: list[str], folder: Path) -> list[str]:
    return evaluate(library, [f"timed (fun () -> {call})" for call in calls] if library.packages else calls, folder)


def names_in(library: Library, modules: list[str], folder: Path) -> list[str]:
    """The values of the modules, without those of their submodules."""
    signatures = evaluate(library, [f"module Copy = struct include {module} end" for module in modules], folder)
    names = []
    for module, signature in zip(modules, signatures):
        if not signature.startswith("module Copy"):
            sys.exit(f"check-model-runs: OCaml has no module {module}: {signature}")
        own, nested = signature.partition("sig ")[2], 1
        while nested:
            own, nested = re.subn(r"\bsig\b(?:(?!\bsig\b).)*?\bend\b", "", own)
        prefix = "" if module == "Stdlib" else f"{module}."
        names += [prefix + name for name in re.findall(r"\b(?:val|external) ([\w']+|\( \S+ \)) :", own)]
    return [name for name in names if not re.search(library.skipped, name)]


def types_of(library: Library, names: list[str], folder: Path) -> dict[str, str]:
    types = (re.match(r"- : (.*?) = (?!')", answer) for answer in evaluate(library, names, folder))
    return {name: kind[1] for name, kind in zip(names, types) if kind}
