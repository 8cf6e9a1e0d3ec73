//! From a `grammar` declaration to a schema and a parser.
//!
//! The compiler reads a [`definition`] and takes its schema. An analyzer carries the same definition, and
//! parses programs with it. `expand` checks it and spells it out as plain productions, `tables` makes their
//! LR(1) tables, and `parse` runs those over the tokens of `lexer`.

pub mod definition;
mod expand;
mod lexer;
mod parse;
mod productions;
mod tables;
mod vocabulary;

use std::sync::Arc;

use rabbit_runtime::diagnostic::Diagnostic;
use rabbit_runtime::tree::Schema;

use self::definition::Grammar;
use self::lexer::Lexer;
use self::productions::Productions;
use self::tables::Tables;

pub struct Parser {
    schema: Arc<Schema>,
    productions: Productions,
    lexer: Lexer,
    tables: Tables,
}

impl Parser {
    /// The errors point into the declaration.
    pub fn new(grammar: &Grammar) -> Result<Self, Vec<Diagnostic>> {
        let (schema, productions) = expand::expand(grammar)?;
        let lexer = Lexer::new(&grammar.skips, &productions.terminals)?;
        let tables = Tables::new(grammar, &productions)?;
        let schema = Schema { grammar: Some(grammar.encode()), ..schema };
        Ok(Parser { schema: Arc::new(schema), productions, lexer, tables })
    }

    pub fn schema(&self) -> Arc<Schema> {
        self.schema.clone()
    }
}

/// This crate's manifest and folders, from which `rabbit build` compiles it again.
#[cfg(feature = "sources")]
pub static SOURCES: (&str, &[(&str, include_dir::Dir)]) =
    (include_str!("../Cargo.toml"), &[("src", include_dir::include_dir!("$CARGO_MANIFEST_DIR/src"))]);
