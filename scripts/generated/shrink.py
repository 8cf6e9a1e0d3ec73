"""Makes a program smaller for as long as it still shows a fault.

A step may well break the program. The test compiles it, so that step is just not taken.
"""

from collections.abc import Callable, Iterator

from .code import Code, Text, flat
from .types import (
    BOOL,
    EXN,
    INT,
    STRING,
    UNIT,
    Applied,
    Arrow,
    Tags,
    Tuple,
    Type,
    Variant,
)

Test = Callable[[Text], bool]

CONSTANTS: dict[Type, list[str]] = {UNIT: ["()"], INT: ["0"], BOOL: ["true", "false"], STRING: ['""'], EXN: ["Exit"]}
EMPTY = {"list": "[]", "option": "None", "array": "[||]"}
# How many of its own parts are tried in the place of an expression.
PARTS_TRIED = 4


def shrink(program: Code, fails: Test) -> Code:
    while True:
        smaller = shrink_parts(program, fails)
        if flat(smaller) == flat(program):
            return smaller
        program = smaller


def shrink_parts(whole: Code, fails: Test) -> Code:
    """Goes from the last part to the first, since a definition can go only after its uses."""
    parts = list(whole.parts)
    for position in reversed(range(len(parts))):

        def fails_with(part: Text, position: int = position) -> bool:
            return fails(Code((*parts[:position], part, *parts[position + 1 :])))

        parts[position] = shrink_one(parts[position], fails_with)
    return Code(tuple(parts), whole.type, whole.is_optional)


def shrink_one(text: Text, fails: Test) -> Text:
    if isinstance(text, str):
        return text
    size = len(flat(text))
    for candidate in replacements(text):
        if len(flat(candidate)) < size and fails(candidate):
            return shrink_one(candidate, fails)
    return shrink_parts(text, fails)


def replacements(text: Code) -> Iterator[Text]:
    if text.is_optional:
        yield ""
    if text.type is not None:
        yield from constants(text.type)
        alike = [part for part in text.descendants() if part.type == text.type]
        yield from sorted(alike, key=lambda part: -len(flat(part)))[:PARTS_TRIED]


def constants(kind: Type) -> list[str]:
    match kind:
        case _ if kind in CONSTANTS:
            return CONSTANTS[kind]
        case Applied(name, _) if name in EMPTY:
            return [EMPTY[name]]
        case Applied("ref", element):
            return [f"(ref {constants(element)[0]})"]
        case Arrow(_, result):
            return [f"(fun _ -> {constants(result)[0]})"]
        case Tuple(parts):
            return ["(" + ", ".join(constants(part)[0] for part in parts) + ")"]
        case Tags():
            return [kind.constructors[0].name]
        case Variant():
            return [f"{kind.home}.{kind.constructors[0].name}"]
    return ["(raise Exit)"]
