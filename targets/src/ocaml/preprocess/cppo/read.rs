//! Finds the directives of a file, and parses it into a tree.

use std::ops::Range;
use std::rc::Rc;

use rabbit_runtime::diagnostic::Diagnostic;

use super::super::Mapped;
use super::super::code::{DEEPEST, syntax_error};
use super::super::scan::{Lexeme, Scanner, is_word_byte};
use super::condition::{self, Expression};
use super::tree::{Branch, Kind, Node, Nodes};

const DIRECTIVES: [&str; 16] = [
    "def", "define", "elif", "else", "enddef", "endif", "endscope", "error", "ext", "if", "ifdef", "ifndef",
    "include", "scope", "undef", "warning",
];

/// A directive's word, with the bytes from its `#` to the end of the word.
pub struct Directive<'a> {
    pub word: &'a str,
    pub bytes: Range<usize>,
}

struct Parser<'a> {
    source: &'a Mapped,
    text: &'a str,
    scanner: Scanner<'a>,
    at: usize,
    depth: usize,
}

pub fn read(source: &Mapped) -> Result<Nodes, Diagnostic> {
    let text = source.text();
    let mut parser = Parser { source, text, scanner: Scanner::for_cppo(text), at: 0, depth: 0 };
    match parser.block()? {
        (nodes, None) => Ok(nodes),
        (_, Some(stray)) => Err(parser.error(&stray, "has nothing to close")),
    }
}

/// The offset of the `#` that is the first thing on a line which starts at `at`.
fn leading_hash(text: &str, at: usize) -> Option<usize> {
    let hash =
        (at == 0 || text.as_bytes()[at - 1] == b'\n').then(|| Scanner::new(text).skip(at, is_blank))?;
    text[hash..].starts_with('#').then_some(hash)
}

/// The directive on the line that starts at `at`.
pub fn directive_at(text: &str, at: usize) -> Option<Directive<'_>> {
    let (hash, scanner) = (leading_hash(text, at)?, Scanner::new(text));
    let start = scanner.skip(hash + 1, is_blank);
    let end = scanner.skip(start, is_word_byte);
    DIRECTIVES.contains(&&text[start..end]).then(|| Directive { word: &text[start..end], bytes: hash..end })
}

fn is_blank(byte: u8) -> bool {
    byte == b' ' || byte == b'\t'
}

impl<'a> Parser<'a> {
    /// Reads to the end, or to a directive that closes a block.
    fn block(&mut self) -> Result<(Nodes, Option<Directive<'a>>), Diagnostic> {
        let mut nodes = Vec::new();
        while self.at < self.text.len() {
            if let Some(directive) = directive_at(self.text, self.at) {
                self.at = directive.bytes.end;
                if matches!(directive.word, "elif" | "else" | "endif" | "enddef" | "endscope") {
                    return Ok((nodes.into(), Some(directive)));
                }
                let kind = self.directive(&directive)?;
                nodes.extend(kind.map(|kind| Node { kind, bytes: directive.bytes }));
            } else if leading_hash(self.text, self.at)
                .and_then(|it| self.scanner.line_directive(it))
                .is_some()
            {
                self.rest_of_line();
            } else {
                self.token(&mut nodes);
            }
        }
        Ok((nodes.into(), None))
    }

    fn token(&mut self, nodes: &mut Vec<Node>) {
        let (lexeme, end) = self.scanner.step(self.at);
        let (kind, bytes) = match &self.text.as_bytes()[self.at..] {
            [b'\\', b'(' | b')' | b',' | b'#', ..] => (Kind::Text, end..end + 1),
            [first, ..] if lexeme == Lexeme::Word && !first.is_ascii_digit() => (Kind::Name, self.at..end),
            [b'(', ..] if lexeme == Lexeme::Other => (Kind::Open, self.at..end),
            [b',', ..] => (Kind::Comma, self.at..end),
            [b')', ..] => (Kind::Close, self.at..end),
            _ => (Kind::Text, self.at..end),
        };
        self.at = bytes.end;
        match (nodes.last_mut(), &kind) {
            (Some(Node { kind: Kind::Text, bytes: last }), Kind::Text) if last.end == bytes.start => {
                last.end = bytes.end;
            }
            _ => nodes.push(Node { kind, bytes }),
        }
    }

    fn directive(&mut self, directive: &Directive) -> Result<Option<Kind>, Diagnostic> {
        Ok(Some(match directive.word {
            "define" | "def" => self.definition(directive)?,
            "undef" => Kind::Undefine(self.only_name(directive)?),
            "include" => Kind::Include(self.only_string(directive)?),
            "error" => Kind::Error(self.only_string(directive)?),
            "warning" => return self.only_string(directive).map(|_| None),
            "ext" => self.external(directive)?,
            "scope" => {
                self.rest_of_line();
                Kind::Scope(self.closed_by(directive, "endscope")?)
            }
            _ => self.conditional(directive)?,
        }))
    }

    fn definition(&mut self, directive: &Directive) -> Result<Kind, Diagnostic> {
        let name = self.name(directive)?;
        let mut parameters = Vec::new();
        if let Some(rest) = self.text[self.at..].strip_prefix('(') {
            let (list, _) = rest.split_once(')').ok_or_else(|| self.error(directive, "lacks a `)`"))?;
            // A parameter that is itself a macro has a shape after its name.
            let names = list.split(',').filter_map(|parameter| parameter.split(':').next());
            parameters.extend(names.map(|name| name.trim_matches([' ', '\t', '\r', '\n', '\\']).into()));
            self.at += list.len() + 2;
        }
        if directive.word == "def" {
            return Ok(Kind::Define { name, parameters, body: self.closed_by(directive, "enddef")? });
        }
        let mut body = Vec::new();
        while !matches!(self.text.as_bytes()[self.at..], [] | [b'\n', ..] | [b'\r', b'\n', ..]) {
            if let Some(end) = self.continuation() {
                body.push(Node { kind: Kind::Text, bytes: self.at + 1..end });
                self.at = end;
            } else {
                self.token(&mut body);
            }
        }
        self.rest_of_line();
        Ok(Kind::Define { name, parameters, body: body.into() })
    }

    fn conditional(&mut self, opener: &Directive) -> Result<Kind, Diagnostic> {
        let mut branches = Vec::new();
        let mut current = Directive { word: opener.word, bytes: opener.bytes.clone() };
        loop {
            let condition = self.condition(&current)?;
            let (body, closer) = self.nested(opener)?;
            branches.push(Branch { condition, bytes: current.bytes, body });
            match (current.word, closer.word) {
                ("else", "endif") => break,
                (_, "endif") => {
                    branches.push(Branch {
                        condition: Expression::TRUE,
                        bytes: closer.bytes,
                        body: [].into(),
                    });
                    break;
                }
                (word, "elif" | "else") if word != "else" => current = closer,
                _ => return Err(self.error(&closer, "is where an `#endif` should be")),
            }
        }
        self.rest_of_line();
        Ok(Kind::Conditional(branches))
    }

    fn condition(&mut self, directive: &Directive) -> Result<Expression, Diagnostic> {
        match directive.word {
            "ifdef" => self.only_name(directive).map(Expression::Defined),
            "ifndef" => Ok(Expression::Not(Box::new(Expression::Defined(self.only_name(directive)?)))),
            "else" => {
                self.rest_of_line();
                Ok(Expression::TRUE)
            }
            _ => condition::parse(self.rest_of_line()).map_err(|cause| self.error(directive, cause)),
        }
    }

    fn external(&mut self, directive: &Directive) -> Result<Kind, Diagnostic> {
        let name = self.only_name(directive)?;
        while self.at < self.text.len() {
            let line = self.text[self.at..].split_inclusive('\n').next().unwrap_or_default();
            self.at += line.len();
            if line.trim().strip_prefix('#').is_some_and(|word| word.trim() == "endext") {
                return Ok(Kind::External(name.to_string()));
            }
        }
        Err(self.error(directive, "is never closed"))
    }

    fn closed_by(&mut self, opener: &Directive, word: &str) -> Result<Nodes, Diagnostic> {
        let (body, closer) = self.nested(opener)?;
        self.rest_of_line();
        if closer.word == word { Ok(body) } else { Err(self.error(opener, "is never closed")) }
    }

    fn nested(&mut self, opener: &Directive) -> Result<(Nodes, Directive<'a>), Diagnostic> {
        if self.depth == DEEPEST {
            return Err(self.error(opener, "is nested too deeply"));
        }
        self.depth += 1;
        let (body, closer) = self.block()?;
        self.depth -= 1;
        Ok((body, closer.ok_or_else(|| self.error(opener, "is never closed"))?))
    }

    fn name(&mut self, directive: &Directive) -> Result<Rc<str>, Diagnostic> {
        self.at = self.scanner.skip(self.at, is_blank);
        while let Some(end) = self.continuation() {
            self.at = self.scanner.skip(end, is_blank);
        }
        let start = self.at;
        self.at = self.scanner.skip(start, is_word_byte);
        if start < self.at {
            Ok(self.text[start..self.at].into())
        } else {
            Err(self.error(directive, "needs a name"))
        }
    }

    fn only_name(&mut self, directive: &Directive) -> Result<Rc<str>, Diagnostic> {
        let name = self.name(directive);
        self.rest_of_line();
        name
    }

    fn only_string(&mut self, directive: &Directive) -> Result<String, Diagnostic> {
        let quoted = self.rest_of_line().split_once('"').and_then(|(_, rest)| rest.rsplit_once('"'));
        let (inside, _) = quoted.ok_or_else(|| self.error(directive, "needs a string"))?;
        Ok(inside.replace("\\\"", "\"").replace("\\\\", "\\"))
    }

    /// Takes it with its line break, and the lines that continue it.
    fn rest_of_line(&mut self) -> &'a str {
        let start = self.at;
        for line in self.text[start..].split_inclusive('\n') {
            self.at += line.len();
            if !line.trim_end_matches(['\r', '\n']).ends_with('\\') {
                break;
            }
        }
        &self.text[start..self.at]
    }

    /// The start of the next line, if a backslash here joins it to this one.
    fn continuation(&self) -> Option<usize> {
        let joint = ["\\\n", "\\\r\n"].into_iter().find(|joint| self.text[self.at..].starts_with(joint))?;
        Some(self.at + joint.len())
    }

    fn error(&self, directive: &Directive, complaint: &str) -> Diagnostic {
        syntax_error(self.source, directive.bytes.clone(), format!("this `#{}` {complaint}", directive.word))
    }
}
