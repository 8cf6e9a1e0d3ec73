//! The variant types that the program declares anywhere. With no types at hand, a constructor may
//! belong to any of those that have its name.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use rabbit_runtime::Symbol;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::ocaml::syntax::{Cst, Role, Rule, Syntax, Token};

/// A constructor's tag, and how many arguments it has in the core.
pub type Constructor = (Symbol, usize);

/// The constructors of one type.
pub type Family = Rc<BTreeMap<Symbol, usize>>;

/// A library that defines these again keeps their meaning, or OCaml's own syntax would read wrongly.
pub const CONTROL: &[&str] = &["&&", "||", "|>", "@@", "raise"];

#[derive(Default)]
pub struct Variants {
    known: FxHashSet<Family>,
    by_tag: FxHashMap<Symbol, Vec<Family>>,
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
            variants.add(family.iter().map(|&(tag, arity)| (Symbol::new(tag), arity)));
        }
        variants
    }

    pub fn add_file(&mut self, syntax: &Syntax) {
        for node in syntax.nodes() {
            match node.rule() {
                Rule::TypeBinding if !node.has(Token::PlusEqual) => {
                    let declarations =
                        node.each(Role::Body).flat_map(|it| it.all(Rule::ConstructorDeclaration));
                    self.add(declarations.map(constructor));
                }
                Rule::PolymorphicVariantType => self.add(node.all(Rule::TagSpecification).map(constructor)),
                _ if node.is_model() => {}
                Rule::TypeBinding | Rule::ExceptionDefinition => {
                    let declarations = node.subtree().filter(|it| it.rule() == Rule::ConstructorDeclaration);
                    self.own_extensions.extend(declarations.map(|it| it.first().name()));
                }
                Rule::LetBinding | Rule::ValueSpecification | Rule::External => {
                    let is_name =
                        matches!(node.first().rule(), Rule::ValueName | Rule::ParenthesizedOperator);
                    if is_name && CONTROL.contains(&node.first().first().text()) {
                        self.own_control.insert(node.first().name());
                    }
                }
                _ => {}
            }
        }
    }

    pub fn add(&mut self, constructors: impl Iterator<Item = Constructor>) {
        let family: Family = Rc::new(constructors.collect());
        if self.known.insert(family.clone()) {
            for &tag in family.keys() {
                self.by_tag.entry(tag).or_default().push(family.clone());
            }
        }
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
        self.by_tag.get(&tag).map_or(&[], Vec::as_slice)
    }
}

/// What a constructor declaration or the specification of a polymorphic tag declares.
pub fn constructor(declaration: Cst) -> Constructor {
    let tag = declaration.first().name();
    let has_argument = declaration.has(Token::Of) || declaration.has(Token::Arrow);
    (tag, if tag.as_str() == "::" { 2 } else { usize::from(has_argument) })
}
