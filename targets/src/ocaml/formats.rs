//! The arguments that `printf` and `scanf` format strings ask for.

use std::iter::Peekable;
use std::str::Chars;

type Letters<'t> = Peekable<Chars<'t>>;

/// One letter for each argument of `printf`: `v` a value, `a` a printer and its value, `t` a printer.
pub fn conversions(format: &str) -> String {
    let mut letters = format.chars().peekable();
    let mut arguments = String::new();
    while letters.any(|letter| letter == '%') {
        arguments.extend(modifiers(&mut letters).matches('*').map(|_| 'v'));
        match conversion(&mut letters) {
            None | Some('%' | '@' | '!' | ',' | ')' | '}') => {}
            Some(printer @ ('a' | 't')) => arguments.push(printer),
            Some('{') => {
                skip_format_type(&mut letters);
                arguments.push('v');
            }
            // `%(` takes a format, and then the arguments that are spelt out up to `%)`.
            Some(_) => arguments.push('v'),
        }
    }
    arguments
}

/// One letter for each value that `scanf` reads: `i` an int or a char, `s` a string, `b` a bool,
/// `f` another scalar, `r` what a reader returns. `_` is a reader whose result is dropped.
pub fn scanned(format: &str) -> String {
    let mut letters = format.chars().peekable();
    let mut values = String::new();
    while letters.any(|letter| letter == '%') {
        let dropped = modifiers(&mut letters).contains('_');
        let value = match conversion(&mut letters) {
            None | Some('%' | '@' | '!' | ',' | ')' | '}') => continue,
            Some('r') => 'r',
            Some('s' | 'S' | '(') => 's',
            Some('b' | 'B') => 'b',
            Some('f' | 'F' | 'e' | 'E' | 'g' | 'G' | 'h' | 'H') => 'f',
            Some('[') => {
                skip_character_set(&mut letters);
                's'
            }
            Some('{') => {
                skip_format_type(&mut letters);
                's'
            }
            Some(_) => 'i',
        };
        match (dropped, value) {
            (false, _) => values.push(value),
            (true, 'r') => values.push('_'),
            (true, _) => {}
        }
    }
    values
}

/// The flags, the width and the precision.
fn modifiers(letters: &mut Letters) -> String {
    std::iter::from_fn(|| letters.next_if(|&it| it.is_ascii_digit() || "-+ #._*".contains(it))).collect()
}

/// A boxed integer, such as `%ld`, is a scalar like a float, so it is given as `f`.
fn conversion(letters: &mut Letters) -> Option<char> {
    let letter = letters.next()?;
    let boxed = "lnL".contains(letter) && letters.next_if(|&next| "diuxXo".contains(next)).is_some();
    Some(if boxed { 'f' } else { letter })
}

fn skip_format_type(letters: &mut Letters) {
    let mut depth = 1;
    while depth > 0 && letters.any(|letter| letter == '%') {
        match letters.next() {
            Some('{') => depth += 1,
            Some('}') => depth -= 1,
            _ => {}
        }
    }
}

/// The first member of a set may be `]`.
fn skip_character_set(letters: &mut Letters) {
    letters.next_if_eq(&'^');
    letters.next();
    letters.find(|&letter| letter == ']');
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn printf_arguments() {
        assert_eq!(conversions("100%% @[%!%,"), "");
        assert_eq!(conversions("%-*.*f %a%t %Ld %l"), "vvvatvv");
        assert_eq!(conversions("%{%d%s%} %(%a%) %"), "vva");
    }

    #[test]
    fn scanf_values() {
        assert_eq!(scanned("%d %c %_s %[^]%d] %B %ld %n"), "iisbfi");
        assert_eq!(scanned("%r %_r %5.2f%!"), "r_f");
    }
}
