//! How a front end makes a tree.

use std::sync::Arc;

use super::{Field, FieldRef, FieldType, Kind, Node, Schema, Slot, Sort, Tree};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::findings::Assumption;
use crate::source::{Sources, Span};

/// The number of a node that is not in the tree.
const OUTSIDE: Node = Node(u32::MAX);

/// Collects nodes in any order. [`TreeBuilder::finish`] keeps those below the root and checks them.
pub struct TreeBuilder {
    schema: Arc<Schema>,
    drafts: Vec<Option<Draft>>,
    /// The fields of all drafts, as flat as a tree's: walking a million small vectors is slow.
    slots: Vec<Slot>,
    lists: Vec<Node>,
    assumptions: Vec<Assumption>,
}

#[derive(Clone, Copy)]
struct Draft {
    kind: Kind,
    span: Span,
    /// A range of `TreeBuilder::slots`.
    fields: (u32, u32),
}

/// A way in which a tree breaks its schema.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Malformed {
    pub span: Option<Span>,
    pub reason: String,
}

impl From<Malformed> for Diagnostics {
    /// The span is dropped, since the sources went with the builder.
    fn from(malformed: Malformed) -> Self {
        Diagnostic::error("malformed-tree", format!("the tree breaks its schema: {}", malformed.reason))
            .into()
    }
}

impl TreeBuilder {
    pub fn new(schema: Arc<Schema>) -> Self {
        TreeBuilder {
            schema,
            drafts: Vec::new(),
            slots: Vec::new(),
            lists: Vec::new(),
            assumptions: Vec::new(),
        }
    }

    pub fn add(&mut self, kind: Kind, span: Span, fields: Vec<Field>) -> Node {
        let node = self.reserve();
        self.fill(node, kind, span, fields);
        node
    }

    /// A node that others can refer to before [`TreeBuilder::fill`] says what it is.
    #[inline]
    pub fn reserve(&mut self) -> Node {
        self.drafts.push(None);
        Node(self.drafts.len() as u32 - 1)
    }

    pub fn fill(&mut self, node: Node, kind: Kind, span: Span, fields: Vec<Field>) {
        self.fill_from(node, kind, span, fields.iter().map(FieldRef::from));
    }

    /// The same, with no vector made for the node or its lists.
    pub fn fill_from<'a>(
        &mut self,
        node: Node,
        kind: Kind,
        span: Span,
        fields: impl IntoIterator<Item = FieldRef<'a>>,
    ) {
        let first = self.slots.len() as u32;
        for field in fields {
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
        self.drafts[node.index()] = Some(Draft { kind, span, fields: (first, self.slots.len() as u32) });
    }

    pub fn assume(&mut self, span: Span, subject: impl Into<String>) {
        self.assumptions.push(Assumption { span, subject: subject.into() });
    }

    /// Renumbers the nodes in preorder, so the builder's ids mean nothing in the tree.
    pub fn finish(mut self, root: Node, sources: Sources) -> Result<Tree, Malformed> {
        self.assumptions.sort();
        self.assumptions.dedup();
        let mut tree =
            Tree::without_nodes(self.schema.clone(), sources, std::mem::take(&mut self.assumptions));
        let numbers = self.copy_in_preorder(root, &mut tree)?;
        // Fields stay where they are, which saves copying most of the tree.
        (tree.slots, tree.lists) = (std::mem::take(&mut self.slots), std::mem::take(&mut self.lists));
        for node in tree.nodes() {
            self.renumber_fields(node, &numbers, &mut tree)
                .map_err(|reason| self.malformed(tree.kind(node), tree.span(node), reason))?;
        }
        if tree.sort(tree.root()) != self.schema.root {
            return Err(self.malformed(tree.kind(tree.root()), tree.span(tree.root()), "cannot be the root"));
        }
        Ok(tree)
    }

    /// Gives `tree` each node below `root`. Returns the number of each draft.
    fn copy_in_preorder(&self, root: Node, tree: &mut Tree) -> Result<Vec<Node>, Malformed> {
        let count = self.drafts.iter().flatten().count();
        tree.kinds.reserve_exact(count);
        tree.spans.reserve_exact(count);
        tree.parents.reserve_exact(count);
        tree.first_slots.reserve_exact(count);

        let mut numbers = vec![OUTSIDE; self.drafts.len()];
        let mut pending = vec![(root, Node(0))];
        while let Some((node, parent)) = pending.pop() {
            let Draft { kind, span, fields: (first, end) } = self.draft(node)?;
            let number = Node(tree.kinds.len() as u32);
            if std::mem::replace(&mut numbers[node.index()], number) != OUTSIDE {
                return Err(self.malformed(kind, span, "has two parents"));
            }
            let (slots, declared) =
                (&self.slots[first as usize..end as usize], &self.schema.constructor(kind).fields);
            if declared.len() != slots.len() {
                return Err(self.malformed(kind, span, "has the wrong number of fields"));
            }
            tree.kinds.push(kind);
            tree.spans.push(span);
            tree.parents.push(parent);
            tree.first_slots.push(first);
            for (slot, (_, ty)) in slots.iter().zip(declared).rev() {
                match (*slot, ty) {
                    (Slot::Node(child), FieldType::Child(_)) => pending.push((child, number)),
                    (Slot::Nodes(start, end), _) => {
                        let children = self.lists[start as usize..end as usize].iter().rev();
                        pending.extend(children.map(|&child| (child, number)));
                    }
                    _ => {}
                }
            }
        }
        Ok(numbers)
    }

    /// Also checks their types.
    fn renumber_fields(&self, node: Node, numbers: &[Node], tree: &mut Tree) -> Result<(), &'static str> {
        let Tree { kinds, first_slots, slots, lists, .. } = tree;
        let renumber = |held: &mut Node, sort: Sort| {
            let number = numbers.get(held.index()).filter(|&&number| number != OUTSIDE);
            *held = *number.ok_or("links to a node outside the tree")?;
            let fits = self.schema.constructor(kinds[held.index()]).sort == sort;
            if fits { Ok(()) } else { Err("holds a node of the wrong sort") }
        };
        let declared = &self.schema.constructor(kinds[node.index()]).fields;
        for (slot, &(_, ty)) in slots[first_slots[node.index()] as usize..].iter_mut().zip(declared) {
            match (slot, ty) {
                (Slot::Node(held), FieldType::Child(sort) | FieldType::Link(sort)) => renumber(held, sort)?,
                (&mut Slot::Nodes(start, end), FieldType::Children(sort)) => {
                    lists[start as usize..end as usize]
                        .iter_mut()
                        .try_for_each(|held| renumber(held, sort))?;
                }
                (Slot::Int(_), FieldType::Int)
                | (Slot::Bool(_), FieldType::Bool)
                | (Slot::Text(_), FieldType::Text) => {}
                _ => return Err("has a field of the wrong type"),
            }
        }
        Ok(())
    }

    fn draft(&self, node: Node) -> Result<Draft, Malformed> {
        let draft = self.drafts.get(node.index()).copied().flatten();
        let reason = match draft {
            Some(draft) if usize::from(draft.kind.0) < self.schema.constructors.len() => return Ok(draft),
            Some(_) => "a node is of a kind that the schema does not declare",
            None => "a node was reserved and never filled",
        };
        Err(Malformed { span: draft.map(|draft| draft.span), reason: reason.to_owned() })
    }

    fn malformed(&self, kind: Kind, span: Span, reason: &str) -> Malformed {
        let name = self.schema.constructor(kind).name;
        Malformed { span: Some(span), reason: format!("a `{name}` node {reason}") }
    }
}
