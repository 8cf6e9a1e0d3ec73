"""Comparisons of integers that guard another, tried on small numbers and on those at which sums wrap."""

from .code import Text, code
from .maker import Maker

NUMBERS = "[ min_int; -2; -1; 0; 1; 2; 3; max_int - 1; max_int ]"
ATOMS = ("a", "a", "b", "b", "(String.length text)", "0", "1")
OPERATIONS = ("($ + $)", "($ - $)", "($ - $)", "(min $ $)", "(max $ $)")
SCALINGS = ("($ + 1)", "($ - 1)", "($ / 2)", "($ * 2)", "($ mod 3)", "($ asr 1)", "($ lsr 1)", "($ land 3)", "(abs $)")
OPPOSITES = {"<": ">=", "<=": ">", ">": "<=", ">=": "<", "=": "<>", "<>": "="}


def number(maker: Maker, depth: int) -> Text:
    if depth == 0 or maker.chance(0.5):
        return maker.pick(ATOMS)
    if maker.chance(0.5):
        return code(maker.pick(SCALINGS), number(maker, depth - 1))
    return code(maker.pick(OPERATIONS), number(maker, depth - 1), number(maker, depth - 1))


def guarded_numbers(maker: Maker) -> Text:
    """The last test is often the opposite of the guard with both sides moved, which only wrapping can satisfy."""
    left, right, relation = number(maker, 2), number(maker, 1), maker.pick(list(OPPOSITES))
    tests = [code("$ $ $", left, relation, right)]
    tests += [code("$ $ $", number(maker, 1), maker.pick(list(OPPOSITES)), number(maker, 1)) for _ in range(2)]
    if maker.chance(0.7):
        move = maker.pick([*SCALINGS, "($ + b)", "($ - a)"])
        tests[-1] = code("$ $ $", code(move, left), OPPOSITES[relation], code(move, right))
    body = code("if $ && $ then if $ then raise $", *tests, maker.own_exception())
    on_each_pair = code("List.iter (fun a -> List.iter (fun b ->\n$) $) $", body, NUMBERS, NUMBERS)
    return code("(let text = String.make (Random.bits () land 3) 'a' in\n$)", on_each_pair)
