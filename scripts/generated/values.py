"""Expressions that make a value of a given type."""

from collections.abc import Sequence

from .classes import make_object
from .code import Code, Text, code, joined, optional
from .maker import VALUE_NAMES, Maker
from .modules import pack
from .patterns import cases, constant, constructor_of
from .scope import Scope
from .types import (
    Applied,
    Arrow,
    Base,
    Field,
    Object,
    Package,
    Record,
    Tuple,
    Type,
    Variant,
)

INPUTS = {"int": "(Random.bits () land 3)", "bool": "(Random.bool ())", "string": "(input_text ())"}


def construct(maker: Maker, kind: Type, scope: Scope, depth: int) -> Text:
    match kind:
        case Base(name) if name in INPUTS and maker.chance(0.4 if name == "bool" else 0.1):
            return INPUTS[name]
        case Base():
            return constant(maker, kind)
        case Applied():
            return container(maker, kind, scope, depth)
        case Tuple(parts):
            return code("($)", joined(", ", [maker.expression(part, scope, depth) for part in parts]))
        case Arrow():
            return function(maker, kind, scope, depth)
        case Record():
            return record(maker, kind, scope, depth)
        case Variant():
            return variant(maker, kind, scope, depth)
        case Object():
            return make_object(maker, kind, scope, depth)
        case Package():
            return pack(maker, kind, scope, depth)
    raise ValueError(f"no expression has the type {kind}")


def container(maker: Maker, kind: Applied, scope: Scope, depth: int) -> Text:
    def element() -> Code:
        return maker.expression(kind.element, scope, depth)

    def elements() -> Code:
        return joined("", [optional("$; ", element()) for _ in range(maker.pick([0, 1, 1, 2, 3]))])

    match kind.name:
        case "list" if maker.chance(0.3):
            return code("($ :: $)", element(), maker.expression(kind, scope, depth - 1))
        case "list":
            return code("[$]", elements())
        case "array":
            return code("[| $|]", elements())
        case "option":
            return "None" if maker.chance(0.25) else code("(Some $)", element())
        case "ref":
            return code(maker.pick(["(ref $)", "(ref $)", "{ contents = $ }"]), element())
        case "Lazy.t":
            return code("(lazy $)", maker.branch(kind.element, scope, depth))
    return code("(table_of $ $)", str(maker.random.randrange(2)), element())


def function(maker: Maker, kind: Arrow, scope: Scope, depth: int) -> Text:
    if depth > 0 and maker.chance(0.2):
        arms = cases(maker, kind.parameter, kind.result, scope, depth)
        return code("(function$ : $)", arms, scope.spell(kind))
    name = maker.pick(VALUE_NAMES)
    body = maker.expression(kind.result, scope.bind(name, kind.parameter), depth)
    if maker.chance(0.3):
        body = code("(if rarely () then raise $ else $)", maker.own_exception(), body)
    if maker.chance(0.3):
        return code("(fun $ -> $)", name, body)
    return code("(let made $ = $; $ in made)", name, maker.mark(), body)


def record(maker: Maker, kind: Record, scope: Scope, depth: int) -> Text:
    if depth > 0 and maker.chance(0.3):
        return copy(maker, kind, maker.expression(kind, scope, depth - 1), scope, depth)
    labels = [scope.path("field", member, kind.home) for member in kind.fields]
    return code("{ $ }", entries(maker, labels, kind.fields, scope, depth))


def copy(maker: Maker, kind: Record, original: Text, scope: Scope, depth: int) -> Code:
    changed = maker.some(kind.fields, 1, 2)
    labels = [scope.path("field", member, kind.home) for member in changed]
    return code("{ $ with $ }", original, entries(maker, labels, changed, scope, depth))


def entries(maker: Maker, labels: list[str], fields: Sequence[Field], scope: Scope, depth: int) -> Code:
    values = [maker.expression(member.type, scope, depth) for member in fields]
    return joined("; ", [code("$ = $", label, value) for label, value in zip(labels, values)])


def variant(maker: Maker, kind: Variant, scope: Scope, depth: int) -> Text:
    template, constructor = constructor_of(maker, kind, scope, only_constant=depth < -1)
    if constructor.inline:
        labels = [member.name for member in constructor.inline]
        return code(template, code(" { $ }", entries(maker, labels, constructor.inline, scope, depth)))
    arguments = [maker.expression(argument, scope, min(depth, 2)) for argument in constructor.arguments]
    return code(template, code(" ($)", joined(", ", arguments)) if arguments else "")
