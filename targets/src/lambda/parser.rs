//! Reads a lambda term with a stack of its own, so that depth is no limit.
//! Comments are `(* ... *)`, and do not nest.

use std::collections::HashMap;

use rabbit_runtime::diagnostic::Diagnostic;
use rabbit_runtime::source::{FileId, Span};
use rabbit_runtime::tree::{Field, Node, TreeBuilder};

use super::kind;

pub fn term(file: FileId, text: &str, builder: &mut TreeBuilder) -> Result<Node, Diagnostic> {
    let mut parser =
        Parser { file, text, offset: 0, builder, scope: HashMap::new(), open: Vec::new(), current: None };
    loop {
        let token = parser.next();
        match token.text {
            "\\" | "λ" => parser.open_functions(token)?,
            "(" => parser.open(Opener::Parenthesis, token.span),
            ")" => parser.close_parenthesis(token)?,
            "" => return parser.finish(token),
            _ if token.is_name() => parser.variable(token)?,
            _ => return Err(token.unexpected("a term")),
        }
    }
}

struct Parser<'a> {
    file: FileId,
    text: &'a str,
    offset: usize,
    builder: &'a mut TreeBuilder,
    /// The binders of each name, innermost last.
    scope: HashMap<&'a str, Vec<Node>>,
    open: Vec<Frame<'a>>,
    /// The application read since the innermost opener.
    current: Option<Term>,
}

type Term = (Node, Span);

struct Frame<'a> {
    opener: Opener<'a>,
    start: Span,
    /// What the opened term is an argument of.
    function: Option<Term>,
}

enum Opener<'a> {
    Parenthesis,
    Function(&'a str, Node),
}

/// The text is empty at the end of the file.
#[derive(Clone, Copy)]
struct Token<'a> {
    text: &'a str,
    span: Span,
}

impl<'a> Parser<'a> {
    fn open(&mut self, opener: Opener<'a>, start: Span) {
        self.open.push(Frame { opener, start, function: self.current.take() });
    }

    /// In `\x y. e`, the inner function starts at `y`.
    fn open_functions(&mut self, backslash: Token) -> Result<(), Diagnostic> {
        let mut token = self.next();
        if !token.is_name() {
            return Err(token.unexpected("a variable"));
        }
        let mut start = backslash.span;
        while token.is_name() {
            let binder = self.builder.add(kind::BINDER, token.span, vec![Field::Text(token.text.into())]);
            self.scope.entry(token.text).or_default().push(binder);
            self.open(Opener::Function(token.text, binder), start);
            token = self.next();
            start = token.span;
        }
        if token.text == "." { Ok(()) } else { Err(token.unexpected("`.`")) }
    }

    fn variable(&mut self, token: Token) -> Result<(), Diagnostic> {
        let Some(&binder) = self.scope.get(token.text).and_then(|binders| binders.last()) else {
            let message = format!("`{}` is not bound", token.text);
            return Err(Diagnostic::error("unbound-variable", message).at(token.span));
        };
        let node = self.builder.add(kind::VAR, token.span, vec![Field::Node(binder)]);
        let function = self.current.take();
        self.current = Some(self.apply(function, (node, token.span), token.span));
        Ok(())
    }

    fn close_parenthesis(&mut self, token: Token) -> Result<(), Diagnostic> {
        let (term, frame) = self.close_functions(token)?;
        let frame = frame.ok_or_else(|| syntax_error("this `)` closes nothing", token.span))?;
        self.current = Some(self.apply(frame.function, term, token.span));
        Ok(())
    }

    fn finish(&mut self, end: Token) -> Result<Node, Diagnostic> {
        match self.close_functions(end)? {
            (_, Some(frame)) => Err(syntax_error("this `(` is never closed", frame.start)),
            ((root, _), None) => Ok(root),
        }
    }

    /// Ends each function up to the innermost parenthesis. Returns the term inside, and that parenthesis.
    fn close_functions(&mut self, token: Token) -> Result<(Term, Option<Frame<'a>>), Diagnostic> {
        let mut term = self.current.take().ok_or_else(|| token.unexpected("a term"))?;
        while let Some(frame) = self.open.pop() {
            let Opener::Function(name, binder) = frame.opener else { return Ok((term, Some(frame))) };
            self.scope.entry(name).or_default().pop();
            let span = frame.start.to(term.1);
            let node = self.builder.add(kind::LAM, span, vec![Field::Node(binder), Field::Node(term.0)]);
            term = self.apply(frame.function, (node, span), span);
        }
        Ok((term, None))
    }

    fn apply(&mut self, function: Option<Term>, argument: Term, end: Span) -> Term {
        let Some((function, start)) = function else { return argument };
        let span = start.to(end);
        (self.builder.add(kind::APP, span, vec![Field::Node(function), Field::Node(argument.0)]), span)
    }

    fn next(&mut self) -> Token<'a> {
        let mut rest = self.text[self.offset..].trim_start();
        while let Some((_, after)) = rest.strip_prefix("(*").and_then(|comment| comment.split_once("*)")) {
            rest = after.trim_start();
        }
        let start = self.text.len() - rest.len();
        let length = match rest.chars().next() {
            Some(first) if !is_name_letter(first) => first.len_utf8(),
            _ => rest.find(|letter| !is_name_letter(letter)).unwrap_or(rest.len()),
        };
        self.offset = start + length;
        Token { text: &rest[..length], span: Span::new(self.file, start..self.offset) }
    }
}

impl Token<'_> {
    fn is_name(self) -> bool {
        self.text.starts_with(is_name_letter)
    }

    fn unexpected(self, expected: &str) -> Diagnostic {
        let found = match self.text {
            "" => "the end of the file".to_owned(),
            text => format!("`{text}`"),
        };
        syntax_error(&format!("expected {expected}, found {found}"), self.span)
    }
}

fn is_name_letter(letter: char) -> bool {
    letter != 'λ' && (letter.is_alphanumeric() || matches!(letter, '_' | '\''))
}

fn syntax_error(message: &str, span: Span) -> Diagnostic {
    Diagnostic::error("syntax", message).at(span)
}
