//! The variant types that the program declares anywhere. With no types at hand, a constructor may
//! belong to any of those that have its name.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use rabbit_runtime::Symbol;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::ocaml::syntax::{Cst, Syntax, Token};

/// A constructor's tag, and how many arguments it has in the core.
pub type Constructor = (Symbol, usize);

/// The constructors of one type.
pub type Family = Arc<BTreeMap<Symbol, usize>>;

/// A library that defines these again keeps their meaning, or OCaml's own syntax would read wrongly.
pub const CONTROL: &[&str] = &["&&", "||", "|>", "@@", "raise"];

#[derive(Default)]
pub struct Variants {
    /// Each with the units that declare it. `None` is a model, or OCaml itself.
    known: FxHashMap<Family, Vec<Option<usize>>>,
    /// The families with each tag, and how many were known before each of those.
    by_tag: FxHashMap<Symbol, (Vec<Family>, Vec<usize>)>,
    /// How many of the families are in sight, if not all.
    sight: Option<usize>,
    /// The names of the extension constructors that the program itself declares, and those of `CONTROL` that it defines.
    own_extensions: FxHashSet<Symbol>,
    own_control: FxHashSet<Symbol>,
}

impl Variants {
    pub fn new() -> Self {
        let mut variants = Variants::default();
        let built_in: [&[(&str, usize)]; 3] =
            [&[("()", 0)], &[("false", 0), ("true", 0)], &[("[]", 0), ("::", 2)]];
        for family in built_in {
            variants
                .add(&Arc::new(family.iter().map(|&(tag, arity)| (Symbol::new(tag), arity)).collect()), None);
        }
        variants
    }

    pub fn add_file(&mut self, syntax: &Syntax, unit: Option<usize>) {
        let declarations = syntax.declarations();
        declarations.families.iter().for_each(|family| self.add(family, unit));
        self.own_extensions.extend(&declarations.extensions);
        self.own_control.extend(&declarations.control);
    }

    fn add(&mut self, family: &Family, unit: Option<usize>) {
        let position = self.count();
        let homes = self.known.entry(family.clone()).or_default();
        homes.push(unit);
        if homes.len() == 1 {
            for &tag in family.keys() {
                let (families, positions) = self.by_tag.entry(tag).or_default();
                families.push(family.clone());
                positions.push(position);
            }
        }
    }

    /// Whether a model or one of the chosen units declares a type with these constructors.
    pub fn is_declared_in(&self, family: &Family, is_chosen: &[bool]) -> bool {
        self.known[family].iter().any(|home| home.is_none_or(|unit| is_chosen[unit]))
    }

    pub fn count(&self) -> usize {
        self.known.len()
    }

    /// Hides the families that came after the first `count`. Returns the limit that held before.
    pub fn limit_sight(&mut self, count: Option<usize>) -> Option<usize> {
        std::mem::replace(&mut self.sight, count)
    }

    pub fn is_own_extension(&self, name: Symbol) -> bool {
        self.own_extensions.contains(&name)
    }

    pub fn is_own_control(&self, name: Symbol) -> bool {
        self.own_control.contains(&name)
    }

    pub fn arities(&self, tag: Symbol) -> BTreeSet<usize> {
        self.with(tag).iter().map(|family| family[&tag]).collect()
    }

    pub fn with(&self, tag: Symbol) -> &[Family] {
        let Some((families, positions)) = self.by_tag.get(&tag) else { return &[] };
        let Some(count) = self.sight else { return families };
        &families[..positions.partition_point(|&position| position < count)]
    }
}

/// What a constructor declaration or the specification of a polymorphic tag declares.
pub fn constructor(declaration: Cst) -> Constructor {
    let tag = declaration.first().name();
    let has_argument = declaration.has(Token::Of) || declaration.has(Token::Arrow);
    (tag, if tag.as_str() == "::" { 2 } else { usize::from(has_argument) })
}
