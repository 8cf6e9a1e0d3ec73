//! The syntax of `dune`, `dune-project` and `jbuild` files.

use std::path::Path;
use std::sync::Arc;

use crate::ocaml::build::{Place, file_name};

const MAX_NESTING: usize = 200;

#[derive(Clone)]
pub struct Sexp {
    pub place: Place,
    pub form: Form,
}

#[derive(Clone)]
pub enum Form {
    Atom(String),
    List(Vec<Sexp>),
}

/// Where the text goes wrong, and how.
pub type Error = (usize, &'static str);

impl Sexp {
    pub fn atom(&self) -> Option<&str> {
        match &self.form {
            Form::Atom(atom) => Some(atom),
            Form::List(_) => None,
        }
    }

    /// None, if it is an atom.
    pub fn items(&self) -> &[Sexp] {
        match &self.form {
            Form::Atom(_) => &[],
            Form::List(items) => items,
        }
    }

    /// `(name values...)`
    pub fn as_field(&self) -> Option<(&str, &[Sexp])> {
        let (name, values) = self.items().split_first()?;
        Some((name.atom()?, values))
    }

    /// A stanza's kind and its fields, which `jbuild` puts in one more list.
    pub fn as_stanza(&self) -> Option<(&str, &[Sexp])> {
        match self.as_field()? {
            (kind, [only]) if only.items().first().is_some_and(|first| first.atom().is_none()) => {
                Some((kind, only.items()))
            }
            stanza => Some(stanza),
        }
    }
}

pub fn field<'s>(fields: &'s [Sexp], name: &str) -> Option<&'s [Sexp]> {
    fields.iter().filter_map(Sexp::as_field).find(|(found, _)| *found == name).map(|(_, values)| values)
}

/// The atoms at any depth.
pub fn atoms(items: &[Sexp]) -> Vec<&str> {
    items.iter().flat_map(|item| item.atom().into_iter().chain(atoms(item.items()))).collect()
}

pub fn field_atoms<'s>(fields: &'s [Sexp], name: &str) -> Vec<&'s str> {
    atoms(field(fields, name).unwrap_or_default())
}

pub fn field_atom<'s>(fields: &'s [Sexp], name: &str) -> Option<&'s str> {
    field_atoms(fields, name).first().copied()
}

pub fn parse(file: &Path, text: &str) -> Result<Vec<Sexp>, Error> {
    let is_jbuild = file_name(file).starts_with("jbuild");
    let mut reader = Reader { file: file.into(), text, offset: 0, is_jbuild };
    let items = reader.items(0)?;
    if reader.rest().is_empty() { Ok(items) } else { Err((reader.offset, "this `)` closes nothing")) }
}

struct Reader<'t> {
    file: Arc<Path>,
    text: &'t str,
    offset: usize,
    is_jbuild: bool,
}

impl<'t> Reader<'t> {
    fn rest(&self) -> &'t str {
        &self.text[self.offset..]
    }

    /// Up to a `)` or the end.
    fn items(&mut self, depth: usize) -> Result<Vec<Sexp>, Error> {
        let (mut items, mut commented_out) = (Vec::new(), 0);
        loop {
            self.skip_blanks();
            if self.rest().is_empty() || self.rest().starts_with(')') {
                return Ok(items);
            }
            if self.is_jbuild && self.eat("#;") {
                commented_out += 1;
                continue;
            }
            let item = self.item(depth)?;
            if commented_out > 0 { commented_out -= 1 } else { items.push(item) }
        }
    }

    fn item(&mut self, depth: usize) -> Result<Sexp, Error> {
        let start = self.offset;
        let form = if self.eat("(") {
            if depth == MAX_NESTING {
                return Err((start, "lists nest too deeply"));
            }
            let items = self.items(depth + 1)?;
            self.eat(")").then_some(Form::List(items)).ok_or((start, "this `(` is never closed"))?
        } else if self.is_at_block_line() {
            Form::Atom(self.block_string())
        } else if self.eat("\"") {
            Form::Atom(self.quoted().ok_or((start, "this string is never closed"))?)
        } else {
            Form::Atom(self.take_until(|it| it.is_whitespace() || "();\"".contains(it)).to_owned())
        };
        Ok(Sexp { place: Place { file: self.file.clone(), offset: start }, form })
    }

    fn skip_blanks(&mut self) {
        loop {
            self.take_until(|letter| !letter.is_whitespace());
            if self.eat(";") {
                self.take_until(|letter| letter == '\n');
            } else if self.is_jbuild && self.eat("#|") {
                self.offset += self.rest().find("|#").map_or(self.rest().len(), |end| end + 2);
            } else {
                return;
            }
        }
    }

    fn is_at_block_line(&self) -> bool {
        self.rest().starts_with("\"\\|") || self.rest().starts_with("\"\\>")
    }

    /// Lines that each start with `"\|`, or with `"\>` to leave escapes as they are.
    fn block_string(&mut self) -> String {
        let mut string = String::new();
        while self.is_at_block_line() {
            let is_raw = self.rest().starts_with("\"\\>");
            self.offset += 3;
            self.eat(" ");
            string += self.take_until(|letter| letter == '\n' || (letter == '\\' && !is_raw));
            while self.eat("\\") {
                self.escape(&mut string);
                string += self.take_until(|letter| letter == '\n' || letter == '\\');
            }
            string.push('\n');
            self.eat("\n");
            self.take_until(|letter| letter != ' ' && letter != '\t');
        }
        string
    }

    fn quoted(&mut self) -> Option<String> {
        let mut string = String::new();
        loop {
            string += self.take_until(|letter| letter == '"' || letter == '\\');
            if !self.eat("\\") {
                return self.eat("\"").then_some(string);
            }
            self.escape(&mut string);
        }
    }

    fn escape(&mut self, string: &mut String) {
        let rest = self.rest();
        let code = |digits: Option<&str>, radix| u8::from_str_radix(digits?, radix).ok().map(char::from);
        let hexadecimal = || code(rest.strip_prefix('x')?.get(..2), 16);
        if let Some(letter) = code(rest.get(..3), 10).or_else(hexadecimal) {
            self.offset += 3;
            return string.push(letter);
        }
        let Some(letter) = rest.chars().next() else { return };
        self.offset += letter.len_utf8();
        match letter {
            '\n' => drop(self.take_until(|letter| letter != ' ' && letter != '\t').len()),
            'n' => string.push('\n'),
            't' => string.push('\t'),
            'r' => string.push('\r'),
            'b' => string.push('\u{8}'),
            other => string.push(other),
        }
    }

    fn eat(&mut self, prefix: &str) -> bool {
        let is_there = self.rest().starts_with(prefix);
        self.offset += if is_there { prefix.len() } else { 0 };
        is_there
    }

    fn take_until(&mut self, stops: impl Fn(char) -> bool) -> &'t str {
        let rest = self.rest();
        let taken = &rest[..rest.find(stops).unwrap_or(rest.len())];
        self.offset += taken.len();
        taken
    }
}
