//! The stanzas that compile modules: `library`, `executable`, `test` and their plurals.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use rabbit_runtime::Symbol;

use super::folders::Folder;
use super::languages::{may_be_enabled, ordered_set};
use super::sexp::{self, Sexp, field, field_atoms};
use super::variables::{Variables, fixed_text};
use super::{libraries, preprocessing};
use crate::ocaml::build::{Build, Component, Executable, Kind, ModuleFiles, Place, Recipe};
use crate::ocaml::build::{extension, file_name, module_name};
use crate::ocaml::syntax::capitalize;

const FLAG_FIELDS: [&str; 3] = ["flags", "ocamlc_flags", "ocamlopt_flags"];

/// The files of one module, as they are before the stanza's preprocessor.
#[derive(Default)]
struct Files {
    implementation: Option<PathBuf>,
    interface: Option<PathBuf>,
}

/// By the modules that its folders are, and then its own name.
type Available = BTreeMap<(Vec<Symbol>, Symbol), Files>;

pub fn components(folders: &[Folder], index: usize, build: &Build) -> Vec<Component> {
    let mut available = None;
    let mut components = Vec::new();
    for (name, fields) in folders[index].stanzas.iter().filter_map(Sexp::as_stanza) {
        let kind = match name {
            "library" | "melange.emit" => Kind::Library,
            "executable" | "executables" => Kind::Executables,
            "test" | "tests" => Kind::Tests,
            _ => continue,
        };
        if may_be_enabled(fields, build.versions) {
            let variables = folders[index].variables();
            let reader = Reader { folders, index, build, fields, variables, assumptions: Vec::new() };
            let available = available.get_or_insert_with(|| modules_around(folders, index, build));
            components.push(reader.component(kind, available));
        }
    }
    components
}

/// The modules in a folder, and in those that `include_subdirs` joins to it.
fn modules_around(folders: &[Folder], index: usize, build: &Build) -> Available {
    let mode = folders[index].setting("include_subdirs").unwrap_or("no");
    let mut joined = BTreeMap::from([(index, Vec::new())]);
    for (number, folder) in folders.iter().enumerate().skip(index + 1).filter(|_| mode != "no") {
        let stands_apart = folder.setting("include_subdirs").is_some() || folder.is_project_root();
        if let Some(outer) = folder.parent.and_then(|parent| joined.get(&parent)).filter(|_| !stands_apart) {
            let own = (mode == "qualified").then(|| module_name(&folder.path));
            joined.insert(number, outer.iter().copied().chain(own).collect());
        }
    }
    let mut available = Available::new();
    for (number, parents) in joined {
        let folder = &folders[number];
        for file in
            folder.files.iter().chain(build.generated.in_folder(&folder.path)).filter(|it| is_module(it))
        {
            let files = available.entry((parents.clone(), module_name(file))).or_default();
            let is_interface = matches!(extension(file), "mli" | "rei");
            *(if is_interface { &mut files.interface } else { &mut files.implementation }) =
                Some(file.clone());
        }
    }
    available
}

/// Dune passes over a name with more dots, such as `page.eml.ml`, and any other that no module could have.
fn is_module(file: &Path) -> bool {
    let Some((stem, extension)) = file_name(file).split_once('.') else { return false };
    ["ml", "mli", "re", "rei", "mlx"].contains(&extension)
        && stem.starts_with(char::is_alphabetic)
        && stem.chars().all(|letter| letter.is_alphanumeric() || "_'".contains(letter))
}

struct Reader<'a> {
    folders: &'a [Folder],
    index: usize,
    build: &'a Build,
    fields: &'a [Sexp],
    variables: Variables<'a>,
    assumptions: Vec<(Place, Symbol)>,
}

impl Reader<'_> {
    fn component(mut self, kind: Kind, available: &Available) -> Component {
        let (folder, fields) = (&self.folders[self.index], self.fields);
        let project = folder.project.clone().unwrap_or_default();
        let mut component = Component {
            kind,
            folder: folder.path.clone(),
            project: project.folder.clone(),
            uses: libraries::uses(fields, &mut |item| self.words(item).unwrap_or_default()),
            opens: self.opens(),
            is_vendored: folder.is_vendored,
            ..Component::default()
        };
        let transitive = sexp::field_atom(&project.stanzas, "implicit_transitive_deps");
        component.uses.is_strict = transitive.is_some_and(|setting| setting.starts_with("false"));
        match kind {
            Kind::Library => component.library = libraries::library(fields),
            _ => component.executables = executables(fields),
        }
        self.add_modules(available, &mut component);
        component.assumptions.extend(self.assumptions);
        component
    }

    fn add_modules(&mut self, available: &Available, component: &mut Component) {
        let all: Vec<Symbol> = available.keys().map(|&(_, name)| name).collect();
        let chosen = self.module_set("modules", &all);
        let [private, virtuals] = ["private_modules", "virtual_modules"].map(|it| self.module_set(it, &all));
        let has = |set: &Option<Vec<Symbol>>, name| set.as_ref().map(|set| set.contains(name));
        let spec = field(self.fields, "preprocess").unwrap_or_default();
        for ((parents, name), files) in
            available.iter().filter(|((_, it), _)| has(&chosen, it) != Some(false))
        {
            let mut recipe = |file: &PathBuf| match extension(file) {
                "ml" | "mli" => preprocessing::apply(spec, *name, file, &self.variables, component),
                _ => Recipe::Unseen { place: Place::start_of(file), inputs: vec![file.clone()] },
            };
            let Some(file) = files.implementation.as_ref().or(files.interface.as_ref()) else { continue };
            let module = ModuleFiles {
                parents: parents.clone(),
                implementation: files.implementation.as_ref().map(&mut recipe),
                interface: files.interface.as_ref().map(&mut recipe),
                is_private: has(&private, name) == Some(true),
                is_virtual: has(&virtuals, name) == Some(true),
                ..ModuleFiles::new(file.with_extension("ml"))
            };
            component.modules.push(module);
        }
    }

    /// None if the field is not there, or only a build could tell what it holds.
    fn module_set(&mut self, name: &str, all: &[Symbol]) -> Option<Vec<Symbol>> {
        let mut is_known = true;
        let set = ordered_set(field(self.fields, name)?, &mut |item| {
            if item.atom() == Some(":standard") {
                return all.to_vec();
            }
            let words = self.words(item);
            is_known &= words.is_some();
            let last_name = |path: &String| Symbol::new(&capitalize(path.rsplit('.').next().unwrap_or(path)));
            words.iter().flatten().map(last_name).collect()
        });
        is_known.then_some(set)
    }

    /// Those of the default profile. Where another opens other modules, that is an assumption.
    fn opens(&mut self) -> Vec<Symbol> {
        let opens = self.opens_under("dev");
        let around = std::iter::successors(Some(self.index), |&index| self.folders[index].parent);
        let profiles =
            around.flat_map(|index| field(&self.folders[index].stanzas, "env").unwrap_or_default());
        for profile in profiles.collect::<Vec<_>>() {
            if let Some((name, _)) = profile.as_field()
                && self.opens_under(name) != opens
            {
                let subject = format!("{name} (this profile opens other modules than `dev`)");
                self.assumptions.push((profile.place.clone(), Symbol::new(&subject)));
            }
        }
        opens
    }

    fn opens_under(&mut self, profile: &str) -> Vec<Symbol> {
        let mut opens = Vec::new();
        for name in FLAG_FIELDS {
            let inherited = self.inherited_flags(name, profile, Some(self.index));
            let flags = self.flags(field(self.fields, name), inherited);
            for pair in flags.windows(2) {
                match (pair[0].as_str(), Symbol::new(&pair[1])) {
                    ("-open", module) if !opens.contains(&module) => opens.push(module),
                    ("-pp" | "-ppx", tool) => self.assumptions.push((self.fields[0].place.clone(), tool)),
                    _ => {}
                }
            }
        }
        opens
    }

    /// What the `env` stanzas of a folder, and of those above it in its project, make of a field.
    fn inherited_flags(&mut self, name: &str, profile: &str, index: Option<usize>) -> Vec<String> {
        let Some(folder) = index.map(|index| &self.folders[index]) else { return Vec::new() };
        let outer = self.inherited_flags(name, profile, folder.parent.filter(|_| !folder.is_project_root()));
        let mut profiles =
            field(&folder.stanzas, "env").unwrap_or_default().iter().filter_map(Sexp::as_field);
        let settings = profiles.find(|&(found, _)| found == profile || found == "_");
        let own = std::mem::replace(&mut self.variables, folder.variables());
        let flags = self.flags(settings.and_then(|(_, fields)| field(fields, name)), outer);
        self.variables = own;
        flags
    }

    fn flags(&mut self, set: Option<&[Sexp]>, standard: Vec<String>) -> Vec<String> {
        let Some(set) = set else { return standard };
        ordered_set(set, &mut |item| match item.atom() {
            Some(":standard") => standard.clone(),
            // The value of a variable is one flag. Only a file can bring an `-open` with its module.
            Some(flag) if !flag.contains("{read") => vec![flag.to_owned()],
            _ => self.words(item).unwrap_or_default(),
        })
    }

    /// What an atom or an `(:include file)` stands for. None, and an assumption, if only a build could tell.
    fn words(&mut self, item: &Sexp) -> Option<Vec<String>> {
        let written = sexp::atoms(std::slice::from_ref(item)).last().copied().unwrap_or_default();
        let read = written.strip_prefix("%{read").and_then(|rest| rest.strip_suffix('}')?.split_once(':'));
        let file = match read {
            Some((_, file)) => Some(self.variables.path(file)),
            None => item.items().last().and_then(|file| self.variables.file(file)),
        };
        let words = match file {
            Some(file) => fixed_text(&file, &self.build.generated)
                .and_then(|text| sexp::parse(&file, &text).ok())
                .map(|items| sexp::atoms(&items).into_iter().map(str::to_owned).collect()),
            None => item.atom().and_then(|atom| self.variables.expand(atom)),
        };
        if words.is_none() {
            let subject = Symbol::new(&format!("{written} (only the build knows what it holds)"));
            self.assumptions.push((item.place.clone(), subject));
        }
        words
    }
}

fn executables(fields: &[Sexp]) -> Vec<Executable> {
    let [names, public] = [["name", "names"], ["public_name", "public_names"]]
        .map(|spellings| spellings.iter().flat_map(|name| field_atoms(fields, name)).collect::<Vec<_>>());
    let names = if names.is_empty() { &public } else { &names };
    let executable = |(position, name): (usize, &&str)| Executable {
        name: (*name).to_owned(),
        public_name: public.get(position).filter(|&&name| name != "-").map(|&name| name.to_owned()),
    };
    names.iter().enumerate().map(executable).collect()
}
