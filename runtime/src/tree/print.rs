//! Trees as indented text.

use std::fmt;

use super::{Field, FieldType, Node, Tree};
use crate::Symbol;

/// Deeper nodes show their depth as a number, which keeps the output linear in the size of the tree.
const MAX_INDENT: usize = 40;

/// One line for each node, as `field: Kind@line:column`, followed by the fields that are not children.
/// A node in another file than its parent names that file. What is wholly library code is cut
/// short, unless the format is `{:#}`.
impl fmt::Display for Tree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let has_user_code = self.user_code();
        let mut pending: Vec<_> = self.nodes().take(1).map(|root| (root, 0, None)).collect();
        while let Some((node, depth, field)) = pending.pop() {
            write!(f, "{:1$}", "", 2 * depth.min(MAX_INDENT))?;
            if depth > MAX_INDENT {
                write!(f, "[{depth}] ")?;
            }
            if let Some(field) = field {
                write!(f, "{field}: ")?;
            }
            self.write_node(f, node)?;
            if !has_user_code[node.index()] && !f.alternate() {
                writeln!(f, " ...")?;
                continue;
            }
            writeln!(f)?;
            let children = self.named_children(node).into_iter().rev();
            pending.extend(children.map(|(field, child)| (child, depth + 1, Some(field))));
        }
        Ok(())
    }
}

impl Tree {
    /// For each node, whether it or one below it is in a user's file.
    fn user_code(&self) -> Vec<bool> {
        let mut found: Vec<bool> = self.nodes().map(|node| !self.is_library(node)).collect();
        for index in (1..found.len()).rev() {
            found[self.parents[index].index()] |= found[index];
        }
        found
    }

    fn write_node(&self, f: &mut fmt::Formatter<'_>, node: Node) -> fmt::Result {
        self.write_place(f, node, self.parent(node).unwrap_or(node))?;
        for (index, (name, ty)) in self.constructor(node).fields.iter().enumerate() {
            match ty {
                FieldType::Child(_) | FieldType::Children(_) => {}
                FieldType::Link(_) => {
                    write!(f, " {name}=")?;
                    self.write_place(f, self.node(node, index), node)?;
                }
                FieldType::Int => write!(f, " {name}={}", self.int(node, index))?,
                FieldType::Bool => write!(f, " {name}={}", self.bool(node, index))?,
                FieldType::Text => write!(f, " {name}={:?}", self.text(node, index))?,
            }
        }
        Ok(())
    }

    fn write_place(&self, f: &mut fmt::Formatter<'_>, node: Node, seen_from: Node) -> fmt::Result {
        write!(f, "{}", self.show(node))?;
        let file = self.span(node).file;
        if file != self.span(seen_from).file {
            write!(f, " ({})", self.sources()[file].path)?;
        }
        Ok(())
    }

    fn named_children(&self, node: Node) -> Vec<(Symbol, Node)> {
        let mut children = Vec::new();
        for (index, &(name, ty)) in self.constructor(node).fields.iter().enumerate() {
            match (self.field(node, index), ty) {
                (Field::Node(child), FieldType::Child(_)) => children.push((name, child)),
                (Field::Nodes(list), _) => children.extend(list.into_iter().map(|child| (name, child))),
                _ => {}
            }
        }
        children
    }
}
