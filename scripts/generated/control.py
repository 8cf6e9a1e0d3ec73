"""Expressions of any type: bindings, branches, loops, raises and handlers."""

from .code import Text, code, sequence
from .declarations import exception
from .definitions import value_definition
from .maker import CONSTRUCTOR_NAMES, VALUE_NAMES, Maker
from .patterns import cases, handlers
from .scope import Scope
from .types import BOOL, EXN, INT, UNIT, Type


def let(maker: Maker, kind: Type, scope: Scope, depth: int) -> Text:
    definition, names = value_definition(maker, scope, depth)
    return code("($ in\n$)", definition, maker.expression(kind, scope.plus(names), depth))


def then(maker: Maker, kind: Type, scope: Scope, depth: int) -> Text:
    return sequence([maker.expression(UNIT, scope, depth)], maker.expression(kind, scope, depth))


def conditional(maker: Maker, kind: Type, scope: Scope, depth: int) -> Text:
    test = maker.expression(BOOL, scope, depth)
    return code("(if $\nthen $\nelse $)", test, maker.branch(kind, scope, depth), maker.branch(kind, scope, depth - 1))


def match(maker: Maker, kind: Type, scope: Scope, depth: int) -> Text:
    subject, earlier = maker.likely_type(scope), len(maker.own_exceptions)
    value = maker.expression(subject, scope, depth)
    raised = maker.own_exceptions[earlier:]
    arms = cases(maker, subject, kind, scope, depth)
    if maker.chance(0.2):
        arms = code("$$", arms, handlers(maker, kind, scope, depth, raised, "exception "))
    return code("(match ($ : $) with$)", value, scope.spell(subject), arms)


def match_inferred_tags(maker: Maker, kind: Type, scope: Scope, depth: int) -> Text | None:
    """No declaration says which tags the subject has."""
    if not maker.chance(maker.risk * 3):
        return None
    tags = ["`" + name for name in maker.some(CONSTRUCTOR_NAMES, 2, 2)]
    subject = f"(if Random.bool () then {tags[0]} else {tags[1]})"
    return code("(match $ with $ -> $)", subject, tags[0], maker.branch(kind, scope, depth))


def refutable_let(maker: Maker, kind: Type, scope: Scope, depth: int) -> Text | None:
    subject = maker.likely_type(scope)
    if not maker.chance(maker.risk * 2):
        return None
    name = maker.pick(VALUE_NAMES)
    value = maker.expression(subject, scope, depth)
    body = maker.expression(kind, scope.bind(name, subject), depth)
    return code("(let Some $ = (if rarely () then None else Some $) in\n$)", name, value, body)


def loop(maker: Maker, kind: Type, scope: Scope, depth: int) -> Text:
    name = maker.pick(VALUE_NAMES)
    if maker.chance(0.5):
        body = maker.branch(UNIT, scope.bind(name, INT), depth)
        repeated = code("for $ = 0 to min 2 $ do\n$\ndone", name, maker.expression(INT, scope, 0), body)
    else:
        test = maker.expression(BOOL, scope, depth - 1)
        repeated = code("while has_fuel () && $ do\n$\ndone", test, maker.branch(UNIT, scope, depth))
    return sequence([repeated], maker.expression(kind, scope, depth - 1))


def recursion(maker: Maker, kind: Type, scope: Scope, depth: int) -> Text:
    name = maker.pick(VALUE_NAMES)
    template = "(let rec repeat times $ = $;\nif times = 0 then $ else repeat (times - 1) $ in\nrepeat 2 $)"
    following = maker.expression(kind, scope.bind(name, kind), depth)
    return code(template, name, maker.mark(), name, following, maker.expression(kind, scope, depth - 1))


def throw(maker: Maker, kind: Type, scope: Scope, depth: int) -> Text:
    error = maker.own_exception() if maker.chance(0.6) else maker.expression(EXN, scope, min(depth, 1))
    if maker.chance(0.1):
        return code("(raise $)", error)
    test = "rarely ()" if maker.chance(0.4) else maker.expression(BOOL, scope, depth)
    return code("(if $ then raise $ else $)", test, error, maker.expression(kind, scope, depth))


def handle(maker: Maker, kind: Type, scope: Scope, depth: int) -> Text:
    earlier = len(maker.own_exceptions)
    body = throw(maker, kind, scope, depth) if maker.chance(0.4) else maker.expression(kind, scope, depth)
    return code("(try $ with$)", body, handlers(maker, kind, scope, depth, maker.own_exceptions[earlier:]))


def local_exception(maker: Maker, kind: Type, scope: Scope, depth: int) -> Text:
    declaration, constructor = exception(maker, maker.pick(CONSTRUCTOR_NAMES), scope)
    inner = scope.plus({("constructor", constructor.name): constructor})
    return code("(let $ in\n$)", declaration, handle(maker, kind, inner, depth))
