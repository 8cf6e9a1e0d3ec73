//! `attr` declarations, and the indexical operators that stand between their operands.

use nom::Parser;

use super::atoms::{atom, is_negative_number};
use super::combinators::{Parsed, after, flag, name, owned_by, row, token, when};
use super::error::{Error, syntax_error};
use super::input::{Owner, Tokens};
use super::lookahead::{ends_head, is_part_of_head, starts_argument, starts_atom};
use super::terms::{guard_row, term};
use super::types::ty;
use crate::syntax::ast::{Attribute, AttributeClause, Name, TermKind};

/// What follows `attr`.
pub fn attributes(input: Tokens<'_>) -> Parsed<'_, Vec<Attribute>> {
    owned_by(Owner::Attribute, row("and", attribute)).parse(input)
}

fn attribute(input: Tokens<'_>) -> Parsed<'_, Attribute> {
    let is_cached = !is_uncached(input);
    let input = if is_cached { input } else { input.next() };
    let (mut input, (_, (name, first))) = (flag("|"), clause).parse(input)?;
    let mut attribute = Attribute { name, is_cached, clauses: vec![first] };
    while input.at("|") {
        let (rest, (other, clause)) = clause(input.next())?;
        let problem = if other.text != name.text {
            let message =
                format!("expected another clause of `{}`, found one of `{}`", name.text, other.text);
            syntax_error(message, other.span).help("`and` starts the definition of another name")
        } else if clause.parameter.is_some() != attribute.clauses[0].parameter.is_some() {
            syntax_error("either all clauses of an attribute have a parameter, or none has", other.span)
        } else {
            attribute.clauses.push(clause);
            input = rest;
            continue;
        };
        return Err(Error::other(rest, problem.label(name.span, "the first clause is here")));
    }
    Ok((input, attribute))
}

/// `name [@ node [of parent]] [parameter] [with guard] [: result] = body`
fn clause(start: Tokens<'_>) -> Parsed<'_, (Name, AttributeClause)> {
    let (_, name) = name(start)?;
    let (input, head) = atom(start)?;
    let node = if let TermKind::At(_, node) = head.kind { Some(*node) } else { None };
    let (input, parent) = if node.is_some() { after("of", atom).parse(input)? } else { (input, None) };
    let (input, parameter) = when(|it| starts_atom(it) || is_negative_number(it), atom).parse(input)?;
    if starts_atom(input) {
        let error = syntax_error("an attribute takes one argument: make a tuple of these", input.span);
        return Err(Error::other(input, error));
    }
    let (input, guard) = after("with", owned_by(Owner::Head, guard_row(|_| true))).parse(input)?;
    let span = start.span_to(input);
    let (rest, (result, _, body)) = (after(":", ty), token("="), term).parse(input)?;
    Ok((rest, (name, AttributeClause { node, parent, parameter, guard, result, body, span })))
}

fn is_uncached(input: Tokens) -> bool {
    input.at("uncached") && input.next().is_name()
}

/// Whether the head of a clause starts here.
pub fn is_attribute_head(input: Tokens) -> bool {
    let mut rest = input.next();
    while is_part_of_head(rest) || rest.is_any(&["@", "of"]) {
        rest = rest.over();
    }
    input.is_name() && ends_head(rest)
}

/// These words are not reserved: they are operators only where an operand follows.
pub fn is_indexical_infix(input: Tokens) -> bool {
    let operand = input.next();
    input.is_any(&["fby", "asa", "tasa", "atn", "ati"])
        && input.context.owner != Owner::Head
        && (is_negative_number(operand)
            || operand.is_any(&["not", "if", "case", "fn", "!", "?"])
            || starts_argument(operand, true))
}
