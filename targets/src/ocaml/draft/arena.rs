//! The nodes of a draft, with all of their fields in two flat vectors.

use std::ops::Range;

use rabbit_runtime::Symbol;
use rabbit_runtime::source::Span;
use rabbit_runtime::tree::{FieldRef, Kind, Node};

use crate::ocaml::schema::kind;

#[derive(Default)]
pub struct Arena {
    pub sketches: Vec<Sketch>,
    slots: Vec<Slot>,
    lists: Vec<Node>,
}

#[derive(Clone, Copy)]
pub struct Sketch {
    pub kind: Kind,
    pub span: Span,
    first_slot: u32,
    width: u8,
}

#[derive(Clone, Copy)]
pub enum Slot {
    Node(Node),
    /// A range of `Arena::lists`.
    Nodes(u32, u32),
    Int(i64),
    Bool(bool),
    Text(Symbol),
}

impl Arena {
    #[inline]
    pub fn add(&mut self, kind: Kind, span: Span, fields: &[FieldRef]) -> Node {
        let first_slot = self.slots.len() as u32;
        for &field in fields {
            self.slots.push(match field {
                FieldRef::Node(node) => Slot::Node(node),
                FieldRef::Nodes(nodes) => {
                    let start = self.lists.len() as u32;
                    self.lists.extend(nodes);
                    Slot::Nodes(start, self.lists.len() as u32)
                }
                FieldRef::Int(value) => Slot::Int(value),
                FieldRef::Bool(value) => Slot::Bool(value),
                FieldRef::Text(text) => Slot::Text(text),
            });
        }
        self.push(Sketch { kind, span, first_slot, width: fields.len() as u8 })
    }

    /// A node with the same link and the same children, either of which can then be replaced in it alone.
    pub fn duplicate(&mut self, node: Node, span: Span) -> Node {
        let (original, first_slot) = (self.sketches[node.index()], self.slots.len() as u32);
        for index in original.slots() {
            let mut slot = self.slots[index];
            if let Slot::Nodes(start, end) = slot {
                let moved = self.lists.len() as u32;
                self.lists.extend_from_within(start as usize..end as usize);
                slot = Slot::Nodes(moved, self.lists.len() as u32);
            }
            self.slots.push(slot);
        }
        self.push(Sketch { span, first_slot, ..original })
    }

    pub fn width(&self, node: Node) -> usize {
        self.sketches[node.index()].width.into()
    }

    #[inline]
    pub fn field(&self, node: Node, index: usize) -> FieldRef<'_> {
        match self.slots(node)[index] {
            Slot::Node(other) => FieldRef::Node(other),
            Slot::Nodes(start, end) => FieldRef::Nodes(&self.lists[start as usize..end as usize]),
            Slot::Int(value) => FieldRef::Int(value),
            Slot::Bool(value) => FieldRef::Bool(value),
            Slot::Text(text) => FieldRef::Text(text),
        }
    }

    pub fn set(&mut self, node: Node, index: usize, slot: Slot) {
        self.slots[self.sketches[node.index()].slots()][index] = slot;
    }

    /// The nodes in a field, of which there may be one or none.
    pub fn held_mut(&mut self, node: Node, index: usize) -> &mut [Node] {
        match &mut self.slots[self.sketches[node.index()].slots()][index] {
            Slot::Node(other) => std::slice::from_mut(other),
            &mut Slot::Nodes(start, end) => &mut self.lists[start as usize..end as usize],
            _ => &mut [],
        }
    }

    /// Shortens the list that is a node's last field.
    pub fn retain_items(&mut self, node: Node, is_kept: impl Fn(&Arena, Node) -> bool) {
        let last = self.width(node) - 1;
        let Slot::Nodes(start, end) = self.slots(node)[last] else { unreachable!("not a list") };
        let mut kept = start;
        for position in start..end {
            let item = self.lists[position as usize];
            if is_kept(self, item) {
                self.lists[kept as usize] = item;
                kept += 1;
            }
        }
        self.set(node, last, Slot::Nodes(start, kept));
    }

    /// In the schema, a node has one link at most, and it is the first field.
    #[inline]
    pub fn link(&self, node: Node) -> Option<Node> {
        if !self.sketches[node.index()].has_link() {
            return None;
        }
        let Slot::Node(link) = self.slots(node)[0] else { unreachable!("not a link") };
        Some(link)
    }

    /// Appends them to `found`, in order.
    #[inline]
    pub fn add_children(&self, node: Node, found: &mut Vec<Node>) {
        let links = usize::from(self.sketches[node.index()].has_link());
        for slot in &self.slots(node)[links..] {
            match *slot {
                Slot::Node(child) => found.push(child),
                Slot::Nodes(start, end) => found.extend(&self.lists[start as usize..end as usize]),
                _ => {}
            }
        }
    }

    #[inline]
    fn slots(&self, node: Node) -> &[Slot] {
        &self.slots[self.sketches[node.index()].slots()]
    }

    #[inline]
    fn push(&mut self, sketch: Sketch) -> Node {
        self.sketches.push(sketch);
        Node(self.sketches.len() as u32 - 1)
    }
}

impl Sketch {
    pub fn has_link(self) -> bool {
        matches!(self.kind, kind::VAR | kind::EXCEPTION | kind::P_REBIND | kind::P_EXCEPTION)
    }

    fn slots(self) -> Range<usize> {
        self.first_slot as usize..self.first_slot as usize + usize::from(self.width)
    }
}
