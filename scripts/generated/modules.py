"""Structures, functors and first-class modules."""

from dataclasses import replace

from .code import Code, Text, code, lines
from .declarations import (
    exception,
    extension,
    signature,
    spell_constructor,
    spell_signature,
)
from .definitions import definition, value_definition
from .maker import CONSTRUCTOR_NAMES, MODULE_NAMES, Maker
from .scope import Functor, Module, Names, Scope, Value, members_of
from .types import EXN, UNIT, Constructor, Extensible, Package, Type

SEAL = "module Seal (Given : sig module type Shown module Sealed : Shown end) = Given.Sealed"
UNPACKINGS = (
    "let module Unpacked = (val $ : @) in",
    "let (module Unpacked : @) = $ in",
    "let module Unpacked = (val ($ : (module @))) in",
)


class Structure:
    """A structure while its items are added."""

    def __init__(self, maker: Maker, scope: Scope, depth: int) -> None:
        self.maker, self.scope, self.depth = maker, scope, depth
        self.items: list[Text] = []
        self.members: Names = {}
        # OCaml lets a structure define only values twice.
        self.taken: set[tuple[str, str]] = set()

    def add(self, item: Text, names: Names) -> None:
        self.items.append(item)
        self.members |= names
        self.taken |= {key for key in names if key[0] != "value"}
        self.scope = self.scope.plus(names)

    def add_any(self) -> None:
        forms = [self.add_value] * 4 + [self.add_exception, self.add_extension, self.add_open, self.add_include]
        self.maker.pick(forms + [self.add_module, self.add_effect] * (self.depth > 1))()

    def add_value(self) -> None:
        self.add(*value_definition(self.maker, self.scope, self.depth))

    def add_effect(self) -> None:
        self.items.append(code("let () = if Random.bool () then $", self.maker.branch(UNIT, self.scope, self.depth)))

    def add_exception(self) -> None:
        key = ("constructor", self.maker.pick(CONSTRUCTOR_NAMES))
        if key in self.taken:
            return
        if self.maker.chance(0.2):
            path, original = self.maker.pick(self.scope.extensions(EXN))
            self.add(f"exception {key[1]} = {path}", {key: replace(original, name=key[1])})
        else:
            text, constructor = exception(self.maker, key[1], self.scope)
            self.add(text, {key: constructor})

    def add_extension(self) -> None:
        key = ("constructor", self.maker.pick(CONSTRUCTOR_NAMES))
        owners = [kind for kind in self.maker.declared if isinstance(kind, Extensible)]
        if owners and key not in self.taken:
            constructor = extension(self.maker, key[1], self.maker.pick(owners))
            text = f"type {self.scope.spell(constructor.owner)} += {spell_constructor(constructor, self.scope)}"
            self.add(text, {key: constructor})

    def add_module(self) -> None:
        key = ("module", self.maker.pick(MODULE_NAMES) if self.maker.chance(0.6) else self.maker.fresh("M"))
        if key not in self.taken:
            text, module = module_expression(self.maker, self.scope, self.depth - 1)
            self.add(code("module $ = $", key[1], text), {key: module})

    def add_functor(self) -> None:
        name, parameter = self.maker.fresh("F"), signature(self.maker)
        inner = self.scope.plus({("module", "Given"): Module(members_of(parameter))})
        body = Structure(self.maker, inner, self.depth - 1)
        if self.maker.chance(0.6):
            body.items.append("open Given")
            body.scope = body.scope.plus(members_of(parameter))
        text = body.filled(self.maker.random.randint(2, 3))
        functor = Functor(parameter, Module(body.members))
        head = f"module {name} (Given : {spell_signature(parameter, self.scope)})"
        self.add(code("$ = $", head, text), {("module", name): functor})

    def add_open(self) -> None:
        text, module = module_expression(self.maker, self.scope, self.depth - 1)
        self.items.append(code("open $", text))
        self.scope = self.scope.plus(module.members)

    def add_include(self) -> None:
        text, module = module_expression(self.maker, self.scope, self.depth - 1)
        if not self.taken & module.members.keys():
            self.add(code("include $", text), module.members)

    def filled(self, count: int) -> Code:
        for _ in range(count):
            self.add_any()
        return code("struct$\nend", lines(self.items))


def module_expression(maker: Maker, scope: Scope, depth: int) -> tuple[Text, Module]:
    functors = [(path, it) for path, it in scope.paths if isinstance(it, Functor)]
    modules = [(path, it) for path, it in scope.paths if isinstance(it, Module)]
    if functors and depth >= 0 and maker.chance(0.5):
        path, functor = maker.pick(functors)
        text: Text = code("$ ($)", path, implementation(maker, functor.parameter, scope, depth))
        module = functor.result
    elif modules and maker.chance(0.4):
        text, module = maker.pick(modules)
    else:
        body = Structure(maker, scope, depth)
        text, module = body.filled(maker.random.randint(1, 3) if depth >= 0 else 0), Module(body.members)
    if maker.chance(0.7):
        return text, module
    shown = Package("", "")
    for (_, name), member in module.members.items():
        if isinstance(member, Value) and maker.chance(0.6):
            shown.values[name] = member.type
        elif isinstance(member, Constructor) and member.owner is EXN and maker.chance(0.6):
            shown.exceptions.append(member)
    template = maker.pick(["($ : @)", "($ : @)", "Seal (struct module Sealed = $ module type Shown = @ end)"])
    return code(template.replace("@", spell_signature(shown, scope)), text), Module(members_of(shown))


def implementation(maker: Maker, wanted: Package, scope: Scope, depth: int) -> Code:
    """A structure with the members of a signature, after some that the signature hides."""
    body = Structure(maker, scope, depth)
    for constructor in wanted.exceptions:
        alike = [path for path, it in scope.extensions(EXN) if it.arguments == constructor.arguments and not it.inline]
        is_alias = alike and not constructor.inline and maker.chance(0.4)
        text = f"{constructor.name} = {maker.pick(alike)}" if is_alias else spell_constructor(constructor, scope)
        body.add("exception " + text, {("constructor", constructor.name): constructor})
    if depth >= 0 and maker.chance(0.6):
        body.add_value()
    for name, kind in wanted.values.items():
        body.add(definition(maker, name, kind, body.scope, depth), {("value", name): Value(kind)})
    return body.filled(0)


def pack(maker: Maker, kind: Package, scope: Scope, depth: int) -> Code:
    return code("(module $ : $)", implementation(maker, kind, scope, depth), scope.path("signature", kind, kind.home))


def unpack(maker: Maker, packed: Text, kind: Package, scope: Scope) -> tuple[Code, Scope]:
    """The start of an expression in which the module is called `Unpacked`, and may be open."""
    name = scope.path("signature", kind, kind.home)
    header = code(maker.pick(UNPACKINGS).replace("@", name), packed)
    inner = scope.plus({("module", "Unpacked"): Module(members_of(kind))})
    if maker.chance(0.5):
        return code("$ let open Unpacked in", header), inner.plus(members_of(kind))
    return header, inner


def local_module(maker: Maker, kind: Type, scope: Scope, depth: int) -> Text:
    text, module = module_expression(maker, scope, depth - 1)
    if maker.chance(0.5):
        return code("(let open $ in\n$)", text, maker.expression(kind, scope.plus(module.members), depth))
    name = maker.pick(MODULE_NAMES)
    body = maker.expression(kind, scope.plus({("module", name): module}), depth)
    return code("(let module $ = $ in\n$)", name, text, body)
