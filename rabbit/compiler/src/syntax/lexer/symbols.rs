//! Runs of symbol characters. A run is one symbolic name, such as `++`, unless it reads as operators
//! written without spaces, such as `=>-1`.

use super::{Class, Lexed};

const MARKS: &[&str] = &[
    "+", "-", "*", "=", "<>", "<", "<=", ">", ">=", "::", ":", "<-", "->", "<->", "=>", "|", "@", "^", "!",
    "?",
];

/// Longer runs are cut here before they are split, which keeps lexing linear.
const LONGEST_MIXED_RUN: usize = 32;

pub fn is_symbol(letter: char) -> bool {
    "!%&$#+-:<=>?@\\~`^|*".contains(letter)
}

/// The first token of the run that `input` starts with.
pub fn first(input: &str, after_operand: bool) -> (&str, Class) {
    let length = input.chars().take(LONGEST_MIXED_RUN).take_while(|&letter| is_symbol(letter)).count();
    let (run, rest) = input.split_at(length);
    if length == LONGEST_MIXED_RUN && is_repeated(run) {
        return (rest.trim_start_matches(&run[..1]), Class::Name);
    }
    let before_operand = rest.starts_with(|next: char| next.is_alphanumeric() || "_({[/".contains(next));
    let token = infix_before_prefix(run, after_operand).filter(|_| before_operand).unwrap_or(split(run));
    let class = match token.len() {
        _ if MARKS.contains(&token) => Class::Mark,
        1 => Class::Invalid("this character has no meaning here"),
        _ => Class::Name,
    };
    (&input[token.len()..], class)
}

pub fn name(input: &str) -> Lexed<'_, &str> {
    match input.starts_with(is_symbol).then(|| first(input, false)) {
        Some((rest, Class::Name)) => Ok((rest, &input[..input.len() - rest.len()])),
        _ => Err(nom::Err::Error(())),
    }
}

/// The `*` of `x*-1`. With no operand before it, `++(a, b)` is a call.
fn infix_before_prefix(run: &str, after_operand: bool) -> Option<&str> {
    let infix = run.strip_suffix(['-', '+', '*', '!', '?']).filter(|infix| MARKS.contains(infix))?;
    let could_be_name = is_repeated(run) || (!after_operand && infix.starts_with(['+', '-', '*']));
    (!MARKS.contains(&run) && !could_be_name).then_some(infix)
}

fn split(run: &str) -> &str {
    if MARKS.contains(&run) || is_repeated(run) {
        return run;
    }
    let separators = ["=>", "<-", "|", "@"];
    match separators.iter().filter_map(|&separator| Some((run.find(separator)?, separator))).min() {
        Some((0, separator)) => return separator,
        Some((at, _)) => return split(&run[..at]),
        None => {}
    }
    // An operator beside `^` or beside a name such as `++`.
    let is_operand = |text: &str| text == "^" || (text.len() > 1 && is_repeated(text));
    let is_infix = |text: &str, other: &str| MARKS.contains(&text) && (other == "^" || text.contains('='));
    let halves = (1..run.len()).rev().map(|at| run.split_at(at));
    let mut fitting = halves.filter(|&(left, right)| {
        (is_infix(left, right) && is_operand(right)) || (is_operand(left) && is_infix(right, left))
    });
    fitting.next().map_or(run, |(left, _)| left)
}

fn is_repeated(run: &str) -> bool {
    run.bytes().all(|byte| byte == run.as_bytes()[0])
}
