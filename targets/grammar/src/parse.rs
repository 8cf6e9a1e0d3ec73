//! Runs the tables over a program. The stack is a vector, so depth is no limit.

use rabbit_runtime::Symbol;
use rabbit_runtime::diagnostic::{Diagnostic, Diagnostics};
use rabbit_runtime::source::{FileId, SourceFile, Sources, Span};
use rabbit_runtime::tree::{Field, Node, Tree, TreeBuilder};

use crate::Parser;
use crate::lexer::{Class, Lexeme};
use crate::productions::{Build, Form, Source};
use crate::tables::{State, Step, one_of};

/// Of a token that an error quotes, in characters.
const QUOTED_LENGTH: usize = 40;

impl Parser {
    pub fn parse(&self, file: SourceFile) -> Result<Tree, Diagnostics> {
        let mut sources = Sources::default();
        let file = sources.add(file);
        let mut run = Run {
            parser: self,
            file,
            text: &sources[file].text,
            builder: TreeBuilder::new(self.schema()),
            stack: vec![Entry { state: self.tables.start(), span: Span::new(file, 0..0), value: None }],
        };
        let (root, builder) = (run.program(), run.builder);
        match root {
            Ok(root) => Ok(builder.finish(root, sources).expect("the productions follow their schema")),
            Err(error) => Err(Diagnostics { sources, list: vec![error] }),
        }
    }
}

struct Run<'a> {
    parser: &'a Parser,
    file: FileId,
    text: &'a str,
    builder: TreeBuilder,
    stack: Vec<Entry>,
}

struct Entry {
    state: State,
    span: Span,
    /// A literal has none.
    value: Option<Field>,
}

#[derive(PartialEq, Eq)]
enum Prospect {
    Taken,
    Rejected,
    /// Precedence has settled a conflict in favour of reducing for ever.
    Endless,
}

impl Run<'_> {
    fn program(&mut self) -> Result<Node, Diagnostic> {
        let mut offset = 0;
        loop {
            let lexeme = self.parser.lexer.next(self.text, offset);
            let span = Span::new(self.file, lexeme.bytes.clone());
            offset = lexeme.bytes.end;
            match self.prospect(lexeme.class) {
                Prospect::Taken => {}
                Prospect::Rejected => return Err(self.unexpected(&lexeme).at(span)),
                Prospect::Endless => {
                    let message = "here the grammar's precedences make nodes for ever, and read nothing";
                    return Err(Diagnostic::error("grammar-conflict", message).at(span));
                }
            }
            while let Step::Reduce(production) = self.parser.tables.step(self.state(), lexeme.class) {
                self.reduce(production, span);
            }
            let Step::Shift(state) = self.parser.tables.step(self.state(), lexeme.class) else {
                let root = self.stack.pop().and_then(|entry| entry.value);
                let Some(Field::Node(root)) = root else { unreachable!("the first rule gives a node") };
                return Ok(root);
            };
            let value = self.value(&lexeme).map_err(|error| error.at(span))?;
            self.stack.push(Entry { state, span, value });
        }
    }

    fn state(&self) -> State {
        self.stack[self.stack.len() - 1].state
    }

    /// What would come of `next`. The tables may reduce before they reject a token, which would lose what
    /// else could have come. So each token is tried first, with the stack left as it is.
    fn prospect(&self, next: Class) -> Prospect {
        let Parser { tables, productions, .. } = self.parser;
        let (mut kept, mut pushed) = (self.stack.len(), Vec::new());
        let top =
            |kept: usize, pushed: &[State]| pushed.last().copied().unwrap_or(self.stack[kept - 1].state);
        for _ in 0..(kept + productions.list.len()) * (productions.list.len() + 1) {
            match tables.step(top(kept, &pushed), next) {
                Step::Shift(_) | Step::Accept => return Prospect::Taken,
                Step::Reject => return Prospect::Rejected,
                Step::Reduce(production) => {
                    let length = productions.list[production].symbols.len();
                    kept -= length.saturating_sub(pushed.len());
                    pushed.truncate(pushed.len().saturating_sub(length));
                    pushed.push(tables.after(top(kept, &pushed), production));
                }
            }
        }
        Prospect::Endless
    }

    /// An empty production is placed at the start of the `next` token.
    fn reduce(&mut self, position: usize, next: Span) {
        let production = &self.parser.productions.list[position];
        let mut parts = self.stack.split_off(self.stack.len() - production.symbols.len());
        let spans = parts.iter().map(|part| part.span).filter(|span| span.start < span.end);
        let span = spans.reduce(Span::to).unwrap_or(Span { end: next.start, ..next });
        let mut take = |source| field(source, &mut parts);
        let value = match production.build {
            Build::Value(source) => take(source),
            Build::Node(kind, ref sources) => {
                Field::Node(self.builder.add(kind, span, sources.iter().copied().map(take).collect()))
            }
            Build::Append(item) => match (take(Source::At(0)), take(Source::At(item))) {
                (Field::Nodes(mut nodes), Field::Node(last)) => {
                    nodes.push(last);
                    Field::Nodes(nodes)
                }
                _ => unreachable!("only nodes are repeated"),
            },
        };
        let state = self.parser.tables.after(self.state(), position);
        self.stack.push(Entry { state, span, value: Some(value) });
    }

    fn value(&self, lexeme: &Lexeme) -> Result<Option<Field>, Diagnostic> {
        let Class::Terminal(terminal) = lexeme.class else { return Ok(None) };
        let Form::Token(token) = &self.parser.productions.terminals[terminal].form else { return Ok(None) };
        let text = &self.text[lexeme.value.clone()];
        if !token.is_int {
            return Ok(Some(Field::Text(Symbol::new(text))));
        }
        let refuse = |_| Diagnostic::error("syntax", format!("{} is not an integer of 64 bits", quote(text)));
        text.parse().map(|value| Some(Field::Int(value))).map_err(refuse)
    }

    fn unexpected(&self, lexeme: &Lexeme) -> Diagnostic {
        const END: &str = "the end of the file";
        let terminals = self.parser.productions.terminals.iter().enumerate();
        let fitting = terminals.filter(|&(it, _)| self.prospect(Class::Terminal(it)) == Prospect::Taken);
        let mut expected: Vec<String> = fitting.map(|(_, terminal)| terminal.describe()).collect();
        expected.extend((self.prospect(Class::End) == Prospect::Taken).then(|| END.to_owned()));
        let found = match lexeme.class {
            Class::End => END.to_owned(),
            _ => quote(&self.text[lexeme.bytes.clone()]),
        };
        Diagnostic::error("syntax", format!("expected {}, found {found}", one_of(expected)))
    }
}

fn field(source: Source, parts: &mut [Entry]) -> Field {
    match source {
        Source::At(at) => parts[at].value.take().expect("a field is taken from a symbol with a value"),
        Source::ListOf(at) => match parts[at].value {
            Some(Field::Node(node)) => Field::Nodes(vec![node]),
            _ => unreachable!("only nodes are optional or repeated"),
        },
        Source::EmptyList => Field::Nodes(Vec::new()),
        Source::Flag(is_present) => Field::Bool(is_present),
    }
}

fn quote(text: &str) -> String {
    let shown: String = text.chars().take(QUOTED_LENGTH).collect();
    let ellipsis = if shown.len() < text.len() { "..." } else { "" };
    format!("`{}{ellipsis}`", shown.replace('\n', "\\n"))
}
