//! Readers for what OCaml programs are generated from: cppo's input, lexers and grammars.
//!
//! Each turns text into ordinary OCaml that remembers where it was written. None touches a file. The code for a
//! lexer or a grammar is only analyzed: it has no automaton, and calls the model `Model_generated` to choose.

mod code;
mod cppo;
mod lex;
mod mapped;
mod scan;
#[cfg(test)]
mod testing;
mod tokens;
mod yacc;

pub use cppo::{CppoOptions, cppo, has_cppo_directives};
pub use lex::ocamllex;
pub use mapped::Mapped;
pub use scan::comments;
pub use yacc::{Generator, ParserOptions, needs_menhir, parser};
