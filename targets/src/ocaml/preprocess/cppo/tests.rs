use rabbit_runtime::diagnostic::Diagnostic;
use rabbit_runtime::source::FileId;

use super::super::Mapped;
use super::super::testing::{complaint, file, flat, origin, survives_damage};
use super::{CppoOptions, Expanded, cppo, has_cppo_directives};
use crate::ocaml::version::Versions;

const MACROS: &str = r#"#define TWICE(x) (x, \
  x)
#def APPLY(F : [.], y)
  #define LOCAL y
  F(LOCAL)
#enddef
#scope
#define LOCAL hidden
#endscope
# 7 "other.ml"
#warning "careful"
#if OCAML_VERSION >= (4, 0, 0) && not defined LOCAL
APPLY(TWICE, f (1, ")") \, é) LOCAL (* TWICE *) CONCAT(on, CAPITALIZE(exit)) STRINGIFY( a  "b" )
#endif
"#;

fn options(is_complete: bool) -> CppoOptions {
    CppoOptions { defines: Vec::new(), undefines: Vec::new(), versions: Versions::ALL, is_complete }
}

fn expand(source: &Mapped, options: &CppoOptions) -> Result<Expanded, Diagnostic> {
    cppo(source, options, &mut |name, _| match name {
        "guarded" => Some(Mapped::of_file(FileId(2), "#ifndef SEEN\n#define SEEN\nonce\n#endif")),
        "loop" => Some(Mapped::of_file(FileId(3), "#include \"loop\"")),
        _ => None,
    })
}

/// The variants in order of their text, and then the assumptions.
fn outcome(text: &str, options: &CppoOptions) -> Vec<String> {
    let expanded = expand(&file(text), options).unwrap();
    let mut variants: Vec<String> = expanded.variants.iter().map(flat).collect();
    variants.sort();
    variants.into_iter().chain(expanded.assumptions.into_iter().map(|(_, subject)| subject)).collect()
}

fn choice(condition: &str) -> String {
    format!("#if {condition}\nyes\n#else\nno\n#endif\n")
}

fn error(text: &str) -> String {
    complaint(text, expand(&file(text), &options(true)))
}

#[test]
fn macros_expand() {
    let expected = r#"( f (1, ")") , é , f (1, ")") , é ) LOCAL (* TWICE *) onExit "a \"b\"""#;
    assert_eq!(outcome(MACROS, &options(true)), [expected]);
}

#[test]
fn a_blank_follows_a_macro_and_not_an_argument() {
    assert_eq!(outcome("#define STAR *\n#define F(x) ~x:(STAR)\nF(f)", &options(true)), ["~f:( * )"]);
}

#[test]
fn a_body_sees_only_earlier_macros() {
    let text = "#define A 1\n#define B A B C\n#undef A\n#define A 2\n#define C 3\nB A";
    assert_eq!(outcome(text, &options(true)), ["1 B C 2"]);
}

#[test]
fn code_keeps_its_place() {
    let text = "#define FAIL(x) failwith x\nlet () = FAIL(\"a\"); GIVEN; GONE";
    let defines = vec!["GIVEN exit 1".to_owned(), "GONE".to_owned()];
    let options = CppoOptions { defines, undefines: vec!["GONE".to_owned()], ..options(true) };
    let output = &expand(&file(text), &options).unwrap().variants[0];
    assert_eq!(flat(output), "let () = failwith \"a\" ; exit 1 ; GONE");
    assert_eq!(origin(text, output, "failwith"), "failwith");
    assert_eq!(origin(text, output, "\"a\""), "\"a\"");
    assert_eq!(origin(text, output, "exit 1"), "GIVEN");
}

#[test]
fn conditions_are_evaluated() {
    let truths = [
        "1 + 2 * 3 = 7",
        "2 * 7 mod 4 = 6",
        "-1 lsr 63 = 1 && -8 asr 1 = -4 && 1 lsl 1 lsl 2 = 8",
        "lnot 0x0f land 0xff = 0b1111_0000",
        "(1, 10) > (1, 9) && (2, 0) <> (2, 1)",
        "true || false && false",
        "not 1 > 2 && not defined X",
    ];
    for condition in truths {
        assert_eq!(outcome(&choice(condition), &options(true)), ["yes"], "{condition}");
    }
}

#[test]
fn versions_give_each_combination_that_one_of_them_takes() {
    let text = choice("OCAML_VERSION >= (4, 10, 0)") + &choice("OCAML_MAJOR * 100 + OCAML_MINOR >= 502");
    assert_eq!(outcome(&text, &options(true)), ["no no", "yes no", "yes yes"]);
    let one = CppoOptions { versions: Versions::only("4.14".parse().unwrap()), ..options(true) };
    assert_eq!(outcome(&text, &one), ["yes no"]);
    assert_eq!(outcome(&choice("OCAML_VERSION >= (4, 14, 0)"), &one), ["yes"]);
    assert_eq!(outcome(&choice("OCAML_VERSION >= (4, 14, 1)"), &one), ["no", "yes"]);
    assert_eq!(outcome("OCAML_MINOR", &one), ["14"]);
    assert_eq!(outcome("OCAML_MINOR", &options(true)), ["(Model_generated.any_int ())"]);
}

#[test]
fn unknown_names_go_every_consistent_way() {
    let open = options(false);
    for condition in ["defined A && defined B && not defined C", "LIB_VERSION = (1, 2, 3)", "N * 2 > M"] {
        assert_eq!(outcome(&choice(condition), &open), ["no", "yes"], "{condition}");
    }
    assert_eq!(outcome(&choice("1 lsl 64 = 0"), &open), ["no", "yes"]);
    for condition in
        ["defined A && not defined A", "N > 3 && N < 4", "LIB_VERSION < (1, 0, 0) && LIB_MAJOR > 0"]
    {
        assert_eq!(outcome(&choice(condition), &open), ["no"], "{condition}");
    }
    assert_eq!(outcome("#ifdef A\nA\n#endif", &open), ["", "A", "A (a macro whose text is not known)"]);
    assert_eq!(
        outcome(&format!("#ifndef N\n#define N 1\n#endif\n{}", choice("N = 1")), &open),
        ["no", "yes"]
    );
}

#[test]
fn independent_names_share_variants() {
    let text: String = (0..30).map(|flag| choice(&format!("defined F{flag}"))).collect();
    let variants = outcome(&text, &options(false));
    assert_eq!(variants[2..], ["cppo (each branch is read, but not each combination)"]);
    assert!(variants[0].split(' ').zip(variants[1].split(' ')).all(|(first, second)| first != second));
}

#[test]
fn a_branch_past_the_bound_is_an_assumption() {
    let cases: String = (1..20).map(|value| format!("#elif N = {value}\ncase{value}\n")).collect();
    let lines = outcome(&format!("#if N = 0\ncase0\n{cases}#endif"), &options(false));
    assert_eq!(lines.iter().filter(|line| line.contains("too many configurations")).count(), 21 - 16);
}

#[test]
fn an_error_drops_its_configuration() {
    let text = "#if OCAML_MAJOR < 5\nold\n#error \"too old\"\n#endif\nnew";
    assert_eq!(outcome(text, &options(true)), ["new"]);
    assert_eq!(error("#error \"never\""), "#error: cppo stops here: never");
}

#[test]
fn what_cannot_be_read_is_an_assumption() {
    let missing = format!("#include \"gone\"\n{}", choice("defined A"));
    assert_eq!(outcome(&missing, &options(true)), ["no", "yes", "#include \"gone\" (no such file)"]);
    assert_eq!(
        outcome("#ext tool\n\"\n#endext\na", &options(true)),
        ["a", "#ext tool (its output is left out)"]
    );
}

#[test]
fn a_guarded_file_is_included_once() {
    let twice = "#include \"guarded\"\n#include \"guarded\"";
    assert_eq!(outcome(twice, &options(true)), ["once"]);
    // An unseen command line may define the guard.
    assert_eq!(outcome(twice, &options(false)), ["", "once"]);
    let cycle = expand(&file("#include \"loop\""), &options(true));
    assert_eq!(cycle.unwrap_err().message, "`loop` includes itself");
}

#[test]
fn errors_have_a_place_and_a_cause() {
    assert_eq!(error("#ifdef A\n"), "#ifdef: this `#ifdef` is never closed");
    assert_eq!(error("#endif"), "#endif: this `#endif` has nothing to close");
    assert_eq!(error(&choice("1 +")), "#if: this `#if` has a condition that is not well formed");
    assert_eq!(error(&choice("N = 1")), "#if: `N` is not defined");
    assert_eq!(error(&choice("1 / 0 = 1")), "#if: `/` has no result in this condition");
    assert_eq!(error("#define F(x) x\nF(1, 2)"), "F: this macro takes 1 argument(s), and is given 2");
}

#[test]
fn size_is_bounded() {
    let doubling = format!("#define A {}\n{}A", "1".repeat(10_000), "#define A A A\n".repeat(60));
    assert!(error(&doubling).contains("too much text"));
    assert!(error(&format!("#define A\n{}A", "#define A A\n".repeat(1000))).contains("too deeply"));
    assert!(error(&format!("{}a{}", "STRINGIFY(".repeat(1000), ")".repeat(1000))).contains("too deeply"));
    assert!(error(&"#ifdef A\n".repeat(10_000)).contains("too deeply"));
    assert!(error(&choice(&"(".repeat(900))).contains("too large"));
    assert_eq!(outcome(&choice(&format!("{}true", "false || ".repeat(190))), &options(true)), ["yes"]);
}

#[test]
fn directives_are_found_outside_strings_and_comments() {
    assert!(has_cppo_directives("let a = '\"'\n  # ifdef A\n#endif"));
    for text in
        ["\"\n#if A\"", "(*\n#if A *)", "{|\n#include \"a.h\"|}", "a #define", "a\n#error", "# 1 \"a.ml\""]
    {
        assert!(!has_cppo_directives(text), "{text}");
    }
}

#[test]
fn damage_is_an_error_at_worst() {
    survives_damage(MACROS, |source| expand(source, &options(false)));
}
