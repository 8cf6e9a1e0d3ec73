//! Any language that has a tree-sitter grammar. The tree is the grammar's own: nothing is resolved or desugared.
//!
//! `node_types` makes the schema of its `node-types.json`, `parse` runs its parser, `convert` copies the
//! result, and `folder` compiles and loads a grammar that is not built in.

mod convert;
#[cfg(feature = "loader")]
mod folder;
mod node_types;
mod parse;
mod python;

use std::path::{Path, PathBuf};
use std::sync::{Arc, LazyLock};

use rabbit_runtime::Symbol;
use rabbit_runtime::diagnostic::{Diagnostic, Diagnostics};
use rabbit_runtime::source::{FileId, Origin, SourceFile, Sources, Span};
use rabbit_runtime::tree::{Field, Schema, Tree, TreeBuilder};
use rayon::prelude::*;
use tree_sitter::Language;

use self::node_types::Layout;
use self::parse::Unparsed;
use crate::files::Exclusions;
use crate::project::{self, Project, Selection, Single};
use crate::{Input, Target, files, text};

/// How many files are parsed side by side. Tree-sitter's own trees are large, so they are not all kept.
const BATCH: usize = 64;

pub static PYTHON: BuiltIn = BuiltIn {
    name: "python",
    extensions: &["py"],
    default_analyses: &["dead-stores"],
    grammar: LazyLock::new(|| TreeSitter {
        repair: Some(python::join_bracketed_lines),
        ..PYTHON.prepare(tree_sitter_python::LANGUAGE.into(), tree_sitter_python::NODE_TYPES)
    }),
};

pub static C: BuiltIn = BuiltIn {
    name: "c",
    extensions: &["c", "h"],
    default_analyses: &[],
    grammar: LazyLock::new(|| C.prepare(tree_sitter_c::LANGUAGE.into(), tree_sitter_c::NODE_TYPES)),
};

/// A grammar that is linked in. Its schema is made when it is first asked for.
pub struct BuiltIn {
    name: &'static str,
    extensions: &'static [&'static str],
    default_analyses: &'static [&'static str],
    grammar: LazyLock<TreeSitter>,
}

pub struct TreeSitter {
    extensions: Vec<&'static str>,
    language: Language,
    layout: Layout,
    /// Rewrites a text that does not parse for a second try, keeping its offsets.
    repair: Option<fn(&str) -> String>,
}

impl TreeSitter {
    /// `node_types` is the text of the grammar's `node-types.json`. The error is a reason.
    pub fn new(
        name: &str,
        extensions: &[&str],
        language: Language,
        node_types: &str,
    ) -> Result<Self, String> {
        let (oldest, newest) = (tree_sitter::MIN_COMPATIBLE_LANGUAGE_VERSION, tree_sitter::LANGUAGE_VERSION);
        let version = language.abi_version();
        if !(oldest..=newest).contains(&version) {
            return Err(format!(
                "its parser has ABI version {version}, and Rabbit loads versions {oldest} to {newest}; \
                 run `tree-sitter generate --abi {newest}` there"
            ));
        }
        let layout = Layout::new(name, &language, node_types)?;
        let extensions = extensions.iter().map(|&extension| Symbol::new(extension).as_str()).collect();
        Ok(TreeSitter { extensions, language, layout, repair: None })
    }

    fn read(&self, path: &Path) -> (SourceFile, Result<tree_sitter::Tree, Unparsed>) {
        match text::read(path) {
            Ok(file) => {
                let parsed = parse::parse(&self.language, &file.text).or_else(|error| {
                    let second_try =
                        |repair: fn(&str) -> String| parse::parse(&self.language, &repair(&file.text)).ok();
                    self.repair.and_then(second_try).ok_or(error)
                });
                (file, parsed)
            }
            Err(error) => {
                let empty = SourceFile::new(path.display().to_string(), "", Origin::User);
                (empty, Err(Unparsed { code: error.code, reason: error.message, bytes: 0..0 }))
            }
        }
    }
}

impl Target for TreeSitter {
    fn name(&self) -> &str {
        &self.layout.schema.target
    }

    fn extensions(&self) -> &[&str] {
        &self.extensions
    }

    fn schema(&self) -> Arc<Schema> {
        self.layout.schema.clone()
    }

    fn load(&self, input: &Input) -> Result<Tree, Diagnostics> {
        self.load_files(&files::all(self, input)?, input)
    }

    fn open(&self, input: &Input, selection: &Selection) -> Result<Box<dyn Project>, Diagnostics> {
        if !selection.executables.is_empty() {
            return Err(project::unsupported("--executable", self.name()));
        }
        let exclusions = Exclusions::new(&selection.exclude)?;
        let mut paths = files::all(self, input)?;
        paths.retain(|path| input.paths.contains(path) || !exclusions.cover(&files::real_path(path)));
        if paths.is_empty() {
            return Err(Diagnostic::error("no-files", "every file is excluded").into());
        }
        self.load_files(&paths, input).map(Single::project)
    }
}

impl TreeSitter {
    /// Files stand alone, so one that is found in a folder and does not parse need not stop the others.
    /// It becomes a node of the schema's `unparsed` kind, which the driver reports as an error.
    fn load_files(&self, paths: &[PathBuf], input: &Input) -> Result<Tree, Diagnostics> {
        let (mut sources, mut builder) = (Sources::default(), TreeBuilder::new(self.schema()));
        let (mut roots, mut errors, mut is_fatal) = (Vec::new(), Vec::new(), false);
        for batch in paths.chunks(BATCH) {
            let results: Vec<_> = batch.par_iter().map(|path| self.read(path)).collect();
            for (path, (source, parsed)) in batch.iter().zip(results) {
                let file = sources.add(source);
                let text = &sources[file].text;
                let root =
                    parsed.and_then(|tree| convert::convert(&self.layout, &tree, file, text, &mut builder));
                roots.push(root.unwrap_or_else(|Unparsed { code, reason, bytes }| {
                    let span = Span::new(file, bytes);
                    is_fatal |= input.paths.contains(path);
                    errors.push(Diagnostic::error(code, &reason).at(span));
                    builder.add(self.layout.unparsed, span, vec![Field::Text(Symbol::new(&reason))])
                }));
            }
        }
        if is_fatal || errors.len() == paths.len() {
            return Err(Diagnostics { sources, list: errors });
        }
        let root = builder.add(self.layout.files, Span::new(FileId(0), 0..0), vec![Field::Nodes(roots)]);
        Ok(builder.finish(root, sources).expect("the conversion follows the schema"))
    }
}

impl BuiltIn {
    fn prepare(&self, language: Language, node_types: &str) -> TreeSitter {
        TreeSitter::new(self.name, self.extensions, language, node_types).expect("a linked grammar is sound")
    }
}

impl Target for BuiltIn {
    fn name(&self) -> &str {
        self.name
    }

    fn extensions(&self) -> &[&str] {
        self.extensions
    }

    fn default_analyses(&self) -> &[&str] {
        self.default_analyses
    }

    fn schema(&self) -> Arc<Schema> {
        self.grammar.schema()
    }

    fn load(&self, input: &Input) -> Result<Tree, Diagnostics> {
        self.grammar.load(input)
    }

    fn open(&self, input: &Input, selection: &Selection) -> Result<Box<dyn Project>, Diagnostics> {
        self.grammar.open(input, selection)
    }
}
