//! Turns a draft into a tree: drops unused definitions, follows aliases and settles scopes.

use rabbit_runtime::tree::{Field, Node, TreeBuilder};

use super::{Draft, Sketch};
use crate::ocaml::schema::{kind, schema};

impl Draft {
    /// Each node keeps its number in the builder.
    pub fn into_builder(self, root: Node) -> TreeBuilder {
        let live = self.live_nodes(root);
        self.prune(root, &live);
        self.settle_scopes(root);
        let mut builder = TreeBuilder::new(schema());
        for (sketch, live) in self.nodes.into_inner().into_iter().zip(live) {
            let node = builder.reserve();
            if live {
                builder.fill(node, sketch.kind, sketch.span, sketch.fields);
            }
        }
        builder
    }

    /// Also points each live link at what it is an alias of.
    fn live_nodes(&self, root: Node) -> Vec<bool> {
        let mut nodes = self.nodes.borrow_mut();
        let mut live = vec![false; nodes.len()];
        let mut pending = vec![root];
        while let Some(node) = pending.pop() {
            if std::mem::replace(&mut live[node.index()], true) {
                continue;
            }
            let sketch = &mut nodes[node.index()];
            if let Some(link) = sketch.link().map(|link| self.resolve(link)) {
                sketch.fields[0] = Field::Node(link);
                pending.extend(self.notes.borrow_mut().needed_by.remove(&link).unwrap_or_default());
            }
            let notes = self.notes.borrow();
            pending.extend(sketch.children().filter(|child| !notes.optional.contains(child)));
        }
        live
    }

    fn prune(&self, root: Node, live: &[bool]) {
        let mut nodes = self.nodes.borrow_mut();
        for sketch in nodes.iter_mut().filter(|sketch| matches!(sketch.kind, kind::UNIT | kind::SEQ)) {
            if let Some(Field::Nodes(items)) = sketch.fields.last_mut() {
                items.retain(|item| live[item.index()]);
            }
        }
        let is_empty = |unit: &Sketch| unit.kind == kind::UNIT && unit.children().next().is_none();
        let units = nodes[root.index()].children().filter(|unit| !is_empty(&nodes[unit.index()])).collect();
        nodes[root.index()].fields[0] = Field::Nodes(units);
    }

    fn settle_scopes(&self, root: Node) {
        let mut nodes = self.nodes.borrow_mut();
        let mut pending = vec![(root, false, false)];
        while let Some((node, mut in_function, mut in_loop)) = pending.pop() {
            let sketch = &mut nodes[node.index()];
            match sketch.kind {
                kind::FUN => in_function = true,
                kind::WHILE | kind::FOR => in_loop = true,
                kind::BINDER => sketch.fields[1] = Field::Bool(!in_function),
                kind::EXN_DECL => sketch.fields[1] = Field::Bool(in_function || in_loop),
                _ => {}
            }
            pending.extend(sketch.children().map(|child| (child, in_function, in_loop)));
        }
    }
}
