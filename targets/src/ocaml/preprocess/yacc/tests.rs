use rabbit_runtime::diagnostic::Diagnostic;

use super::super::Mapped;
use super::super::testing::{complaint, file, flat, origin, survives_damage};
use super::{Generator, ParserOptions, needs_menhir, parser};

const YACC: &str = r#"%{ let close = "%}" %}
%token <int -> [> `A ]> INT /* it's a comment */
%token PLUS, EOF
%left PLUS NEGATE
%start main
%type <int> main
%%
main: sum EOF { $1 } | error { failwith "$1" };
sum: INT { succ$1 } | sum PLUS sum %prec NEGATE { $1 + $3 }
unused: INT { never_emitted }
%%
let last = main"#;

const MENHIR: &str = r#"%parameter <Unit : sig val f : int -> < m : int > end>
%token <int> INT "0" [@cost 1]
%token COMMA ","
%start <int list> main
%on_error_reduce list(INT)
%[@note]
%%
main: all = separated_list(",", a = INT; b = INT? { a, b } | COMMA+ { $loc($1), $sloc }) twice(option, pun) { all }
%public %inline twice(F, X): F(X) F(X) | COMMA { $startpos }
let pun := ~ = other; (a, ~) = pair("0", INT); _ = ","; < Both > | other
let other == x = INT; { x } %prec COMMA"#;

fn options(generator: Generator) -> ParserOptions {
    ParserOptions { generator, fixed_exception: false, external_tokens: None, only_tokens: false }
}

fn read(source: &Mapped, generator: Generator) -> Result<Mapped, Diagnostic> {
    parser(std::slice::from_ref(source), &options(generator))
}

fn code(texts: &[&str], options: &ParserOptions) -> String {
    let sources: Vec<Mapped> = texts.iter().map(|text| file(text)).collect();
    flat(&parser(&sources, options).unwrap()).replace("Model_generated.", "")
}

fn error(rules: &str) -> String {
    let text = format!("%token A %start main %% {rules}");
    complaint(&text, read(&file(&text), Generator::Menhir))
}

#[track_caller]
fn assert_has(code: &str, parts: &[&str]) {
    for part in parts {
        assert!(code.contains(part), "no `{part}` in {code}");
    }
}

#[test]
fn ocamlyacc_numbers_its_values() {
    let code = code(&[YACC], &options(Generator::Ocamlyacc));
    assert_has(&code, &["let _1 = get _INT'cell in ( succ _1 )", "( _1 + _3 )", r#"failwith "$1""#]);
    assert_has(&code, &["Parsing.Parse_error", "| INT of ( int -> [> `A ] ) | PLUS | EOF include"]);
    assert!(!code.contains("never_emitted"));
}

#[test]
fn code_keeps_its_place() {
    let output = read(&file(YACC), Generator::Ocamlyacc).unwrap();
    assert_eq!(origin(YACC, &output, "_1 + _3"), "$1 + $3");
    assert_eq!(origin(YACC, &output, "let last = main"), "let last = main");
    assert_eq!(origin(YACC, &output, "lexer lexbuf"), "main");
    let output = read(&file(MENHIR), Generator::Menhir).unwrap();
    assert_eq!(origin(MENHIR, &output, "[ item ]"), "separated_list");
}

#[test]
fn menhir_has_names_patterns_and_keywords() {
    let code = code(&[MENHIR], &options(Generator::Menhir));
    assert_has(
        &code,
        &["module Make ( Unit : sig val f : int -> < m : int > end) = struct", "exception Error"],
    );
    assert_has(&code, &["let a = get _INT'cell", "( (position, position), (position, position) )"]);
    assert_has(&code, &["let (a, _value'2) = _pair'", "Both (other, a, _value'2)"]);
}

#[test]
fn each_use_of_a_rule_has_its_own_function() {
    let text = "%token A B %start main %% main: A* B* list(A) { () }";
    let code = code(&[text], &options(Generator::Menhir));
    assert_eq!(code.matches("and _list'").count(), 2);
    assert!(!code.contains("_option'"));
}

#[test]
fn only_public_rules_are_shared_between_files() {
    let first =
        "%token A %start main %% main: own shared list(A) {} own: A { first } %public shared: A { one }";
    let second = "%token A %% own: A { second } %public shared: own { two } list(X): X { hidden }";
    let code = code(&[first, second], &options(Generator::Menhir));
    assert_has(&code, &["( first )", "( second )", "( one )", "( two )", "type token = | A exception"]);
    assert!(!code.contains("hidden"));
}

#[test]
fn options_change_the_tokens_and_the_exception() {
    let text = "%token A %start main %% main: A {}";
    let menhir = options(Generator::Menhir);
    assert_eq!(code(&[text], &ParserOptions { only_tokens: true, ..menhir.clone() }), "type token = | A");
    let options =
        ParserOptions { fixed_exception: true, external_tokens: Some("Tokens".to_owned()), ..menhir };
    assert_has(&code(&[text], &options), &["| Tokens.A ->", "exception Error = Parsing.Parse_error"]);
}

#[test]
fn what_follows_an_inline_symbol_is_derived_on_its_own() {
    let text =
        "%token A %start main %% main: early stop late {} %inline stop: { exit 1 } early: A {} late: A {}";
    let code = code(&[text], &options(Generator::Menhir));
    assert!(code.contains("let _ = _late'") && !code.contains("let _ = _early'"));
}

#[test]
fn menhir_is_told_by_its_syntax() {
    assert!(!needs_menhir(&file(YACC)));
    for rules in
        ["a: x = A {}", "a: A* {}", "a: f(A) {}", "%inline a: {}", "let a := A", "a: A | {}", "a: { $loc }"]
    {
        assert!(needs_menhir(&file(&format!("%% {rules}"))), "{rules}");
    }
    assert!(needs_menhir(&file("%start <int> a %% a: {}")));
}

#[test]
fn errors_have_a_place_and_a_cause() {
    assert_eq!(error("main: B {}"), "B: `B` is neither a token nor a rule");
    assert_eq!(error("main: list(A, A) {}"), "list: `list` takes 1 argument(s), and is given 2");
    assert_eq!(error("main: A(A) {}"), "A: a token takes no arguments");
    assert_eq!(error("main: A other: A {}"), ":: expected an action in braces");
}

#[test]
fn size_is_bounded() {
    assert!(error("main: grow(A) {} grow(X): grow(grow(X)) {}").contains("grow without end"));
    assert!(error(&format!("main: {}", "list(".repeat(10_000))).contains("too deeply"));
    assert!(error(&format!("main: A{} {{}}", "?".repeat(10_000))).contains("too deeply"));
    let both = format!("main: {}A{} {{}}", "list(".repeat(90), format!("){}", "?".repeat(90)).repeat(90));
    assert!(error(&both).contains("too deeply"));
}

#[test]
fn damage_is_an_error_at_worst() {
    survives_damage(YACC, |source| read(source, Generator::Ocamlyacc));
    survives_damage(MENHIR, |source| read(source, Generator::Menhir));
}
