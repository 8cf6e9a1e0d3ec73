"""What each name means at a point of a generated program."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property

from .types import (
    EXN,
    Applied,
    Arrow,
    Base,
    Constructor,
    Declared,
    Extensible,
    Field,
    Labelled,
    Object,
    Package,
    Tuple,
    Type,
    Variable,
    holds_code,
)


@dataclass(frozen=True)
class Value:
    type: Type
    # A method of `self` is kept as a value whose name is the whole call.
    is_method: bool = False
    is_assignable: bool = False


@dataclass(eq=False)
class Module:
    members: "Names"


@dataclass(eq=False)
class Functor:
    parameter: Package
    result: Module


@dataclass(eq=False)
class Class:
    parameter: Type
    variables: set[str] = field(default_factory=set)
    methods: set[str] = field(default_factory=set)
    public: set[str] = field(default_factory=set)


Meaning = Value | Constructor | Field | Declared | Module | Functor | Class
# The keys are a name space and a name.
Names = dict[tuple[str, str], Meaning]


class Scope:
    def __init__(self, names: Names, by_type: dict[tuple[Type, str], Constructor] | None = None) -> None:
        self.names = names
        # The latest constructor of each type and name. OCaml finds it under others, if it knows the type.
        self.by_type = by_type or {}

    def plus(self, names: Names) -> "Scope":
        added = {(it.owner, it.name): it for it in names.values() if isinstance(it, Constructor)}
        return Scope(self.names | names, self.by_type | added) if names else self

    def bind(self, name: str, kind: Type) -> "Scope":
        return self.plus({("value", name): Value(kind)})

    def without(self, values: set[str]) -> "Scope":
        hidden = {("value", name) for name in values}
        return Scope({key: meaning for key, meaning in self.names.items() if key not in hidden}, self.by_type)

    def without_code(self) -> "Scope":
        """Leaves out every way to run code that is written elsewhere."""
        return Scope({key: meaning for key, meaning in self.names.items() if not runs_code(meaning)}, self.by_type)

    @cached_property
    def paths(self) -> list[tuple[str, Meaning]]:
        return list(paths_in(self.names, ""))

    @cached_property
    def values(self) -> list[tuple[str, Value]]:
        return [(path, meaning) for path, meaning in self.paths if isinstance(meaning, Value)]

    def extensions(self, owner: Extensible) -> list[tuple[str, Constructor]]:
        found = [(path, it) for path, it in self.paths if isinstance(it, Constructor) and it.owner is owner]
        return found + [(f"{owner.home}.{it.name}", it) for it in owner.constructors]

    def finds_by_type(self, constructor: Constructor) -> bool:
        """Whatever else has its name here. Of an extensible type, OCaml knows only the latest that is in scope."""
        owner = constructor.owner
        return not isinstance(owner, Extensible) or self.by_type.get((owner, constructor.name)) is constructor

    def path(self, space: str, member: Constructor | Field | Declared, home: str) -> str:
        is_visible = self.names.get((space, member.name)) is member
        return member.name if is_visible else f"{home}.{member.name}"

    def spell(self, kind: Type) -> str:
        match kind:
            case Base(name) | Variable(name):
                return name
            case Applied("table", element):
                return f"(int, {self.spell(element)}) Hashtbl.t"
            case Applied(name, element):
                return f"{self.spell(element)} {name}"
            case Tuple(parts):
                return "(" + " * ".join(map(self.spell, parts)) + ")"
            case Arrow(parameter, result):
                return f"({self.spell(parameter)} -> {self.spell(result)})"
            case Labelled(labels, last, result):
                labelled = "".join(f"{label.lstrip('~')}:{self.spell(it)} -> " for label, it in labels)
                return f"({labelled}{self.spell(last)} -> {self.spell(result)})"
            case Object(methods):
                return "< " + "; ".join(f"{name} : {self.spell(it)}" for name, it in methods) + " >"
            case Package():
                return f"(module {self.path('signature', kind, kind.home)})"
        return "exn" if kind is EXN else self.path("type", kind, kind.home)


def paths_in(names: Names, prefix: str) -> Iterator[tuple[str, Meaning]]:
    for (_, name), meaning in names.items():
        yield prefix + name, meaning
        if isinstance(meaning, Module):
            yield from paths_in(meaning.members, f"{prefix}{name}.")


def runs_code(meaning: Meaning) -> bool:
    if isinstance(meaning, Value):
        return meaning.is_method or holds_code(meaning.type)
    return isinstance(meaning, Module | Functor | Class)


def members_of(signature: Package) -> Names:
    values: Names = {("value", name): Value(kind) for name, kind in signature.values.items()}
    return values | {("constructor", it.name): it for it in signature.exceptions}
