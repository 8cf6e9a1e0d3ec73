//! Reads an expression in postfix notation, such as `100 ? 1 + /`.

use std::sync::Arc;

use rabbit_runtime::diagnostic::{Diagnostic, Diagnostics};
use rabbit_runtime::source::{FileId, Sources, Span};
use rabbit_runtime::tree::{Field, Node, Schema, Tree, TreeBuilder};
use rabbit_targets::{Input, Target, files, text};

use crate::schema::{NAME, POSTFIX};

pub struct Postfix;

impl Target for Postfix {
    fn name(&self) -> &str {
        NAME
    }

    fn extensions(&self) -> &[&str] {
        &["postfix"]
    }

    fn schema(&self) -> Arc<Schema> {
        POSTFIX.schema.clone()
    }

    fn load(&self, input: &Input) -> Result<Tree, Diagnostics> {
        let mut sources = Sources::default();
        let file = sources.add(text::read(&files::only(self, input)?)?);
        let mut builder = TreeBuilder::new(self.schema());
        match parse(file, &sources[file].text, &mut builder) {
            Ok(root) => Ok(builder.finish(root, sources)?),
            Err(error) => Err(Diagnostics { sources, list: vec![error] }),
        }
    }
}

fn parse(file: FileId, text: &str, builder: &mut TreeBuilder) -> Result<Node, Diagnostic> {
    let mut stack = Vec::new();
    let mut end = 0;
    for word in text.split_whitespace() {
        let start = text.len() - text[end..].trim_start().len();
        end = start + word.len();
        let span = Span::new(file, start..end);
        let refuse = |message| Diagnostic::error("syntax", message).at(span);
        let (kind, fields) = match (word, word.parse()) {
            (_, Ok(value)) => (POSTFIX.number, vec![Field::Int(value)]),
            ("?", _) => (POSTFIX.digit, Vec::new()),
            ("+" | "/", _) => {
                let first = stack.len().checked_sub(2).ok_or_else(|| refuse("this needs two operands"))?;
                let kind = if word == "+" { POSTFIX.add } else { POSTFIX.divide };
                (kind, stack.drain(first..).map(Field::Node).collect())
            }
            _ => return Err(refuse("expected a number, `?`, `+` or `/`")),
        };
        stack.push(builder.add(kind, span, fields));
    }
    match stack[..] {
        [root] => Ok(root),
        _ => Err(Diagnostic::error("syntax", "expected one expression").at(Span::new(file, end..end))),
    }
}
