//! A language whose schema and trees another program writes as JSON. docs/front-ends.md defines the format.
//!
//! `document` is the format's shape, `schema` and `tree` check the two halves of one, and `command` runs the program.

mod command;
mod document;
mod schema;
mod tree;

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use rabbit_runtime::diagnostic::{Diagnostic, Diagnostics};
use rabbit_runtime::tree::{Schema, Tree};

use self::command::FrontEnd;
use self::document::Document;
use self::schema::Language;
use crate::{Input, Target, files, text};

pub struct JsonTarget {
    language: Language,
    /// Without one, a program is a file that holds its tree.
    front_end: Option<FrontEnd>,
}

/// Whether a file's name says that it holds a schema and a tree.
pub fn is_tree_file(path: &Path) -> bool {
    path.to_string_lossy().ends_with(".tree.json")
}

impl JsonTarget {
    /// The language of the schema in a file.
    pub fn from_file(path: &Path) -> Result<Self, Diagnostic> {
        let document = read(path)?;
        Ok(JsonTarget { language: Language::of(&document)?, front_end: None })
    }

    /// The language of a command that prints a schema when it is given no file. All its runs together may take
    /// as long as `patience`. After one that fails, `end_descendants` must end whatever that started.
    pub fn from_command(
        command: &str,
        patience: Duration,
        end_descendants: fn(),
    ) -> Result<Self, Diagnostic> {
        let front_end = FrontEnd::new(command, patience, end_descendants)?;
        Ok(JsonTarget { language: Language::of(&front_end.run(&[])?)?, front_end: Some(front_end) })
    }

    fn only_file<'a>(&self, input: &'a Input) -> Result<&'a PathBuf, Diagnostic> {
        let [path] = input.paths.as_slice() else {
            let message = format!("a tree is one JSON file, but there are {}", input.paths.len());
            return Err(Diagnostic::error("not-one-file", message));
        };
        Ok(path)
    }
}

impl Target for JsonTarget {
    fn name(&self) -> &str {
        &self.language.schema.target
    }

    fn extensions(&self) -> &[&str] {
        &self.language.extensions
    }

    fn schema(&self) -> Arc<Schema> {
        self.language.schema.clone()
    }

    fn load(&self, input: &Input) -> Result<Tree, Diagnostics> {
        let (document, base) = match &self.front_end {
            Some(front_end) => (front_end.run(&files::all(self, input)?)?, PathBuf::new()),
            None => {
                let path = self.only_file(input)?;
                (read(path)?, path.with_file_name(""))
            }
        };
        if document.schema.is_some()
            && Language::of(&document)?.schema.fingerprint() != self.language.schema.fingerprint()
        {
            return Err(document.error("its schema is not the target's").into());
        }
        tree::build(&self.language, &document, &base)
    }
}

fn read(path: &Path) -> Result<Document, Diagnostic> {
    Document::parse(text::read(path)?.text.as_bytes(), format!("`{}`", path.display()))
}
