//! From tokens to the syntax tree: files, analyses and signatures here, and their parts in the modules below.
//!
//! No part of the input is parsed twice. Where one token does not decide, [`lookahead`] does.

mod atoms;
mod attributes;
mod clauses;
mod combinators;
mod data;
mod declarations;
mod error;
mod grammar;
mod input;
mod lookahead;
mod members;
mod queries;
mod recovery;
mod terms;
mod types;

use nom::Parser;
use nom::sequence::separated_pair;
use rabbit_grammar::definition::Grammar;
use rabbit_runtime::Symbol;
use rabbit_runtime::diagnostic::Diagnostic;

use self::combinators::{Parsed, after, deeper, group, name, quoted_name, row, token, when};
use self::error::Error;
use self::input::Tokens;
use self::members::member;
use self::recovery::Errors;
use self::types::{constraint_set, kind, ty};
use super::ast::{Class, Description, Name, Signature};
use super::lexer::{self, Token};
use super::outline::{Analysis, File, Item, Member};

pub fn file(tokens: &[Token]) -> Result<(File, Vec<Grammar>), Vec<Diagnostic>> {
    let errors = Errors::default();
    let (mut input, target) = errors.attempt(Tokens::new(tokens), after("target", hyphenated_name));
    let programs_apart = input.at("programs") && input.next().at("apart");
    if programs_apart {
        input = input.next().next();
    }
    let (mut items, mut grammars) = (Vec::new(), Vec::new());
    while input.class != lexer::Class::End {
        // Recovery may have taken another `end` for the one that closes an analysis.
        if input.at("end") && errors.any() {
            input = input.next();
            continue;
        }
        if input.at("grammar") {
            let (rest, grammar) = errors.attempt(input, grammar::grammar);
            grammars.extend(grammar);
            input = rest;
            continue;
        }
        let (rest, item) = errors.attempt(input, |input| item(input, &errors));
        items.extend(item);
        input = rest;
    }
    errors.into_result((File { target: target.flatten(), programs_apart, items }, grammars))
}

fn item<'a>(input: Tokens<'a>, errors: &Errors) -> Parsed<'a, Item> {
    let rest = input.next();
    let signature = |input| signature(input, errors);
    match input.text {
        "import" if rest.is_text() => quoted_name.map(Item::ImportFile).parse(rest),
        "import" => hyphenated_name.map(Item::ImportBundled).parse(rest),
        "signature" => separated_pair(name, token("="), signature)
            .map(|(name, body)| Item::Signature { name, body })
            .parse(rest),
        "analysis" => {
            let parameters = group("(", row(",", separated_pair(name, token(":"), signature)), ")");
            let parameters = when(|input| input.at("("), parameters).map(Option::unwrap_or_default);
            (name, parameters, token("="), |input| analysis(input, errors))
                .map(|(name, parameters, _, body)| Item::Analysis { name, parameters, body })
                .parse(rest)
        }
        "extend" if rest.next().next().at("ana") => (name, token("with"), |input| members(input, errors))
            .map(|(name, _, members)| Item::Extension(name, members))
            .parse(rest),
        _ => member(input, "a declaration").map(|(rest, it)| (rest, Item::Member(Box::new(it)))),
    }
}

/// `ana ... end`
fn members<'a>(input: Tokens<'a>, errors: &Errors) -> Parsed<'a, Vec<Member>> {
    errors.block(input, |input| member(input, "a declaration or `end`"))
}

/// `dead-code`
fn hyphenated_name(input: Tokens<'_>) -> Parsed<'_, Name> {
    let is_word = |input: Tokens| input.text.starts_with(char::is_alphanumeric);
    if !is_word(input) || input.is_boundary() {
        return Err(Error::expected(input, "a name"));
    }
    let (mut text, mut rest) = (input.text.to_owned(), input.next());
    while rest.at("-") && rest.touches && rest.next().touches && is_word(rest.next()) {
        text.extend(["-", rest.next().text]);
        rest = rest.next().next();
    }
    Ok((rest, Name { text: Symbol::new(&text), span: input.span_to(rest) }))
}

fn analysis<'a>(input: Tokens<'a>, errors: &Errors) -> Parsed<'a, Analysis> {
    if input.at("ana") {
        let (rest, body) = members(input, errors)?;
        return Ok((rest, Analysis::Body(body, input.span_to(rest))));
    }
    if !input.is_name() {
        return Err(Error::expected(input, "`ana` or the name of an analysis"));
    }
    let argument = |input| deeper(input, |input| analysis(input, errors));
    let arguments = when(|input| input.at("("), group("(", row(",", argument), ")"));
    Ok(match (name, arguments).parse(input)? {
        (rest, (name, Some(arguments))) => (rest, Analysis::Instance(name, arguments, input.span_to(rest))),
        (rest, (name, None)) => (rest, Analysis::Named(name)),
    })
}

fn signature<'a>(input: Tokens<'a>, errors: &Errors) -> Parsed<'a, Signature> {
    if input.at("sig") {
        let (rest, rows) = errors.block(input, descriptions)?;
        return Ok((rest, Signature::Body(rows.into_iter().flatten().collect())));
    }
    if !input.is_name() {
        return Err(Error::expected(input, "`sig` or the name of a signature"));
    }
    name.map(Signature::Named).parse(input)
}

fn descriptions(input: Tokens<'_>) -> Parsed<'_, Vec<Description>> {
    let domains = |class| {
        let domain = (name, after(":", kind), after("=", ty), after("constraint", constraint_set));
        row(
            ",",
            domain.map(move |(name, kind, definition, constraints)| Description::Domain {
                class,
                name,
                kind,
                definition,
                constraints,
            }),
        )
    };
    let typed = |describe: fn(_, _) -> Description| {
        separated_pair(name, token(":"), ty).map(move |(name, ty)| vec![describe(name, ty)])
    };
    match input.text {
        "set" => domains(Class::Set).parse(input.next()),
        "lattice" => domains(Class::Lattice).parse(input.next()),
        "val" => typed(Description::Val).parse(input.next()),
        "eqn" => typed(Description::Eqn).parse(input.next()),
        "query" => typed(Description::Query).parse(input.next()),
        _ => Err(Error::expected(input, "`set`, `lattice`, `val`, `eqn`, `query` or `end`")),
    }
}
