//! What dune's actions write, where they only copy, print, or run a tool that Rabbit knows.

use std::path::{Path, PathBuf};

use rabbit_runtime::Symbol;

use super::sexp::{Sexp, atoms};
use super::variables::Variables;
use crate::ocaml::build::{Cppo, Recipe, extension, normalize};
use crate::ocaml::preprocess::{Generator, ParserOptions};

/// The effect of one action.
#[derive(Default)]
pub struct Output {
    /// Each file that it writes, with its text if that is known.
    pub files: Vec<(PathBuf, Option<Recipe>)>,
    /// What it prints. `None` stands for a part that is not known.
    printed: Vec<Option<Recipe>>,
    /// The programs that it runs and that Rabbit does not know, or only takes for one that it does.
    pub tools: Vec<Symbol>,
}

impl Output {
    pub fn of(action: &Sexp, variables: &Variables) -> Self {
        let mut output = Output::default();
        output.run(action, variables, variables.folder);
        output
    }

    pub fn printed(&self) -> Option<Recipe> {
        let mut parts: Vec<Recipe> = self.printed.iter().cloned().collect::<Option<_>>()?;
        if parts.len() == 1 { parts.pop() } else { Some(Recipe::Concatenation(parts)) }
    }

    fn run(&mut self, action: &Sexp, variables: &Variables, folder: &Path) {
        let word = |item: &Sexp| Some(variables.expand(item.atom()?)?.join(" "));
        let file = |item: &Sexp| Some(normalize(&folder.join(word(item)?)));
        let text = |item: &Sexp| Some(Recipe::Text(word(item)?, item.place.clone()));
        match action.as_field().unwrap_or(("", &[])) {
            ("progn" | "concurrent" | "no-infer" | "ignore-stderr", actions) => {
                actions.iter().for_each(|action| self.run(action, variables, folder));
            }
            ("chdir", [to, action]) => self.run(action, variables, &file(to).unwrap_or(folder.to_owned())),
            ("setenv" | "with-accepted-exit-codes" | "with-stderr-to", [.., action]) => {
                self.run(action, variables, folder)
            }
            ("with-stdout-to" | "with-outputs-to", [target, action]) => {
                let outer = std::mem::take(&mut self.printed);
                self.run(action, variables, folder);
                self.write(file(target), self.printed());
                self.printed = outer;
            }
            ("copy" | "copy#" | "copy-and-add-line-directive", [from, to]) => {
                self.write(file(to), file(from).map(Recipe::File))
            }
            ("write-file", [target, contents]) => self.write(file(target), text(contents)),
            ("echo", [first, rest @ ..]) => {
                let space = || Some(Recipe::Text(" ".to_owned(), first.place.clone()));
                self.printed.push(text(first));
                self.printed.extend(rest.iter().flat_map(|item| [space(), text(item)]));
            }
            ("cat", files) => self.printed.extend(files.iter().map(|item| file(item).map(Recipe::File))),
            ("run", words) => self.command(&atoms(words), variables, folder),
            ("system" | "bash", [line]) => {
                let line = line.atom().unwrap_or_default();
                let is_simple = !line.contains(['|', ';', '&', '<', '>', '`']);
                let words = shlex::split(line).filter(|_| is_simple).unwrap_or(vec!["sh".to_owned()]);
                self.command(&words.iter().map(String::as_str).collect::<Vec<_>>(), variables, folder);
            }
            (_, inner) => {
                // It may still redirect to a target, as a pipe does, but what it writes there is not known.
                let mut nested = Output::default();
                inner.iter().for_each(|action| nested.run(action, variables, folder));
                self.files.extend(nested.files.into_iter().map(|(target, _)| (target, None)));
                self.printed.push(None);
            }
        }
    }

    fn write(&mut self, target: Option<PathBuf>, recipe: Option<Recipe>) {
        self.files.extend(target.map(|target| (target, recipe)));
    }

    fn command(&mut self, written: &[&str], variables: &Variables, folder: &Path) {
        let expand = |word: &&str| match variables.expand(word) {
            Some(words) => words.into_iter().map(Some).collect(),
            // The version of OCaml is always a choice, so it need not be known.
            None if word.starts_with("OCAML:") => vec![Some("OCAML:".to_owned())],
            None => vec![None],
        };
        let words: Vec<Option<String>> = written.iter().flat_map(expand).collect();
        let program = words.first().cloned().flatten().unwrap_or_else(|| written.join(" "));
        let tool = Path::new(&program).file_stem().and_then(|it| it.to_str()).unwrap_or("sh");
        let arguments = Arguments::read(words.get(1..).unwrap_or_default(), folder);
        if !["cppo", "ocamllex", "ocamlyacc", "menhir"].contains(&tool) {
            self.tools.push(Symbol::new(tool));
        }
        let (Some(input), target) = (arguments.input(), arguments.output.clone()) else {
            return self.printed.push(None);
        };
        let beside = || arguments.inputs.first().map(|input| input.with_extension("ml"));
        let parser = |generator| Recipe::Parser(vec![input.clone()], ParserOptions::of(generator));
        match tool {
            "ocamllex" => self.write(target.or_else(beside), Some(Recipe::Lexer(Box::new(input)))),
            "ocamlyacc" => self.write(beside(), Some(parser(Generator::Ocamlyacc))),
            "menhir" if arguments.cppo.is_complete => self.write(beside(), Some(parser(Generator::Menhir))),
            // Projects that want no dependency carry a small cppo of their own.
            _ if tool.contains("cppo") => {
                let recipe = Some(Recipe::Cppo(Box::new(input), arguments.cppo));
                if target.is_some() { self.write(target, recipe) } else { self.printed.push(recipe) }
            }
            _ => self.printed.push(None),
        }
    }
}

/// A command line, read as cppo reads it. The other tools take their inputs and `-o` in the same way.
#[derive(Default)]
struct Arguments {
    inputs: Vec<PathBuf>,
    output: Option<PathBuf>,
    cppo: Cppo,
}

impl Arguments {
    /// `None` stands for words that are not known.
    fn read(words: &[Option<String>], folder: &Path) -> Self {
        let mut read = Arguments::default();
        read.cppo.is_complete = words.iter().all(Option::is_some);
        let path = |word: &str| normalize(&folder.join(word));
        let mut words = words.iter().map(Option::as_deref);
        while let Some(word) = words.next() {
            let mut value = || words.next().flatten();
            match word.unwrap_or("-n") {
                "-o" => read.output = value().map(path),
                "-D" => read.cppo.defines.extend(value().map(str::to_owned)),
                "-U" => read.cppo.undefines.extend(value().map(str::to_owned)),
                "-I" => read.cppo.include_folders.extend(value().map(path)),
                "-V" => read.cppo.is_complete &= value().is_some_and(|it| it.starts_with("OCAML:")),
                "-x" => read.cppo.is_complete &= value().is_some(),
                "-n" | "-s" | "-q" => {}
                flag if flag.starts_with('-') => read.cppo.is_complete = false,
                input => read.inputs.push(path(input)),
            }
        }
        read.inputs.retain(|input| !extension(input).is_empty());
        read
    }

    fn input(&self) -> Option<Recipe> {
        match &self.inputs[..] {
            [] => None,
            [only] => Some(Recipe::File(only.clone())),
            several => Some(Recipe::Concatenation(several.iter().cloned().map(Recipe::File).collect())),
        }
    }
}
