//! Parses what follows `#if`.

use std::rc::Rc;

use super::super::code::DEEPEST;
use super::super::scan::{Lexeme, Scanner};

/// It bounds the depth of a chain such as `a || b || c`.
const MOST_TOKENS: usize = 400;
const MALFORMED: &str = "has a condition that is not well formed";
const TOO_LARGE: &str = "has a condition that is too large";

/// The binary operators, loosest first. All group to the left.
const LEVELS: [&[&str]; 6] = [
    &["||"],
    &["&&"],
    &["=", "<>", "<", "<=", ">", ">="],
    &["+", "-"],
    &["*", "/"],
    &["mod", "lsl", "lsr", "asr", "land", "lor", "lxor"],
];
const COMPARISONS: usize = 2;

pub enum Expression {
    Bool(bool),
    Int(i64),
    Name(Rc<str>),
    Defined(Rc<str>),
    Not(Box<Expression>),
    Tuple(Vec<Expression>),
    Binary(&'static str, Box<Expression>, Box<Expression>),
}

impl Expression {
    pub const TRUE: Expression = Expression::Bool(true);
}

struct Parser<'a> {
    /// The next is the last.
    tokens: Vec<&'a str>,
    depth: usize,
}

/// The error ends a sentence about the directive.
pub fn parse(text: &str) -> Result<Expression, &'static str> {
    let mut parser = Parser { tokens: split(text), depth: 0 };
    if parser.tokens.len() > MOST_TOKENS {
        return Err(TOO_LARGE);
    }
    parser.tokens.reverse();
    let expression = parser.binary(0)?;
    if parser.tokens.is_empty() { Ok(expression) } else { Err(MALFORMED) }
}

fn split(text: &str) -> Vec<&str> {
    let (mut tokens, mut at) = (Vec::new(), 0);
    while at < text.len() {
        let is_pair = ["||", "&&", "<>", "<=", ">="].iter().any(|pair| text[at..].starts_with(pair));
        let (lexeme, end) = if is_pair { (Lexeme::Other, at + 2) } else { Scanner::for_cppo(text).step(at) };
        if lexeme != Lexeme::Comment && !matches!(text[at..end].trim(), "" | "\\") {
            tokens.push(&text[at..end]);
        }
        at = end;
    }
    tokens
}

fn integer(literal: &str) -> Option<i64> {
    let digits = literal.replace('_', "").to_ascii_lowercase();
    let radix = match digits.get(..2) {
        Some("0x") => 16,
        Some("0o") => 8,
        Some("0b") => 2,
        _ => return digits.parse().ok(),
    };
    u64::from_str_radix(&digits[2..], radix).ok().map(u64::cast_signed)
}

impl Parser<'_> {
    fn binary(&mut self, loosest: usize) -> Result<Expression, &'static str> {
        let mut left = self.operand()?;
        while let Some((level, operator)) = self.operator().filter(|&(level, _)| level >= loosest) {
            self.tokens.pop();
            left = Expression::Binary(operator, Box::new(left), Box::new(self.binary(level + 1)?));
        }
        Ok(left)
    }

    fn operator(&self) -> Option<(usize, &'static str)> {
        let next = self.tokens.last()?;
        let at_level =
            |level: usize| Some((level, *LEVELS[level].iter().find(|&operator| operator == next)?));
        (0..LEVELS.len()).find_map(at_level)
    }

    fn operand(&mut self) -> Result<Expression, &'static str> {
        if self.depth == DEEPEST {
            return Err(TOO_LARGE);
        }
        self.depth += 1;
        let from =
            |minuend, operand| Expression::Binary("-", Box::new(Expression::Int(minuend)), Box::new(operand));
        let operand = match self.tokens.pop().ok_or(MALFORMED)? {
            "true" => Expression::Bool(true),
            "false" => Expression::Bool(false),
            "not" => Expression::Not(Box::new(self.binary(COMPARISONS)?)),
            "-" => from(0, self.operand()?),
            "lnot" => from(-1, self.operand()?),
            "(" => self.tuple()?,
            "defined" => match self.operand()? {
                Expression::Name(name) => Expression::Defined(name),
                _ => return Err(MALFORMED),
            },
            word if word.starts_with(|it: char| it.is_ascii_alphabetic() || it == '_') => {
                Expression::Name(word.into())
            }
            literal => Expression::Int(integer(literal).ok_or(MALFORMED)?),
        };
        self.depth -= 1;
        Ok(operand)
    }

    fn tuple(&mut self) -> Result<Expression, &'static str> {
        let mut parts = Vec::new();
        loop {
            parts.push(self.binary(0)?);
            match self.tokens.pop() {
                Some(",") => {}
                Some(")") if parts.len() == 1 => return Ok(parts.remove(0)),
                Some(")") => return Ok(Expression::Tuple(parts)),
                _ => return Err(MALFORMED),
            }
        }
    }
}
