//! Going on after a syntax error, at the next declaration.

use std::cell::RefCell;

use nom::{Finish, Parser};
use rabbit_runtime::diagnostic::Diagnostic;

use super::combinators::{Parse, Parsed, within};
use super::error::Error;
use super::input::Tokens;
use super::lookahead::declaration_shape;
use crate::syntax::lexer::Class;

/// Beyond this many errors the file is hardly a spec, and the rest of it is skipped.
const MAX_ERRORS: usize = 20;

#[derive(Default)]
pub struct Errors(RefCell<Vec<Diagnostic>>);

impl Errors {
    pub fn any(&self) -> bool {
        self.count() > 0
    }

    pub fn into_result<T>(self, parsed: T) -> Result<T, Vec<Diagnostic>> {
        if self.any() { Err(self.0.into_inner()) } else { Ok(parsed) }
    }

    /// Parses one declaration, or else records its error and skips it.
    pub fn attempt<'a, T>(&self, input: Tokens<'a>, parser: impl Parse<'a, T>) -> (Tokens<'a>, Option<T>) {
        let error = match within(|context| context.margin = input.column, parser).parse(input).finish() {
            Ok((rest, parsed)) => return (rest, Some(parsed)),
            Err(error) => error,
        };
        let found = error.found;
        if self.count() < MAX_ERRORS {
            self.0.borrow_mut().push(error.into_diagnostic());
        }
        let margin = if input.starts_line { input.column } else { u32::MAX };
        let resumes = |rest: Tokens| {
            self.count() < MAX_ERRORS
                && rest.span.start >= found.span.start
                && starts_declaration(rest, margin)
        };
        let mut rest = input.next();
        while rest.class != Class::End && !resumes(rest) {
            rest = rest.next();
        }
        (rest, None)
    }

    /// `ana ... end` or `sig ... end`
    pub fn block<'a, T>(
        &self,
        start: Tokens<'a>,
        member: fn(Tokens<'a>) -> Parsed<'a, T>,
    ) -> Parsed<'a, Vec<T>> {
        let errors_before = self.count();
        let (mut input, mut members) = (start.next(), Vec::new());
        while !input.is_any(&["end", "analysis", "signature"]) && input.class != Class::End {
            let (rest, parsed) = self.attempt(input, member);
            members.extend(parsed);
            input = rest;
        }
        match input.text {
            "end" => Ok((input.next(), members)),
            // Recovery may have skipped the `end`.
            _ if self.count() > errors_before => Ok((input, members)),
            _ => Err(Error::unclosed(input, start.peek(), "end")),
        }
    }

    fn count(&self) -> usize {
        self.0.borrow().len()
    }
}

/// Words that also occur inside terms count only at the start of a line, and not indented past `margin`.
fn starts_declaration(input: Tokens, margin: u32) -> bool {
    let could_start = input.is_any(&["val", "fun"])
        || (input.at("end") && !input.closes_group)
        || declaration_shape(input).is_some();
    let misused_as_name = !input.starts_line && !input.next().is_name();
    (input.is_boundary() && !misused_as_name) || (could_start && input.starts_line && input.column <= margin)
}
