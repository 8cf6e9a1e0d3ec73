//! The tree while it is being made. Unlike a finished tree, it can be read, copied and patched.

mod build;
mod copy;
mod finish;

use std::cell::{Ref, RefCell};

use rabbit_runtime::Symbol;
use rabbit_runtime::source::Span;
use rabbit_runtime::tree::{Field, Kind, Node};
use rustc_hash::{FxHashMap, FxHashSet};

pub use build::At;
pub use copy::Copier;

use super::schema::kind;

/// Nodes are added through a shared reference, so that calls that build them can nest.
#[derive(Default)]
pub struct Draft {
    nodes: RefCell<Vec<Sketch>>,
    notes: RefCell<Notes>,
}

#[derive(Clone)]
struct Sketch {
    kind: Kind,
    span: Span,
    fields: Vec<Field>,
}

#[derive(Default)]
struct Notes {
    /// Links to a key become links to its value.
    aliases: FxHashMap<Node, Node>,
    /// The items that stay in the tree only if something links to one of their keys in `needed_by`.
    optional: FxHashSet<Node>,
    needed_by: FxHashMap<Node, Vec<Node>>,
}

impl Draft {
    pub fn at(&self, span: Span) -> At<'_> {
        At { draft: self, span }
    }

    pub fn size(&self) -> usize {
        self.nodes.borrow().len()
    }

    pub fn kind(&self, node: Node) -> Kind {
        self.sketch(node).kind
    }

    pub fn span(&self, node: Node) -> Span {
        self.sketch(node).span
    }

    /// A child or a link.
    pub fn node(&self, node: Node, index: usize) -> Node {
        let Field::Node(found) = self.field(node, index) else { unreachable!("not a node") };
        found
    }

    pub fn list(&self, node: Node, index: usize) -> Vec<Node> {
        let Field::Nodes(found) = self.field(node, index) else { unreachable!("not a list") };
        found
    }

    pub fn text(&self, node: Node, index: usize) -> Symbol {
        let Field::Text(found) = self.field(node, index) else { unreachable!("not a text") };
        found
    }

    pub fn int(&self, node: Node, index: usize) -> i64 {
        let Field::Int(found) = self.field(node, index) else { unreachable!("not an int") };
        found
    }

    pub fn children(&self, node: Node) -> Vec<Node> {
        self.sketch(node).children().collect()
    }

    /// The binder of a `Var`.
    pub fn variable(&self, node: Node) -> Option<Node> {
        (self.kind(node) == kind::VAR).then(|| self.node(node, 0))
    }

    /// `node` and the nodes below it, without looking inside those of the kind `closed`.
    pub fn subtree(&self, node: Node, closed: Option<Kind>) -> Vec<Node> {
        let nodes = self.nodes.borrow();
        let mut found = vec![node];
        let mut next = 0;
        while let Some(node) = found.get(next) {
            let sketch = &nodes[node.index()];
            if Some(sketch.kind) != closed {
                found.extend(sketch.children());
            }
            next += 1;
        }
        found
    }

    /// Puts what `wrap` makes of `node` in its place.
    pub fn wrap(&self, node: Node, wrap: impl FnOnce(At, Node) -> Node) {
        let sketch = self.sketch(node).clone();
        let at = self.at(sketch.span);
        let wrapped = wrap(at, self.add(sketch));
        self.nodes.borrow_mut().swap(node.index(), wrapped.index());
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
        notes.optional.insert(item);
        notes.needed_by.entry(target).or_default().push(item);
    }

    fn add(&self, sketch: Sketch) -> Node {
        let mut nodes = self.nodes.borrow_mut();
        nodes.push(sketch);
        Node(nodes.len() as u32 - 1)
    }

    fn field(&self, node: Node, index: usize) -> Field {
        self.sketch(node).fields[index].clone()
    }

    fn sketch(&self, node: Node) -> Ref<'_, Sketch> {
        Ref::map(self.nodes.borrow(), |nodes| &nodes[node.index()])
    }
}

impl Sketch {
    /// In the schema, a node has one link at most, and it is the first field.
    fn link(&self) -> Option<Node> {
        match (self.kind, self.fields.first()) {
            (kind::VAR | kind::EXCEPTION | kind::P_REBIND | kind::P_EXCEPTION, Some(&Field::Node(link))) => {
                Some(link)
            }
            _ => None,
        }
    }

    fn children(&self) -> impl Iterator<Item = Node> {
        let owned = &self.fields[usize::from(self.link().is_some())..];
        owned.iter().flat_map(|field| match field {
            Field::Node(child) => std::slice::from_ref(child).iter().copied(),
            Field::Nodes(children) => children.iter().copied(),
            _ => [].iter().copied(),
        })
    }
}
