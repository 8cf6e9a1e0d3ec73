//! Copies of subtrees.

use rabbit_runtime::limits::with_stack;
use rabbit_runtime::tree::{Field, Node};
use rustc_hash::FxHashMap;

use super::{At, Sketch};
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
                let sketch = Sketch { span: self.at.span, ..draft.sketch(node).clone() };
                self.renamed.insert(node, draft.add(sketch));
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
        let mut sketch = Sketch { span: self.at.span, ..self.at.draft.sketch(node).clone() };
        let link = sketch.link();
        with_stack(|| sketch.fields.iter_mut().for_each(|field| self.field(field, link)));
        self.at.draft.add(sketch)
    }

    fn field(&self, field: &mut Field, link: Option<Node>) {
        match field {
            Field::Node(node) if link == Some(*node) => *node = *self.renamed.get(node).unwrap_or(node),
            Field::Node(child) => *child = self.node(*child),
            Field::Nodes(children) => children.iter_mut().for_each(|child| *child = self.node(*child)),
            _ => {}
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
