//! Parsed files. Tree-sitter's trees are copied into flat arrays, which are small and quick to walk.

mod attributes;
pub mod literal;
mod parse;
mod vocabulary;

use std::hash::{Hash, Hasher};
use std::ops::Range;
use std::sync::OnceLock;

use rabbit_runtime::Symbol;
use rabbit_runtime::source::{Origin, Span};
use serde::{Deserialize, Serialize};

use self::attributes::StoredAttribute;
use super::declarations::Declarations;
use super::preprocess::Mapped;
pub use attributes::Attribute;
pub use parse::{Dialect, comments, parse};
pub use vocabulary::{Role, Rule, Token};

/// Symbols are never freed, and a longer leaf is hardly a name.
const LONGEST_NAME: usize = 80;

/// The named nodes of one file in preorder, less comments and attributes.
pub struct Syntax {
    origin: Origin,
    text: Mapped,
    nodes: Vec<Stored>,
    /// In order.
    attributes: Vec<StoredAttribute>,
    /// For each node that is a plain name, that name. Every program that has the file asks for it.
    names: Vec<Option<Symbol>>,
    declarations: OnceLock<Declarations>,
}

#[derive(Serialize, Deserialize)]
struct Stored {
    rule: Rule,
    role: Role,
    tokens: u16,
    start: u32,
    end: u32,
    /// The index of the first node that is not below this one.
    after: u32,
}

impl Syntax {
    fn new(origin: Origin, text: Mapped, nodes: Vec<Stored>, attributes: Vec<StoredAttribute>) -> Self {
        let (names, declarations) = Default::default();
        let mut syntax = Syntax { origin, text, nodes, attributes, names, declarations };
        syntax.names = syntax.nodes().map(|node| node.is_plain_name().then(|| node.spelling())).collect();
        syntax
    }

    pub fn to_bytes(&self) -> Vec<u8> {
        postcard::to_allocvec(&(&self.nodes, &self.attributes)).expect("nodes are plain data")
    }

    /// `bytes` must come from the syntax of this very model.
    pub fn from_bytes(text: Mapped, bytes: &[u8]) -> Option<Syntax> {
        let (nodes, attributes) = postcard::from_bytes(bytes).ok()?;
        Some(Syntax::new(Origin::Library, text, nodes, attributes))
    }

    pub fn declarations(&self) -> &Declarations {
        self.declarations.get_or_init(|| Declarations::of(self))
    }

    pub fn root(&self) -> Cst<'_> {
        Cst { syntax: self, index: 0 }
    }

    pub fn nodes(&self) -> impl Iterator<Item = Cst<'_>> {
        (0..self.nodes.len() as u32).map(|index| Cst { syntax: self, index })
    }
}

/// A node of the concrete syntax tree.
#[derive(Clone, Copy)]
pub struct Cst<'a> {
    syntax: &'a Syntax,
    index: u32,
}

impl<'a> Cst<'a> {
    pub fn rule(self) -> Rule {
        self.stored().rule
    }

    pub fn has(self, token: Token) -> bool {
        self.stored().tokens & token.bit() != 0
    }

    /// Where it was written, which several nodes of generated code may share.
    pub fn span(self) -> Span {
        self.syntax.text.span(self.bytes())
    }

    pub fn text(self) -> &'a str {
        self.syntax.text.text().get(self.bytes()).unwrap_or_default()
    }

    /// Whether text follows `inner` within this node.
    pub fn ends_after(self, inner: Cst) -> bool {
        self.stored().end > inner.stored().end
    }

    /// This node and all below it.
    pub fn subtree(self) -> impl Iterator<Item = Cst<'a>> {
        (self.index..self.stored().after).map(move |index| Cst { index, ..self })
    }

    /// The same, less `inner` and all below it.
    pub fn subtree_without(self, inner: Cst) -> impl Iterator<Item = Cst<'a>> {
        let indices = (self.index..inner.index).chain(inner.stored().after..self.stored().after);
        indices.map(move |index| Cst { index, ..self })
    }

    /// The nodes around this one, the root first. No node knows its parent, so this is a search.
    pub fn ancestors(self) -> Vec<Cst<'a>> {
        let below = |outer: &Cst<'a>| outer.children().find(|child| self.index < child.stored().after);
        std::iter::successors(Some(self.syntax.root()), below).take_while(|&it| it != self).collect()
    }

    pub fn is_leaf(self) -> bool {
        self.stored().after == self.index + 1
    }

    /// The type that a binding or an expression is said to have, or is coerced to.
    pub fn annotation(self) -> Option<Cst<'a>> {
        self.get(Role::Coercion).or_else(|| self.get(Role::Type))
    }

    pub fn is_model(self) -> bool {
        self.syntax.origin == Origin::Library
    }

    pub fn children(self) -> impl Iterator<Item = Cst<'a>> {
        let within = move |index| (index < self.stored().after).then_some(Cst { index, ..self });
        std::iter::successors(within(self.index + 1), move |child| within(child.stored().after))
    }

    pub fn all(self, rule: Rule) -> impl Iterator<Item = Cst<'a>> {
        self.children().filter(move |child| child.rule() == rule)
    }

    pub fn find(self, rule: Rule) -> Option<Cst<'a>> {
        self.all(rule).next()
    }

    pub fn each(self, role: Role) -> impl Iterator<Item = Cst<'a>> {
        self.children().filter(move |child| child.stored().role == role)
    }

    pub fn get(self, role: Role) -> Option<Cst<'a>> {
        self.each(role).next()
    }

    /// A child that the grammar demands.
    pub fn part(self, role: Role) -> Cst<'a> {
        self.get(role).unwrap_or_else(|| panic!("the grammar gives a {:?} a {role:?}", self.rule()))
    }

    /// The children, less the name of an extension such as the one in `begin%name`.
    pub fn parts(self) -> impl Iterator<Item = Cst<'a>> {
        self.children().filter(|child| child.rule() != Rule::AttributeId)
    }

    /// The first of the parts, or the node itself if it is a leaf.
    pub fn first(self) -> Cst<'a> {
        self.parts().next().unwrap_or(self)
    }

    /// The last of the parts, or the node itself if it is a leaf.
    pub fn last(self) -> Cst<'a> {
        self.parts().last().unwrap_or(self)
    }

    /// The module part of a path such as `A.B.x`.
    pub fn qualifier(self) -> Option<Cst<'a>> {
        self.children().find(|child| matches!(child.rule(), Rule::ModulePath | Rule::ExtendedModulePath))
    }

    /// A name, an operator, a tag or the last name of a path, in its one spelling.
    pub fn name(self) -> Symbol {
        match self.rule() {
            Rule::ValuePath
            | Rule::ConstructorPath
            | Rule::FieldPath
            | Rule::ClassPath
            | Rule::ModulePath
            | Rule::ExtendedModulePath
            | Rule::ModuleTypePath
            | Rule::TypeConstructorPath => self.last().name(),
            Rule::ParenthesizedOperator if self.first().rule() == Rule::IndexingOperator => {
                let compact: String = self.text().split_whitespace().collect();
                Symbol::new(&compact[1..compact.len() - 1])
            }
            Rule::ParenthesizedOperator => self.first().name(),
            _ => self.syntax.names[self.index as usize].unwrap_or_else(|| self.spelling()),
        }
    }

    fn is_plain_name(self) -> bool {
        let is_literal =
            matches!(self.rule(), Rule::String | Rule::QuotedString | Rule::Character | Rule::Number);
        self.is_leaf() && !is_literal && self.bytes().len() <= LONGEST_NAME
    }

    fn spelling(self) -> Symbol {
        match self.rule() {
            Rule::Tag => Symbol::new(&format!("`{}", self.text()[1..].trim_start())),
            Rule::Unit => Symbol::new("()"),
            Rule::EmptyList => Symbol::new("[]"),
            _ => Symbol::new(self.text().strip_prefix("\\#").unwrap_or(self.text())),
        }
    }

    /// The expression or the pattern inside any parentheses and type annotations.
    pub fn bare(mut self) -> Cst<'a> {
        loop {
            self = match self.rule() {
                Rule::ParenthesizedExpression if self.find(Rule::AttributeId).is_none() => self.first(),
                Rule::TypedExpression | Rule::ParenthesizedPattern | Rule::TypedPattern => self.first(),
                _ => return self,
            };
        }
    }

    fn bytes(self) -> Range<usize> {
        self.stored().start as usize..self.stored().end as usize
    }

    fn stored(self) -> &'a Stored {
        &self.syntax.nodes[self.index as usize]
    }
}

impl PartialEq for Cst<'_> {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.syntax, other.syntax) && self.index == other.index
    }
}

impl Eq for Cst<'_> {}

impl Hash for Cst<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.index.hash(state);
    }
}

pub fn capitalize(word: &str) -> String {
    let mut letters = word.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}
