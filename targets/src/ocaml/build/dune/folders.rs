//! The folders that dune looks into, each with its stanzas.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use rabbit_runtime::Symbol;

use super::languages::selects;
use super::sexp::{self, Sexp, field, field_atom};
use crate::ocaml::build::{Place, Scope, file_name, folder_of, normalize};
use crate::text;

const DUNE_FILES: [&str; 3] = ["dune-file", "dune", "jbuild"];
const SCRIPT_MARK: &str = "(* -*- tuareg -*- *)";

pub struct Folder {
    pub path: PathBuf,
    pub parent: Option<usize>,
    /// Its own, those that it includes, and those that a `subdir` above gives it.
    pub stanzas: Vec<Sexp>,
    pub files: Vec<PathBuf>,
    /// None outside any dune project.
    pub project: Option<Rc<DuneProject>>,
    pub is_vendored: bool,
    pub is_unread: bool,
}

#[derive(Default)]
pub struct DuneProject {
    pub folder: PathBuf,
    pub stanzas: Vec<Sexp>,
}

pub struct Walk<'a> {
    scope: &'a Scope,
    /// Each comes after its parent.
    pub folders: Vec<Folder>,
    pub assumptions: Vec<(Place, Symbol)>,
    /// What `subdir` stanzas say of folders that are still to come.
    given: BTreeMap<PathBuf, Vec<Sexp>>,
    followed_links: BTreeSet<PathBuf>,
}

pub fn dune_file(folder: &Path) -> Option<PathBuf> {
    DUNE_FILES.iter().map(|name| folder.join(name)).find(|path| path.is_file())
}

impl<'a> Walk<'a> {
    pub fn new(scope: &'a Scope) -> Self {
        let (folders, assumptions, given, followed_links) = Default::default();
        Walk { scope, folders, assumptions, given, followed_links }
    }

    pub fn add_root(&mut self, root: &Path) {
        if self.folders.iter().any(|folder| folder.path == root) {
            return;
        }
        let mut pending = vec![(root.to_owned(), None, false)];
        while let Some((path, parent, is_vendored)) = pending.pop() {
            let (index, subfolders) = (self.folders.len(), self.add(path, parent, is_vendored));
            let folder = &self.folders[index];
            for subfolder in subfolders.into_iter().rev().filter(|it| folder.looks_into(it)) {
                // Whoever names a vendored folder is not a mere user of it.
                let is_vendored = (is_vendored || folder.lists("vendored_dirs", &subfolder))
                    && !self.scope.homes().any(|home| home.starts_with(&subfolder));
                if self.is_wanted(&subfolder) {
                    pending.push((subfolder, Some(index), is_vendored));
                }
            }
        }
    }

    /// For single files, the folders on the way to them say enough.
    fn is_wanted(&self, folder: &Path) -> bool {
        self.scope.folders().next().is_some() || self.scope.homes().any(|home| home.starts_with(folder))
    }

    /// Returns its subfolders.
    fn add(&mut self, path: PathBuf, parent: Option<usize>, is_vendored: bool) -> BTreeSet<PathBuf> {
        let (files, mut subfolders) = self.list(&path);
        let mut stanzas = self.given.remove(&path).unwrap_or_default();
        let own = dune_file(&path).map(|file| self.read(&file));
        let inherited = parent.and_then(|parent| self.folders[parent].project.clone());
        let project = match path.join("dune-project") {
            file if file.is_file() => Some(Rc::new(DuneProject {
                folder: path.clone(),
                stanzas: self.read(&file).unwrap_or_default(),
            })),
            _ => inherited
                .or_else(|| (own.is_some() || path.join("jbuild-ignore").is_file()).then(Rc::default)),
        };
        let is_unread = matches!(own, Some(None));
        stanzas.extend(own.flatten().unwrap_or_default());
        let stanzas = self.expand(stanzas, &path);
        // A `subdir` stanza makes its folder, if that is not on disk.
        let next_step = |given: &PathBuf| Some(path.join(given.strip_prefix(&path).ok()?.iter().next()?));
        subfolders.extend(self.given.keys().filter_map(next_step));
        self.folders.push(Folder { path, parent, stanzas, files, project, is_vendored, is_unread });
        subfolders
    }

    fn list(&mut self, folder: &Path) -> (Vec<PathBuf>, BTreeSet<PathBuf>) {
        let (mut files, mut subfolders) = (Vec::new(), BTreeSet::new());
        for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
            let (path, kind) = (entry.path(), entry.file_type());
            let is_link = kind.as_ref().is_ok_and(|kind| kind.is_symlink());
            if kind.is_ok_and(|kind| kind.is_dir()) {
                subfolders.insert(path);
            } else if !is_link || !path.is_dir() {
                files.push(path);
            } else if let Ok(target) = path.canonicalize()
                && !folder.starts_with(&target)
                && self.followed_links.insert(target)
            {
                subfolders.insert(path);
            }
        }
        files.sort();
        (files, subfolders)
    }

    /// Replaces each `include` by what it includes, and hands each `subdir` to its folder.
    fn expand(&mut self, stanzas: Vec<Sexp>, folder: &Path) -> Vec<Sexp> {
        let (mut expanded, mut included) = (Vec::new(), BTreeSet::new());
        let mut pending: Vec<(Sexp, PathBuf)> =
            stanzas.into_iter().rev().map(|it| (it, folder.to_owned())).collect();
        while let Some((stanza, base)) = pending.pop() {
            match stanza.as_field() {
                Some(("include", [name])) => {
                    let file = normalize(&base.join(name.atom().unwrap_or_default()));
                    if !file.is_file() {
                        self.assume(
                            stanza.place,
                            &format!("{} (this included file is missing)", file_name(&file)),
                        );
                    } else if included.insert(file.clone()) {
                        let inner = self.read(&file).unwrap_or_default().into_iter().rev();
                        pending.extend(inner.map(|stanza| (stanza, folder_of(&file).to_owned())));
                    }
                }
                Some(("subdir", [name, inner @ ..])) => {
                    match normalize(&folder.join(name.atom().unwrap_or("."))) {
                        same if same == folder => {
                            pending.extend(inner.iter().map(|it| (it.clone(), base.clone())))
                        }
                        below => self.given.entry(below).or_default().extend(inner.iter().cloned()),
                    }
                }
                Some(("dynamic_include", _)) => {
                    self.assume(stanza.place, "dynamic_include (the build makes these stanzas)")
                }
                _ => expanded.push(stanza),
            }
        }
        expanded
    }

    /// None, and an assumption, if the file cannot be read.
    fn read(&mut self, file: &Path) -> Option<Vec<Sexp>> {
        let name = file_name(file);
        let Ok(source) = text::read(file) else {
            self.assume(Place::start_of(file), &format!("{name} (this file is not text)"));
            return None;
        };
        if source.text.starts_with(SCRIPT_MARK) {
            self.assume(Place::start_of(file), &format!("{name} (this file is a script, and is not run)"));
            let stanzas = sexp::parse(file, &quoted_parts(&source.text)).ok();
            return stanzas.filter(|stanzas| !stanzas.is_empty());
        }
        match sexp::parse(file, &source.text) {
            Ok(stanzas) => Some(stanzas),
            Err((offset, cause)) => {
                self.assume(Place { file: file.into(), offset }, &format!("{name} (not read: {cause})"));
                None
            }
        }
    }

    fn assume(&mut self, place: Place, subject: &str) {
        let folder = folder_of(&place.file);
        if self.scope.position(folder).is_some() || self.scope.homes().any(|home| home.starts_with(folder)) {
            self.assumptions.push((place, Symbol::new(subject)));
        }
    }
}

impl Folder {
    pub fn setting(&self, stanza: &str) -> Option<&str> {
        field_atom(&self.stanzas, stanza)
    }

    fn looks_into(&self, subfolder: &Path) -> bool {
        let name = file_name(subfolder);
        let is_standard = !name.starts_with(['.', '_']);
        let is_included =
            field(&self.stanzas, "dirs").map_or(is_standard, |dirs| selects(dirs, name, is_standard));
        let is_cram_test = name.ends_with(".t") && self.has_cram_tests();
        let is_data = self.lists("data_only_dirs", subfolder) || self.lists("ignored_subdirs", subfolder);
        is_included && name != "_build" && !is_cram_test && !is_data && !self.is_ignored_by_jbuilder(name)
    }

    fn lists(&self, kind: &str, subfolder: &Path) -> bool {
        let mut stanzas = self.stanzas.iter().filter_map(Sexp::as_field);
        stanzas.any(|(found, globs)| found == kind && selects(globs, file_name(subfolder), false))
    }

    /// They are on by default since version 3 of dune's language.
    fn has_cram_tests(&self) -> bool {
        let stanzas = self.project.as_ref().map_or(&[][..], |project| &project.stanzas);
        let language = sexp::field_atoms(stanzas, "lang").last().copied().unwrap_or_default();
        match field_atom(stanzas, "cram") {
            Some(setting) => setting == "enable",
            None => !language.starts_with("1.") && !language.starts_with("2."),
        }
    }

    fn is_ignored_by_jbuilder(&self, name: &str) -> bool {
        let list = self.files.iter().find(|file| file_name(file) == "jbuild-ignore");
        list.and_then(|file| text::read(file).ok()).is_some_and(|it| it.text.lines().any(|line| line == name))
    }
}

/// A script mostly sends stanzas that it spells out between `{|` and `|}`. All else becomes blanks, so that
/// places stay right.
fn quoted_parts(script: &str) -> String {
    let (mut kept, mut rest) = (String::new(), script);
    while let Some((before, after)) = rest.split_once("{|") {
        let (inside, later) = after.split_once("|}").unwrap_or((after, ""));
        kept += &format!("{}  {inside}  ", " ".repeat(before.len()));
        rest = later;
    }
    kept
}
