//! What `dune` files say about libraries and executables.

use std::path::Path;

use rabbit_runtime::Symbol;
use rabbit_runtime::diagnostic::{Diagnostic, Diagnostics};
use rabbit_runtime::source::{Sources, Span};

use crate::ocaml::syntax::capitalize;
use crate::text;

const MAX_NESTING: usize = 200;

#[derive(Default)]
pub struct DuneFile {
    pub stanzas: Vec<Stanza>,
    pub subfolders: Subfolders,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Subfolders {
    #[default]
    Apart,
    /// Their files count as this folder's.
    Unqualified,
    /// Each is a module.
    Qualified,
}

/// A library, or executables that share their modules.
pub struct Stanza {
    pub is_library: bool,
    /// The name, and then the public name if there is one.
    pub names: Vec<String>,
    pub wrapped: bool,
    pub libraries: Vec<String>,
    pub opens: Vec<Symbol>,
    modules: Option<Vec<Sexp>>,
}

#[derive(Clone)]
enum Sexp {
    Atom(String),
    List(Vec<Sexp>),
}

impl DuneFile {
    /// Empty if the folder has none.
    pub fn read(folder: &Path) -> Result<Self, Diagnostics> {
        let path = folder.join("dune");
        if !path.is_file() {
            return Ok(DuneFile::default());
        }
        let mut sources = Sources::default();
        let file = sources.add(text::read(&path)?);
        // A dune file may also be an OCaml script, which says nothing until it is run.
        if sources[file].text.starts_with("(* -*- tuareg -*- *)") {
            return Ok(DuneFile::default());
        }
        let items = parse(&sources[file].text).map_err(|(offset, cause)| {
            let error = Diagnostic::error("syntax", format!("syntax error in a dune file: {cause}"));
            Diagnostics {
                sources: sources.clone(),
                list: vec![error.at(Span::new(file, offset..offset + 1))],
            }
        })?;
        let subfolders = match field_atoms(&items, "include_subdirs").first().map(String::as_str) {
            Some("unqualified") => Subfolders::Unqualified,
            Some("qualified") => Subfolders::Qualified,
            _ => Subfolders::Apart,
        };
        Ok(DuneFile { stanzas: items.iter().filter_map(Stanza::new).collect(), subfolders })
    }
}

impl Stanza {
    fn new(item: &Sexp) -> Option<Self> {
        let (kind, fields) = item.as_field()?;
        if !matches!(kind, "library" | "executable" | "executables" | "test" | "tests") {
            return None;
        }
        let atoms = |name| field_atoms(fields, name);
        let flags = atoms("flags");
        let opens = flags.windows(2).filter(|pair| pair[0] == "-open").map(|pair| Symbol::new(&pair[1]));
        Some(Stanza {
            is_library: kind == "library",
            names: [atoms("name"), atoms("public_name")].concat(),
            wrapped: atoms("wrapped") != ["false"],
            libraries: atoms("libraries"),
            opens: opens.collect(),
            modules: field(fields, "modules").map(<[Sexp]>::to_vec),
        })
    }

    pub fn has_module(&self, name: Symbol) -> bool {
        self.modules.as_ref().is_none_or(|set| set_contains(set, name.as_str()))
    }
}

impl Sexp {
    fn as_field(&self) -> Option<(&str, &[Sexp])> {
        let Sexp::List(items) = self else { return None };
        let (Sexp::Atom(name), rest) = items.split_first()? else { return None };
        Some((name, rest))
    }

    fn atoms(&self) -> Vec<String> {
        match self {
            Sexp::Atom(atom) => vec![atom.clone()],
            Sexp::List(items) => items.iter().flat_map(Sexp::atoms).collect(),
        }
    }
}

fn field<'s>(fields: &'s [Sexp], name: &str) -> Option<&'s [Sexp]> {
    fields.iter().filter_map(Sexp::as_field).find(|(found, _)| *found == name).map(|(_, values)| values)
}

fn field_atoms(fields: &[Sexp], name: &str) -> Vec<String> {
    field(fields, name).unwrap_or_default().iter().flat_map(Sexp::atoms).collect()
}

/// Dune's language of sets, as in `:standard \ a b`.
fn set_contains(set: &[Sexp], name: &str) -> bool {
    let contains = |item: &Sexp| match item {
        Sexp::Atom(atom) => atom == ":standard" || capitalize(atom) == name,
        Sexp::List(items) => set_contains(items, name),
    };
    let mut parts = set.split(|item| matches!(item, Sexp::Atom(atom) if atom == "\\"));
    parts.next().is_some_and(|kept| kept.iter().any(contains)) && !parts.flatten().any(contains)
}

fn parse(text: &str) -> Result<Vec<Sexp>, (usize, &'static str)> {
    let mut open: Vec<(usize, Vec<Sexp>)> = Vec::new();
    let mut items = Vec::new();
    let mut offset = 0;
    while let Some(first) = text[offset..].chars().next() {
        let rest = &text[offset..];
        let mut length = first.len_utf8();
        match first {
            '(' if open.len() == MAX_NESTING => return Err((offset, "lists nest too deeply")),
            '(' => open.push((offset, std::mem::take(&mut items))),
            ')' => {
                let (_, outer) = open.pop().ok_or((offset, "this `)` closes nothing"))?;
                let list = std::mem::replace(&mut items, outer);
                items.push(Sexp::List(list));
            }
            _ if first == ';' || rest.starts_with("\"\\|") || rest.starts_with("\"\\>") => {
                length = rest.find('\n').unwrap_or(rest.len());
            }
            '"' => {
                length = string_length(rest).ok_or((offset, "this string is never closed"))?;
                items.push(Sexp::Atom(rest[1..length - 1].to_owned()));
            }
            _ if first.is_whitespace() => {}
            _ => {
                length =
                    rest.find(|it: char| it.is_whitespace() || "();\"".contains(it)).unwrap_or(rest.len());
                items.push(Sexp::Atom(rest[..length].to_owned()));
            }
        }
        offset += length;
    }
    open.pop().map_or(Ok(items), |(start, _)| Err((start, "this `(` is never closed")))
}

fn string_length(text: &str) -> Option<usize> {
    let mut escaped = false;
    let closes = |&(_, letter): &(usize, char)| {
        let closes = letter == '"' && !escaped;
        escaped = letter == '\\' && !escaped;
        closes
    };
    text.char_indices().skip(1).find(closes).map(|(offset, _)| offset + 1)
}
