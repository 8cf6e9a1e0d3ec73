//! What an analysis is made of.

use nom::Parser;
use nom::sequence::{preceded, separated_pair};

use super::attributes::attributes;
use super::clauses::definitions;
use super::combinators::{
    Parsed, after, any_name, flag, group, items, name, owned_by, path, quoted_name, row, token, when,
};
use super::data::type_definitions;
use super::error::Error;
use super::input::{Owner, Tokens};
use super::queries::{invariant, queries};
use super::terms::{binding, qualifier, rules, term};
use super::types::{constraint_set, ty};
use crate::syntax::ast::{Class, ClosureRule, Declaration, Image, Name, Report, Term, ValueDeclaration};
use crate::syntax::lexer;

/// `expected` says what else could stand here, for the error.
pub fn declaration<'a>(input: Tokens<'a>, expected: &'static str) -> Parsed<'a, Declaration> {
    let rest = input.next();
    let operator = || separated_pair(path, token("with"), rules);
    let per_key = || separated_pair(path, token("="), term);
    match input.text {
        "set" => domain(rest, Class::Set),
        "lattice" => domain(rest, Class::Lattice),
        "widen" => operator().map(|(lattice, rules)| Declaration::Widen(lattice, rules)).parse(rest),
        "narrow" => operator().map(|(lattice, rules)| Declaration::Narrow(lattice, rules)).parse(rest),
        "val" | "fun" | "map" => value_declaration.map(Declaration::Value).parse(input),
        "eqn" => preceded(recursive, definitions(Owner::Equation)).map(Declaration::Equations).parse(rest),
        "attr" => attributes.map(Declaration::Attributes).parse(rest),
        "type" => type_definitions.map(Declaration::Types).parse(rest),
        "ccr" => preceded(flag("|"), row("|", closure_rule)).map(Declaration::Closure).parse(rest),
        "cim" => preceded(flag("|"), row("|", image)).map(Declaration::Images).parse(rest),
        "query" => queries.map(Declaration::Queries).parse(rest),
        "flow" => per_key().map(|(equation, successors)| Declaration::Flow(equation, successors)).parse(rest),
        "explain" => per_key().map(|(equation, steps)| Declaration::Explain(equation, steps)).parse(rest),
        "invariant" => (quoted_name, token("="), invariant, group("{", items(field), "}"))
            .map(|(rule, _, formula, fields)| Declaration::Invariant(rule, formula, fields))
            .parse(rest),
        "main" => preceded(token("="), term).map(Declaration::Main).parse(rest),
        "open" => name.map(Declaration::Open).parse(rest),
        "law" => definitions(Owner::Function).map(Declaration::Laws).parse(rest),
        "report" => report.map(Declaration::Report).parse(rest),
        _ => Err(Error::expected(input, expected)),
    }
}

/// Starts at `val`, `fun` or `map`.
pub fn value_declaration(mut input: Tokens<'_>) -> Parsed<'_, ValueDeclaration> {
    let keyword = input.text;
    input = input.next();
    match keyword {
        "fun" => definitions(Owner::Function).map(ValueDeclaration::Fun).parse(input),
        "map" => definitions(Owner::Function).map(ValueDeclaration::Map).parse(input),
        _ => (recursive, owned_by(Owner::Val, row("and", binding)))
            .map(|(recursive, bindings)| ValueDeclaration::Val { recursive, bindings })
            .parse(input),
    }
}

fn recursive(input: Tokens<'_>) -> Parsed<'_, bool> {
    let is_keyword = input.at("rec") && !input.next().is_any(&["=", ":"]);
    Ok((if is_keyword { input.next() } else { input }, is_keyword))
}

fn domain(input: Tokens<'_>, class: Class) -> Parsed<'_, Declaration> {
    (name, token("="), ty, after("constraint", constraint_set))
        .map(|(name, _, definition, constraints)| Declaration::Domain {
            class,
            name,
            definition,
            constraints,
        })
        .parse(input)
}

fn closure_rule(start: Tokens<'_>) -> Parsed<'_, ClosureRule> {
    let premises = owned_by(Owner::Premises, row(",", qualifier));
    let (input, premises) = when(|input| !input.is_bar(), premises).parse(start)?;
    if !input.is_bar() {
        return Err(Error::expected(input, "`,` or the rule's bar, `----`"));
    }
    let (rest, conclusions) = row(",", term).parse(input.next())?;
    Ok((rest, ClosureRule { premises: premises.unwrap_or_default(), conclusions, span: start.span_to(rest) }))
}

fn image(input: Tokens<'_>) -> Parsed<'_, Image> {
    (path, when(|input| !input.at("="), owned_by(Owner::Head, term)), token("="), term)
        .map(|(constructor, pattern, _, body)| Image { constructor, pattern, body })
        .parse(input)
}

fn report(input: Tokens<'_>) -> Parsed<'_, Report> {
    let qualifiers = after("for", owned_by(Owner::Report, row(",", qualifier)));
    (quoted_name, qualifiers, group("{", items(field), "}"))
        .map(|(rule, qualifiers, fields)| Report { rule, qualifiers: qualifiers.unwrap_or_default(), fields })
        .parse(input)
}

fn field(input: Tokens<'_>) -> Parsed<'_, (Name, Term)> {
    if !matches!(input.class, lexer::Class::Name | lexer::Class::Reserved) {
        return Err(Error::expected(input, "a field, such as `message = ...`"));
    }
    separated_pair(any_name, token("="), term).parse(input)
}
