//! Regular expressions, each with what ocamllex works out about its `as` variables.

use std::collections::BTreeMap;
use std::ops::Range;
use std::rc::Rc;

/// The end of input is read like a character.
pub const EOF: usize = 256;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Symbols([u64; 5]);

pub enum Shape {
    One(Symbols),
    Sequence(Vec<Rc<Regex>>),
    Choice(Vec<Rc<Regex>>),
    Repeat(Rc<Regex>),
}

/// A named expression is shared by its uses, so facts are kept here and never found by a walk.
pub struct Regex {
    pub shape: Shape,
    pub variables: BTreeMap<String, Variable>,
    pub depth: usize,
    /// The number of characters, if all matches have the same.
    length: Option<usize>,
    /// Those that may be anywhere in a match.
    characters: Symbols,
}

#[derive(Clone)]
pub struct Variable {
    pub name: Range<usize>,
    /// What it may be if it is a `char`. Otherwise it is a string.
    pub characters: Option<Symbols>,
    pub is_optional: bool,
}

impl Symbols {
    pub fn of(symbols: impl IntoIterator<Item = usize>) -> Self {
        let mut set = Symbols::default();
        for symbol in symbols {
            set.0[symbol / 64] |= 1 << (symbol % 64);
        }
        set
    }

    pub fn any_character() -> Self {
        Symbols::of(0..EOF)
    }

    pub fn contains(self, symbol: usize) -> bool {
        self.0[symbol / 64] & (1 << (symbol % 64)) != 0
    }

    pub fn union(self, other: Self) -> Self {
        Symbols(std::array::from_fn(|index| self.0[index] | other.0[index]))
    }

    pub fn without(self, other: Self) -> Self {
        Symbols(std::array::from_fn(|index| self.0[index] & !other.0[index]))
    }

    pub fn iter(self) -> impl Iterator<Item = usize> {
        (0..=EOF).filter(move |&symbol| self.contains(symbol))
    }
}

impl Regex {
    pub fn one(symbols: Symbols) -> Rc<Self> {
        let length = usize::from(!symbols.contains(EOF));
        let characters = symbols.without(Symbols::of([EOF]));
        Rc::new(Regex { characters, ..Regex::over(&[], Shape::One(symbols), Some(length)) })
    }

    pub fn sequence(parts: Vec<Rc<Self>>) -> Rc<Self> {
        if let [only] = &parts[..] {
            return only.clone();
        }
        let length = parts.iter().try_fold(0_usize, |sum, part| sum.checked_add(part.length?));
        Rc::new(Regex::over(&parts, Shape::Sequence(parts.clone()), length))
    }

    pub fn choice(parts: Vec<Rc<Self>>) -> Rc<Self> {
        if let [only] = &parts[..] {
            return only.clone();
        }
        let first = parts.first().and_then(|part| part.length);
        let length = first.filter(|_| parts.iter().all(|part| part.length == first));
        let mut regex = Regex::over(&parts, Shape::Choice(parts.clone()), length);
        for (name, variable) in &mut regex.variables {
            variable.is_optional |= parts.iter().any(|part| !part.variables.contains_key(name));
        }
        Rc::new(regex)
    }

    pub fn optional(self: Rc<Self>) -> Rc<Self> {
        Regex::choice(vec![Regex::sequence(Vec::new()), self])
    }

    pub fn star(self: Rc<Self>) -> Rc<Self> {
        let mut regex = Regex::over(std::slice::from_ref(&self), Shape::Repeat(self.clone()), None);
        regex.variables.values_mut().for_each(|variable| variable.is_optional = true);
        Rc::new(regex)
    }

    pub fn plus(self: Rc<Self>) -> Rc<Self> {
        let shape = Shape::Sequence(vec![self.clone(), self.clone().star()]);
        Rc::new(Regex::over(&[self], shape, None))
    }

    /// It replaces a variable of the same name inside.
    pub fn bind(self: Rc<Self>, text: &str, name: Range<usize>) -> Rc<Self> {
        let variable = Variable { name, characters: self.as_characters(), is_optional: false };
        let mut regex =
            Regex::over(std::slice::from_ref(&self), Shape::Sequence(vec![self.clone()]), self.length);
        regex.variables.insert(text.to_owned(), variable);
        Rc::new(regex)
    }

    /// What it matches, if that is always one character.
    pub fn as_characters(&self) -> Option<Symbols> {
        (self.length == Some(1)).then_some(self.characters)
    }

    fn over(parts: &[Rc<Self>], shape: Shape, length: Option<usize>) -> Self {
        let mut variables: BTreeMap<String, Variable> = BTreeMap::new();
        for (name, variable) in parts.iter().flat_map(|part| &part.variables) {
            let known = variables.entry(name.clone()).or_insert_with(|| variable.clone());
            known.is_optional |= variable.is_optional;
            known.characters = known.characters.zip(variable.characters).map(|(old, new)| old.union(new));
        }
        let depth = 1 + parts.iter().map(|part| part.depth).max().unwrap_or(0);
        let characters = parts.iter().fold(Symbols::default(), |all, part| all.union(part.characters));
        Regex { shape, variables, depth, length, characters }
    }
}
