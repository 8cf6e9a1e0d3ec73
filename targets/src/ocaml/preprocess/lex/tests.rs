use super::super::testing::{complaint, file, flat, origin, survives_damage};
use super::ocamllex;

const LEXER: &str = r#"{ let brace = '}' (* } *) }
let digit = ['0'-'9' '\x41' '\o101' '''] # '7'
refill { fun resume lexbuf -> resume lexbuf }
# 12 "other.mll"
rule token depth = parse
  | digit+ as number { int_of_string number }
  | "\u{e9}\n" | eof { ignore {|}|}; failwith "}" }
and rest = shortest _* ';' { 0 }
{ let last = token 0 }"#;

fn code(text: &str) -> String {
    flat(&ocamllex(&file(text)).unwrap())
}

fn may_fail(pattern: &str) -> bool {
    code(&format!("rule r = parse {pattern} {{ () }}")).contains("empty_token")
}

/// What `x` is bound to.
fn bound(pattern: &str) -> String {
    let code = code(&format!("rule r = parse {pattern} {{ () }}")).replace("Model_generated.", "");
    code.split_once("let x = ").unwrap().1.split_once(" in ").unwrap().0.to_owned()
}

fn error(text: &str) -> String {
    complaint(text, ocamllex(&file(text)))
}

#[test]
fn code_keeps_its_place() {
    let output = ocamllex(&file(LEXER)).unwrap();
    for copied in ["let brace = '}' (* } *)", "int_of_string number", r#"failwith "}""#, "let last = token 0"]
    {
        assert_eq!(origin(LEXER, &output, copied), copied);
    }
    assert_eq!(origin(LEXER, &output, "Model_generated.raise"), "token");
    assert!(flat(&output).contains("let rec token depth lexbuf = let rec _resume' lexbuf ="));
}

#[test]
fn a_rule_fails_only_if_some_input_has_no_match() {
    let complete =
        ["_ | eof", r#""""#, "'a'*", "'a'?", "_* eof", "[^'a']* ('a' | eof)", "['\\000'-'\\255'] | eof"];
    for pattern in complete {
        assert!(!may_fail(pattern), "{pattern}");
    }
    let incomplete =
        ["_", "eof", "[^'a'] | eof", "_ _ | eof", "[^'a'] | \"ab\" | eof", "_* 'a'", "_ # 'a' | eof"];
    for pattern in incomplete {
        assert!(may_fail(pattern), "{pattern}");
    }
}

#[test]
fn variables_have_the_types_that_ocamllex_gives() {
    for pattern in ["_ as x", "(_ as x)+", "(_ eof) as x", "(_ as x) | 'a' (_ as x)", "'a' | _ as x 'b'"] {
        assert_eq!(bound(pattern), "between 0 255", "{pattern}");
    }
    for pattern in ["_+ as x", "(_ | eof) as x", "eof as x", "((_ as x) _) as x", "(_ as x) | (\"ab\" as x)"]
    {
        assert_eq!(bound(pattern), "any_string ()", "{pattern}");
    }
    for pattern in ["(_ as x)?", "(_ as x)*", "(_ as x) | eof", "(_ as x)? (_ as x)"] {
        assert_eq!(bound(pattern), "maybe (between 0 255)", "{pattern}");
    }
    assert_eq!(bound(r#"("a" | '\n') as x"#), r"(match any_int () with | 0 -> '\010' | _ -> '\097')");
}

#[test]
fn directives_stay_at_the_start_of_a_line() {
    let output = ocamllex(&file("rule r = parse _ {\n#ifdef A\n1\n#endif\n}")).unwrap();
    assert!(output.text().contains("\n#ifdef A\n1\n#endif\n"));
}

#[test]
fn errors_have_a_place_and_a_cause() {
    assert_eq!(error("rule r = parse digit { 0 }"), "digit: no pattern is named `digit`");
    assert_eq!(error("rule r = parse _ { 0"), "{: this `{` is never closed");
    assert_eq!(error(r"rule r = parse '\999' { 0 }"), r"'\999': this literal is not well formed");
    assert_eq!(error(r#"rule r = parse "ab" # 'a' { 0 }"#), "#: `#` needs a set of characters on each side");
}

#[test]
fn size_is_bounded() {
    assert!(error(&format!("rule r = parse {}", "(".repeat(10_000))).contains("too deeply"));
    assert!(error(&format!("rule r = parse _{} {{}}", "*".repeat(10_000))).contains("too deeply"));
    let doubling = format!("let a = _?\n{}rule r = parse a _ {{}}", "let a = a a\n".repeat(80));
    assert!(code(&doubling).contains("empty_token"));
}

#[test]
fn damage_is_an_error_at_worst() {
    survives_damage(LEXER, ocamllex);
}
