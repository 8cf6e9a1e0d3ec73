//! Expands names. A body sees the macros that were defined before it, and an argument those of its caller.

use std::rc::Rc;

use rabbit_runtime::source::Span;

use super::super::scan::is_word_byte;
use super::files::Block;
use super::run::{Failure, Macros, Mode, Run};
use super::tree::Kind;

const ANY_INT: &str = "(Model_generated.any_int ())";
const FUNCTIONS: [&str; 3] = ["CAPITALIZE", "CONCAT", "STRINGIFY"];
const VERSION_NAMES: [&str; 6] = [
    "OCAML_MAJOR",
    "OCAML_MINOR",
    "OCAML_PATCH",
    "OCAML_VERSION",
    "OCAML_VERSION_FULL",
    "OCAML_VERSION_STRING",
];

pub struct Definition {
    pub parameters: Vec<Rc<str>>,
    pub body: Block,
    pub macros: Macros,
    pub is_argument: bool,
}

pub fn is_predefined(name: &str) -> bool {
    FUNCTIONS.contains(&name) || VERSION_NAMES.contains(&name) || matches!(name, "__FILE__" | "__LINE__")
}

impl Run<'_, '_> {
    pub fn define(&mut self, definition: Definition) -> usize {
        self.definitions.push(Rc::new(definition));
        self.definitions.len() - 1
    }

    /// Writes the name at `index`, and gives the index of what follows it and its arguments.
    pub fn name(&mut self, block: &Block, index: usize, macros: &Macros) -> Result<usize, Failure> {
        let (file, bytes) = (self.files.list[block.file].clone(), &block.nodes[index].bytes);
        let name = &file.text.text()[bytes.clone()];
        let known = macros.get(name).copied();
        if known == Some(None) || (known.is_none() && !is_predefined(name) && !self.world.was_defined(name)) {
            return self.copy(block.file, bytes).map(|()| index + 1);
        }
        let place = self.place(block.file, bytes);
        let definition = known.flatten();
        let is_function = match definition {
            Some(definition) => !self.definitions[definition].parameters.is_empty(),
            None => FUNCTIONS.contains(&name),
        };
        let (arguments, next) = match is_function.then(|| arguments(block, index + 1)) {
            Some(Some(found)) => found,
            Some(None) => return Err(Failure::fault(place, format!("the macro `{name}` needs arguments"))),
            None => (Vec::new(), index + 1),
        };
        let arguments: Vec<usize> = arguments.into_iter().map(|it| self.argument(it, macros)).collect();
        match definition {
            Some(definition) => self.apply(definition, &arguments, place)?,
            None if is_function => self.spell(name, &arguments, place)?,
            None => match self.given_text(name, place) {
                Some(text) => self.insert(text, place)?,
                None => self.copy(block.file, bytes)?,
            },
        }
        Ok(next)
    }

    pub fn apply(&mut self, definition: usize, arguments: &[usize], place: Span) -> Result<(), Failure> {
        let definition = self.definitions[definition].clone();
        let (wanted, given) = (definition.parameters.len(), arguments.len());
        if wanted != given {
            return Err(Failure::fault(
                place,
                format!("this macro takes {wanted} argument(s), and is given {given}"),
            ));
        }
        let mut macros = definition.macros.clone();
        for (parameter, &argument) in definition.parameters.iter().zip(arguments) {
            macros.insert_mut(parameter.clone(), Some(argument));
        }
        let outer = self.site;
        self.site = outer.or(Some(place));
        self.block(&definition.body, &mut macros)?;
        self.site = outer;
        // The blank keeps a body that ends in `*` from making a `*)`. An argument may be the label in `~x:`.
        if definition.is_argument { Ok(()) } else { self.insert(" ".to_owned(), place) }
    }

    /// An argument that is just the name of a macro with parameters is that macro.
    fn argument(&mut self, argument: Block, macros: &Macros) -> usize {
        let text = self.files.list[argument.file].text.text();
        let spelled =
            argument.nodes[argument.part.clone()].iter().map(|node| text[node.bytes.clone()].trim());
        let mut words = spelled.filter(|word| !word.is_empty());
        let only = words.next().filter(|_| words.next().is_none()).and_then(|word| *macros.get(word)?);
        match only {
            Some(definition) if !self.definitions[definition].parameters.is_empty() => definition,
            _ => self.define(Definition {
                parameters: Vec::new(),
                body: argument,
                macros: macros.clone(),
                is_argument: true,
            }),
        }
    }

    fn spell(&mut self, function: &str, arguments: &[usize], place: Span) -> Result<(), Failure> {
        let mut texts = Vec::new();
        for &argument in arguments {
            let text = self.capture(Mode::Spelling, |run| run.apply(argument, &[], place))?;
            texts.push(text.split_ascii_whitespace().collect::<Vec<_>>().join(" "));
        }
        let text = match (function, &mut texts[..]) {
            ("STRINGIFY", [text]) => format!("\"{}\"", text.as_bytes().escape_ascii()).replace("\\'", "'"),
            ("CAPITALIZE", [text]) => {
                if let Some(first) = text.get_mut(..1) {
                    first.make_ascii_uppercase();
                }
                text.clone()
            }
            ("CONCAT", [left, right]) if left.bytes().chain(right.bytes()).all(is_word_byte) => {
                format!(" {left}{right} ")
            }
            _ => return Err(Failure::fault(place, format!("`{function}` cannot take these arguments"))),
        };
        self.insert(text, place)
    }

    /// What a name that the build defines stands for. Nothing if it is to stay, as OCaml's own `__LINE__` can.
    fn given_text(&mut self, name: &str, place: Span) -> Option<String> {
        if self.mode == Mode::Condition
            || (self.mode == Mode::Code && is_predefined(name) && name.starts_with('_'))
        {
            return None;
        }
        let versions = self.world.versions();
        let (newest, oldest) = (versions[0], versions[versions.len() - 1]);
        let number = |value: u32, is_sure: bool| match self.mode {
            Mode::Code if !is_sure => (ANY_INT.to_owned(), true),
            _ => (value.to_string(), is_sure),
        };
        let (major, minor) =
            (number(newest.major, newest.major == oldest.major), number(newest.minor, newest == oldest));
        let (text, is_sure) = match name {
            "OCAML_MAJOR" => major,
            "OCAML_MINOR" => minor,
            "OCAML_PATCH" => number(0, false),
            "OCAML_VERSION" => {
                (format!("({}, {}, {})", major.0, minor.0, number(0, false).0), self.mode == Mode::Code)
            }
            _ if self.mode == Mode::Code && VERSION_NAMES.contains(&name) => {
                ("(Model_generated.any_string ())".to_owned(), true)
            }
            _ => (name.to_owned(), false),
        };
        if !is_sure {
            self.assumptions.push((place, format!("{name} (a macro whose text is not known)")));
        }
        Some(text)
    }
}

/// The arguments whose `(` is at `open`, and the index after their `)`.
fn arguments(block: &Block, open: usize) -> Option<(Vec<Block>, usize)> {
    block.nodes[..block.part.end].get(open).filter(|node| matches!(node.kind, Kind::Open))?;
    let (mut found, mut start, mut depth) = (Vec::new(), open + 1, 0_usize);
    for index in open + 1..block.part.end {
        match block.nodes[index].kind {
            Kind::Open => depth += 1,
            Kind::Close if depth > 0 => depth -= 1,
            ref kind @ (Kind::Comma | Kind::Close) if depth == 0 => {
                found.push(Block { part: start..index, ..block.clone() });
                start = index + 1;
                if matches!(kind, Kind::Close) {
                    return Some((found, start));
                }
            }
            _ => {}
        }
    }
    None
}
