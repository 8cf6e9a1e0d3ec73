"""Declarations of types, exceptions and signatures."""

from collections.abc import Sequence

from .maker import BUILT_IN_NAMES, CONSTRUCTOR_NAMES, VALUE_NAMES, Maker
from .scope import Names, Scope
from .types import (
    BOOL,
    EXN,
    INT,
    STRING,
    UNIT,
    Applied,
    Arrow,
    Constructor,
    Declared,
    Extensible,
    Field,
    Package,
    Record,
    Tags,
    Type,
    Variant,
)

FIELD_NAMES = ("a", "b", "c", "d")
TYPE_NAMES = ("t", "u")
# No function here takes an extensible type, since such a function could be applied to itself for ever.
PAYLOADS = (INT, STRING, BOOL, EXN, Arrow(UNIT, INT), Applied("ref", INT), Applied("option", STRING))
# The empty scope names every type by its home.
NOWHERE = Scope({})


def declare_type(maker: Maker, constructors: Sequence[str] = ()) -> tuple[str, Declared, Names]:
    """A module that holds a new type, and the names that opening it gives. With `constructors`, it is a variant."""
    home, name = maker.fresh("T"), maker.pick(TYPE_NAMES)
    forms = [variant, variant, tags] if constructors else [variant, variant, record, record, tags, extensible, package]
    text, kind = maker.pick(forms)(maker, home, name, constructors or maker.some(CONSTRUCTOR_NAMES, 2, 4))
    maker.declared.append(kind)
    names: Names = {("signature" if isinstance(kind, Package) else "type", kind.name): kind}
    if isinstance(kind, Record):
        names |= {("field", member.name): member for member in kind.fields}
    if isinstance(kind, Variant) and not isinstance(kind, Tags):
        names |= {("constructor", member.name): member for member in kind.constructors}
    return f"module {home} = struct {text} end", kind, names


def record(maker: Maker, home: str, name: str, names: Sequence[str]) -> tuple[str, Declared]:
    kind = Record(home, name, fields(maker, None))
    return f"type {name} = {spell_fields(kind.fields, NOWHERE)}", kind


def variant(maker: Maker, home: str, name: str, names: Sequence[str]) -> tuple[str, Declared]:
    kind = Variant(home, name)
    if maker.chance(0.1):
        names = [*names, maker.pick(BUILT_IN_NAMES)]
    kind.constructors.append(Constructor(names[0], kind))
    for label in names[1:]:
        if maker.chance(0.15) and label not in BUILT_IN_NAMES:
            kind.constructors.append(Constructor(label, kind, inline=tuple(fields(maker, None))))
        else:
            arguments = [kind if maker.chance(0.15) else maker.type(1) for _ in range(maker.pick([0, 1, 1, 2]))]
            kind.constructors.append(Constructor(label, kind, tuple(arguments)))
    inside = Scope({("type", name): kind})
    return f"type {name} = " + " | ".join(spell_constructor(it, inside) for it in kind.constructors), kind


def tags(maker: Maker, home: str, name: str, names: Sequence[str]) -> tuple[str, Declared]:
    kind = Tags(home, name)
    parts = []
    bases = [other for other in maker.declared if isinstance(other, Tags)]
    if bases and maker.chance(0.5):
        base = maker.pick(bases)
        kind.constructors += base.constructors
        parts.append(NOWHERE.spell(base))
    for label in names:
        if all(known.name != "`" + label for known in kind.constructors):
            has_argument = bool(kind.constructors) and maker.chance(0.5)
            kind.constructors.append(Constructor("`" + label, kind, (maker.type(1),) if has_argument else ()))
            parts.append(spell_constructor(kind.constructors[-1], NOWHERE))
    return f"type {name} = [ | " + " | ".join(parts) + " ]", kind


def extensible(maker: Maker, home: str, name: str, names: Sequence[str]) -> tuple[str, Declared]:
    kind = Extensible(home, name)
    kind.constructors += [Constructor(names[0], kind), extension(maker, names[1], kind)]
    added = " | ".join(spell_constructor(it, NOWHERE) for it in kind.constructors)
    return f"type {name} = .. type {name} += {added}", kind


def package(maker: Maker, home: str, name: str, names: Sequence[str]) -> tuple[str, Declared]:
    kind = signature(maker, home)
    return f"module type {kind.name} = {spell_signature(kind, NOWHERE)}", kind


def signature(maker: Maker, home: str = "") -> Package:
    values = {name: maker.type() for name in maker.some(VALUE_NAMES, 1, 3)}
    return Package(home, "S", values, [extension(maker, name, EXN) for name in maker.some(CONSTRUCTOR_NAMES, 0, 1)])


def exception(maker: Maker, name: str, scope: Scope) -> tuple[str, Constructor]:
    constructor = extension(maker, name, EXN)
    return "exception " + spell_constructor(constructor, scope), constructor


def extension(maker: Maker, name: str, owner: Extensible) -> Constructor:
    if maker.chance(0.1):
        return Constructor(name, owner, inline=tuple(fields(maker, PAYLOADS)))
    return Constructor(name, owner, tuple(maker.some(PAYLOADS, 0, maker.pick([1, 1, 2]))))


def fields(maker: Maker, types: Sequence[Type] | None) -> list[Field]:
    return [
        Field(name, maker.pick(types) if types else maker.type(1), is_mutable=maker.chance(0.4))
        for name in maker.some(FIELD_NAMES, 1, 3)
    ]


def spell_fields(members: Sequence[Field], scope: Scope) -> str:
    spelt = [f"{'mutable ' * it.is_mutable}{it.name} : {scope.spell(it.type)}" for it in members]
    return "{ " + "; ".join(spelt) + " }"


def spell_constructor(constructor: Constructor, scope: Scope) -> str:
    if constructor.is_constant:
        return constructor.name
    if constructor.inline:
        return f"{constructor.name} of {spell_fields(constructor.inline, scope)}"
    return f"{constructor.name} of " + " * ".join(map(scope.spell, constructor.arguments))


def spell_signature(kind: Package, scope: Scope) -> str:
    items = [f"val {name} : {scope.spell(it)}" for name, it in kind.values.items()]
    items += ["exception " + spell_constructor(it, scope) for it in kind.exceptions]
    return "sig " + " ".join(items) + " end"
