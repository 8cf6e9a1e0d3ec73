//! What can be told of a build from the words in its Makefiles and their like, without running them.

use std::collections::BTreeSet;
use std::path::Path;

use rabbit_runtime::Symbol;

use super::{Place, Scope, file_name};
use crate::text;

const FILES: &[&str] =
    &["GNUmakefile", "Makefile", "makefile", "Makefile.in", "_tags", "_oasis", "pkg/pkg.ml", "build.sh"];
const EXECUTABLE_ENDINGS: &[&str] = &[".native", ".byte", ".exe", ".opt"];

#[derive(Default)]
pub struct Scripts {
    /// The names of the files that are linked, less their folders and extensions.
    pub executables: BTreeSet<String>,
    pub mention_menhir: bool,
    /// The findlib packages that any of them uses.
    pub packages: BTreeSet<String>,
    /// The flags that change what source means. There is no telling which files get them.
    pub assumptions: Vec<(Place, Symbol)>,
}

impl Scripts {
    /// Those in `folder`, and in the folders above it that the user gave.
    pub fn around(folder: &Path, scope: &Scope) -> Self {
        let mut scripts = Scripts::default();
        let is_given = |above: &&Path| scope.folders().any(|given| above.starts_with(given));
        for above in folder.ancestors().take_while(is_given) {
            for path in FILES.iter().map(|name| above.join(name)).filter(|path| path.is_file()) {
                if let Ok(file) = text::read(&path) {
                    scripts.add(&path, &file.text);
                }
            }
        }
        scripts
    }

    fn add(&mut self, path: &Path, text: &str) {
        let mut offset = 0;
        for line in text.split_inclusive('\n') {
            let place = Place { file: path.into(), offset };
            self.add_line(line.split('#').next().unwrap_or_default(), &place);
            offset += line.len();
        }
    }

    fn add_line(&mut self, line: &str, place: &Place) {
        let separates = |letter: char| letter.is_whitespace() || "\"'(),:;<=>".contains(letter);
        let words: Vec<&str> = line.split(separates).filter(|word| !word.is_empty()).collect();
        self.add_packages(line);
        let is_tags = file_name(&place.file) == "_tags";
        for (index, &word) in words.iter().enumerate() {
            let next = words.get(index + 1).copied().unwrap_or_default();
            self.mention_menhir |= word.contains("menhir");
            match word {
                "-o" if !next.contains('.') => self.add_executable(next),
                "MainIs" | "Pkg.bin" | "Pkg.test" => self.add_executable(next),
                "-o" | "-pp" | "-ppx" | "-open" if next.is_empty() => {}
                "-pp" | "-ppx" | "-open" => self.assume(place, &format!("{word} {next}")),
                "pp" | "ppx" | "open" | "syntax" if is_tags => self.assume(place, &format!("{word}({next})")),
                _ if EXECUTABLE_ENDINGS.iter().any(|ending| word.ends_with(ending)) => {
                    self.add_executable(word)
                }
                _ => {}
            }
        }
    }

    /// As in `-package a,b`, `package(a, b)`, `PACKS = a b` and `BuildDepends: a, b`.
    fn add_packages(&mut self, line: &str) {
        let flags = ["-package ", "-pkg ", "-pkgs "].into_iter().flat_map(|flag| line.split(flag).skip(1));
        let mut lists: Vec<&str> = flags.filter_map(|rest| rest.split_whitespace().next()).collect();
        lists.extend(line.split("package(").skip(1).filter_map(|rest| rest.split(')').next()));
        let is_list = |name: &str| {
            ["PACKS", "PACKAGES", "PKGS", "BuildDepends"].contains(&name.trim_matches([' ', '+']))
        };
        lists.extend(line.split_once(['=', ':']).filter(|&(name, _)| is_list(name)).map(|(_, list)| list));
        let names = lists.into_iter().flat_map(|list| list.split([' ', '\t', '\n', ',', '"', '=']));
        self.packages.extend(names.filter(|name| name.starts_with(char::is_alphabetic)).map(str::to_owned));
    }

    fn add_executable(&mut self, path: &str) {
        let name = path.rsplit('/').next().unwrap_or(path);
        self.executables.extend(name.split('.').next().map(str::to_owned));
    }

    fn assume(&mut self, place: &Place, flag: &str) {
        self.assumptions.push((place.clone(), Symbol::new(&format!("{flag} (this flag is not applied)"))));
    }
}
