//! Attributes. They are no nodes, since they may stand almost anywhere and few of them matter.

use serde::{Deserialize, Serialize};

use super::Cst;

#[derive(Serialize, Deserialize)]
pub(super) struct StoredAttribute {
    /// The index of the node that it is directly in.
    pub parent: u32,
    pub start: u32,
    pub end: u32,
}

/// `[@name payload]`, with any number of `@`.
#[derive(Clone, Copy)]
pub struct Attribute<'a> {
    pub name: &'a str,
    pub payload: &'a str,
    start: u32,
}

impl Attribute<'_> {
    pub fn precedes(self, node: Cst) -> bool {
        self.start < node.stored().start
    }
}

impl<'a> Cst<'a> {
    /// Those anywhere in the node.
    pub fn attributes(self) -> impl Iterator<Item = Attribute<'a>> {
        self.stored_attributes().map(move |stored| self.attribute(stored))
    }

    /// Those in the node and in none of its children.
    pub fn own_attributes(self) -> impl Iterator<Item = Attribute<'a>> {
        self.stored_attributes().filter(move |it| it.parent == self.index).map(move |it| self.attribute(it))
    }

    fn stored_attributes(self) -> impl Iterator<Item = &'a StoredAttribute> {
        let all = &self.syntax.attributes;
        let first = all.partition_point(|attribute| attribute.start < self.stored().start);
        all[first..].iter().take_while(move |attribute| attribute.start < self.stored().end)
    }

    fn attribute(self, stored: &StoredAttribute) -> Attribute<'a> {
        let text =
            self.syntax.text.text().get(stored.start as usize..stored.end as usize).unwrap_or_default();
        let inside = text.strip_suffix(']').unwrap_or(text).trim_start_matches(['[', '@']).trim_start();
        let length =
            inside.find(|it: char| !it.is_alphanumeric() && !"_.".contains(it)).unwrap_or(inside.len());
        Attribute { name: &inside[..length], payload: &inside[length..], start: stored.start }
    }
}
