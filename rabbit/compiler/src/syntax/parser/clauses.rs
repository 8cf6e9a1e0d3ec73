//! The clauses of functions, maps and equations.

use nom::Parser;

use super::atoms::{atom, is_negative_number};
use super::combinators::{Parse, Parsed, after, flag, name, owned_by, row, token};
use super::error::{Error, syntax_error};
use super::input::{Owner, Tokens};
use super::lookahead::starts_atom;
use super::terms::{finish_term, more_guards_of, term};
use super::types::ty;
use crate::syntax::ast::{Clause, Definition, Name, Path, Term, TermKind};

/// `clause | ... and clause | ...`
pub fn definitions<'a>(owner: Owner) -> impl Parse<'a, Vec<Definition>> {
    owned_by(owner, row("and", definition))
}

fn definition(input: Tokens<'_>) -> Parsed<'_, Definition> {
    let (mut input, (_, name, first)) = (flag("|"), name, clause).parse(input)?;
    let mut definition = Definition { name, clauses: vec![first] };
    while input.at("|") {
        let (rest, (name, clause)) = (self::name, clause).parse(input.next())?;
        check_clause(&definition, name, &clause, rest)?;
        definition.clauses.push(clause);
        input = rest;
    }
    Ok((input, definition))
}

fn check_clause<'a>(
    definition: &Definition,
    name: Name,
    clause: &Clause,
    rest: Tokens<'a>,
) -> Result<(), nom::Err<Error<'a>>> {
    let defined = definition.name;
    let (expected, found) = (definition.clauses[0].parameters.len(), clause.parameters.len());
    let diagnostic = if name.text != defined.text {
        let message = format!("expected another clause of `{}`, found one of `{}`", defined.text, name.text);
        syntax_error(message, name.span).help("`and` starts the definition of another name")
    } else if found != expected {
        let plural = if expected == 1 { "" } else { "s" };
        syntax_error(format!("expected {expected} parameter{plural}, found {found}"), name.span)
    } else {
        return Ok(());
    };
    Err(Error::other(rest, diagnostic.label(defined.span, "the first clause is here")))
}

/// What follows the name.
fn clause(input: Tokens<'_>) -> Parsed<'_, Clause> {
    let (rest, parameters) = owned_by(Owner::Head, parameters).parse(input)?;
    if parameters.is_empty() && input.context.owner == Owner::Function {
        return Err(Error::expected(rest, "a parameter"));
    }
    let (rest, (result, _, body)) = (after(":", ty), token("="), term).parse(rest)?;
    Ok((rest, Clause { parameters, result, body }))
}

fn parameters(mut input: Tokens<'_>) -> Parsed<'_, Vec<Term>> {
    let mut parameters = Vec::new();
    while starts_atom(input) || is_negative_number(input) {
        let (rest, parameter) = parameter(input)?;
        parameters.push(parameter);
        input = rest;
    }
    Ok((input, parameters))
}

/// An atom. The last parameter may be any pattern without parentheses, as in `f x with x > 0 = ...`.
fn parameter(start: Tokens<'_>) -> Parsed<'_, Term> {
    let (mut input, mut pattern) = atom(start)?;
    let is_variable =
        matches!(pattern.kind, TermKind::Wildcard | TermKind::Name(Path { qualifier: None, .. }));
    if is_variable && !start.at("(") && input.at(":") {
        let (rest, ty) = ty(input.next())?;
        pattern = Term { kind: TermKind::Annotated(Box::new(pattern), ty), span: start.span_to(rest) };
        input = rest;
    }
    if input.at(":") || is_negative_number(input) {
        return Ok((input, pattern));
    }
    let (rest, pattern) = finish_term(start, pattern, input)?;
    more_guards_of(start, pattern, rest)
}
