"""Calls of polymorphic functions: the standard library's, and the helpers that each program starts with."""

from dataclasses import dataclass

from .code import Text, code
from .maker import Maker
from .scope import Scope
from .types import BOOL, EXN, INT, STRING, UNIT, Applied, Arrow, Tuple, Type, Variable

# The hole in each is for its mark.
HELPERS = {
    "rarely": "let rarely () = $; Random.bits () land 7 = 0",
    "has_fuel": "let fuel = ref 20\nlet has_fuel () = $; decr fuel; !fuel > 0",
    "input_text": 'let input_text () = $; "s" ^ string_of_int (Random.bits () land 3)',
    "table_of": "let table_of key value = $; let table = Hashtbl.create 1 in Hashtbl.add table key value; table",
    "overwrite": "let overwrite array value = $; if Array.length array > 0 then array.(0) <- value",
    "same": "let same value = $; value",
    "apply": "let apply work value = $; work value",
    "compose": "let compose outer inner value = $; outer (inner value)",
    "twice": "let twice work value = $; work (work value)",
    "swap": "let swap (left, right) = $; (right, left)",
    "attempt": "let attempt work = $; match work () with value -> Ok value | exception error -> Error error",
    "finish": "let finish outcome = $; match outcome with Ok value -> value | Error error -> raise error",
    "recover": "let recover work handler = $; try work () with error -> handler error",
    "each": "let rec each work items = $; match items with [] -> [] | item :: rest -> work item :: each work rest",
}

CASTS = {
    "as_flag": 'external as_flag : int -> bool = "%identity"',
    "as_number": 'external as_number : bool -> int = "%identity"',
    "as_option": 'external as_option : \'a ref -> \'a option = "%identity"',
    "first_field": 'external first_field : \'a list -> \'a = "%field0"',
}

A, B, C = Variable("'a"), Variable("'b"), Variable("'c")


@dataclass(frozen=True)
class Function:
    template: str
    parameters: tuple[Type, ...]
    result: Type


def function(template: str, *types: Type) -> Function:
    return Function(f"({template})", types[:-1], types[-1])


def list_of(element: Type) -> Type:
    return Applied("list", element)


def option_of(element: Type) -> Type:
    return Applied("option", element)


def array_of(element: Type) -> Type:
    return Applied("array", element)


TOTAL = (
    function("$ $", Arrow(A, B), A, B),
    function("$ $ $", Arrow(A, Arrow(B, C)), A, B, C),
    function("$ |> $", A, Arrow(A, B), B),
    function("$ @@ $", Arrow(A, B), A, B),
    function("same $", A, A),
    function("apply $ $", Arrow(A, B), A, B),
    function("apply $", Arrow(A, B), Arrow(A, B)),
    function("compose $ $", Arrow(B, C), Arrow(A, B), Arrow(A, C)),
    function("twice $ $", Arrow(A, A), A, A),
    function("swap $", Tuple((A, B)), Tuple((B, A))),
    function("finish (attempt $)", Arrow(UNIT, A), A),
    function("recover $ $", Arrow(UNIT, A), Arrow(EXN, A), A),
    function("each $ $", Arrow(A, B), list_of(A), list_of(B)),
    function("Fun.protect ~finally:ignore $", Arrow(UNIT, A), A),
    function("Fun.const $", A, Arrow(B, A)),
    function("Lazy.force $", Applied("Lazy.t", A), A),
    function("Lazy.from_fun $", Arrow(UNIT, A), Applied("Lazy.t", A)),
    function("List.map $ $", Arrow(A, B), list_of(A), list_of(B)),
    function("List.filter $ $", Arrow(A, BOOL), list_of(A), list_of(A)),
    function("List.filter_map $ $", Arrow(A, option_of(B)), list_of(A), list_of(B)),
    function("List.rev_append $ $", list_of(A), list_of(A), list_of(A)),
    function("List.fold_left $ $ $", Arrow(A, Arrow(B, A)), A, list_of(B), A),
    function("List.iter $ $", Arrow(A, UNIT), list_of(A), UNIT),
    function("List.exists $ $", Arrow(A, BOOL), list_of(A), BOOL),
    function("List.find_opt $ $", Arrow(A, BOOL), list_of(A), option_of(A)),
    function("List.assoc_opt $ $", INT, list_of(Tuple((INT, A))), option_of(A)),
    function("List.length $", list_of(A), INT),
    function("List.of_seq (Seq.map $ (List.to_seq $))", Arrow(A, B), list_of(A), list_of(B)),
    function("Option.map $ $", Arrow(A, B), option_of(A), option_of(B)),
    function("Option.value $ ~default:$", option_of(A), A, A),
    function("Array.of_list $", list_of(A), array_of(A)),
    function("Array.to_list $", array_of(A), list_of(A)),
    function("Array.init 2 $", Arrow(INT, A), array_of(A)),
    function("Array.map $ $", Arrow(A, B), array_of(A), array_of(B)),
    function("Array.copy $", array_of(A), array_of(A)),
    function("Hashtbl.find_opt $ $", Applied("table", A), INT, option_of(A)),
    function("Hashtbl.copy $", Applied("table", A), Applied("table", A)),
    function("$ + $", INT, INT, INT),
    function("$ - $", INT, INT, INT),
    function("$ * $", INT, INT, INT),
    function("String.length $", STRING, INT),
    function("$ < $", INT, INT, BOOL),
    function("$ = $", INT, INT, BOOL),
    function("$ = $", STRING, STRING, BOOL),
    function("$ == $", A, A, BOOL),
    function("$ && $", BOOL, BOOL, BOOL),
    function("$ || $", BOOL, BOOL, BOOL),
    function("not $", BOOL, BOOL),
    function('Printf.sprintf "s%d" $', INT, STRING),
    function('Printf.sprintf "%a" (fun () -> $) $', Arrow(A, STRING), A, STRING),
    function('Printf.sprintf "%t%s" $', Arrow(UNIT, STRING), Arrow(STRING, STRING)),
    function('Printf.ksprintf $ "s%d" $', Arrow(STRING, A), INT, A),
    function('Format.asprintf ("%a" ^^ "%d") (fun _ -> $) $ $', Arrow(A, UNIT), A, INT, STRING),
)

PARTIAL = (
    function("List.hd $", list_of(A), A),
    function("List.tl $", list_of(A), list_of(A)),
    function("List.find $ $", Arrow(A, BOOL), list_of(A), A),
    function("List.assoc $ $", B, list_of(Tuple((B, A))), A),
    function("List.combine $ $", list_of(A), list_of(B), list_of(Tuple((A, B)))),
    function("List.sort compare $", list_of(A), list_of(A)),
    function("Option.get $", option_of(A), A),
    function("$.($)", array_of(A), INT, A),
    function("Hashtbl.find $ $", Applied("table", A), INT, A),
    function("$ / $", INT, INT, INT),
    function("$ mod $", INT, INT, INT),
    function("Char.code $.[$]", STRING, INT, INT),
    function("int_of_string $", STRING, INT),
    function("$ = $", A, A, BOOL),
    function("compare $ $", A, A, INT),
    function("max $ $", A, A, A),
    function("as_flag ($ land 1)", INT, BOOL),
    function("as_number $", BOOL, INT),
    function("as_option (ref $)", A, option_of(A)),
    function("first_field [$]", A, A),
    function("assert $; $", BOOL, A, A),
    function('if $ then Printf.ksprintf failwith "s%d" $ else $', BOOL, INT, A, A),
)


def call(maker: Maker, kind: Type, scope: Scope, depth: int) -> Text | None:
    for candidate in maker.some(PARTIAL if maker.chance(maker.risk) else TOTAL, 8, 8):
        chosen: dict[Variable, Type] = {}
        if fits(candidate.result, kind, chosen):
            parameters = [instance(maker, parameter, scope, chosen) for parameter in candidate.parameters]
            return code(candidate.template, *(maker.expression(it, scope, depth) for it in parameters))
    return None


def fits(general: Type, wanted: Type, chosen: dict[Variable, Type]) -> bool:
    match general, wanted:
        case Variable() as variable, _:
            return chosen.setdefault(variable, wanted) == wanted
        case Applied(name, element), Applied(other, actual):
            return name == other and fits(element, actual, chosen)
        case Arrow(parameter, result), Arrow(given, returned):
            return fits(parameter, given, chosen) and fits(result, returned, chosen)
        case Tuple(parts), Tuple(others):
            return len(parts) == len(others) and all(fits(part, other, chosen) for part, other in zip(parts, others))
    return general == wanted


def instance(maker: Maker, general: Type, scope: Scope, chosen: dict[Variable, Type]) -> Type:
    match general:
        case Variable():
            if general not in chosen:
                chosen[general] = maker.likely_type(scope)
            return chosen[general]
        case Applied(name, element):
            return Applied(name, instance(maker, element, scope, chosen))
        case Arrow(parameter, result):
            return Arrow(instance(maker, parameter, scope, chosen), instance(maker, result, scope, chosen))
        case Tuple(parts):
            return Tuple(tuple(instance(maker, part, scope, chosen) for part in parts))
    return general
