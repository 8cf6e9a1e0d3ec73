"""Makes calls of a function from the text of its type."""

import math
import random
import re

from .library import Library

LABEL = re.compile(r"(\??)(\w+):")


def split(text: str, separator: str) -> list[str]:
    """Only outside parentheses and brackets."""
    parts: list[str] = []
    for piece in text.split(separator):
        if parts and sum(map(parts[-1].count, "([")) > sum(map(parts[-1].count, ")]")):
            parts[-1] += separator + piece
        else:
            parts.append(piece)
    return parts


def application(kind: str) -> tuple[list[str], str]:
    """The arguments of a type constructor, and its name. Any other type is a name with no arguments."""
    if len(split(kind, " -> ")) > 1 or len(split(kind, " * ")) > 1:
        return [], kind
    *arguments, name = split(kind, " ")
    if len(arguments) == 1 and arguments[0].startswith("(") and not arguments[0].startswith("(module "):
        return split(arguments[0][1:-1], ", "), name
    return [" ".join(arguments)] if arguments else [], name


def fill(template: str, values: dict[str, str]) -> str:
    return re.sub(r"\b[XYV]\b", lambda hole: values[hole[0]], template)


def expand(library: Library, kind: str) -> str:
    """Replaces an abbreviation at the head of a type."""
    arguments, name = application(kind)
    if name in library.aliases:
        wrapped = [f"({argument})" if " " in argument else argument for argument in arguments]
        return expand(library, fill(library.aliases[name], dict(zip("XV", wrapped))))
    if not arguments and split(kind, " ") == [kind] and kind.startswith("(") and not kind.startswith("(module "):
        return expand(library, kind[1:-1])
    return kind


def signature(library: Library, kind: str) -> tuple[list[str], str]:
    """The parameters of a function and its result, which is not a function."""
    *parameters, result = split(expand(library, kind), " -> ")
    if not parameters:
        return [], result
    later, result = signature(library, result)
    return parameters + later, result


def samples(library: Library, kind: str) -> list[str]:
    """Expressions of a type. There are none for a type that the library does not describe."""
    parameters, kind = signature(library, kind)
    if parameters:
        return callbacks(parameters, samples(library, kind))
    if kind in library.constants:
        return library.constants[kind]
    if len(fields := split(kind, " * ")) > 1:
        return [f"({', '.join(row)})" for row in zip(*(samples(library, field) for field in fields))]
    arguments, name = application(kind)
    if arguments:
        return containers(library, library.containers.get(name, []), arguments)
    if kind.startswith("["):
        return tags(library, kind)
    return ["0", "1"] if kind.startswith("'") else []


def containers(library: Library, shapes: list[str], arguments: list[str]) -> list[str]:
    holes = {}
    if firsts := samples(library, arguments[0]):
        holes = {"X": firsts[0], "Y": firsts[-1]}
    if seconds := samples(library, arguments[1]) if len(arguments) > 1 else []:
        holes["V"] = seconds[0]
    return [fill(shape, holes) for shape in shapes if set(re.findall(r"\b[XYV]\b", shape)) <= holes.keys()]


def tags(library: Library, variant: str) -> list[str]:
    found = []
    for case in split(variant.strip("[<> ").removesuffix("]").strip(), " | "):
        tag, _, argument = case.partition(" of ")
        found += [f"({tag} {value})" for value in samples(library, argument)[:1]] if argument else [tag]
    return [tag for tag in found if "`" in tag]


def callbacks(parameters: list[str], results: list[str]) -> list[str]:
    """Functions that return, that raise, and that raise only when they are given a certain integer."""
    names = []
    bodies = results[:2] + ["raise Exit"] * bool(results)
    for position, parameter in enumerate(parameters):
        label = LABEL.match(parameter)
        names.append(f"{label[1] or '~'}{label[2]}:p{position}" if label else f"p{position}")
        if results and re.fullmatch(r"(\w+:)?(int|'\w+)", parameter):
            bodies += [f"if p{position} = {n} then raise Exit else {results[0]}" for n in (0, 1)]
    return [f"(fun {' '.join(names)} -> {body})" for body in bodies]


def choices(library: Library, parameter: str) -> list[str]:
    """The ways to pass a parameter. An optional one is left out half of the time."""
    label = LABEL.match(parameter)
    if not label:
        return samples(library, parameter)
    given = [f"~{label[0].lstrip('?')}{sample}" for sample in samples(library, parameter[label.end() :])]
    return given + [""] * max(1, len(given)) if label[1] else given


def calls_of(library: Library, name: str, kind: str, most: int) -> list[str]:
    parameters, result = signature(library, kind)
    columns = [choices(library, parameter) for parameter in parameters]
    columns.append(library.observers.get(application(result)[1], ["X"]))
    total = math.prod(map(len, columns))
    calls = []
    for number in random.Random(name).sample(range(total), min(most, total)):
        *arguments, observer = combination(columns, number)
        call = " ".join([name, *filter(None, arguments)])
        calls.append(call if observer == "X" else fill(observer, {"X": f"({call})"}))
    return list(dict.fromkeys(calls))


def combination(columns: list[list[str]], number: int) -> list[str]:
    """One row of the columns' product, which is too large to list when there are many optional parameters."""
    row = []
    for column in reversed(columns):
        number, position = divmod(number, len(column))
        row.append(column[position])
    return row[::-1]
