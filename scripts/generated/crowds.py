"""Dozens of values that meet in one place and are then used, which is where an analysis merges them."""

from .code import Code, Text, code, joined, lines, optional, sequence
from .declarations import declare_type
from .definitions import plain_definition
from .maker import Maker
from .modules import Structure
from .scope import Scope
from .types import EXN, INT, STRING, Applied, Arrow, Record, Tuple, Type
from .uses import observe, write

# Each place has a definition, a statement that puts a member there, and one that uses what is there.
PLACES = (
    ("", "use $", "()"),
    ("let pass value = MARK; value in", "use (pass $)", "()"),
    ("let relay = same (fun value -> use value) in", "relay $", "()"),
    ("let place = ref None in", "place := Some $; Option.iter use !place", "()"),
    ("let place = ref [] in", "place := $ :: !place", "List.iter use !place"),
    ("let place = Hashtbl.create 1 in", "Hashtbl.add place 0 $", "Hashtbl.iter (fun _ -> use) place"),
    ("let place = Queue.create () in", "Queue.add $ place", "Queue.iter use place"),
    ("let place = { held = [] } in", "place.held <- [$]; List.iter use place.held", "()"),
    ("let visit { held } = MARK; List.iter use held in", "visit { held = [$] }", "()"),
    ("let visit (_, value) = MARK; use value in", "visit (0, $)", "()"),
    ("let visit work = MARK; use (work ()) in", "visit (fun () -> $)", "()"),
)
LITERALS = ("List.iter use [$]", "Array.iter use [|$|]", "ignore (List.map use (List.rev [$]))")
HOLDER = "type 'a holder = { mutable held : 'a list }"


def add_crowd(program: Structure) -> None:
    maker = program.maker
    size = maker.random.randint(20, 40)
    kind = member_type(program, size)
    usual, maker.literals = maker.literals, size
    members: list[Text] = [maker.literal(kind, program.scope, maker.pick([-1, 0, 0])) for _ in range(size)]
    names = []
    if maker.chance(0.6):
        # A change through the crowd must show through the member's own name, and the other way round.
        names = [maker.fresh("member") for _ in members]
        program.items += [plain_definition(name, kind, member, program.scope) for name, member in zip(names, members)]
        members = list(names)
    before = [write(maker, name, kind, program.scope, 0) for name in maker.some(names, 1, 3)]
    after = [observe(maker, name, kind, program.scope, 2, 6) for name in maker.some(names, 2, 4)]
    statements = [*filter(None, before), meeting(maker, kind, members, program.scope), *after]
    program.items.append(code("let () = if not (rarely ()) then $", sequence(statements)))
    maker.literals = usual


def member_type(program: Structure, size: int) -> Type:
    maker = program.maker
    records = [kind for kind in maker.declared if isinstance(kind, Record)]
    if maker.chance(0.2):
        text, variant, _ = declare_type(maker, [f"K{number}" for number in range(size)])
        program.items.append(text)
        # Later code would have to spell out dozens of cases.
        maker.declared.remove(variant)
        return variant
    if records and maker.chance(0.35):
        return maker.pick(records)
    part = maker.type(1)
    containers = [Applied(name, part) for name in ("list", "ref", "option", "array", "Lazy.t")]
    functions = [Arrow(maker.type(0), part), Arrow(part, maker.type(1)), Arrow(INT, Arrow(part, STRING))]
    tuples = [Tuple((INT, part)), Tuple((part, STRING, maker.type(1)))]
    return maker.pick([*containers, *functions, *tuples, STRING, EXN, maker.type(), maker.type()])


def meeting(maker: Maker, kind: Type, members: list[Text], scope: Scope) -> Code:
    inner = scope.bind("met", kind)
    uses: list[Text | None] = [observe(maker, "met", kind, inner, 2, maker.pick([4, 12, len(members)]))]
    uses += [write(maker, "met", kind, inner, 0), observe(maker, "met", kind, inner, 2, 6)]
    maker.random.shuffle(uses)
    # Each run uses other members, so that one which raises does not hide the rest.
    use = code("let use met = $; if Random.bits () land 3 = 0 then $ in", maker.mark(), sequence(filter(None, uses)))
    if maker.chance(0.25):
        elements = joined("", [optional("\n$;", member) for member in members])
        return code("($\n$)", use, code(maker.pick(LITERALS), elements))
    start, put, finish = maker.pick(PLACES)
    start = start.replace("MARK", maker.mark())
    return code("($\n$$\n$)", use, start, lines(code(put + ";", member) for member in members), finish)
