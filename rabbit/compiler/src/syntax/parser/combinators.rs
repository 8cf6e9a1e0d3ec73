//! The small parsers from which the grammar is built.

use nom::combinator::{cut, opt};
use nom::multi::separated_list1;
use nom::sequence::preceded;
use nom::{IResult, Parser};
use rabbit_runtime::Symbol;
use rabbit_runtime::diagnostic::Diagnostic;
use rabbit_runtime::limits::NESTING;
use rabbit_runtime::source::Span;

use super::error::Error;
use super::input::{Context, Owner, Tokens};
use crate::syntax::ast::{Name, Path};
use crate::syntax::lexer::Class;

/// How tall a tree may grow through left-nested chains, for each level of [`NESTING`]. Dropping a tree takes
/// stack for each link.
const LINKS_PER_LEVEL: usize = 20;

pub type Parsed<'a, T> = IResult<Tokens<'a>, T, Error<'a>>;

pub trait Parse<'a, T>: Parser<Tokens<'a>, Output = T, Error = Error<'a>> {}

impl<'a, T, P: Parser<Tokens<'a>, Output = T, Error = Error<'a>>> Parse<'a, T> for P {}

pub fn token<'a>(text: &'static str) -> impl Parse<'a, Span> {
    move |input: Tokens<'a>| match input.at(text) {
        true => Ok((input.next(), input.span)),
        false => Err(Error::expected_token(input, text)),
    }
}

/// Whether `text` comes next. It is read if so.
pub fn flag<'a>(text: &'static str) -> impl Parse<'a, bool> {
    opt(token(text)).map(|found| found.is_some())
}

/// `parser`, if `text` announces it.
pub fn after<'a, T>(text: &'static str, parser: impl Parse<'a, T>) -> impl Parse<'a, Option<T>> {
    opt(preceded(token(text), cut(parser)))
}

/// `parser`, if a look ahead finds its start.
pub fn when<'a, T>(starts: fn(Tokens) -> bool, mut parser: impl Parse<'a, T>) -> impl Parse<'a, Option<T>> {
    move |input: Tokens<'a>| match starts(input) {
        true => cut(|input| parser.parse(input)).map(Some).parse(input),
        false => Ok((input, None)),
    }
}

/// `parser`, for as long as a look ahead finds its start.
pub fn repeat<'a, T>(starts: fn(Tokens) -> bool, mut parser: impl Parse<'a, T>) -> impl Parse<'a, Vec<T>> {
    move |mut input: Tokens<'a>| {
        let mut items = Vec::new();
        while starts(input) {
            let (rest, item) = parser.parse(input)?;
            items.push(item);
            input = rest;
        }
        Ok((input, items))
    }
}

/// One or more.
pub fn row<'a, T>(separator: &'static str, item: impl Parse<'a, T>) -> impl Parse<'a, Vec<T>> {
    separated_list1(token(separator), cut(item))
}

/// Any number, with commas between them and perhaps one after. They end before a closer, `|` or `...`.
pub fn items<'a, T>(mut item: impl Parse<'a, T>) -> impl Parse<'a, Vec<T>> {
    move |mut input: Tokens<'a>| {
        let mut items = Vec::new();
        let mut more = true;
        while more && !input.is_any(&[")", "]", "}", "|", "..."]) {
            let (rest, found) = item.parse(input)?;
            items.push(found);
            (input, more) = flag(",").parse(rest)?;
        }
        Ok((input, items))
    }
}

/// Runs `parser` in a changed context.
pub fn within<'a, T>(change: impl Fn(&mut Context), mut parser: impl Parse<'a, T>) -> impl Parse<'a, T> {
    move |mut input: Tokens<'a>| {
        let context = input.context;
        change(&mut input.context);
        let (mut rest, output) = parser.parse(input)?;
        rest.context = context;
        Ok((rest, output))
    }
}

pub fn owned_by<'a, T>(owner: Owner, parser: impl Parse<'a, T>) -> impl Parse<'a, T> {
    within(move |context| context.owner = owner, parser)
}

/// `opener inner closer`
pub fn group<'a, T>(
    opener: &'static str,
    inner: impl Parse<'a, T>,
    closer: &'static str,
) -> impl Parse<'a, T> {
    let mut opened = preceded(token(opener), owned_by(Owner::Group, inner));
    move |input: Tokens<'a>| match opened.parse(input)? {
        (rest, output) if rest.at(closer) => Ok((rest.next(), output)),
        (rest, _) => Err(Error::unclosed(rest, input.peek(), closer)),
    }
}

/// Every cycle of the grammar passes through here, which bounds the recursion.
pub fn deeper<'a, T>(
    mut input: Tokens<'a>,
    parser: impl FnOnce(Tokens<'a>) -> Parsed<'a, T>,
) -> Parsed<'a, T> {
    if input.context.depth as usize == NESTING.get() {
        return Err(too_deep(input, format!("this is nested more than {NESTING} levels deep")));
    }
    let beside = std::mem::take(&mut input.height);
    input.context.depth += 1;
    let (mut rest, output) = stacker::maybe_grow(128 << 10, 2 << 20, || parser(input))?;
    rest.context.depth -= 1;
    rest.height = beside.max(rest.height + 1);
    Ok((rest, output))
}

/// Counts one more link of a left-nested chain.
pub fn taller(mut input: Tokens<'_>) -> Result<Tokens<'_>, nom::Err<Error<'_>>> {
    input.height += 1;
    let limit = LINKS_PER_LEVEL * NESTING.get();
    if input.height as usize > limit {
        return Err(too_deep(input, format!("this chain has more than {limit} operations")));
    }
    Ok(input)
}

fn too_deep(input: Tokens<'_>, message: String) -> nom::Err<Error<'_>> {
    let diagnostic = Diagnostic::error("limit", message).at(input.span);
    Error::other(input, diagnostic.help(NESTING.help_after("give names to its parts")))
}

pub fn name(input: Tokens<'_>) -> Parsed<'_, Name> {
    if input.is_name() { any_name(input) } else { Err(Error::expected(input, "a name")) }
}

/// The next token as a name, whatever its class.
pub fn any_name(input: Tokens<'_>) -> Parsed<'_, Name> {
    Ok((input.next(), spelled(input.text, input.span)))
}

pub fn path(input: Tokens<'_>) -> Parsed<'_, Path> {
    let Some((qualifier, member)) = input.text.split_once('.').filter(|_| input.is_path()) else {
        return name.map(|name| Path { qualifier: None, name }).parse(input);
    };
    let dot = input.span.start + qualifier.len() as u32;
    let qualifier = spelled(qualifier, Span { end: dot, ..input.span });
    let name = spelled(member, Span { start: dot + 1, ..input.span });
    Ok((input.next(), Path { qualifier: Some(qualifier), name }))
}

/// A string that names something.
pub fn quoted_name(input: Tokens<'_>) -> Parsed<'_, Name> {
    match input.class {
        Class::Text(text) => Ok((input.next(), Name { text, span: input.span })),
        _ => Err(Error::expected(input, "a string")),
    }
}

fn spelled(text: &str, span: Span) -> Name {
    Name { text: Symbol::new(&text.replace('’', "'")), span }
}
