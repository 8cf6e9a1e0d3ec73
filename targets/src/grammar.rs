//! The language that a spec's `grammar` declares.

use std::sync::Arc;

use rabbit_grammar::Parser;
use rabbit_grammar::definition::Grammar;
use rabbit_runtime::Symbol;
use rabbit_runtime::diagnostic::{Diagnostic, Diagnostics};
use rabbit_runtime::source::SourceFile;
use rabbit_runtime::tree::{Schema, Tree};

use crate::{Input, Target, files, text};

pub struct GrammarTarget {
    name: String,
    extensions: Vec<&'static str>,
    parser: Parser,
}

impl GrammarTarget {
    /// `encoded` is what [`Analyzer::grammar`](rabbit_runtime::analyzer::Analyzer::grammar) gives.
    pub fn decode(encoded: &str) -> Result<Self, Diagnostic> {
        let damaged = || {
            Diagnostic::error("grammar", "the analyzer's grammar is from another version of Rabbit")
                .help("build the analyzer again")
        };
        let grammar = Grammar::decode(encoded).ok_or_else(damaged)?;
        let parser = Parser::new(&grammar).map_err(|_| damaged())?;
        let declared = match grammar.extensions.as_slice() {
            [] => std::slice::from_ref(&grammar.name),
            declared => declared,
        };
        let extensions = declared.iter().map(|it| Symbol::new(it.text.trim_start_matches('.')).as_str());
        Ok(GrammarTarget { extensions: extensions.collect(), name: grammar.name.text, parser })
    }

    pub fn parse(&self, file: SourceFile) -> Result<Tree, Diagnostics> {
        self.parser.parse(file)
    }
}

impl Target for GrammarTarget {
    fn name(&self) -> &str {
        &self.name
    }

    fn extensions(&self) -> &[&str] {
        &self.extensions
    }

    fn schema(&self) -> Arc<Schema> {
        self.parser.schema()
    }

    fn load(&self, input: &Input) -> Result<Tree, Diagnostics> {
        self.parse(text::read(&files::only(self, input)?)?)
    }
}
