//! Declarations with their visibility, and the members that add to a constraint set.

use nom::Parser;
use nom::sequence::preceded;

use super::combinators::{Parsed, after, flag, name, owned_by, row, token};
use super::declarations::declaration;
use super::error::Error;
use super::input::{Owner, Tokens};
use super::terms::{guarded_pattern, term};
use super::types::constraint_extension;
use crate::syntax::lexer::Class;
use crate::syntax::outline::{Group, Member, MemberKind};

/// The words that start a declaration with names in it.
pub const NAMING: [&str; 9] = ["set", "lattice", "val", "fun", "map", "eqn", "attr", "type", "extend"];

/// `expected` says what else could stand here, for the error.
pub fn member<'a>(start: Tokens<'a>, expected: &'static str) -> Parsed<'a, Member> {
    let (input, is_private) = flag("private").parse(start)?;
    if is_private && !input.is_any(&NAMING) {
        return Err(Error::expected(input, "a declaration of names, such as `val`, `fun`, `eqn` or `set`"));
    }
    let (rest, kind) = match input.text {
        "extend" => (name, token("with"), constraint_extension)
            .map(|(set, _, additions)| MemberKind::Extension(set, additions))
            .parse(input.next())?,
        "saturate" => (row(",", name), token("with"), flag("|"), row("|", group))
            .map(|(families, _, _, groups)| MemberKind::Saturation(families, groups))
            .parse(input.next())?,
        _ => declaration(input, expected).map(|(rest, it)| (rest, MemberKind::Declaration(Box::new(it))))?,
    };
    Ok((rest, Member { is_private, kind, span: start.span_to(rest) }))
}

fn group(input: Tokens<'_>) -> Parsed<'_, Group> {
    let pattern = owned_by(Owner::Group, guarded_pattern);
    (preceded(token("past"), limit), token("of"), pattern, token("=>"), term, after(",", term))
        .map(|(limit, _, pattern, _, stand_in, members)| Group { limit, pattern, stand_in, members })
        .parse(input)
}

fn limit(input: Tokens<'_>) -> Parsed<'_, usize> {
    match input.class {
        Class::Int(limit) if limit > 0 => Ok((input.next(), limit as usize)),
        _ => Err(Error::expected(input, "a number of terms, at least 1")),
    }
}
