use super::super::testing::survives_damage;
use super::comments;

fn found(text: &str, is_yacc: bool) -> Vec<&str> {
    comments(text, is_yacc).into_iter().map(|bytes| &text[bytes]).collect()
}

#[test]
fn comments_nest_and_hold_literals() {
    let text = r#"a (* b (* c *) "*)" '"' *) d (* open"#;
    assert_eq!(found(text, false), [r#"(* b (* c *) "*)" '"' *)"#, "(* open"]);
}

#[test]
fn literals_hold_no_comments() {
    let text = r#"f' '"' "(* \" *)" {x|(* |} *)|x} {%e|(* *)|} ''' (* one *) // no"#;
    assert_eq!(found(text, false), ["(* one *)"]);
}

#[test]
fn a_grammar_has_c_comments_outside_its_code() {
    let text = "%{ a // b %} /* it's */ %% x: { c // d (* e *) } // f\n%% g // h";
    assert_eq!(found(text, true), ["/* it's */", "(* e *)", "// f"]);
}

#[test]
fn any_text_can_be_scanned() {
    let text = r#"(* 'é' "\é" *) '\123' '\o123' '\xé' {é|a|} {a|é|a} /* é */ %% // é"#;
    survives_damage(text, |source| Ok(found(source.text(), true).len()));
}
