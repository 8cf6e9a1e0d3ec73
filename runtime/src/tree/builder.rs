//! How a front end makes a tree.

use std::sync::Arc;

use super::{Field, FieldType, Kind, Node, Schema, Slot, Tree};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::findings::Assumption;
use crate::source::{Sources, Span};

/// Collects nodes in any order. [`TreeBuilder::finish`] keeps those below the root and checks them.
pub struct TreeBuilder {
    schema: Arc<Schema>,
    drafts: Vec<Option<Draft>>,
    assumptions: Vec<Assumption>,
}

struct Draft {
    kind: Kind,
    span: Span,
    fields: Vec<Field>,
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
        TreeBuilder { schema, drafts: Vec::new(), assumptions: Vec::new() }
    }

    pub fn add(&mut self, kind: Kind, span: Span, fields: Vec<Field>) -> Node {
        let node = self.reserve();
        self.fill(node, kind, span, fields);
        node
    }

    /// A node that others can refer to before [`TreeBuilder::fill`] says what it is.
    pub fn reserve(&mut self) -> Node {
        self.drafts.push(None);
        Node(self.drafts.len() as u32 - 1)
    }

    pub fn fill(&mut self, node: Node, kind: Kind, span: Span, fields: Vec<Field>) {
        self.drafts[node.index()] = Some(Draft { kind, span, fields });
    }

    pub fn assume(&mut self, span: Span, subject: impl Into<String>) {
        self.assumptions.push(Assumption { span, subject: subject.into() });
    }

    /// Renumbers the nodes in preorder, so the builder's ids mean nothing in the tree.
    pub fn finish(mut self, root: Node, sources: Sources) -> Result<Tree, Malformed> {
        let order = self.preorder(root)?;
        let mut numbers = vec![None; self.drafts.len()];
        for (number, &(node, _)) in (0..).zip(&order) {
            numbers[node.index()] = Some(Node(number));
        }
        self.assumptions.sort();
        self.assumptions.dedup();
        let mut tree =
            Tree::without_nodes(self.schema.clone(), sources, std::mem::take(&mut self.assumptions));
        for &(node, parent) in &order {
            let draft = self.draft(node)?;
            tree.kinds.push(draft.kind);
            tree.spans.push(draft.span);
            tree.parents.push(parent);
            tree.first_slots.push(tree.slots.len() as u32);
            for (field, &(_, ty)) in draft.fields.iter().zip(&self.schema.constructor(draft.kind).fields) {
                let slot = self.slot(field, ty, &numbers, &mut tree.lists);
                tree.slots.push(slot.map_err(|reason| self.malformed(draft, reason))?);
            }
        }
        if tree.sort(tree.root()) != self.schema.root {
            return Err(self.malformed(self.draft(root)?, "cannot be the root"));
        }
        Ok(tree)
    }

    /// Each node below `root`, with the final number of its parent.
    fn preorder(&self, root: Node) -> Result<Vec<(Node, Node)>, Malformed> {
        let mut seen = vec![false; self.drafts.len()];
        let mut order = Vec::new();
        let mut pending = vec![(root, Node(0))];
        while let Some((node, parent)) = pending.pop() {
            let draft = self.draft(node)?;
            if std::mem::replace(&mut seen[node.index()], true) {
                return Err(self.malformed(draft, "has two parents"));
            }
            let declared = &self.schema.constructor(draft.kind).fields;
            if declared.len() != draft.fields.len() {
                return Err(self.malformed(draft, "has the wrong number of fields"));
            }
            let number = Node(order.len() as u32);
            order.push((node, parent));
            for (field, (_, ty)) in draft.fields.iter().zip(declared).rev() {
                match (field, ty) {
                    (Field::Node(child), FieldType::Child(_)) => pending.push((*child, number)),
                    (Field::Nodes(children), _) => {
                        pending.extend(children.iter().rev().map(|&it| (it, number)))
                    }
                    _ => {}
                }
            }
        }
        Ok(order)
    }

    fn slot(
        &self,
        field: &Field,
        ty: FieldType,
        numbers: &[Option<Node>],
        lists: &mut Vec<Node>,
    ) -> Result<Slot, &'static str> {
        let renumber = |node: Node, sort| {
            let number =
                numbers.get(node.index()).copied().flatten().ok_or("links to a node outside the tree")?;
            let fits = self.draft(node).is_ok_and(|draft| self.schema.constructor(draft.kind).sort == sort);
            if fits { Ok(number) } else { Err("holds a node of the wrong sort") }
        };
        Ok(match (field, ty) {
            (&Field::Node(node), FieldType::Child(sort) | FieldType::Link(sort)) => {
                Slot::Node(renumber(node, sort)?)
            }
            (Field::Nodes(nodes), FieldType::Children(sort)) => {
                let start = lists.len() as u32;
                for &node in nodes {
                    lists.push(renumber(node, sort)?);
                }
                Slot::Nodes(start, lists.len() as u32)
            }
            (&Field::Int(value), FieldType::Int) => Slot::Int(value),
            (&Field::Bool(value), FieldType::Bool) => Slot::Bool(value),
            (&Field::Text(text), FieldType::Text) => Slot::Text(text),
            _ => return Err("has a field of the wrong type"),
        })
    }

    fn draft(&self, node: Node) -> Result<&Draft, Malformed> {
        let draft = self.drafts.get(node.index()).and_then(Option::as_ref);
        let reason = match draft {
            Some(draft) if usize::from(draft.kind.0) < self.schema.constructors.len() => return Ok(draft),
            Some(_) => "a node is of a kind that the schema does not declare",
            None => "a node was reserved and never filled",
        };
        Err(Malformed { span: draft.map(|draft| draft.span), reason: reason.to_owned() })
    }

    fn malformed(&self, draft: &Draft, reason: &str) -> Malformed {
        let name = self.schema.constructor(draft.kind).name;
        Malformed { span: Some(draft.span), reason: format!("a `{name}` node {reason}") }
    }
}
