//! From the text of a spec to its syntax tree.

pub mod ast;
mod lexer;
pub(crate) mod outline;
mod parser;
#[cfg(test)]
mod tests;

use rabbit_grammar::definition::Grammar;
use rabbit_runtime::diagnostic::Diagnostic;
use rabbit_runtime::source::FileId;

/// Parses a spec. After an error it goes on at the next declaration, so one run reports several.
/// Grammars come apart from the rest: they give the schema against which that is checked.
///
/// The tree leaves out `programs apart` and `private`, and a spec with `extend` or `saturate` is refused.
pub fn parse(file: FileId, text: &str) -> Result<(ast::File, Vec<Grammar>), Vec<Diagnostic>> {
    let (outline, grammars) = parse_outline(file, text)?;
    Ok((outline.into_public().map_err(|error| vec![error])?, grammars))
}

pub(crate) fn parse_outline(
    file: FileId,
    text: &str,
) -> Result<(outline::File, Vec<Grammar>), Vec<Diagnostic>> {
    parser::file(&lexer::tokens(file, text))
}
