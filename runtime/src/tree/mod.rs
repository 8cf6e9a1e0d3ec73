//! Programs as arenas of nodes. Nothing here recurses, so depth is no limit.

mod ancestry;
mod builder;
mod print;
mod schema;
mod values;

use std::sync::Arc;

use ancestry::Ancestry;
pub use builder::{Malformed, TreeBuilder};
pub use schema::{Constructor, Export, FieldType, Kind, Schema, Sort, Supertype};

use crate::Symbol;
use crate::datum::Datum;
use crate::findings::Assumption;
use crate::source::{Origin, Sources, Span};

/// Nodes are numbered densely in preorder: the root is 0, and a subtree is a range.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Node(pub u32);

impl Node {
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// The content of a field, as front ends hand it over.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Field {
    Node(Node),
    Nodes(Vec<Node>),
    Int(i64),
    Bool(bool),
    Text(Symbol),
}

/// The same, for a front end that keeps its lists elsewhere.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FieldRef<'a> {
    Node(Node),
    Nodes(&'a [Node]),
    Int(i64),
    Bool(bool),
    Text(Symbol),
}

impl<'a> From<&'a Field> for FieldRef<'a> {
    fn from(field: &'a Field) -> Self {
        match *field {
            Field::Node(node) => FieldRef::Node(node),
            Field::Nodes(ref nodes) => FieldRef::Nodes(nodes),
            Field::Int(value) => FieldRef::Int(value),
            Field::Bool(value) => FieldRef::Bool(value),
            Field::Text(text) => FieldRef::Text(text),
        }
    }
}

#[derive(Clone, Copy, Debug)]
enum Slot {
    Node(Node),
    /// A range of `Tree::lists`.
    Nodes(u32, u32),
    Int(i64),
    Bool(bool),
    Text(Symbol),
}

/// A program that is known to fit its schema. Reading a field at another type than the schema's panics.
#[derive(Debug)]
pub struct Tree {
    schema: Arc<Schema>,
    sources: Sources,
    assumptions: Vec<Assumption>,
    kinds: Vec<Kind>,
    spans: Vec<Span>,
    parents: Vec<Node>,
    first_slots: Vec<u32>,
    slots: Vec<Slot>,
    lists: Vec<Node>,
    ancestry: Ancestry,
}

impl Tree {
    /// What a spec that reads no program runs on.
    pub fn empty() -> Self {
        Tree::without_nodes(Arc::new(Schema::new("none", &["nothing"])), Sources::default(), Vec::new())
    }

    fn without_nodes(schema: Arc<Schema>, sources: Sources, assumptions: Vec<Assumption>) -> Self {
        Tree {
            ancestry: Ancestry::new(&schema),
            schema,
            sources,
            assumptions,
            kinds: Vec::new(),
            spans: Vec::new(),
            parents: Vec::new(),
            first_slots: Vec::new(),
            slots: Vec::new(),
            lists: Vec::new(),
        }
    }

    pub fn schema(&self) -> &Schema {
        &self.schema
    }

    pub fn sources(&self) -> &Sources {
        &self.sources
    }

    /// In the order of the source.
    pub fn assumptions(&self) -> &[Assumption] {
        &self.assumptions
    }

    #[inline]
    pub fn root(&self) -> Node {
        Node(0)
    }

    pub fn nodes(&self) -> impl ExactSizeIterator<Item = Node> + use<> {
        (0..self.kinds.len() as u32).map(Node)
    }

    /// `sort` may also be the number of a supertype.
    pub fn nodes_of(&self, sort: Sort) -> impl Iterator<Item = Node> {
        let supertype = self.schema.supertype(sort);
        self.nodes().filter(move |&node| match supertype {
            Some(supertype) => supertype.kinds.contains(&self.kind(node)),
            None => self.sort(node) == sort,
        })
    }

    #[inline]
    pub fn kind(&self, node: Node) -> Kind {
        self.kinds[node.index()]
    }

    #[inline]
    pub fn sort(&self, node: Node) -> Sort {
        self.constructor(node).sort
    }

    #[inline]
    pub fn constructor(&self, node: Node) -> &Constructor {
        self.schema.constructor(self.kind(node))
    }

    #[inline]
    pub fn span(&self, node: Node) -> Span {
        self.spans[node.index()]
    }

    #[inline]
    pub fn is_library(&self, node: Node) -> bool {
        self.sources[self.span(node).file].origin == Origin::Library
    }

    #[inline]
    pub fn parent(&self, node: Node) -> Option<Node> {
        (node != self.root()).then(|| self.parents[node.index()])
    }

    /// The nodes that belong to `node`, in the order of its fields. Links are left out.
    pub fn children(&self, node: Node) -> impl Iterator<Item = Node> {
        let fields = self.constructor(node).fields.iter().enumerate();
        fields.flat_map(move |(index, (_, ty))| match (self.slot(node, index), ty) {
            (Slot::Node(child), FieldType::Child(_)) => std::slice::from_ref(child).iter().copied(),
            (Slot::Nodes(..), _) => self.list(node, index).iter().copied(),
            _ => [].iter().copied(),
        })
    }

    /// The nodes of a sort below `node` with no other node of that sort in between, in order.
    pub fn nearest_below(&self, node: Node, sort: Sort) -> Vec<Node> {
        let mut found = Vec::new();
        let mut pending: Vec<Node> = self.children(node).collect();
        while let Some(next) = pending.pop() {
            if self.sort(next) == sort { found.push(next) } else { pending.extend(self.children(next)) }
        }
        found.reverse();
        found
    }

    /// The line and the column where a node starts.
    pub fn position(&self, node: Node) -> (u32, u32) {
        let span = self.span(node);
        self.sources[span.file].position(span.start)
    }

    pub fn field(&self, node: Node, index: usize) -> Field {
        match *self.slot(node, index) {
            Slot::Node(other) => Field::Node(other),
            Slot::Nodes(..) => Field::Nodes(self.list(node, index).to_vec()),
            Slot::Int(value) => Field::Int(value),
            Slot::Bool(value) => Field::Bool(value),
            Slot::Text(text) => Field::Text(text),
        }
    }

    /// A child or a link.
    #[inline]
    pub fn node(&self, node: Node, index: usize) -> Node {
        let Slot::Node(other) = *self.slot(node, index) else { wrong_field_type() };
        other
    }

    #[inline]
    pub fn list(&self, node: Node, index: usize) -> &[Node] {
        let Slot::Nodes(start, end) = *self.slot(node, index) else { wrong_field_type() };
        &self.lists[start as usize..end as usize]
    }

    #[inline]
    pub fn int(&self, node: Node, index: usize) -> i64 {
        let Slot::Int(value) = *self.slot(node, index) else { wrong_field_type() };
        value
    }

    #[inline]
    pub fn bool(&self, node: Node, index: usize) -> bool {
        let Slot::Bool(value) = *self.slot(node, index) else { wrong_field_type() };
        value
    }

    #[inline]
    pub fn text(&self, node: Node, index: usize) -> Symbol {
        let Slot::Text(text) = *self.slot(node, index) else { wrong_field_type() };
        text
    }

    /// Calls a function that the front end exports, by its position in the schema.
    pub fn call(&self, export: usize, arguments: &[Field]) -> Field {
        (self.schema.exports[export].run)(self, arguments)
    }

    pub fn show(&self, node: Node) -> Datum {
        let (line, column) = self.position(node);
        Datum::Node { file: self.span(node).file.0, line, column, kind: self.constructor(node).name, node }
    }

    #[inline]
    fn slot(&self, node: Node, index: usize) -> &Slot {
        &self.slots[self.first_slots[node.index()] as usize + index]
    }
}

#[cold]
fn wrong_field_type() -> ! {
    panic!("a field was read at another type than its schema gives")
}
