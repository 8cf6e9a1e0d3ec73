"""Source text as a tree, which knows what may be taken out of it."""

import re
from collections.abc import Iterable, Iterator

from .types import Type

OPENERS = re.compile(r"[(\[]|\b(?:struct|sig|object|do)\b")
CLOSERS = re.compile(r"[)\]]|\b(?:end|done)\b")


class Code:
    __slots__ = ("is_optional", "parts", "source", "type")

    def __init__(self, parts: tuple["Text", ...], kind: Type | None = None, is_optional: bool = False) -> None:
        self.parts = parts
        # Set for an expression, which another of its type may replace.
        self.type = kind
        self.is_optional = is_optional
        self.source: str = "".join([part if isinstance(part, str) else part.source for part in parts])

    def descendants(self) -> Iterator["Code"]:
        for part in self.parts:
            if isinstance(part, Code):
                yield part
                yield from part.descendants()


Text = Code | str


def code(template: str, *holes: Text) -> Code:
    """Fills each `$` of the template. Braces would clash with OCaml's own."""
    first, *rest = template.split("$")
    parts: list[Text] = [first]
    for hole, after in zip(holes, rest, strict=True):
        parts += [hole, after]
    return Code(tuple(parts))


def joined(separator: str, pieces: Iterable[Text]) -> Code:
    parts: list[Text] = []
    for piece in pieces:
        parts += [separator, piece]
    return Code(tuple(parts[1:]))


def optional(template: str, *holes: Text) -> Code:
    return Code(code(template, *holes).parts, is_optional=True)


def lines(pieces: Iterable[Text]) -> Code:
    """Each piece on a line of its own, which the shrinker may drop."""
    return joined("", [optional("\n$", piece) for piece in pieces])


def sequence(statements: Iterable[Text], last: Text = "()") -> Code:
    return code("($$)", joined("", [optional("$;\n", statement) for statement in statements]), last)


def flat(text: Text) -> str:
    return text if isinstance(text, str) else text.source


def indented(text: Text) -> str:
    """The source as it is shown to people."""
    depth = 0
    result = []
    for line in flat(text).strip().splitlines():
        is_closing = CLOSERS.match(line) is not None
        result.append("  " * (depth - is_closing) + line)
        depth += len(OPENERS.findall(line)) - len(CLOSERS.findall(line))
    return "\n".join(result) + "\n"
