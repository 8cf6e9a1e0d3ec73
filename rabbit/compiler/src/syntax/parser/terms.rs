//! Terms with operators, by precedence climbing, and the forms that extend to the right.

use nom::Parser;
use nom::sequence::{preceded, separated_pair};
use rabbit_runtime::Symbol;

use super::atoms::{atom, is_negative_number};
use super::attributes::is_indexical_infix;
use super::combinators::{Parsed, deeper, flag, group, items, owned_by, path, repeat, row, taller, token};
use super::error::Error;
use super::input::{Owner, Tokens};
use super::{lookahead, queries, types};
use crate::syntax::ast::{Name, Operator, Prefix, Qualifier, Rule, Term, TermKind};
use crate::syntax::lexer::Class;

/// Loosest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Level {
    With,
    As,
    Annotation,
    AsSoonAs,
    FollowedBy,
    Iff,
    Implies,
    Or,
    And,
    Not,
    Constraint,
    Relation,
    Cons,
    Sum,
    Product,
    At,
    Prefix,
}

#[derive(Clone, Copy)]
enum Infix {
    With,
    As,
    Annotation,
    Constraint,
    Binary(Operator),
    Indexical(Name),
}

pub fn term(input: Tokens<'_>) -> Parsed<'_, Term> {
    term_from(input, Level::With)
}

/// A term whose operators are at `level` or tighter.
fn term_from(input: Tokens<'_>, level: Level) -> Parsed<'_, Term> {
    deeper(input, |input| {
        let (rest, first) = operand(input)?;
        operators(input, first, rest, level)
    })
}

/// Goes on with a term whose first operand, `first`, lies between `start` and `rest`.
pub fn finish_term<'a>(start: Tokens<'a>, first: Term, rest: Tokens<'a>) -> Parsed<'a, Term> {
    operators(start, first, rest, Level::With)
}

fn operators<'a>(start: Tokens<'a>, mut left: Term, mut input: Tokens<'a>, least: Level) -> Parsed<'a, Term> {
    let mut annotated = false;
    while let Some((infix, _, right_level)) = infix(input).filter(|&(_, level, _)| level >= least) {
        // In the pattern `x : A or y : B`, each side has its own annotation.
        let right_level = if annotated && input.at("or") { Level::Annotation } else { right_level };
        let right = |input| term_from(input, right_level).map(|(rest, right)| (rest, Box::new(right)));
        let (rest, first) = (input.next(), Box::new(left));
        let (rest, kind) = match infix {
            Infix::Annotation => types::ty(rest).map(|(rest, ty)| (rest, TermKind::Annotated(first, ty))),
            Infix::With => right(rest).map(|(rest, guard)| (rest, TermKind::With(first, guard))),
            Infix::As => right(rest).map(|(rest, other)| (rest, TermKind::As(first, other))),
            Infix::Constraint => right(rest).map(|(rest, rhs)| (rest, TermKind::Constraint(first, rhs))),
            Infix::Indexical(word) => {
                right(rest).map(|(rest, second)| (rest, TermKind::Indexical(word, first, second)))
            }
            Infix::Binary(operator) => {
                right(rest).map(|(rest, second)| (rest, TermKind::Binary(operator, first, second)))
            }
        }?;
        annotated = matches!(infix, Infix::Annotation);
        left = Term { kind, span: start.span_to(rest) };
        input = taller(rest)?;
    }
    Ok((input, left))
}

/// The operator that comes next, with its level and the level of its right operand.
fn infix(input: Tokens) -> Option<(Infix, Level, Level)> {
    let context = input.context;
    let binary = |operator, level, right| (Infix::Binary(operator), level, right);
    let relation = |operator| binary(operator, Level::Relation, Level::Cons);
    let indexical = |level, right| {
        let word = Name { text: Symbol::new(input.text), span: input.span };
        is_indexical_infix(input).then_some((Infix::Indexical(word), level, right))
    };
    Some(match input.text {
        "with" => (Infix::With, Level::With, Level::As),
        "as" => (Infix::As, Level::As, Level::Annotation),
        ":" => (Infix::Annotation, Level::Annotation, Level::Iff),
        "asa" | "tasa" => indexical(Level::AsSoonAs, Level::FollowedBy)?,
        "fby" => indexical(Level::FollowedBy, Level::FollowedBy)?,
        "atn" | "ati" => indexical(Level::At, Level::Prefix)?,
        "<->" if context.in_query => binary(Operator::Iff, Level::Iff, Level::Implies),
        "->" if context.in_query => binary(Operator::Implies, Level::Implies, Level::Or),
        "or" => binary(Operator::Or, Level::Or, Level::And),
        "and" if !lookahead::and_starts_binding(input) => binary(Operator::And, Level::And, Level::Not),
        "<-" => (Infix::Constraint, Level::Constraint, Level::Relation),
        "=" if context.owner != Owner::Head => relation(Operator::Equal),
        "<>" => relation(Operator::Unequal),
        "<" => relation(Operator::Less),
        "<=" => relation(Operator::LessOrEqual),
        ">" => relation(Operator::Greater),
        ">=" => relation(Operator::GreaterOrEqual),
        "in" if context.let_in != Some(input.span) => relation(Operator::In),
        "::" => binary(Operator::Cons, Level::Cons, Level::Cons),
        "+" => binary(Operator::Plus, Level::Sum, Level::Product),
        "-" => binary(Operator::Minus, Level::Sum, Level::Product),
        "*" => binary(Operator::Times, Level::Product, Level::At),
        "div" => binary(Operator::Div, Level::Product, Level::At),
        "mod" => binary(Operator::Mod, Level::Product, Level::At),
        _ => return None,
    })
}

fn operand(input: Tokens<'_>) -> Parsed<'_, Term> {
    let prefix = |prefix, level| {
        let (rest, operand) = term_from(input.next(), level)?;
        Ok((rest, TermKind::Prefix(prefix, Box::new(operand))))
    };
    let (rest, kind) = match input.text {
        "not" => prefix(Prefix::Not, Level::Not),
        "+" => prefix(Prefix::FoldJoin, Level::Prefix),
        "*" => prefix(Prefix::FoldMeet, Level::Prefix),
        "-" if !is_negative_number(input) => prefix(Prefix::Negate, Level::Prefix),
        "fn" => rules.map(TermKind::Fn).parse(input.next()),
        "mp" => rules.map(TermKind::Mp).parse(input.next()),
        "case" => case(input),
        "if" => conditional(input),
        "!" | "?" => quantified(input),
        _ => match queries::temporal_operator(input) {
            Some(operator) => queries::temporal(input.next(), operator),
            None => return application(input),
        },
    }?;
    Ok((rest, Term { kind, span: input.span_to(rest) }))
}

fn application(start: Tokens<'_>) -> Parsed<'_, Term> {
    let (mut input, mut function) = postfix(start)?;
    while lookahead::starts_argument(input, can_be_called(&function)) && !is_indexical_infix(input) {
        let (rest, argument) = postfix(input)?;
        let kind = TermKind::Apply(Box::new(function), Box::new(argument));
        function = Term { kind, span: start.span_to(rest) };
        input = taller(rest)?;
    }
    Ok((input, function))
}

fn can_be_called(term: &Term) -> bool {
    use TermKind::*;
    let is_literal = matches!(term.kind, Int(_) | Real(_) | Text(_) | Bool(_));
    !is_literal && !matches!(term.kind, Tuple(_) | List(_) | Set { .. } | Range(..) | SetComprehension(..))
}

/// An atom with its projections and updates.
fn postfix(start: Tokens<'_>) -> Parsed<'_, Term> {
    let (mut input, mut term) = atom(start)?;
    loop {
        let (rest, kind) = if lookahead::starts_projection(input) {
            projection(input.next(), Box::new(term))?
        } else if lookahead::starts_update(input) {
            let (rest, rules) = group("[", items(entry), "]").parse(input)?;
            (rest, TermKind::Update(Box::new(term), rules))
        } else {
            return Ok((input, term));
        };
        term = Term { kind, span: start.span_to(rest) };
        input = taller(rest)?;
    }
}

fn projection(input: Tokens<'_>, of: Box<Term>) -> Parsed<'_, TermKind> {
    match input.class {
        Class::Int(position) if position <= i64::MAX as u64 => {
            Ok((input.next(), TermKind::Project(of, position as i64)))
        }
        _ if input.is_path() => path(input).map(|(rest, domain)| (rest, TermKind::ProjectDomain(of, domain))),
        _ => Err(Error::expected(input, "a position or a domain after `.`")),
    }
}

fn case(input: Tokens<'_>) -> Parsed<'_, TermKind> {
    let (rest, (subject, rules)) = (group("case", term, "of"), rules).parse(input)?;
    Ok((rest, TermKind::Case(Box::new(subject), rules)))
}

fn conditional(input: Tokens<'_>) -> Parsed<'_, TermKind> {
    let branches = separated_pair(guard_row(|_| true), token("then"), term);
    let (rest, ((condition, yes), no)) = (group("if", branches, "else"), term).parse(input)?;
    Ok((rest, TermKind::If(Box::new(condition), Box::new(yes), Box::new(no))))
}

fn quantified(input: Tokens<'_>) -> Parsed<'_, TermKind> {
    let generators = owned_by(Owner::Generators, row(",", qualifier));
    let (rest, (generators, body)) = separated_pair(generators, token("."), term).parse(input.next())?;
    Ok((rest, TermKind::Quantified { all: input.at("!"), generators, body: Box::new(body) }))
}

/// `[|] pattern => body | ...`
pub fn rules(input: Tokens<'_>) -> Parsed<'_, Vec<Rule>> {
    let rule = || {
        separated_pair(owned_by(Owner::Group, guarded_pattern), token("=>"), term)
            .map(|(pattern, body)| Rule { pattern, body })
    };
    let others = repeat(lookahead::bar_starts_rule, preceded(token("|"), rule()));
    let (rest, (_, first, mut rules)) = (flag("|"), rule(), others).parse(input)?;
    rules.insert(0, first);
    Ok((rest, rules))
}

/// `pattern`, or `pattern with guard, ...`
pub fn guarded_pattern(input: Tokens<'_>) -> Parsed<'_, Term> {
    let (rest, pattern) = term(input)?;
    more_guards_of(input, pattern, rest)
}

/// Adds the rest of a row of guards to `pattern`, if that ends in a guard.
pub fn more_guards_of<'a>(start: Tokens<'a>, pattern: Term, input: Tokens<'a>) -> Parsed<'a, Term> {
    let TermKind::With(inner, guard) = pattern.kind else { return Ok((input, pattern)) };
    let (rest, guard) = more_guards(*guard, input, |_| true)?;
    Ok((rest, Term { kind: TermKind::With(inner, Box::new(guard)), span: start.span_to(rest) }))
}

/// `guard, ...` as a conjunction. `goes_on` says whether what follows a comma is another guard.
pub fn guard_row<'a>(goes_on: fn(Tokens) -> bool) -> impl Fn(Tokens<'a>) -> Parsed<'a, Term> {
    move |input| term(input).and_then(|(rest, first)| more_guards(first, rest, goes_on))
}

fn more_guards(mut guard: Term, mut input: Tokens<'_>, goes_on: fn(Tokens) -> bool) -> Parsed<'_, Term> {
    while input.at(",") && goes_on(input.next()) {
        let (rest, next) = term(input.next())?;
        let span = guard.span.to(next.span);
        guard = Term { kind: TermKind::Binary(Operator::And, Box::new(guard), Box::new(next)), span };
        input = taller(rest)?;
    }
    Ok((input, guard))
}

/// `key => value`
pub fn entry(input: Tokens<'_>) -> Parsed<'_, Rule> {
    separated_pair(term, token("=>"), term).map(|(pattern, body)| Rule { pattern, body }).parse(input)
}

/// `pattern = term`
pub fn binding(input: Tokens<'_>) -> Parsed<'_, (Term, Term)> {
    separated_pair(owned_by(Owner::Head, term), token("="), term).parse(input)
}

pub fn qualifier(input: Tokens<'_>) -> Parsed<'_, Qualifier> {
    if input.at("val") {
        return binding.map(|(pattern, value)| Qualifier::Val(pattern, value)).parse(input.next());
    }
    let (input, first) = term(input)?;
    match input.text {
        "from" => term(input.next()).map(|(rest, source)| (rest, Qualifier::From(first, source))),
        "=>" => {
            let (rest, (value, source)) = separated_pair(term, token("from"), term).parse(input.next())?;
            Ok((rest, Qualifier::EntryFrom(first, value, source)))
        }
        _ => Ok((input, Qualifier::Guard(first))),
    }
}
