//! Turns a draft into a tree: drops unused definitions, follows aliases and settles scopes.

use rabbit_runtime::tree::{Node, TreeBuilder};

use super::Draft;
use super::arena::{Arena, Slot};
use crate::ocaml::schema::{kind, schema};

/// What encloses a node.
#[derive(Clone, Copy, Default)]
struct Surroundings {
    in_function: bool,
    in_loop: bool,
}

impl Draft {
    /// Each node keeps its number in the builder.
    pub fn into_builder(self, root: Node) -> TreeBuilder {
        let live = self.live_nodes(root);
        let mut arena = self.arena.into_inner();
        let mut builder = TreeBuilder::new(schema());
        (0..arena.sketches.len()).for_each(|_| _ = builder.reserve());
        let has_items = |arena: &Arena, unit: Node| {
            let mut items = Vec::new();
            arena.add_children(unit, &mut items);
            arena.sketches[unit.index()].kind != kind::UNIT || items.iter().any(|item| live[item.index()])
        };
        arena.retain_items(root, has_items);

        // In preorder, which is how the tree is mostly read.
        let (mut pending, mut children) = (vec![(root, Surroundings::default())], Vec::new());
        while let Some((node, mut around)) = pending.pop() {
            let sketch = arena.sketches[node.index()];
            match sketch.kind {
                kind::UNIT | kind::SEQ => arena.retain_items(node, |_, item| live[item.index()]),
                kind::FUN => around.in_function = true,
                kind::WHILE | kind::FOR => around.in_loop = true,
                kind::BINDER => arena.set(node, 1, Slot::Bool(!around.in_function)),
                kind::EXN_DECL => arena.set(node, 1, Slot::Bool(around.in_function || around.in_loop)),
                _ => {}
            }
            let fields = (0..arena.width(node)).map(|index| arena.field(node, index));
            builder.fill_from(node, sketch.kind, sketch.span, fields);
            arena.add_children(node, &mut children);
            pending.extend(children.drain(..).rev().map(|child| (child, around)));
        }
        builder
    }

    /// Also points each live link at what it is an alias of.
    fn live_nodes(&self, root: Node) -> Vec<bool> {
        let mut arena = self.arena.borrow_mut();
        let mut live = vec![false; arena.sketches.len()];
        let mut is_optional = live.clone();
        self.notes.borrow().optional.iter().for_each(|item| is_optional[item.index()] = true);
        let (mut pending, mut children) = (vec![root], Vec::new());
        while let Some(node) = pending.pop() {
            if std::mem::replace(&mut live[node.index()], true) {
                continue;
            }
            if let Some(link) = arena.link(node).map(|link| self.resolve(link)) {
                arena.set(node, 0, Slot::Node(link));
                pending.extend(self.notes.borrow_mut().needed_by.remove(&link).unwrap_or_default());
            }
            arena.add_children(node, &mut children);
            pending.extend(children.drain(..).filter(|child| !is_optional[child.index()]));
        }
        live
    }
}
