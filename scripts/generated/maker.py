"""The state of one program while it is made, and the choice among the rules that make expressions."""

import random
from collections.abc import Callable, Sequence
from itertools import accumulate
from typing import TypeVar

from .code import Code, Text, code
from .scope import Scope
from .types import (
    BOOL,
    EXN,
    INT,
    STRING,
    UNIT,
    Applied,
    Arrow,
    Declared,
    Object,
    Tuple,
    Type,
    holds_code,
)

T = TypeVar("T")

# Makes an expression of a type, at most so deep, unless the rule does not apply.
Rule = Callable[["Maker", Type, Scope, int], Text | None]

# They are few, so that names often hide each other.
VALUE_NAMES = ("x", "y", "z", "f", "g", "h")
CONSTRUCTOR_NAMES = ("A", "B", "C", "D", "Error")
BUILT_IN_NAMES = ("()", "true", "[]")
MODULE_NAMES = ("M", "N")
CONTAINERS = ("list", "list", "option", "option", "ref", "ref", "array", "Lazy.t", "table")
SIMPLE_TYPES: tuple[Type, ...] = (INT, INT, BOOL, STRING, UNIT, EXN)


class Maker:
    def __init__(self, seed: int, rules: dict[Rule, float], construct: Rule) -> None:
        self.random = random.Random(seed)
        self.rules = list(rules)
        # Each program favours other rules, which finds more than one fixed mix does (Groce et al., "Swarm testing").
        self.weights = list(accumulate(weight * self.pick([0.1, 1, 1, 3]) for weight in rules.values()))
        self.construct = construct
        # Most programs have few places that can raise a standard exception, so that one cannot stand in for another.
        self.risk = self.pick([0.0, 0.03, 0.1, 0.3])
        self.literals = 4
        self.declared: list[Declared] = []
        self.methods: dict[str, Type] = {}
        self.instance_variables: dict[str, Type] = {}
        self.own_exceptions: list[str] = []
        self.count = 0

    def pick(self, choices: Sequence[T]) -> T:
        return self.random.choice(choices)

    def some(self, choices: Sequence[T], least: int, most: int) -> list[T]:
        return self.random.sample(choices, min(len(choices), self.random.randint(least, most)))

    def chance(self, probability: float) -> bool:
        return self.random.random() < probability

    def fresh(self, prefix: str) -> str:
        self.count += 1
        return f"{prefix}{self.count}"

    def mark(self) -> str:
        """It must come first in each named function and each handler, since a finding is tied to the next mark."""
        return self.fresh("ran ")

    def probe(self) -> str:
        """A statement that `dead-code` reports if it takes this point to be unreachable."""
        return f"(let probe () = {self.mark()} in probe ())"

    def own_exception(self) -> str:
        """An exception that only one place raises."""
        self.own_exceptions.append(self.fresh("X"))
        return self.own_exceptions[-1]

    def type(self, depth: int = 2) -> Type:
        roll = self.random.random()
        if roll < 0.3 and self.declared:
            return self.pick(self.declared)
        if roll < 0.5 or depth == 0:
            return self.pick(SIMPLE_TYPES)
        if roll < 0.7:
            return Applied(self.pick(CONTAINERS), self.type(depth - 1))
        if roll < 0.78:
            return Tuple(tuple(self.type(depth - 1) for _ in range(self.pick([2, 2, 3]))))
        if roll < 0.84 and self.methods:
            return Object(tuple(sorted(self.some(list(self.methods.items()), 1, 2), key=lambda it: it[0])))
        return Arrow(self.type(depth - 1), self.type(depth - 1))

    def likely_type(self, scope: Scope) -> Type:
        """Often that of a variable, so that values flow from one definition to the next."""
        if scope.values and self.chance(0.5):
            kind = self.pick(scope.values)[1].type
            if isinstance(kind, Applied) and self.chance(0.5):
                return kind.element
            if isinstance(kind, Applied | Arrow | Tuple | Declared | Object):
                return kind
        return self.type(1)

    def expression(self, kind: Type, scope: Scope, depth: int) -> Code:
        made: Text | None = self.variable(kind, scope) if self.chance(0.7 if depth <= 0 else 0.1) else None
        while made is None:
            rule = self.random.choices(self.rules, cum_weights=self.weights)[0] if depth > 0 else self.construct
            made = rule(self, kind, scope, depth - 1)
        return Code((made,), kind)

    def literal(self, kind: Type, scope: Scope, depth: int) -> Code:
        """A value that is made right here."""
        made = self.construct(self, kind, scope, depth)
        assert made is not None
        return Code((made,), kind)

    def variable(self, kind: Type, scope: Scope) -> str | None:
        paths = [path for path, value in scope.values if value.type == kind]
        return self.pick(paths) if paths else None

    def branch(self, kind: Type, scope: Scope, depth: int) -> Code:
        """An expression that runs only sometimes, so it is worth asking whether it can."""
        body = self.expression(kind, scope, depth)
        return Code((code("($; $)", self.probe(), body),), kind) if self.chance(0.6) else body

    def stored(self, kind: Type, scope: Scope, depth: int) -> Code:
        """A value to assign. Code in a mutable place could call itself, so it uses fuel or calls no other code."""
        if not holds_code(kind):
            return self.expression(kind, scope, depth)
        harmless = self.expression(kind, scope.without_code(), depth)
        if not isinstance(kind, Arrow) or self.chance(0.5):
            return harmless
        free = self.expression(kind, scope, depth)
        return code("(fun given -> if has_fuel () then $ given else $ given)", free, harmless)
