//! The tree while it is being made. Unlike a finished tree, it can be read, copied and patched.

mod arena;
mod build;
mod copy;
mod finish;

use std::cell::RefCell;

use rabbit_runtime::Symbol;
use rabbit_runtime::source::Span;
use rabbit_runtime::tree::{FieldRef, Kind, Node};
use rustc_hash::FxHashMap;

pub use build::At;
pub use copy::Copier;

use self::arena::{Arena, Sketch};
use super::schema::kind;

/// Most subtrees that are listed are patterns, and fit in this many nodes.
const SMALL_SUBTREE: usize = 16;

/// Nodes are added through a shared reference, so that calls that build them can nest.
#[derive(Default)]
pub struct Draft {
    arena: RefCell<Arena>,
    notes: RefCell<Notes>,
}

#[derive(Default)]
struct Notes {
    /// Links to a key become links to its value.
    aliases: FxHashMap<Node, Node>,
    /// The items that stay in the tree only if something links to one of their keys in `needed_by`.
    optional: Vec<Node>,
    needed_by: FxHashMap<Node, Vec<Node>>,
}

impl Draft {
    pub fn at(&self, span: Span) -> At<'_> {
        At { draft: self, span }
    }

    pub fn size(&self) -> usize {
        self.arena.borrow().sketches.len()
    }

    pub fn kind(&self, node: Node) -> Kind {
        self.sketch(node).kind
    }

    pub fn span(&self, node: Node) -> Span {
        self.sketch(node).span
    }

    /// A child or a link.
    pub fn node(&self, node: Node, index: usize) -> Node {
        let FieldRef::Node(found) = self.arena.borrow().field(node, index) else {
            unreachable!("not a node")
        };
        found
    }

    pub fn list(&self, node: Node, index: usize) -> Vec<Node> {
        self.with_list(node, index, <[Node]>::to_vec)
    }

    /// The length of a list.
    pub fn count(&self, node: Node, index: usize) -> usize {
        self.with_list(node, index, <[Node]>::len)
    }

    pub fn text(&self, node: Node, index: usize) -> Symbol {
        let FieldRef::Text(found) = self.arena.borrow().field(node, index) else {
            unreachable!("not a text")
        };
        found
    }

    pub fn int(&self, node: Node, index: usize) -> i64 {
        let FieldRef::Int(found) = self.arena.borrow().field(node, index) else { unreachable!("not an int") };
        found
    }

    pub fn children(&self, node: Node) -> Vec<Node> {
        let mut found = Vec::new();
        self.arena.borrow().add_children(node, &mut found);
        found
    }

    /// The binder of a `Var`.
    pub fn variable(&self, node: Node) -> Option<Node> {
        (self.kind(node) == kind::VAR).then(|| self.node(node, 0))
    }

    /// `node` and the nodes below it, without looking inside those of the kind `closed`.
    pub fn subtree(&self, node: Node, closed: Option<Kind>) -> Vec<Node> {
        let arena = self.arena.borrow();
        let mut found = Vec::with_capacity(SMALL_SUBTREE);
        found.push(node);
        let mut next = 0;
        while let Some(&node) = found.get(next) {
            if Some(arena.sketches[node.index()].kind) != closed {
                arena.add_children(node, &mut found);
            }
            next += 1;
        }
        found
    }

    /// Puts what `wrap` makes of `node` in its place.
    pub fn wrap(&self, node: Node, wrap: impl FnOnce(At, Node) -> Node) {
        let at = self.at(self.span(node));
        self.replace(node, wrap(at, at.duplicate(node)));
    }

    /// Puts `other`, which is in no other node, in the place of `node`.
    pub fn replace(&self, node: Node, other: Node) {
        self.arena.borrow_mut().sketches.swap(node.index(), other.index());
    }

    /// Makes links to `placeholder` mean `actual`. Refuses, with `false`, to close a cycle.
    pub fn alias(&self, placeholder: Node, actual: Node) -> bool {
        let actual = self.resolve(actual);
        actual != placeholder && self.notes.borrow_mut().aliases.insert(placeholder, actual).is_none()
    }

    pub fn resolve(&self, mut link: Node) -> Node {
        while let Some(&actual) = self.notes.borrow().aliases.get(&link) {
            link = actual;
        }
        link
    }

    /// Leaves an item of a unit or a sequence out of the tree, unless something links to `target`.
    pub fn keep_only_for(&self, item: Node, target: Node) {
        let mut notes = self.notes.borrow_mut();
        notes.optional.push(item);
        notes.needed_by.entry(target).or_default().push(item);
    }

    fn with_list<T>(&self, node: Node, index: usize, read: impl FnOnce(&[Node]) -> T) -> T {
        let arena = self.arena.borrow();
        let FieldRef::Nodes(found) = arena.field(node, index) else { unreachable!("not a list") };
        read(found)
    }

    fn sketch(&self, node: Node) -> Sketch {
        self.arena.borrow().sketches[node.index()]
    }
}
