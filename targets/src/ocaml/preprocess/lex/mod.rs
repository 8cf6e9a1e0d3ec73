//! ocamllex: each rule becomes a function that runs any one of its actions.

mod coverage;
mod literal;
mod read;
mod regex;
#[cfg(test)]
mod tests;

use rabbit_runtime::diagnostic::Diagnostic;

use super::Mapped;
use super::code::{ANY_CASE, case, copy_items};
use super::tokens::Token;
use read::Rule;
use regex::{Symbols, Variable};

/// A `char` with no more values than this is one of those literals, so that a match on it can be complete.
const MOST_LITERALS: usize = 12;

pub fn ocamllex(source: &Mapped) -> Result<Mapped, Diagnostic> {
    let lexer = read::read(source)?;
    let mut output = Mapped::default();
    if let Some(header) = &lexer.header {
        copy_items(&mut output, source, header.inside());
    }
    if let Some(handler) = &lexer.refill {
        output.insert("let _refill' = ", source.span(handler.bytes.clone()));
        write_action(&mut output, source, handler);
    }
    for (index, rule) in lexer.rules.iter().enumerate() {
        output.insert(if index == 0 { "\nlet rec " } else { "\nand " }, source.span(rule.name.clone()));
        write_rule(&mut output, source, rule, lexer.refill.is_some());
    }
    if let Some(trailer) = &lexer.trailer {
        copy_items(&mut output, source, trailer.inside());
    }
    Ok(output)
}

fn write_rule(output: &mut Mapped, source: &Mapped, rule: &Rule, has_refill_handler: bool) {
    let place = source.span(rule.name.clone());
    for name in std::iter::once(&rule.name).chain(&rule.arguments) {
        output.copy(source, name.clone());
        output.insert(" ", place);
    }
    output.insert("lexbuf =\n  ", place);
    if has_refill_handler {
        output.insert("let rec _resume' lexbuf =\n  ", place);
        output.insert("if Model_generated.any_bool () then _refill' _resume' lexbuf else\n  ", place);
    }
    output.insert(&format!("let () = Model_generated.refill_buffer lexbuf in\n  {ANY_CASE}"), place);
    let may_fail = !coverage::is_complete(rule.cases.iter().map(|(pattern, _)| &**pattern));
    let count = rule.cases.len() + usize::from(may_fail);
    for (index, (pattern, action)) in rule.cases.iter().enumerate() {
        output.insert(&case(index, count), source.span(action.bytes.clone()));
        for (name, variable) in &pattern.variables {
            let binding = format!("let {name} = {} in ", value_of(variable));
            output.insert(&binding, source.span(variable.name.clone()));
        }
        write_action(output, source, action);
    }
    if may_fail {
        output.insert(&case(count - 1, count), place);
        output.insert("Model_generated.raise (Model_generated.empty_token ())", place);
    }
    output.insert(if has_refill_handler { "\n  in _resume' lexbuf\n" } else { "\n" }, place);
}

fn write_action(output: &mut Mapped, source: &Mapped, action: &Token) {
    let inside = action.inside();
    output.insert("( ", source.span(action.bytes.start..inside.start));
    output.copy(source, inside.clone());
    output.insert("\n  )", source.span(inside.end..action.bytes.end));
}

fn value_of(variable: &Variable) -> String {
    let value = variable.characters.map_or_else(|| "Model_generated.any_string ()".to_owned(), any_of);
    if variable.is_optional { format!("Model_generated.maybe ({value})") } else { value }
}

fn any_of(characters: Symbols) -> String {
    let codes: Vec<usize> = characters.iter().collect();
    match codes[..] {
        [] => "Model_generated.never ()".to_owned(),
        [first, .., last] if codes.len() > MOST_LITERALS => format!("Model_generated.between {first} {last}"),
        _ => {
            let literal = |(index, code)| format!("{}'\\{code:03}'", case(index, codes.len()));
            format!("({ANY_CASE}{})", codes.iter().enumerate().map(literal).collect::<String>())
        }
    }
}
