//! From the text of a spec to its syntax tree.

pub mod ast;
mod lexer;
mod parser;
#[cfg(test)]
mod tests;

use rabbit_grammar::definition::Grammar;
use rabbit_runtime::diagnostic::Diagnostic;
use rabbit_runtime::source::FileId;

/// Parses a spec. After an error it goes on at the next declaration, so one run reports several.
/// Grammars come apart from the rest: they give the schema against which that is checked.
pub fn parse(file: FileId, text: &str) -> Result<(ast::File, Vec<Grammar>), Vec<Diagnostic>> {
    parser::file(&lexer::tokens(file, text))
}
