//! Numbers and strings.

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{tag, tag_no_case, take_while, take_while_m_n};
use nom::character::complete::{anychar, char, digit1, one_of, space0};
use nom::combinator::{opt, recognize, success, value};
use nom::sequence::{delimited, preceded};
use rabbit_runtime::Symbol;

use super::{Class, Lexed, continues_word};

/// After a dot, digits are a projection: `e.1.2` holds no real number.
pub fn number(input: &str, after_dot: bool) -> (&str, Class) {
    let whole_word = |rest: &str| !rest.starts_with(continues_word);
    let read = real(input).ok().filter(|_| !after_dot).or_else(|| integer(input).ok());
    read.filter(|(rest, _)| whole_word(rest))
        .unwrap_or((input.trim_start_matches(continues_word), Class::Invalid("this is not a number")))
}

fn integer(input: &str) -> Lexed<'_, Class> {
    let prefix = |text, radix| value(radix, tag_no_case(text));
    let (rest, radix) =
        alt((prefix("0x", 16), prefix("0o", 8), prefix("0b", 2), success(10))).parse(input)?;
    let (rest, digits) = take_while(|digit: char| digit.is_digit(radix) || digit == '_').parse(rest)?;
    let digits = digits.replace('_', "");
    if digits.is_empty() {
        return Err(nom::Err::Error(()));
    }
    // The parser refuses whatever does not fit an `int`, once it knows the sign.
    Ok((rest, Class::Int(u64::from_str_radix(&digits, radix).unwrap_or(u64::MAX))))
}

fn real(input: &str) -> Lexed<'_, Class> {
    let exponent = || recognize((one_of("eE"), opt(one_of("+-")), digit1));
    let fraction = recognize((char('.'), digit1, opt(exponent())));
    let classify = |value: f64| match value.is_finite() {
        true => Class::Real(value),
        false => Class::Invalid("this number is too large for a real"),
    };
    recognize((digit1, alt((fraction, exponent())))).map_res(str::parse).map(classify).parse(input)
}

/// Reads a string from after its opening quote.
pub fn text(mut input: &str) -> (&str, Class) {
    let mut text = String::new();
    let mut valid = true;
    loop {
        let mut letters = input.chars();
        match letters.next() {
            Some('"') if valid => return (letters.as_str(), Class::Text(Symbol::new(&text))),
            Some('"') => return (letters.as_str(), Class::Invalid("this string has an unknown escape")),
            None | Some('\n') => return (input, Class::Invalid("this string is not closed on its line")),
            Some('\\') => match escape(letters.as_str()) {
                Ok((rest, letter)) => {
                    text.extend(letter);
                    letters = rest.chars();
                }
                Err(_) => valid = false,
            },
            Some(letter) => text.push(letter),
        }
        input = letters.as_str();
    }
}

/// Reads a regular expression from after its opening quote. Its escapes are its own, and are left as they are.
pub fn pattern(input: &str) -> (&str, Class) {
    let mut letters = input.chars();
    let mut is_escaped = false;
    while let Some(letter) = letters.next().filter(|&letter| letter != '\n') {
        if letter == '\'' && !is_escaped {
            return (letters.as_str(), Class::Pattern);
        }
        is_escaped = letter == '\\' && !is_escaped;
    }
    (input, Class::Invalid("this quote is not closed on its line"))
}

/// What follows a backslash. At the end of a line it stands for nothing, and the string goes on.
fn escape(input: &str) -> Lexed<'_, Option<char>> {
    let code = |least, most| {
        take_while_m_n(least, most, |digit: char| digit.is_ascii_hexdigit())
            .map_opt(|digits| char::from_u32(u32::from_str_radix(digits, 16).ok()?))
    };
    let simple = anychar.map_opt(|letter| match letter {
        'n' => Some('\n'),
        'r' => Some('\r'),
        't' => Some('\t'),
        '0' => Some('\0'),
        '\\' | '"' | '\'' => Some(letter),
        _ => None,
    });
    let letter = alt((simple, preceded(char('x'), code(2, 2)), delimited(tag("u{"), code(1, 6), char('}'))));
    alt((letter.map(Some), value(None, (opt(char('\r')), char('\n'), space0)))).parse(input)
}
