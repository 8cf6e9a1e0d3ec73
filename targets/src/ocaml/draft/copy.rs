//! Copies of subtrees.

use rabbit_runtime::limits::with_stack;
use rabbit_runtime::tree::Node;
use rustc_hash::FxHashMap;

use super::At;
use crate::ocaml::schema::kind;

/// Copies code to one place in the source, with new variables and exceptions for those that it declares.
pub struct Copier<'a> {
    at: At<'a>,
    renamed: FxHashMap<Node, Node>,
    /// Nodes to use as they are, in place of copies of the keys.
    pub replaced: FxHashMap<Node, Node>,
    /// Nodes to copy in place of the keys.
    pub redirected: FxHashMap<Node, Node>,
}

impl<'a> Copier<'a> {
    pub fn new(at: At<'a>) -> Self {
        Copier {
            at,
            renamed: Default::default(),
            replaced: Default::default(),
            redirected: Default::default(),
        }
    }

    pub fn copy(mut self, root: Node) -> Node {
        let draft = self.at.draft;
        for node in draft.subtree(root, None) {
            if matches!(draft.kind(node), kind::BINDER | kind::EXN_DECL) {
                self.renamed.insert(node, self.at.duplicate(node));
            }
        }
        self.node(root)
    }

    fn node(&self, node: Node) -> Node {
        if let Some(&ready) = self.renamed.get(&node).or_else(|| self.replaced.get(&node)) {
            return ready;
        }
        if let Some(&other) = self.redirected.get(&node) {
            return self.node(other);
        }
        let (copy, arena) = (self.at.duplicate(node), &self.at.draft.arena);
        let width = arena.borrow().width(copy);
        (0..width).for_each(|index| self.field(copy, index));
        copy
    }

    /// Makes a field of `copy` hold copies too.
    fn field(&self, copy: Node, index: usize) {
        let draft = self.at.draft;
        let is_link = index == 0 && draft.sketch(copy).has_link();
        let count = draft.arena.borrow_mut().held_mut(copy, index).len();
        for position in 0..count {
            let held = draft.arena.borrow_mut().held_mut(copy, index)[position];
            let copied = match is_link {
                true => self.renamed.get(&held).copied().unwrap_or(held),
                false => with_stack(|| self.node(held)),
            };
            draft.arena.borrow_mut().held_mut(copy, index)[position] = copied;
        }
    }
}

impl At<'_> {
    pub fn copy(self, node: Node) -> Node {
        Copier::new(self).copy(node)
    }

    /// A pattern that matches what `pattern` does, and binds nothing.
    pub fn test_of(self, pattern: Node) -> Node {
        let mut copier = Copier::new(self);
        for node in self.draft.subtree(pattern, None) {
            if matches!(self.draft.kind(node), kind::P_BIND | kind::P_REBIND) {
                copier.redirected.insert(node, self.draft.node(node, 1));
            }
        }
        copier.node(pattern)
    }
}
