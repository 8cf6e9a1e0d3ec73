"""Classes and objects.

A method or an instance variable has one type in the whole program, so any classes can be combined. A method calls
only those of `self` whose names sort before its own, so no overriding makes a cycle.
"""

from .code import Code, Text, code, lines
from .maker import VALUE_NAMES, Maker
from .scope import Class, Names, Scope, Value
from .types import UNIT, Object


class Body:
    """An `object` while its members are added."""

    def __init__(self, maker: Maker, scope: Scope, depth: int) -> None:
        self.maker, self.outer, self.depth = maker, scope, depth
        self.name = maker.fresh("self")
        self.members: list[Text] = []
        self.shape = Class(UNIT)
        self.inherited: Names = {}
        self.unwritten = maker.some(list(maker.instance_variables), 2, 2)

    def scope(self, before: str) -> Scope:
        """What the method of this name sees."""
        names: Names = {}
        for name in sorted(self.shape.variables):
            names["value", name] = Value(self.maker.instance_variables[name], is_assignable=True)
        for name in sorted(self.shape.methods):
            if name < before:
                names["value", f"({self.name}#{name})"] = Value(self.maker.methods[name], is_method=True)
        return self.outer.plus(names | {key: it for key, it in self.inherited.items() if method_of(key[1]) <= before})

    def initial_scope(self) -> Scope:
        """OCaml refuses the name of an instance variable in the value of another."""
        return self.outer.without(self.shape.variables)

    def add_variable(self) -> None:
        name = self.unwritten.pop()
        kind = self.maker.instance_variables[name]
        value = self.maker.expression(kind, self.initial_scope(), self.depth - 1)
        self.members.append(code("val mutable $ : $ = $", name, self.outer.spell(kind), value))
        self.shape.variables.add(name)

    def add_method(self, name: str, is_private: bool) -> None:
        kind, scope = self.maker.methods[name], self.scope(name)
        body = self.maker.expression(kind, scope, self.depth)
        earlier = sorted(other for other in self.shape.public if other < name)
        if earlier and self.shape.variables and self.maker.chance(0.3):
            changed = self.maker.pick(sorted(self.shape.variables))
            value = self.maker.stored(self.maker.instance_variables[changed], scope, 0)
            body = code("ignore {< $ = $ >}#$;\n$", changed, value, self.maker.pick(earlier), body)
        head = f"method {'private ' * is_private}{name} : {self.outer.spell(kind)}"
        self.members.append(code("$ = $;\n$", head, self.maker.mark(), body))
        self.shape.methods.add(name)
        if not is_private:
            self.shape.public.add(name)

    def add_parent(self, path: str, parent: Class) -> None:
        alias = self.maker.fresh("super")
        argument = self.maker.expression(parent.parameter, self.initial_scope(), 0)
        self.members.append(code("inherit $ $ as $", path, argument, alias))
        self.shape.variables |= parent.variables
        self.shape.methods |= parent.methods
        self.shape.public |= parent.public
        for name in sorted(parent.methods):
            self.inherited["value", f"({alias}#{name})"] = Value(self.maker.methods[name], is_method=True)

    def add_initializer(self) -> None:
        self.members.append(code("initializer $", self.maker.branch(UNIT, self.scope("z"), self.depth)))

    def text(self) -> Code:
        return code("object ($)$\nend", self.name, lines(self.members))


def method_of(call: str) -> str:
    return call.partition("#")[2].rstrip(")")


def classes_in(scope: Scope) -> list[tuple[str, Class]]:
    return [(path, meaning) for path, meaning in scope.paths if isinstance(meaning, Class)]


def class_definition(maker: Maker, scope: Scope, depth: int) -> tuple[Code, Names]:
    name, parameter, kind = maker.fresh("c"), maker.pick(VALUE_NAMES), maker.type(1)
    body = Body(maker, scope.bind(parameter, kind), depth)
    unwritten = maker.some(list(maker.methods), 2, 4)
    parents = maker.some(classes_in(scope), 1, 2)
    while unwritten:
        roll = maker.random.random()
        if roll < 0.3 and parents:
            body.add_parent(*parents.pop())
        elif roll < 0.5 and body.unwritten:
            body.add_variable()
        elif roll > 0.93:
            body.add_initializer()
        else:
            body.add_method(unwritten.pop(), is_private=maker.chance(0.35))
    shape = Class(kind, body.shape.variables, body.shape.methods, body.shape.public)
    head = f"class {name} ({parameter} : {scope.spell(kind)})"
    if maker.chance(0.5):
        return code("$ = $", head, body.text()), {("class", name): shape}
    shape.variables = {it for it in sorted(shape.variables) if maker.chance(0.4)}
    shape.methods = shape.public | {it for it in sorted(shape.methods) if maker.chance(0.4)}
    shown = spell_class_type(maker, shape, scope)
    if maker.chance(0.5):
        return code("$ = ($ : $)", head, body.text(), shown), {("class", name): shape}
    named = f"class type {name}_type = {shown}"
    return code("$\n$ : $_type = $", named, head, name, body.text()), {("class", name): shape}


def spell_class_type(maker: Maker, shape: Class, scope: Scope) -> str:
    items = [f"val mutable {name} : {scope.spell(maker.instance_variables[name])}" for name in sorted(shape.variables)]
    for name in sorted(shape.methods):
        items.append(f"method {'private ' * (name not in shape.public)}{name} : {scope.spell(maker.methods[name])}")
    return "object " + " ".join(items) + " end"


def make_object(maker: Maker, kind: Object, scope: Scope, depth: int) -> Code:
    wanted = [name for name, _ in kind.methods]
    fitting = [(path, it) for path, it in classes_in(scope) if it.public.issuperset(wanted)]
    if fitting and depth >= -1 and maker.chance(0.8):
        path, chosen = maker.pick(fitting)
        return code("(new $ $ :> $)", path, maker.expression(chosen.parameter, scope, depth - 1), scope.spell(kind))
    body = Body(maker, scope, depth)
    if depth >= 0 and maker.chance(0.5):
        body.add_variable()
    for name in wanted:
        body.add_method(name, is_private=False)
    return code("($)", body.text())
