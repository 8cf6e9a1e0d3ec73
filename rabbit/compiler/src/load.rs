//! Reads and parses a spec with everything that it imports.

use std::path::{Path, PathBuf};

use hashbrown::HashMap;
use rabbit_grammar::definition::Grammar;
use rabbit_runtime::diagnostic::Diagnostic;
use rabbit_runtime::source::{FileId, Origin, SourceFile, Sources, Span};

use crate::syntax::ast::Name;
use crate::syntax::outline::{File, Item};
use crate::{Host, suggest, syntax};

/// The spec itself is the first file.
pub const ROOT: FileId = FileId(0);

#[derive(Default)]
pub struct Loaded {
    pub sources: Sources,
    /// Each file comes after those that it imports.
    pub files: Vec<(FileId, File)>,
    pub grammars: Vec<Grammar>,
    /// The file that each import names, by the span of the name.
    pub imports: HashMap<Span, FileId>,
    pub errors: Vec<Diagnostic>,
}

pub fn load(root: SourceFile, host: &dyn Host) -> Loaded {
    let mut loader = Loader { host, loaded: Loaded::default(), seen: HashMap::new(), open: Vec::new() };
    loader.add(root);
    loader.loaded
}

struct Loader<'a> {
    host: &'a dyn Host,
    loaded: Loaded,
    seen: HashMap<PathBuf, FileId>,
    /// The files whose imports are being read.
    open: Vec<FileId>,
}

impl Loader<'_> {
    fn add(&mut self, source: SourceFile) -> FileId {
        let identity = match source.origin {
            Origin::User => {
                Path::new(&source.path).canonicalize().unwrap_or_else(|_| source.path.clone().into())
            }
            Origin::Library => source.path.clone().into(),
        };
        if let Some(&known) = self.seen.get(&identity) {
            return known;
        }
        let id = self.loaded.sources.add(source);
        self.seen.insert(identity, id);
        match syntax::parse_outline(id, &self.loaded.sources[id].text) {
            Ok((file, grammars)) => {
                self.loaded.grammars.extend(grammars);
                self.open.push(id);
                file.items.iter().for_each(|item| self.import(item));
                self.open.pop();
                self.loaded.files.push((id, file));
            }
            Err(errors) => self.loaded.errors.extend(errors),
        }
        id
    }

    fn import(&mut self, item: &Item) {
        let (name, source) = match item {
            Item::ImportFile(name) => (name, self.read_beside(name)),
            Item::ImportBundled(name) => (name, self.read_bundled(name)),
            _ => return,
        };
        match source.map(|source| self.add(source)) {
            Ok(id) if self.open.contains(&id) => {
                let message =
                    format!("`{}` imports itself through this import", self.loaded.sources[id].path);
                self.loaded.errors.push(Diagnostic::error("import-cycle", message).at(name.span));
            }
            Ok(id) => drop(self.loaded.imports.insert(name.span, id)),
            Err(error) => self.loaded.errors.push(error.at(name.span)),
        }
    }

    fn read_beside(&self, name: &Name) -> Result<SourceFile, Diagnostic> {
        let importer = Path::new(&self.loaded.sources[name.span.file].path);
        self.host.read(&importer.with_file_name("").join(name.text.as_str()))
    }

    fn read_bundled(&self, name: &Name) -> Result<SourceFile, Diagnostic> {
        self.host.bundled(name.text.as_str()).ok_or_else(|| {
            let error =
                Diagnostic::error("unknown-import", format!("no bundled spec is named `{}`", name.text));
            match suggest::closest(name.text.as_str(), self.host.bundled_names()) {
                Some(close) => error.help(format!("did you mean `{close}`?")),
                None => error.help(
                    "`rabbit list` shows the bundled specs; a file is imported as `import \"name.rbt\"`",
                ),
            }
        })
    }
}
