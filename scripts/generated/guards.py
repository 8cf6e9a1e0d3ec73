"""Guards, the operations that they protect, and the changes in between that may break them."""

from dataclasses import dataclass

from .code import Text, code, sequence
from .inequalities import guarded_numbers
from .maker import Maker


@dataclass(frozen=True)
class Container:
    """In the templates, `@` is the container and `#` is a key."""

    create: str
    tests: tuple[str, ...]
    fills: tuple[str, ...]
    empties: tuple[str, ...]
    uses: tuple[str, ...]
    exception: str


CONTAINERS = (
    Container(
        "Hashtbl.create 1",
        ("Hashtbl.mem @ #", "Hashtbl.find_opt @ # <> None"),
        ("Hashtbl.replace @ # 1", "Hashtbl.add @ # 2"),
        ("Hashtbl.remove @ #", "Hashtbl.reset @", "Hashtbl.filter_map_inplace (fun _ _ -> None) @"),
        ("Hashtbl.find @ #",),
        "Not_found",
    ),
    Container(
        "ref Keys.empty",
        ("Keys.mem # !@", "Option.is_some (Keys.find_opt # !@)"),
        ("@ := Keys.add # 1 !@",),
        ("@ := Keys.remove # !@", "@ := Keys.filter (fun _ _ -> false) !@"),
        ("Keys.find # !@",),
        "Not_found",
    ),
    Container(
        "Queue.create ()",
        ("not (Queue.is_empty @)", "Queue.length @ > 0", "Queue.length @ >= 2", "Queue.peek_opt @ <> None"),
        ("Queue.add 1 @",),
        ("Queue.clear @", "ignore (Queue.take_opt @)", "Queue.transfer @ (Queue.create ())"),
        ("Queue.pop @", "Queue.peek @"),
        "Queue.Empty",
    ),
    Container(
        "Stack.create ()",
        ("not (Stack.is_empty @)", "Stack.length @ = 1"),
        ("Stack.push 1 @",),
        ("Stack.clear @", "ignore (Stack.pop_opt @)"),
        ("Stack.pop @", "Stack.top @"),
        "Stack.Empty",
    ),
    Container(
        "ref []",
        ("!@ <> []", "List.length !@ > 0", "List.length !@ >= 2", "(match !@ with [] -> false | _ -> true)"),
        ("@ := 1 :: !@", "@ := List.rev (List.append !@ [ 2 ])"),
        ("@ := []", "@ := List.filter (fun n -> n > 1) !@", "@ := List.sort_uniq compare !@"),
        ("List.hd !@", "List.nth !@ 1", "(@ := List.tl !@; 0)"),
        "Failure",
    ),
    Container(
        "{ slot = None }",
        ("@.slot <> None", "Option.is_some @.slot"),
        ("@.slot <- Some 1",),
        ("@.slot <- None",),
        ("Option.get @.slot",),
        "Invalid_argument",
    ),
    Container(
        "Bytes.make 1 'b'",
        ("Bytes.contains @ 'a'", "Bytes.index_opt @ 'a' <> None"),
        ("Bytes.unsafe_set @ 0 'a'",),
        ("Bytes.unsafe_set @ 0 'b'", "Bytes.unsafe_fill @ 0 1 'c'"),
        ("Bytes.index @ 'a'",),
        "Not_found",
    ),
)

DECLARATIONS = (
    "module Keys = Map.Make (struct type t = Bytes.t let compare = compare end)",
    "type holder = { mutable slot : int option }",
)

# Ways to run the statement in the hole now, sometimes, often or never. `MARK` starts a function or a handler.
WRAPPERS = (
    "(if Random.bool () then $)",
    "(for _ = 1 to Random.bits () land 3 do $ done)",
    "(let left = ref 2 in while !left > 0 do decr left; $ done)",
    "(List.iter (fun () -> $) [ (); () ])",
    "(Lazy.force (lazy $))",
    '(Printf.printf "%t" (fun _ -> $))',
    "(ignore (fun () -> $))",
    "(later := fun () -> $)",
    "((object method run = MARK; $ end)#run)",
    "(match Random.bits () land 1 with 0 when ($; false) -> () | _ -> ())",
)
# Ways to run two statements.
PAIRINGS = (
    "(ignore ($, $))",
    "(if Random.bool () then $ else $)",
    "(try $; if Random.bool () then raise Exit; $ with Exit -> MARK)",
    "(try $; raise Exit with Exit -> MARK; $)",
    "(Fun.protect (fun () -> $) ~finally:(fun () -> try $ with _ -> MARK))",
)
SCENES = 5
REPEATS = 40
DEPTH = 3


class Scene:
    """Statements about two containers of one kind, which may be the same, and two keys."""

    def __init__(self, maker: Maker, container: Container, unused: set[str]) -> None:
        self.maker, self.container = maker, container
        # Each standard exception has one place in a program, so that no finding can stand in for it.
        self.unused = unused

    def place(self) -> tuple[str, str]:
        return self.maker.pick(["first", "first", "second", "alias"]), self.maker.pick(["key", "key", "other_key"])

    def about(self, templates: tuple[str, ...], place: tuple[str, str]) -> str:
        return "(" + self.maker.pick(templates).replace("@", place[0]).replace("#", place[1]) + ")"

    def marked(self, templates: tuple[str, ...]) -> str:
        return self.maker.pick(templates).replace("MARK", self.maker.mark())

    def use(self, place: tuple[str, str]) -> Text:
        if self.container.exception in self.unused:
            self.unused.remove(self.container.exception)
            return f"(ignore {self.about(self.container.uses, place)})"
        return f"(if not {self.about(self.container.tests, place)} then raise {self.maker.own_exception()})"

    def change(self, depth: int) -> Text:
        maker = self.maker
        if depth > 0 and maker.chance(0.5):
            return self.wrapped(self.change(depth - 1), depth)
        if maker.chance(0.15):
            return maker.pick(["(Bytes.unsafe_set key 0 'z')", "(let work = !later in later := ignore; work ())"])
        return self.about(maker.pick([self.container.fills, self.container.empties]), self.place())

    def wrapped(self, statement: Text, depth: int) -> Text:
        maker = self.maker
        if maker.chance(0.25):
            return code("(let work () = $; $ in\n$; work ())", maker.mark(), statement, self.change(depth - 1))
        if maker.chance(0.4):
            return code(self.marked(PAIRINGS), *maker.some([statement, self.change(depth - 1)], 2, 2))
        return code(self.marked(WRAPPERS), statement)

    def guarded(self) -> Text:
        maker, place = self.maker, self.place()
        use = self.use(place if maker.chance(0.9) else self.place())
        while maker.chance(0.3):
            use = self.wrapped(use, 1)
        rest = sequence([self.change(DEPTH) for _ in range(maker.pick([0, 1, 1, 2]))], use)
        test, fill = self.about(self.container.tests, place), self.about(self.container.fills, place)
        guards = (
            f"(if {test} then $)",
            f"({fill}; $)",
            f"(if not {test} then {fill}; $)",
            f"(if not {test} then give_up (); $)",
            f"(if not {test} then (try raise Exit with Exit -> MARK); $)",
            f"(if {test} {maker.pick(['&&', '||'])} Random.bool () then $)",
            f"(let is_ready () = MARK; {test} in if is_ready () then $)",
        )
        return code(self.marked(guards), rest)

    def text(self) -> Text:
        create = self.container.create
        alias = self.maker.pick(["first", "second", "if Random.bool () then first else second"])
        names = (
            f"let first = {create} and second = {create} and later = ref ignore in\nlet alias = {alias} in\n"
            "let key = Bytes.make 1 'a' and other_key = Bytes.make 1 'b' in\n"
        )
        fills = [self.about(self.container.fills, self.place()) for _ in range(3)]
        filled = [f"(if Random.bits () land 3 > 0 then {fill})" for fill in fills]
        return code("($$)", names, sequence(filled, self.guarded()))


def guarded_items(maker: Maker) -> list[Text]:
    """Each run plays one scene many times, so that it is likely to meet whatever can go wrong there."""
    unused = {container.exception for container in CONTAINERS}
    give_up = f"let give_up () = {maker.mark()}; raise Exit"
    items: list[Text] = [*DECLARATIONS, give_up, f"let scene = Random.bits () mod {SCENES}"]
    for number in range(SCENES):
        scene = guarded_numbers(maker) if maker.chance(0.3) else Scene(maker, maker.pick(CONTAINERS), unused).text()
        played = code("try $ with Exit -> $", scene, maker.mark())
        items.append(code(f"let () = if scene = {number} then for _ = 1 to {REPEATS} do\n$\ndone", played))
    return items
