//! ocamlyacc and Menhir: a grammar becomes functions through which values flow from the lexer to the result.

mod action;
mod expand;
mod functions;
mod grammar;
mod module;
mod read;
mod rules;
mod split;
mod standard;
#[cfg(test)]
mod tests;

use rabbit_runtime::diagnostic::Diagnostic;
use rabbit_runtime::source::FileId;

use super::Mapped;
use functions::Functions;
use grammar::{Action, Grammar};
use module::Module;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Generator {
    Ocamlyacc,
    Menhir,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct ParserOptions {
    pub generator: Generator,
    /// Menhir's `--fixed-exception`: `Error` is `Parsing.Parse_error`.
    pub fixed_exception: bool,
    /// Menhir's `--external-tokens`: the module that has the type `token`.
    pub external_tokens: Option<String>,
    /// Menhir's `--only-tokens`.
    pub only_tokens: bool,
}

/// Several sources are the parts of one grammar.
pub fn parser(sources: &[Mapped], options: &ParserOptions) -> Result<Mapped, Diagnostic> {
    let place = sources.first().map(|first| first.span(0..0)).unwrap_or_default();
    // Nothing is placed in the library, so it needs no file of its own.
    let library = Mapped::of_file(FileId::default(), standard::LIBRARY);
    let sources: Vec<&Mapped> = sources.iter().chain([&library]).collect();
    let files: Vec<Grammar> = sources.iter().map(|source| read::read(source)).collect::<Result<_, _>>()?;
    let mut module = Module { sources: &sources, files: &files, options, output: Mapped::default(), place };
    if options.only_tokens {
        module.write_token_type();
    } else {
        let expansion = expand::expand(&files)?;
        module.write(&Functions { sources: &sources, expansion: &expansion, generator: options.generator });
    }
    Ok(module.output)
}

/// Whether a grammar has syntax that ocamlyacc lacks.
pub fn needs_menhir(source: &Mapped) -> bool {
    let Ok(grammar) = read::read(source) else { return false };
    let has_keyword = |action: &Action| match action {
        Action::Code(code) => action::keywords(source.text(), code.clone()).iter().any(|it| it.needs_menhir),
        Action::Apply(..) | Action::Last => true,
    };
    let mut productions = grammar.rules.iter().flat_map(|rule| &rule.productions);
    grammar.needs_menhir || productions.any(|production| has_keyword(&production.action))
}
