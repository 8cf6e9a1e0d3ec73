"""Base, Lwt and Cmdliner, whose values must be built and looked into with their own functions."""

from .libraries import FORMATS, PRINTER, PRINTING
from .library import Library, within, words

BASE = Library(
    "base",
    within(
        "Base",
        """Array Bool Buffer Bytes Char Either Error Exn Float Fn Hash_set Hashtbl Int Int32 Int64 Lazy List List.Assoc
        Map Option Or_error Poly Queue Ref Result Sequence Set Sexp Stack String""",
    ),
    ["base"],
    skipped=r"unsafe|uncaught|initialize|Sequence\.(cycle|repeat|unfold)|forever|Exn\.(pp|to_string|sexp_of_t)",
    constants={
        **PRINTING,
        "int": ["0", "1", "(-1)", "2", "9"],
        "Sexplib0.Sexp.t": ['(Base.Sexp.Atom "1")', "(Base.Sexp.List [])", '(Base.Sexp.List [Base.Sexp.Atom "a"])'],
        "Base.Error.t": ['(Base.Error.of_string "a")', "(Base.Error.of_exn Exit)"],
    },
    containers={
        **FORMATS,
        "Base.Either.t": ["(Base.Either.First X)", "(Base.Either.Second V)"],
        "Base.Or_error.t": ["(Ok X)", '(Base.Or_error.error_string "a")', "(Base.Or_error.of_exn Exit)"],
        "Base.Sequence.t": ["Base.Sequence.empty", "(Base.Sequence.of_list [X; Y])"],
        "Base.Queue.t": ["(Base.Queue.create ())", "(Base.Queue.of_list [X; Y])"],
        "Base.Stack.t": ["(Base.Stack.create ())", "(Base.Stack.of_list [X; Y])"],
        "Base.Set.t": ["(Base.Set.empty (module Base.Int))", "(Base.Set.of_list (module Base.Int) [X; Y])"],
        "Base.Map.t": ["(Base.Map.empty (module Base.Int))", "(Base.Map.singleton (module Base.Int) X V)"],
        "Base.Hash_set.t": [f"(Base.Hash_set.of_list (module Base.Int) {items})" for items in ("[]", "[X; Y]")],
        "Base.Hashtbl.t": [f"(Base.Hashtbl.of_alist_exn (module Base.Int) {items})" for items in ("[]", "[(X, V)]")],
        **{name: ["(module Base.Int)"] for name in within("Base", "Map.comparator Set.comparator Hashtbl.Key.t")},
    },
    aliases={
        "Base.List.Assoc.t": "(X * V) list",
        "Base.Blit.sub": "X -> pos:int -> len:int -> V",
        "Base.Blit.subo": "?pos:int -> ?len:int -> X -> V",
        "Base.Blit.blit": "src:X -> src_pos:int -> dst:V -> dst_pos:int -> len:int -> unit",
        "Base.Equal.t": "X -> X -> bool",
        "Base.Equal.equal": "X -> X -> bool",
    },
    observers={
        **{f"Base.{name}.t": [f"Base.{name}.to_list X"] for name in words("Sequence Queue Stack Set Hash_set")},
        **{f"Base.{name}.t": [f"Base.{name}.to_alist X"] for name in words("Map Hashtbl")},
        "lazy_t": ["Lazy.force X"],
    },
)

# A promise that is still pending is not run, as that might never end.
SETTLED = "(let promise = X in match Lwt.state promise with Lwt.Sleep -> None | _ -> Some (Lwt_main.run promise))"
LWT = Library(
    "lwt",
    words("Lwt Lwt.Infix Lwt.Syntax Lwt_list Lwt_result Lwt_mutex Lwt_mvar Lwt_condition Lwt_stream"),
    ["lwt.unix"],
    # These end the process when their callback raises, change what later calls do, or go on for ever.
    skipped=r"Lwt\.(async|ignore_result|on_|dont_wait|.*_paused?|register)|Lwt_stream\.(from|of_lwt_seq|on_term)",
    containers={
        "Lwt.t": ["(Lwt.return X)", "(Lwt.fail Exit)", "(fst (Lwt.task ()))"],
        "Lwt.u": ["(snd (Lwt.wait ()))", "(let _, resolver = Lwt.wait () in Lwt.wakeup resolver X; resolver)"],
        "Lwt.key": ["(Lwt.new_key ())"],
        "Lwt_result.t": ["(Lwt.return (Ok X))", "(Lwt.return (Error V))", "(Lwt.fail Exit)"],
        "Lwt_mvar.t": ["(Lwt_mvar.create X)", "(Lwt_mvar.create_empty ())"],
        "Lwt_condition.t": ["(Lwt_condition.create ())"],
        "Lwt_stream.t": ["(Lwt_stream.of_list [])", "(Lwt_stream.of_list [X; Y])"],
    },
    constants={"Lwt_mutex.t": ["(Lwt_mutex.create ())"]},
    aliases={"Lwt.result": "(X, exn) result"},
    observers={
        "Lwt.t": ["Lwt.state X", SETTLED],
        "Lwt_result.t": ["Lwt.state X", SETTLED],
        "Lwt_stream.t": ["Lwt.state (Lwt_stream.get X)"],
    },
)

QUIET = "~help:Format.str_formatter ~err:Format.str_formatter"
EVALUATIONS = [
    f'Cmdliner.Cmd.eval_value {QUIET} ~catch:false ~argv:[|"tool"{arguments}|] X'
    for arguments in ("", '; "1"', '; "-a"', '; "-a"; "1"')
]
COMMANDS = [run.replace("X", '(Cmdliner.Cmd.v (Cmdliner.Cmd.info "tool") X)') for run in EVALUATIONS]
NAMED, POSITIONAL = '(Cmdliner.Arg.info ["a"])', "(Cmdliner.Arg.info [])"
CMDLINER = Library(
    "cmdliner",
    within("Cmdliner", "Arg Term Cmd"),
    ["cmdliner"],
    skipped=r"\.(eval|exit)",  # By default these read the toplevel's own arguments, and print on its output.
    constants={
        **PRINTING,
        "Cmdliner.Arg.info": [NAMED, POSITIONAL],
        "Cmdliner.Cmd.info": ['(Cmdliner.Cmd.info "tool")'],
    },
    containers={
        "Cmdliner.Term.t": ["(Cmdliner.Term.const X)", "Cmdliner.Term.(const (fun () -> raise Exit) $ const ())"],
        "Cmdliner.Term.ret": ["(`Ok X)", '(`Error (true, "a"))'],
        "Cmdliner.Cmd.t": ['(Cmdliner.Cmd.v (Cmdliner.Cmd.info "1") (Cmdliner.Term.const X))'],
        "Cmdliner.Arg.t": [f"(Cmdliner.Arg.vflag X [(Y, {NAMED})])"],
        "Cmdliner.Arg.converter": [
            f"(Cmdliner.Arg.conv ((fun _ -> {result}), fun _ _ -> ()))"
            for result in ("Ok X", 'Error (`Msg "a")', "raise Exit")
        ],
    },
    aliases={"Cmdliner.Arg.printer": PRINTER},
    observers={
        "Cmdliner.Cmd.t": EVALUATIONS,
        "Cmdliner.Term.t": COMMANDS,
        "Cmdliner.Arg.t": [run.replace("X", "(Cmdliner.Arg.value X)") for run in COMMANDS],
        "Cmdliner.Arg.converter": [f'Cmdliner.Arg.conv_parser X "{text}"' for text in ("1", "1,1", "x", ".", "true")],
    },
)

ALL = [BASE, CMDLINER, LWT]
