"""A whole program, from its seed."""

import re

from . import control, library, uses
from .classes import class_definition, classes_in
from .code import Code, Text, code, flat, lines, sequence
from .crowds import HOLDER, add_crowd
from .declarations import declare_type
from .guards import guarded_items
from .maker import BUILT_IN_NAMES, VALUE_NAMES, Maker, Rule
from .modules import SEAL, Structure, local_module
from .scope import Scope
from .values import construct

RULES: dict[Rule, float] = {
    construct: 8,
    library.call: 5,
    uses.use_variable: 8,
    uses.observe_variable: 1.5,
    uses.assign_variable: 3,
    control.let: 2,
    control.then: 1,
    control.conditional: 1.5,
    control.match: 2,
    control.match_inferred_tags: 0.3,
    control.refutable_let: 0.3,
    control.loop: 0.5,
    control.recursion: 0.4,
    control.throw: 2.5,
    control.handle: 2,
    control.local_exception: 0.6,
    local_module: 0.8,
}

# The analysis cannot know the input, so it must cover every run.
START = """let () = Random.init (Hashtbl.hash (Sys.getenv_opt "RUN"))
let ran mark = print_int mark; print_char ' '"""
# Each goes into the programs that have its word.
DECLARATIONS = {"held": HOLDER, "Seal": SEAL, **library.CASTS}
DEPTH = 3
CROWDED_SHARE = 0.4
# One seed in so many gives a program of guards alone, where no other raise can stand in for one that is ruled out.
GUARDS_PERIOD = 4


def generate(seed: int) -> Code:
    maker = Maker(seed, RULES, construct)
    is_of_guards = seed % GUARDS_PERIOD == GUARDS_PERIOD - 1
    body = lines(guarded_items(maker) if is_of_guards else mixed_items(maker))
    return code("$$$\n", START, lines(preamble(maker, flat(body))), body)


def mixed_items(maker: Maker) -> list[Text]:
    program = Structure(maker, Scope({}), DEPTH)
    for _ in range(maker.random.randint(1, 4)):
        add_type(program)
    if maker.chance(0.4):
        add_classes(program)
    is_crowded = maker.chance(CROWDED_SHARE)
    for _ in range(maker.random.randint(2, 4) if is_crowded else maker.random.randint(3, 10)):
        forms = [Structure.add_any] * 5 + [Structure.add_module, Structure.add_functor, add_type, add_observation]
        maker.pick(forms)(program)
    if is_crowded:
        add_crowd(program)
    for _ in range(2 if is_crowded else 5):
        add_observation(program)
    program.add_effect()
    return program.items


def preamble(maker: Maker, body: str) -> list[Text]:
    words = set(re.findall(r"\w+", body))
    items: list[Text] = [f"exception {name}" for name in maker.own_exceptions if name in words]
    items += [code(text, maker.mark()) for name, text in library.HELPERS.items() if name in words]
    return items + [text for word, text in DECLARATIONS.items() if word in words]


def add_type(program: Structure) -> None:
    text, kind, names = declare_type(program.maker)
    program.items.append(text)
    # All other code needs the usual `()`.
    if program.maker.chance(0.7) and not any(name in BUILT_IN_NAMES for _, name in names):
        program.items.append(f"open {kind.home}")
        program.scope = program.scope.plus(names)


def add_classes(program: Structure) -> None:
    maker = program.maker
    maker.instance_variables = {name: maker.type(1) for name in maker.some(VALUE_NAMES, 2, 2)}
    maker.methods = {name: maker.type(1) for name in ("m", "n", "o", "p")}
    for _ in range(maker.random.randint(0, 3)):
        program.add(*class_definition(maker, program.scope, DEPTH - 1))
    for path, made in classes_in(program.scope):
        calls = [(f"(instance#{name})", maker.methods[name]) for name in sorted(made.public)]
        statements = [uses.observe(maker, call, kind, program.scope, 2) for call, kind in calls]
        argument = maker.expression(made.parameter, program.scope, 1)
        template = "let () = if Random.bool () then let instance = new $ $ in\n$"
        program.items.append(code(template, path, argument, sequence(statements)))


def add_observation(program: Structure) -> None:
    if program.scope.values:
        path, value = program.maker.pick(program.scope.values)
        statement = uses.observe(program.maker, path, value.type, program.scope, 3)
        program.items.append(code("let () = if Random.bool () then $", statement))
