//! The core that OCaml is lowered to. No module, type or scope is left: a name is a link to its binder.

use std::sync::{Arc, LazyLock};

use rabbit_runtime::tree::Schema;

use super::functions::exports;

/// The names of `Prim`. `models/prim.ml` declares them.
#[rustfmt::skip]
const PRIMITIVES: &[&str] = &[
    "any_bool", "any_int", "any_string", "any_scalar", "between",
    "never", "uncaught", "last_resort", "interrupts",
    "add", "sub", "mul", "div", "modulo", "neg",
    "bit_and", "bit_or", "bit_xor", "shift_left", "shift_right", "shift_right_logical",
    "eq", "ne", "lt", "le", "gt", "ge", "functional",
    "length", "in_bounds", "string_make", "array_make", "array_get", "array_set",
    "format", "scan", "format_join",
    "exact", "interleave", "by_address", "ordering", "digest", "is_decimal", "is_fraction", "all_chars",
    "of_length", "of_rows", "item_count", "set_item_count", "has_key", "add_key", "drop_keys", "overwrite",
];

/// The causes of `Raise`: the front end's own, and then those that the bundled models name.
#[rustfmt::skip]
const CAUSES: &[&str] = &[
    "raise", "match", "ambiguous match", "unseen match", "assert", "assert false",
    "bounds", "compare", "division", "effect", "lazy", "usage",
];

pub fn schema() -> Arc<Schema> {
    static SCHEMA: LazyLock<Arc<Schema>> = LazyLock::new(|| {
        let mut schema = Schema { exports: exports(), unparsed: Some(kind::UNPARSED), ..constructors() };
        schema.constructors[usize::from(kind::PRIM.0)].list_values("name", PRIMITIVES);
        schema.constructors[usize::from(kind::RAISE.0)].list_values("cause", CAUSES);
        Arc::new(schema)
    });
    SCHEMA.clone()
}

declare_schema! {
    target "ocaml";

    sort EXP "exp" {
        /// The root: the models in use, then the user's files, each after those it depends on.
        PROGRAM "Program" (units: Children(EXP)),
        /// One file. Its items run in order.
        UNIT "Unit" (name: Text, items: Children(EXP)),
        /// With `--exports`: a value that the outside world may use in any way.
        EXPORT "Export" (name: Text, value: Child(EXP)),
        /// Runs its items in order and yields the last. Never empty.
        SEQ "Seq" (items: Children(EXP)),
        /// Binds a pattern that cannot fail, for the rest of the enclosing sequence, and yields unit.
        /// Under `let rec`, links to a binder may come before it.
        LET "Let" (pattern: Child(PAT), value: Child(EXP)),
        /// Declares an exception or another extension constructor, and yields unit.
        DECLARE "Declare" (exception: Child(EXN)),
        /// Says that a type of the program's own has a constructor or a field of this name, and yields unit.
        /// A plain one is sure to hold no function, exception or mutable thing. Only a constructor with no
        /// argument is marked so.
        MEMBER "Member" (name: Text, plain: Bool),
        VAR "Var" (binder: Link(BINDING)),
        /// An `int`, or a character by its code.
        INT "Int" (value: Int),
        STRING "String" (text: Text),
        /// Any other literal: a float or a boxed integer.
        LITERAL "Literal" (text: Text),
        /// The body runs once every parameter has its argument. There is at least one parameter.
        /// The name is qualified, and empty for an anonymous function.
        FUN "Fun" (name: Text, parameters: Children(PARAM), body: Child(EXP)),
        /// Labelled arguments come first, then the positional ones. There is at least one.
        APP "App" (function: Child(EXP), arguments: Children(ARG)),
        /// A primitive operation, with all of its operands.
        PRIM "Prim" (name: Text, operands: Children(EXP)),
        /// Code that cannot be seen. It may call whatever its operands hold, and yield anything.
        UNKNOWN "Unknown" (subject: Text, operands: Children(EXP)),
        /// A tuple (tag `,`), a list cell (`::`, two arguments), or any other constructor, which has one
        /// argument at most. `true`, `false`, `()` and `[]` are constructors;
        /// a polymorphic variant keeps its backquote.
        CONSTRUCT "Construct" (tag: Text, arguments: Children(EXP)),
        /// A value of an exception or another extension constructor, with one argument at most.
        EXCEPTION "Exception" (exception: Link(EXN), arguments: Children(EXP)),
        /// `{ base with fields }`, with one base at most. References, objects, lazy values and packed
        /// modules are records too.
        RECORD "Record" (fields: Children(ENTRY), base: Children(EXP)),
        FIELD "Field" (record: Child(EXP), name: Text),
        SET_FIELD "SetField" (record: Child(EXP), name: Text, value: Child(EXP)),
        ARRAY "Array" (elements: Children(EXP)),
        /// `&&` and `||` become this too.
        IF "If" (condition: Child(EXP), then: Child(EXP), otherwise: Child(EXP)),
        /// The cases cover every value: where the source leaves some out, last cases that match just
        /// those raise `Match_failure`. The handlers see what the scrutinee raises, and cover only what they say.
        /// `try` is a match whose one case yields the value.
        MATCH "Match" (scrutinee: Child(EXP), cases: Children(CASE), handlers: Children(CASE)),
        /// `cause` is `raise` for one in the source, or the failed check: `match`, `assert`, `assert false`,
        /// `ambiguous match` (complete for one of the types with these constructors), `unseen match` (complete
        /// unless a type that cannot be seen has more), or one that a model names.
        RAISE "Raise" (exception: Child(EXP), cause: Text),
        WHILE "While" (condition: Child(EXP), body: Child(EXP)),
        FOR "For" (counter: Child(BINDING), first: Child(EXP), last: Child(EXP), upward: Bool, body: Child(EXP)),
        /// Among the units: a file of a folder that is not OCaml. Its module is unseen code.
        UNPARSED "Unparsed" (reason: Text),
    }

    sort PAT "pat" {
        P_ANY "PAny" (),
        /// `pattern as binder`. A plain variable has `PAny` for its pattern.
        P_BIND "PBind" (binder: Child(BINDING), pattern: Child(PAT)),
        /// The same, in a later alternative of an or-pattern: the first alternative holds the binder.
        P_REBIND "PRebind" (binder: Link(BINDING), pattern: Child(PAT)),
        /// An `int` or a character from `low` to `high`.
        P_RANGE "PRange" (low: Int, high: Int),
        P_STRING "PString" (text: Text),
        /// A test that is not spelt out, such as a float. It may or may not match.
        P_OPAQUE "POpaque" (),
        P_CONSTRUCT "PConstruct" (tag: Text, arguments: Children(PAT)),
        P_EXCEPTION "PException" (exception: Link(EXN), arguments: Children(PAT)),
        P_FIELD "PField" (name: Text, pattern: Child(PAT)),
        /// Matches when all of them do. A record pattern is one `PField` for each field.
        P_ALL "PAll" (patterns: Children(PAT)),
        P_OR "POr" (alternatives: Children(PAT)),
        P_ARRAY "PArray" (elements: Children(PAT)),
    }

    sort BINDING "var" {
        /// A variable. It is global if no `Fun` encloses it.
        BINDER "Binder" (name: Text, global: Bool),
    }

    sort EXN "exn" {
        /// The name is the one that the OCaml runtime prints, less any `Stdlib.`. A local exception is made
        /// anew each time its declaration runs, and may run more than once.
        EXN_DECL "Exn" (name: Text, local: Bool),
    }

    sort CASE "case" {
        /// It has one guard at most.
        CLAUSE "Case" (pattern: Child(PAT), guard: Children(EXP), body: Child(EXP)),
    }

    sort PARAM "param" {
        /// The label is empty for a positional parameter. An optional one is bound to an option.
        PARAMETER "Param" (label: Text, optional: Bool, binder: Child(BINDING)),
    }

    sort ARG "arg" {
        /// `~label:value`, `?label:value` (optional), or a positional value (empty label).
        ARGUMENT "Arg" (label: Text, optional: Bool, value: Child(EXP)),
    }

    sort ENTRY "entry" {
        RECORD_ENTRY "Entry" (name: Text, value: Child(EXP)),
    }
}
