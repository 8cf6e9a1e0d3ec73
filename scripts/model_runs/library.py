"""What must be known of a library to call its functions."""

import re
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Library:
    """Types are named as the toplevel prints them. Every type variable stands for `int`."""

    name: str
    modules: list[str]
    # Findlib names. The standard library has none.
    packages: list[str] = field(default_factory=list)
    # Definitions that both OCaml and Rabbit see.
    prelude: str = ""
    # Matches the functions that act on the system, that do not return, or that can crash on a wrong argument.
    skipped: str = "unsafe"
    # Expressions of each type with no parameter.
    constants: dict[str, list[str]] = field(default_factory=dict)
    # The same for types with parameters: `X` and `Y` are two values of the first, and `V` is one of the second.
    containers: dict[str, list[str]] = field(default_factory=dict)
    # What a type abbreviates, with `X` and `V` for its parameters.
    aliases: dict[str, str] = field(default_factory=dict)
    # For a type whose values the toplevel does not show, expressions that look inside the value `X`.
    observers: dict[str, list[str]] = field(default_factory=dict)
    # Calls that cannot be made from a type alone.
    calls: list[str] = field(default_factory=list)


def words(text: str) -> list[str]:
    return re.findall(r"\S+", text)


def within(parent: str, modules: str) -> list[str]:
    return [f"{parent}.{module}" for module in words(modules)]
