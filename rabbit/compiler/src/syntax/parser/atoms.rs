//! Terms that need no parentheses as arguments: names, constants and whatever is in brackets.

use nom::Parser;
use nom::sequence::separated_pair;

use super::combinators::{
    Parsed, after, deeper, flag, group, items, owned_by, path, repeat, row, token, within,
};
use super::declarations::value_declaration;
use super::error::{Error, syntax_error};
use super::input::{Owner, Tokens};
use super::lookahead;
use super::terms::{entry, qualifier, term};
use crate::syntax::ast::{Qualifier, Rule, Side, Term, TermKind};
use crate::syntax::lexer::Class;

pub fn atom(input: Tokens<'_>) -> Parsed<'_, Term> {
    let (rest, kind) = if let (rest, Some(side)) = side(input)? {
        let (rest, (of, key)) = (path, after("@", key)).parse(rest)?;
        (rest, TermKind::Solution { side, of, key })
    } else if input.is_path() && input.next().at("@") {
        let (rest, (variable, index)) = separated_pair(path, token("@"), key).parse(input)?;
        (rest, TermKind::At(variable, index))
    } else {
        return primary(input);
    };
    Ok((rest, Term { kind, span: input.span_to(rest) }))
}

pub fn side(input: Tokens<'_>) -> Parsed<'_, Option<Side>> {
    Ok(match input.text {
        "pre" => (input.next(), Some(Side::Pre)),
        "post" => (input.next(), Some(Side::Post)),
        _ => (input, None),
    })
}

pub fn is_negative_number(input: Tokens) -> bool {
    input.at("-") && input.next().is_number() && input.next().touches
}

fn key(input: Tokens<'_>) -> Parsed<'_, Box<Term>> {
    primary.map(Box::new).parse(input)
}

fn primary(input: Tokens<'_>) -> Parsed<'_, Term> {
    let (rest, kind) = match input.text {
        "(" => {
            let (rest, mut terms) = group("(", items(term), ")").parse(input)?;
            if terms.len() == 1 {
                return Ok((rest, terms.remove(0)));
            }
            (rest, TermKind::Tuple(terms))
        }
        "{" => group("{", braced, "}").parse(input)?,
        "[" => group("[", bracketed, "]").parse(input)?,
        "let" => deeper(input, |input| group("let", local, "end").parse(input))?,
        "/" if !input.context.in_escape => {
            let inner = within(|context| context.in_escape = true, term);
            group("/", inner, "/").map(|inner| TermKind::Escape(Box::new(inner))).parse(input)?
        }
        _ if input.is_path() => path.map(TermKind::Name).parse(input)?,
        _ => constant(input)?,
    };
    Ok((rest, Term { kind, span: input.span_to(rest) }))
}

fn constant(start: Tokens<'_>) -> Parsed<'_, TermKind> {
    let (input, sign) = if is_negative_number(start) { (start.next(), -1) } else { (start, 1) };
    let kind = match (input.class, input.text) {
        (Class::Int(size), _) => {
            TermKind::Int((i128::from(size) * i128::from(sign)).try_into().map_err(|_| {
                let message = "this number does not fit in an integer of 64 bits";
                Error::other(input, syntax_error(message, start.span.to(input.span)))
            })?)
        }
        (Class::Real(size), _) => TermKind::Real(size * f64::from(sign)),
        (Class::Text(text), _) => TermKind::Text(text),
        (_, "true") => TermKind::Bool(true),
        (_, "false") => TermKind::Bool(false),
        (_, "top" | "^") => TermKind::Top,
        (_, "bottom" | "bot" | "__") => TermKind::Bottom,
        (_, "_") => TermKind::Wildcard,
        _ => return Err(Error::expected(input, "an expression or a pattern")),
    };
    Ok((input.next(), kind))
}

/// A set or a map. The token after the first term says which.
fn braced(input: Tokens<'_>) -> Parsed<'_, TermKind> {
    if input.is_any(&["}", "..."]) {
        return flag("...").map(|open| TermKind::Set { items: Vec::new(), open }).parse(input);
    }
    let (input, first) = term(input)?;
    match input.text {
        "=>" => map(input.next(), first),
        "..." if !input.next().at("}") => {
            term(input.next()).map(|(rest, last)| (rest, TermKind::Range(Box::new(first), Box::new(last))))
        }
        _ => set(input, first),
    }
}

fn set(input: Tokens<'_>, first: Term) -> Parsed<'_, TermKind> {
    let (input, (others, qualifiers)) = (after(",", items(term)), qualifiers).parse(input)?;
    let items = prepend(first, others);
    match qualifiers {
        Some(qualifiers) => Ok((input, TermKind::SetComprehension(items, qualifiers))),
        None => flag("...").parse(input).map(|(rest, open)| (rest, TermKind::Set { items, open })),
    }
}

fn map(input: Tokens<'_>, first_key: Term) -> Parsed<'_, TermKind> {
    let (input, (body, others, qualifiers)) = (term, after(",", items(entry)), qualifiers).parse(input)?;
    let rules = prepend(Rule { pattern: first_key, body }, others);
    match qualifiers {
        Some(qualifiers) => Ok((input, TermKind::MapComprehension(rules, qualifiers))),
        None => flag("...").parse(input).map(|(rest, open)| (rest, TermKind::Map { rules, open })),
    }
}

fn bracketed(input: Tokens<'_>) -> Parsed<'_, TermKind> {
    let (input, mut terms) = items(term).parse(input)?;
    if terms.len() == 1
        && let (rest, Some(qualifiers)) = qualifiers(input)?
    {
        return Ok((rest, TermKind::ListComprehension(Box::new(terms.remove(0)), qualifiers)));
    }
    Ok((input, TermKind::List(terms)))
}

fn qualifiers(input: Tokens<'_>) -> Parsed<'_, Option<Vec<Qualifier>>> {
    after("|", row(",", qualifier)).parse(input)
}

fn prepend<T>(first: T, others: Option<Vec<T>>) -> Vec<T> {
    std::iter::once(first).chain(others.unwrap_or_default()).collect()
}

/// What stands between `let` and `end`.
fn local(input: Tokens<'_>) -> Parsed<'_, TermKind> {
    let starts_declaration = |input: Tokens| input.is_any(&["val", "fun", "map"]);
    if !starts_declaration(input) {
        return Err(Error::expected(input, "`val`, `fun` or `map`"));
    }
    let let_in = lookahead::let_in(input);
    let declarations =
        within(|context| context.let_in = let_in, repeat(starts_declaration, value_declaration));
    let (rest, (declarations, body)) =
        separated_pair(declarations, token("in"), owned_by(Owner::Group, term)).parse(input)?;
    Ok((rest, TermKind::Let(declarations, Box::new(body))))
}
