//! `grammar NAME ... end`. Inside it only `end` is reserved, since a language has its own use for words like `let`.

use nom::Parser;
use nom::sequence::preceded;
use rabbit_grammar::definition::{
    Alternative, Associativity, Atom, Grammar, Level, Part, Repeat, Rule, Token, Word,
};

use super::combinators::{Parsed, after, flag, group, quoted_name, repeat, row, token};
use super::error::Error;
use super::hyphenated_name;
use super::input::Tokens;
use crate::syntax::ast::Name;
use crate::syntax::lexer::Class;

/// Starts at `grammar`.
pub fn grammar(start: Tokens<'_>) -> Parsed<'_, Grammar> {
    let (mut input, name) = hyphenated_name(start.next())?;
    let mut grammar = Grammar { name: spelled(name), ..Grammar::default() };
    while !input.at("end") {
        if input.class == Class::End {
            return Err(Error::unclosed(input, start.peek(), "end"));
        }
        (input, ()) = member(input, &mut grammar)?;
    }
    Ok((input.next(), grammar))
}

fn member<'a>(input: Tokens<'a>, grammar: &mut Grammar) -> Parsed<'a, ()> {
    let rest = input.next();
    let associativity = match input.text {
        _ if starts_rule(input) => return rule.map(|rule| grammar.rules.push(rule)).parse(input),
        "extension" => {
            let extensions = (literal, repeat(|input| input.is_text(), literal));
            return extensions
                .map(|(first, others)| grammar.extensions.extend([first].into_iter().chain(others)))
                .parse(rest);
        }
        "skip" => return pattern.map(|pattern| grammar.skips.push(pattern)).parse(rest),
        "token" => return declared_token.map(|token| grammar.tokens.push(token)).parse(rest),
        "left" => Associativity::Left,
        "right" => Associativity::Right,
        "nonassoc" => Associativity::Neither,
        _ => {
            let members = "a rule, `token`, `skip`, `extension`, `left`, `right`, `nonassoc` or `end`";
            return Err(Error::expected(input, members));
        }
    };
    let (rest, first) = atom(rest)?;
    let (rest, others) = repeat(is_ranked, atom).parse(rest)?;
    grammar.levels.push(Level { associativity, members: [first].into_iter().chain(others).collect() });
    Ok((rest, ()))
}

fn starts_rule(input: Tokens) -> bool {
    is_word(input) && input.next().is_any(&["=", ":"])
}

/// Whether a line of precedence goes on.
fn is_ranked(input: Tokens) -> bool {
    let is_keyword = input.is_any(&["extension", "skip", "token", "left", "right", "nonassoc"]);
    starts_atom(input) && !is_keyword && !starts_rule(input)
}

fn declared_token(input: Tokens<'_>) -> Parsed<'_, Token> {
    (word, after(":", is_int), token("="), pattern)
        .map(|(name, is_int, _, pattern)| Token { name, is_int: is_int.unwrap_or(false), pattern })
        .parse(input)
}

fn is_int(input: Tokens<'_>) -> Parsed<'_, bool> {
    match input.text {
        "int" | "string" => Ok((input.next(), input.at("int"))),
        _ => Err(Error::expected(input, "`int` or `string`")),
    }
}

fn rule(input: Tokens<'_>) -> Parsed<'_, Rule> {
    (word, after(":", word), token("="), preceded(flag("|"), row("|", alternative)))
        .map(|(name, sort, _, alternatives)| Rule { name, sort, alternatives })
        .parse(input)
}

fn alternative(start: Tokens<'_>) -> Parsed<'_, Alternative> {
    let (input, parts) = repeat(|input| starts_atom(input) || input.at("("), part).parse(start)?;
    if !input.at("=>") {
        return Err(Error::expected(input, "a part, or `=>` and what the alternative makes"));
    }
    let (rest, result) = word(input.next())?;
    Ok((rest, Alternative { parts, result, span: start.span_to(rest) }))
}

fn part(start: Tokens<'_>) -> Parsed<'_, Part> {
    let (input, label) = match is_word(start) && start.next().at(":") {
        true => (start.next().next(), Some(word(start)?.1)),
        false => (start, None),
    };
    let (input, atoms) = match input.at("(") {
        true => group("(", (atom, repeat(starts_atom, atom)), ")")
            .map(|(first, others)| [first].into_iter().chain(others).collect())
            .parse(input)?,
        false => atom.map(|atom| vec![atom]).parse(input)?,
    };
    let (rest, repeat) = match input.text {
        "?" => (input.next(), Repeat::Optional),
        "*" | "+" => after("by", literal)
            .map(|separator| Repeat::Many { may_be_empty: input.at("*"), separator })
            .parse(input.next())?,
        _ => (input, Repeat::Once),
    };
    Ok((rest, Part { label, atoms, repeat, span: start.span_to(rest) }))
}

fn starts_atom(input: Tokens) -> bool {
    input.is_text() || is_word(input)
}

fn atom(input: Tokens<'_>) -> Parsed<'_, Atom> {
    match input.class {
        Class::Text(_) => literal.map(Atom::Literal).parse(input),
        _ if is_word(input) => word.map(Atom::Name).parse(input),
        _ => Err(Error::expected(input, "a name, or a literal in double quotes")),
    }
}

fn is_word(input: Tokens) -> bool {
    matches!(input.class, Class::Name | Class::Reserved)
        && input.text.starts_with(char::is_alphabetic)
        && !input.at("end")
}

fn word(input: Tokens<'_>) -> Parsed<'_, Word> {
    match is_word(input) {
        true => Ok((input.next(), Word { text: input.text.to_owned(), span: input.span })),
        false => Err(Error::expected(input, "a name")),
    }
}

fn literal(input: Tokens<'_>) -> Parsed<'_, Word> {
    quoted_name.map(spelled).parse(input)
}

fn pattern(input: Tokens<'_>) -> Parsed<'_, Word> {
    if input.class != Class::Pattern {
        return Err(Error::expected(input, "a regular expression in single quotes"));
    }
    Ok((input.next(), Word { text: input.text[1..input.text.len() - 1].to_owned(), span: input.span }))
}

fn spelled(name: Name) -> Word {
    Word { text: name.text.to_string(), span: name.span }
}
