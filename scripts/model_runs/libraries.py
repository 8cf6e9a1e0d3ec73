"""The third-party libraries of text, data and output whose models are run."""

from .library import Library, within, words

# A formatter whose output fails shows whether the model prints at all.
PRINTING = {
    "Format.formatter": [
        "(Format.formatter_of_buffer (Buffer.create 0))",
        "(Format.make_formatter (fun _ _ _ -> raise Exit) (fun () -> raise Exit))",
    ]
}
FORMATS = {name: ['"text"', '"text@."'] for name in ("format", "format4")}
PRINTER = "Format.formatter -> X -> unit"

JSON = [
    "`Null",
    "(`Bool true)",
    "(`Int 1)",
    "(`Float nan)",
    '(`String "a")',
    "(`List [])",
    "(`List [`Int 0; `List [`Float infinity]])",
    "(`Assoc [])",
    '(`Assoc [("12", `Bool false); ("a", `Int 0)])',
]
EXTENDED_JSON = ['(`Intlit "1")', "(`Tuple [`Float nan])", '(`Variant ("a", None))', '(`Variant ("a", Some `Null))']
YOJSON = Library(
    "yojson",
    ["Yojson", *within("Yojson", "Basic Basic.Util Safe Safe.Util")],
    ["yojson"],
    constants={
        **PRINTING,
        "string": ['""', '"a"', '"12"', '"lines"', '"no/file"', '"[1.5, null, {a: true}]"', '"(<A>, <B: []>)"'],
        "Yojson.Basic.t": JSON,
        "Yojson.Safe.t": JSON + EXTENDED_JSON,
        "Yojson.t": JSON + EXTENDED_JSON,
        "Yojson.lexer_state": ["(Yojson.init_lexer ())"],
        "Lexing.lexbuf": [f'(Lexing.from_string "{text}")' for text in ("", "[1]", "[")],
    },
    aliases={f"Yojson.{dialect}.lexer_state": "Yojson.lexer_state" for dialect in ("Basic", "Safe")},
    observers={"Seq.t": ["List.of_seq X"]},
    skipped=r"lineseq",  # Reading a closed channel gives a sequence with no end.
    calls=[
        'Yojson.Safe.from_string "123456789012345678901234567890"',
        'List.of_seq (Yojson.Basic.lineseq_from_file "lines")',
        'List.of_seq (Yojson.Safe.lineseq_from_channel ~fin:(fun () -> raise Exit) (open_in "empty"))',
        "try Yojson.Basic.Util.to_int `Null with Yojson.Safe.Util.Type_error _ -> 0",
    ],
)

FMT = Library(
    "fmt",
    ["Fmt", "Fmt.Dump"],
    ["fmt"],
    constants={**PRINTING, "Fmt.style": ["`Bold"], "Fmt.style_renderer": ["`Ansi_tty", "`None"]},
    containers=FORMATS,
    aliases={"Fmt.t": PRINTER, "Fmt.vec": "int * (int -> X)"},
    skipped=r"\.e?pr$",
    calls=[
        'Fmt.str "%a" (Fmt.list ~sep:(fun _ () -> raise Exit) Fmt.int) [1; 2]',
        'Fmt.str "%d %a" 1 Fmt.(parens (option (using List.hd int))) (Some [])',
        'Fmt.str "%a" Fmt.(iter List.iter (fun _ n -> if n = 2 then raise Exit)) [1; 2]',
        'Fmt.failwith "%s" "a"',
        'Fmt.error_msg "%d" 1',
    ],
)

LOG = "(Logs.set_reporter (Logs.format_reporter ~dst:Format.str_formatter {} ()); {})"
OWN_REPORTER = "(Logs.set_reporter {{ Logs.report = fun _ level ~over k message -> {} }}; Logs.err (fun m -> {}))"
FAILING_TAG = '(Logs.Tag.def "failing" (fun _ n -> if n = 1 then raise Exit))'
LOGS = Library(
    "logs",
    ["Logs", "Logs.Src", "Logs.Tag", "Logs_fmt"],
    ["logs", "logs.fmt", "logs.lwt", "lwt.unix"],
    prelude='let tag : int Logs.Tag.def = Logs.Tag.def "tag" Format.pp_print_int\n',
    constants={
        **PRINTING,
        "string": ['""', '"quiet"', '"info"'],
        "Logs.level": ["Logs.App", "Logs.Error", "Logs.Debug"],
        "Logs.src": ["Logs.default", '(Logs.Src.create "a")'],
        "Logs.Tag.set": ["Logs.Tag.empty", *(f"Logs.Tag.(add {tag} 1 empty)" for tag in ("tag", FAILING_TAG))],
        "Logs.Tag.t": ["(Logs.Tag.V (tag, 0))", f"(Logs.Tag.V ({FAILING_TAG}, 1))"],
    },
    containers={"Logs.Tag.def": ["tag"]},
    aliases={"Fmt.t": PRINTER},
    skipped=r"\.set_",  # Each call must be independent of those before it.
    calls=[
        LOG.format("", 'Logs.err (fun m -> m "%d" (List.hd []))'),
        LOG.format("", 'Logs.warn (fun m -> m ~header:"h" "%a" (fun _ n -> if n = 1 then raise Exit) 1)'),
        LOG.format("", 'Logs.kmsg (fun () -> 7) Logs.Error (fun m -> m "%s" "a")'),
        LOG.format("", "Logs.debug (fun _ -> raise Exit)"),
        LOG.format("", "Logs.on_error ~pp:(fun _ _ -> raise Exit) ~use:(fun _ -> 0) (Error 0)"),
        LOG.format("", "let module Log = (val Logs.src_log Logs.default) in Log.err (fun _ -> raise Exit)"),
        LOG.format("", 'Lwt_main.run (Logs_lwt.err (fun m -> m "%t" (fun _ -> raise Exit)))'),
        LOG.format("", 'Lwt_main.run (Logs_lwt.kmsg (fun () -> Lwt.return 7) Logs.Error (fun m -> m "a"))'),
        LOG.format("~pp_header:(fun _ _ -> raise Exit)", 'Logs.err (fun m -> m "a")'),
        OWN_REPORTER.format("if level = Logs.Error then raise Exit else k ()", 'm "a"'),
        OWN_REPORTER.format("message (fun ?header ?tags f -> Format.kasprintf (fun _ -> raise Exit) f)", 'm "%d" 1'),
    ],
)

RE = Library(
    "re",
    ["Re", *within("Re", "Group Mark Seq Pcre Perl Posix Emacs Glob Str")],
    ["re"],
    constants={
        **PRINTING,
        "string": ['""', '"a"', '"ba.a"', '"[("', '"\\\\1\\\\"', '"[[.a.b]]"'],
        "Re.t": ["(Re.char 'a')", '(Re.str "ab")', "Re.empty", "(Re.compl [Re.any])", "(Re.alt [Re.bol; Re.any])"],
        "Re.re": ["(Re.compile (Re.char 'a'))", "(Re.compile (Re.seq [Re.any; Re.opt (Re.group Re.digit)]))"],
        "Re.groups": ['(Re.exec (Re.compile (Re.seq [Re.group Re.any; Re.opt (Re.group Re.digit)])) "a")'],
        "Re.markid": ["(fst (Re.mark Re.any))"],
        "Re.Str.regexp": ['(Re.Str.regexp "a")', '(Re.Str.regexp "\\\\(x\\\\)?.")'],
    },
    aliases={"Re.gen": "unit -> X option", "Re.substrings": "Re.groups", "Re.Group.t": "Re.groups"},
    observers={"Seq.t": ["X ()"]},
)

ZARITH = Library(
    "zarith",
    ["Z", "Z.Compare", "Q"],
    ["zarith"],
    constants={
        **PRINTING,
        "string": ['""', '"12"', '"1/0"', '"%d"', '"x"'],
        "Z.t": ["Z.zero", "Z.one", "(Z.of_int 2)", "(Z.of_int (-3))", "(Z.of_int max_int)", "(Z.shift_left Z.one 70)"],
        "Q.t": ["Q.zero", "(Q.of_ints (-1) 2)", "Q.inf", "Q.undef", "(Q.of_bigint (Z.shift_left Z.one 70))"],
    },
    observers={"Z.t": ["Z.to_int X", "Z.div Z.one X"], "Q.t": ["Q.to_int X"]},
    skipped=r"\.(print|remove)$",  # GMP aborts when it is asked to remove a factor of zero.
)


def sets_and_maps(parent: str, key: str) -> tuple[dict[str, list[str]], dict[str, list[str]]]:
    sets = {f"{parent}.set": [f"{parent}.Set.empty", f"({parent}.Set.singleton {key})"]}
    maps = {f"{parent}.map": [f"{parent}.Map.empty", f"({parent}.Map.singleton {key} X)"]}
    return sets, maps


PATH_SETS, PATH_MAPS = sets_and_maps("Fpath", '(Fpath.v "/")')
FPATH = Library(
    "fpath",
    words("Fpath Fpath.Set Fpath.Map"),
    ["fpath"],
    constants={
        **PRINTING,
        **PATH_SETS,
        "string": ['""', '"a"', '"a/b"', '"\\000"'],
        "Fpath.t": ['(Fpath.v "/")', '(Fpath.v "..")', '(Fpath.v "/a/b.c")'],
    },
    containers=PATH_MAPS,
    aliases={"Fpath.path": "Fpath.t"},
)

STRING_SETS, STRING_MAPS = sets_and_maps("Astring.String", '"a"')
ASTRING = Library(
    "astring",
    ["Astring", *within("Astring", "Char Char.Ascii String String.Sub String.Ascii String.Set String.Map")],
    ["astring"],
    constants={
        **PRINTING,
        **STRING_SETS,
        "Astring.String.sub": [f'(Astring.String.sub ~start:1 "{text}")' for text in ("a", "12", "a b a")],
    },
    containers={**FORMATS, **STRING_MAPS},
    observers={"Astring.String.sub": ["Astring.String.Sub.length X"]},
)

URI = Library(
    "uri",
    ["Uri"],
    ["uri"],
    constants={
        **PRINTING,
        "string": ['""', '"a"', '"%z%"', '"//[::1]:99999999999999999999"', '"a=1,2&b"'],
        "Uri.t": ["Uri.empty", '(Uri.of_string "s://u:p@h:1/p?a=1,2&b#f")'],
        "Uri.component": ["`Path", '(`Custom (`Host, "a", "%"))'],
    },
)

BIGSTRINGS = [f"(Bigarray.Array1.init Bigarray.char Bigarray.c_layout {size} Char.chr)" for size in (0, 12)]
BIGSTRINGAF = Library("bigstringaf", ["Bigstringaf"], ["bigstringaf"], constants={"Bigstringaf.t": BIGSTRINGS})

CSTRUCT = Library(
    "cstruct",
    words("Cstruct Cstruct.BE Cstruct.LE"),
    ["cstruct"],
    constants={
        **PRINTING,
        "Cstruct.t": ["Cstruct.empty", '(Cstruct.of_string "ab")', "(Cstruct.sub (Cstruct.create 20) 1 10)"],
        "Cstruct.buffer": BIGSTRINGS,
    },
    observers={"Cstruct.t": ["Cstruct.length X"]},
    skipped=r"unsafe|hexdump$",
)

MTIME = Library(
    "mtime",
    words("Mtime Mtime.Span Mtime_clock"),
    ["mtime", "mtime.clock.os"],
    constants={
        **PRINTING,
        "Mtime.t": ["Mtime.min_stamp", "Mtime.max_stamp"],
        "Mtime.span": ["Mtime.Span.zero", "Mtime.Span.max_span"],
    },
)

PTIME = Library(
    "ptime",
    words("Ptime Ptime.Span Ptime_clock"),
    ["ptime", "ptime.clock.os"],
    constants={
        **PRINTING,
        "string": ['""', '"2000-01-01T00:00:00Z"', '"2000-13-01T00:00:00-00:00"', '"2000/"'],
        "Ptime.t": ["Ptime.epoch", "Ptime.min", "Ptime.max"],
        "Ptime.span": ["Ptime.Span.zero", "(Ptime.Span.of_int_s min_int)"],
    },
    aliases={"Ptime.date": "int * int * int", "Ptime.time": "(int * int * int) * int"},
)

ALL = [ASTRING, BIGSTRINGAF, CSTRUCT, FMT, FPATH, LOGS, MTIME, PTIME, RE, URI, YOJSON, ZARITH]
