"""Patterns, and the cases of a match."""

from collections.abc import Callable, Sequence

from .code import Code, Text, code, lines
from .maker import BUILT_IN_NAMES, VALUE_NAMES, Maker
from .scope import Names, Scope, Value
from .types import (
    BOOL,
    EXN,
    Applied,
    Base,
    Constructor,
    Extensible,
    Field,
    Record,
    Tags,
    Tuple,
    Type,
    Variant,
)

# Makes the body of a case, from its scope and the variables that its pattern binds.
Body = Callable[[Scope, Names], Text]


def constant(maker: Maker, kind: Base) -> str:
    number = maker.random.randrange(maker.literals)
    constants = {"unit": "()", "int": str(number), "bool": maker.pick(["true", "false"]), "string": f'"s{number}"'}
    return constants[kind.name]


def constructor_of(maker: Maker, kind: Variant, scope: Scope, only_constant: bool = False) -> tuple[str, Constructor]:
    """A constructor, and a template for it that has a hole for its arguments."""
    if isinstance(kind, Extensible):
        typed = [it for it in scope.by_type.values() if it.owner is kind and (it.is_constant or not only_constant)]
        if typed and maker.chance(0.3):
            constructor = maker.pick(typed)
            return f"({constructor.name}$ : {scope.spell(kind)})", constructor
        choices = [choice for choice in scope.extensions(kind) if choice[1].is_constant or not only_constant]
        path, constructor = maker.pick(choices)
        return f"({path}$)", constructor
    constructor = kind.constructors[0] if only_constant else maker.pick(kind.constructors)
    return template_of(maker, kind, constructor, scope), constructor


def template_of(maker: Maker, kind: Variant, constructor: Constructor, scope: Scope) -> str:
    if isinstance(kind, Tags):
        return f"({constructor.name}$)"
    if (maker.chance(0.15) or constructor.name in BUILT_IN_NAMES) and scope.finds_by_type(constructor):
        return f"({constructor.name}$ : {scope.spell(kind)})"
    return f"({scope.path('constructor', constructor, kind.home)}$)"


class Pattern:
    """Makes one pattern, and keeps the variables that it binds."""

    def __init__(self, maker: Maker, scope: Scope, may_bind: bool = True) -> None:
        self.maker, self.scope = maker, scope
        self.unused = list(VALUE_NAMES) if may_bind else []
        self.bound: Names = {}

    def variable(self, kind: Type) -> str:
        if not self.unused or self.maker.chance(0.2):
            return "_"
        name = self.unused.pop(self.maker.random.randrange(len(self.unused)))
        self.bound["value", name] = Value(kind)
        return name

    def any(self, kind: Type, depth: int) -> str:
        return self.variable(kind) if depth <= 0 or self.maker.chance(0.35) else self.test(kind, depth - 1)

    def test(self, kind: Type, depth: int) -> str:
        if self.maker.chance(0.12):
            alternative = Pattern(self.maker, self.scope, may_bind=False)
            either = f"({alternative.shape(kind, depth)} | {alternative.shape(kind, depth)})"
            name = self.variable(kind)
            return either if name == "_" else f"({either} as {name})"
        return self.shape(kind, depth)

    def shape(self, kind: Type, depth: int) -> str:
        match kind:
            case Base():
                return constant(self.maker, kind)
            case Tuple(parts):
                return "(" + ", ".join(self.any(part, depth + 1) for part in parts) + ")"
            case Applied():
                return self.container(kind, depth)
            case Record():
                tested = self.maker.some(kind.fields, 1, 2)
                return self.fields([self.scope.path("field", it, kind.home) for it in tested], tested, depth + 1)
            case Tags() if self.maker.chance(0.1):
                return "#" + self.scope.spell(kind)
            case Variant():
                return self.constructor(*constructor_of(self.maker, kind, self.scope), depth)
        return self.variable(kind)

    def container(self, kind: Applied, depth: int) -> str:
        shapes = {
            "list": ["[]", "[$]", "($ :: _)", "($ :: _)", "(_ :: $ :: _)"],
            "option": ["None", "(Some $)", "(Some $)"],
            "array": ["[||]", "[| $ |]", "[| _; $ |]"],
            "ref": ["{ contents = $ }"],
            "Lazy.t": ["(lazy $)"],
        }
        shape = self.maker.pick(shapes.get(kind.name, ["_"]))
        return shape.replace("$", self.any(kind.element, depth)) if "$" in shape else shape

    def fields(self, labels: list[str], fields: Sequence[Field], depth: int) -> str:
        tests = [f"{label} = {self.any(member.type, depth)}" for label, member in zip(labels, fields)]
        return "{ " + "; ".join(tests) + "; _ }"

    def constructor(self, template: str, constructor: Constructor, depth: int) -> str:
        if constructor.is_constant:
            return template.replace("$", "")
        if constructor.inline:
            labels = [member.name for member in constructor.inline]
            return template.replace("$", " " + self.fields(labels, constructor.inline, depth))
        arguments = ", ".join(self.any(argument, depth) for argument in constructor.arguments)
        return template.replace("$", f" ({arguments})")


def cases(maker: Maker, subject: Type, result: Type, scope: Scope, depth: int) -> Code:
    def body(inner: Scope, _: Names) -> Text:
        return maker.branch(result, inner, depth - 1)

    return cases_with(maker, subject, scope, body, maker.random.randint(1, 3))


def cases_with(maker: Maker, subject: Type, scope: Scope, body: Body, count: int) -> Code:
    """The type of the subject must be known where these stand, or OCaml would close a polymorphic variant."""
    is_closed = not isinstance(subject, Extensible)
    if isinstance(subject, Variant) and is_closed and len(subject.constructors) <= count + 3 and maker.chance(0.5):
        return case_for_each_constructor(maker, subject, scope, body)
    arms = []
    is_partial = maker.chance(maker.risk)
    for _ in range(count):
        pattern = Pattern(maker, scope)
        test = pattern.test(subject, maker.pick([0, 1, 2]))
        head: Text = test
        inner = scope.plus(pattern.bound)
        # OCaml 4.13 crashes on a guarded or-pattern that no value reaches, unless another case follows.
        if maker.chance(0.15) and not (is_partial and ("|" in test or "#" in test)):
            head = code("$ when $", test, maker.expression(BOOL, inner, 1))
        arms.append(code("| $ -> $", head, body(inner, pattern.bound)))
    if not is_partial:
        rest = Pattern(maker, scope)
        name = rest.variable(subject)
        arms.append(code("| $ -> $", name, body(scope.plus(rest.bound), rest.bound)))
    return lines(arms)


def case_for_each_constructor(maker: Maker, subject: Variant, scope: Scope, body: Body) -> Code:
    constructors = maker.random.sample(subject.constructors, len(subject.constructors))
    if len(constructors) > 1 and maker.chance(maker.risk * 2):
        constructors.pop()
    arms = []
    for constructor in constructors:
        pattern = Pattern(maker, scope)
        head = pattern.constructor(template_of(maker, subject, constructor, scope), constructor, 0)
        arms.append(code("| $ -> $", head, body(scope.plus(pattern.bound), pattern.bound)))
    return lines(arms)


def handlers(maker: Maker, result: Type, scope: Scope, depth: int, raised: list[str], keyword: str = "") -> Code:
    """`raised` holds exceptions that the guarded code is likely to raise."""
    arms = []
    for _ in range(maker.random.randint(1, 3)):
        pattern = Pattern(maker, scope)
        if raised and maker.chance(0.5):
            head = "(" + " | ".join(maker.some(raised, 1, 2)) + ")"
        elif maker.chance(0.15):
            head = maker.pick(["(Match_failure _)", "(Invalid_argument _)", "Division_by_zero", "(Assert_failure _)"])
        else:
            head = pattern.any(EXN, 2)
        inner = scope.plus(pattern.bound)
        body = maker.expression(result, inner, depth - 1)
        if maker.chance(0.2):
            head = f"({head} as caught)"
            body = code("(if Random.bool () then raise caught else $)", body)
        if maker.chance(0.15):
            guard = maker.expression(BOOL, inner, 1)
            arms.append(code("| $$ when $; $ -> $", keyword, head, maker.mark(), guard, body))
        else:
            arms.append(code("| $$ -> $; $", keyword, head, maker.mark(), body))
    return lines(arms)
