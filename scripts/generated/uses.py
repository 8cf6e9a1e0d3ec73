"""What can be done with a value: calling it, reading it, changing it, copying it and comparing it."""

from .code import Code, Text, code, joined, sequence
from .maker import VALUE_NAMES, Maker
from .modules import unpack
from .patterns import cases, cases_with, template_of
from .scope import Names, Scope, Value
from .types import (
    UNIT,
    Applied,
    Arrow,
    Labelled,
    Object,
    Package,
    Record,
    Tuple,
    Type,
    Variant,
)
from .values import copy

COMPARISONS = ("$ = $", "$ <> $", "$ == $", "$ != $", "$ < $", "compare $ $ = 0", "List.mem $ [$]")
READERS = {"ref": "(!($))", "Lazy.t": "(Lazy.force $)"}
PARTIAL_READERS = {"list": "(List.hd $)", "option": "(Option.get $)", "array": "$.(0)", "table": "(Hashtbl.find $ 0)"}
ITERATORS = {
    "list": "(List.iter (fun $ -> $) $)",
    "option": "(Option.iter (fun $ -> $) $)",
    "array": "(Array.iter (fun $ -> $) $)",
    "table": "(Hashtbl.iter (fun _ $ -> $) $)",
}
WRITERS = {"ref": "($ := $)", "array": "(overwrite $ $)", "table": "(Hashtbl.replace $ 0 $)"}


def use_variable(maker: Maker, kind: Type, scope: Scope, depth: int) -> Text | None:
    """Takes a variable apart, until that gives the wanted type or something to match on."""
    if not scope.values:
        return None
    path, value = maker.pick(scope.values[-8:] if maker.chance(0.5) else scope.values)
    subject: Text = path
    found = value.type
    while found != kind and (isinstance(found, Labelled) or maker.chance(0.85)):
        next_step = step(maker, subject, found, scope, depth)
        if next_step is None:
            break
        subject, found = next_step
    if found == kind:
        return subject
    if isinstance(found, Package):
        header, inner = unpack(maker, subject, found, scope)
        return code("($\n$)", header, maker.expression(kind, inner, depth))
    return code("(match ($ : $) with$)", subject, scope.spell(found), cases(maker, found, kind, scope, depth))


def observe_variable(maker: Maker, kind: Type, scope: Scope, depth: int) -> Text | None:
    if not scope.values:
        return None
    path, value = maker.pick(scope.values)
    return sequence([observe(maker, path, value.type, scope, 2)], maker.expression(kind, scope, depth))


def assign_variable(maker: Maker, kind: Type, scope: Scope, depth: int) -> Text | None:
    for path, value in maker.some(scope.values, 6, 6):
        if value.is_assignable:
            change: Text | None = code("($ <- $)", path, maker.stored(value.type, scope, depth))
        else:
            change = write(maker, path, value.type, scope, depth)
        if change is not None:
            return sequence([change], maker.expression(kind, scope, depth))
    return None


def step(maker: Maker, subject: Text, kind: Type, scope: Scope, depth: int) -> tuple[Text, Type] | None:
    """A call of the subject or a part of it, and its type."""
    match kind:
        case Arrow(parameter, result):
            return code("($ $)", subject, maker.expression(parameter, scope, depth - 1)), result
        case Labelled():
            return labelled_call(maker, subject, kind, scope, depth - 1), kind.result
        case Record():
            member = maker.pick(kind.fields)
            return code("$.$", subject, scope.path("field", member, kind.home)), member.type
        case Object(methods):
            name, result = maker.pick(methods)
            return code("($#$)", subject, name), result
        case Tuple((first, second)):
            return (code("(fst $)", subject), first) if maker.chance(0.5) else (code("(snd $)", subject), second)
        case Applied(name, element) if name in READERS:
            return code(READERS[name], subject), element
        case Applied(name, element) if maker.chance(maker.risk):
            return code(PARTIAL_READERS[name], subject), element
    return None


def labelled_call(maker: Maker, function: Text, kind: Labelled, scope: Scope, depth: int) -> Code:
    arguments = []
    for label, wanted in maker.random.sample(kind.labels, len(kind.labels)):
        if label.startswith("?") and maker.chance(0.3):
            arguments.append(code(" $:$", label, maker.expression(Applied("option", wanted), scope, depth)))
        elif label.startswith("~") or maker.chance(0.5):
            arguments.append(code(" ~$:$", label[1:], maker.expression(wanted, scope, depth)))
    last = code(" $", maker.expression(kind.last, scope, depth))
    if arguments and maker.chance(0.4):
        split = maker.random.randint(1, len(arguments))
        early, late = joined("", arguments[:split]), joined("", arguments[split:])
        return code("(let partial = $$ in partial$$)", function, early, late, last)
    arguments.insert(maker.random.randint(0, len(arguments)), last)
    return code("($$)", function, joined("", arguments))


def write(maker: Maker, subject: Text, kind: Type, scope: Scope, depth: int) -> Text | None:
    match kind:
        case Applied(name, element) if name in WRITERS:
            return code(WRITERS[name], subject, maker.stored(element, scope, depth))
        case Record() if mutable := [member for member in kind.fields if member.is_mutable]:
            member = maker.pick(mutable)
            label = scope.path("field", member, kind.home)
            return code("($.$ <- $)", subject, label, maker.stored(member.type, scope, depth))
        case Variant() if inline := [(it, part) for it in kind.constructors for part in it.inline if part.is_mutable]:
            constructor, member = maker.pick(inline)
            head = code(template_of(maker, kind, constructor, scope), " inline")
            value = maker.stored(member.type, scope, depth)
            return code("(match $ with $ -> inline.$ <- $ | _ -> ())", subject, head, member.name, value)
    return None


def observe(maker: Maker, subject: Text, kind: Type, scope: Scope, depth: int, width: int = 3) -> Code:
    """A statement in which what runs depends on the subject's value. A match in it has up to `width` cases."""
    return Code((observation(maker, subject, kind, scope, depth, width),), UNIT)


def observation(maker: Maker, subject: Text, kind: Type, scope: Scope, depth: int, width: int) -> Text:
    if depth < 0 or kind == UNIT:
        return code("(ignore $)", subject)
    if not isinstance(kind, Labelled) and maker.chance(0.04 + maker.risk / 3):
        test = code(maker.pick(COMPARISONS), subject, maker.expression(kind, scope, 0))
        return code("(if $ then $ else $)", test, maker.probe(), maker.probe())
    if isinstance(kind, Record) and maker.chance(0.25):
        return observe(maker, copy(maker, kind, subject, scope, 0), kind, scope, depth, width)
    if isinstance(kind, Package):
        header, inner = unpack(maker, subject, kind, scope)
        name, member = maker.pick(list(kind.values.items()))
        return code("($\n$)", header, observe(maker, "Unpacked." + name, member, inner, depth - 1, width))
    if isinstance(kind, Applied) and kind.name in ITERATORS and maker.chance(0.6):
        name = maker.pick(VALUE_NAMES)
        body = observe(maker, name, kind.element, scope.bind(name, kind.element), depth - 1, width)
        return code(ITERATORS[kind.name], name, body, subject)
    is_opaque = isinstance(kind, Arrow | Labelled | Object)
    if (is_opaque or maker.chance(0.5)) and (part := step(maker, subject, kind, scope, 1)):
        return observe(maker, *part, scope, depth - (not is_opaque), width)

    def case(inner: Scope, bound: Names) -> Text:
        parts = [(name, it.type) for (_, name), it in bound.items() if isinstance(it, Value) and it.type != kind]
        return sequence([observe(maker, *part, inner, depth - 1) for part in parts[:1]], maker.probe())

    arms = cases_with(maker, kind, scope, case, maker.random.randint((width + 1) // 2, width))
    return code("(match ($ : $) with$)", subject, scope.spell(kind), arms)
