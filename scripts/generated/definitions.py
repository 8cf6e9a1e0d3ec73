"""`let` definitions of values and functions."""

from .code import Code, Text, code, joined
from .maker import VALUE_NAMES, Maker
from .scope import Names, Scope, Value
from .types import Applied, Arrow, Labelled, Type


def value_definition(maker: Maker, scope: Scope, depth: int) -> tuple[Code, Names]:
    name = maker.pick(VALUE_NAMES) if maker.chance(0.7) else maker.fresh("v")
    roll = maker.random.random()
    if roll < 0.12:
        labels = [(maker.pick("~?") + label, maker.likely_type(scope)) for label in maker.some(VALUE_NAMES, 1, 3)]
        kind: Type = Labelled(tuple(labels), maker.type(1), maker.type(1))
    elif roll < 0.45:
        kind = Arrow(maker.likely_type(scope), maker.type())
    else:
        kind = maker.likely_type(scope) if maker.chance(0.3) else maker.type()
    return definition(maker, name, kind, scope, depth), {("value", name): Value(kind)}


def definition(maker: Maker, name: str, kind: Type, scope: Scope, depth: int) -> Code:
    if isinstance(kind, Labelled):
        return labelled_function(maker, name, kind, scope, depth)
    if not isinstance(kind, Arrow) or maker.chance(0.2):
        return plain_definition(name, kind, maker.expression(kind, scope, depth), scope)
    parameters: list[str] = []
    result: Type = kind
    while isinstance(result, Arrow) and (not parameters or maker.chance(0.7)):
        parameters.append(maker.pick(VALUE_NAMES))
        scope, result = scope.bind(parameters[-1], result.parameter), result.result
    return code("let $ $ = $;\n$", name, " ".join(parameters), maker.mark(), maker.expression(result, scope, depth))


def plain_definition(name: str, kind: Type, value: Text, scope: Scope) -> Code:
    """Without its type, a mutable value at the top level might keep a weak variable."""
    # A `fun` right after the name would be a named function with no mark.
    template = "let $ : $ = (); $" if isinstance(kind, Arrow) else "let $ : $ = $"
    return code(template, name, scope.spell(kind), value)


def labelled_function(maker: Maker, name: str, kind: Labelled, scope: Scope, depth: int) -> Code:
    parameters: list[Text] = []
    inner = scope
    for label, wanted in kind.labels:
        if label.startswith("~"):
            parameters.append(label)
        elif maker.chance(0.6):
            parameters.append(code("?($ = $)", label[1:], maker.expression(wanted, inner, 0)))
        else:
            parameters.append(label)
            wanted = Applied("option", wanted)
        inner = inner.bind(label[1:], wanted)
    last = maker.pick(VALUE_NAMES)
    body = maker.expression(kind.result, inner.bind(last, kind.last), depth)
    # A default may hold marks of its own, so the function's mark is named before them.
    mark = maker.mark()
    head = code("let $ (* $ *) $ $", name, mark, joined(" ", parameters), last)
    return code("$ : $ = $;\n$", head, scope.spell(kind.result), mark, body)
