//! Copies a tree-sitter tree into a runtime tree, without recursion.

use std::num::NonZeroU16;
use std::ops::Range;

use rabbit_runtime::Symbol;
use rabbit_runtime::source::{FileId, Span};
use rabbit_runtime::tree::{Field, Node, TreeBuilder};

use super::node_types::{Form, Layout, Shape, SlotSource};
use super::parse::Unparsed;

/// A node whose children are being read.
struct Open<'a> {
    shape: &'a Shape,
    span: Span,
    /// Where it goes in its parent.
    slot: Option<usize>,
    /// For each of its own slots.
    fields: Vec<Option<Field>>,
}

struct Converter<'a> {
    layout: &'a Layout,
    file: FileId,
    text: &'a str,
    builder: &'a mut TreeBuilder,
    open: Vec<Open<'a>>,
}

pub fn convert(
    layout: &Layout,
    tree: &tree_sitter::Tree,
    file: FileId,
    text: &str,
    builder: &mut TreeBuilder,
) -> Result<Node, Unparsed> {
    let mut converter = Converter { layout, file, text, builder, open: Vec::new() };
    let mut cursor = tree.walk();
    converter.enter(cursor.node(), None)?;
    let mut has_next = cursor.goto_first_child();
    let mut is_below = has_next;
    loop {
        if !has_next {
            if is_below {
                cursor.goto_parent();
            }
            if let Some(root) = converter.leave() {
                return Ok(root);
            }
            (has_next, is_below) = (cursor.goto_next_sibling(), true);
        } else if converter.visit(cursor.node(), cursor.field_id())? {
            has_next = cursor.goto_first_child();
            is_below = has_next;
        } else {
            has_next = cursor.goto_next_sibling();
        }
    }
}

impl Converter<'_> {
    /// Returns whether the node was opened. Comments and other extras are left out, unless a field names them.
    fn visit(&mut self, node: tree_sitter::Node, field: Option<NonZeroU16>) -> Result<bool, Unparsed> {
        let slots = &self.open[self.open.len() - 1].shape.slots;
        let find = |source| slots.iter().position(|slot| slot.source == source);
        let labelled = field.and_then(|_| find(SlotSource::Field(field)));
        if !node.is_named() {
            if let Some(slot) = labelled.filter(|&slot| slots[slot].takes_tokens) {
                self.token(node, slot, slots[slot].form);
            }
            return Ok(false);
        }
        if node.is_extra() && labelled.is_none() {
            return Ok(false);
        }
        let slot = labelled.or_else(|| find(SlotSource::Unlabelled));
        self.enter(node, slot).map(|()| true)
    }

    fn token(&mut self, node: tree_sitter::Node, slot: usize, form: Form) {
        let (span, text) = (self.span(node.byte_range()), Field::Text(Symbol::new(node.kind())));
        let value = match form {
            Form::Word => text,
            Form::Node | Form::List => Field::Node(self.builder.add(self.layout.token, span, vec![text])),
        };
        self.store(Some(slot), value, span);
    }

    fn enter(&mut self, node: tree_sitter::Node, slot: Option<usize>) -> Result<(), Unparsed> {
        let span = self.span(node.byte_range());
        let shape = self.layout.shape(node.kind_id()).ok_or_else(|| Unparsed {
            code: "malformed-tree",
            reason: format!("the grammar's node-types.json does not declare this `{}`", node.kind()),
            bytes: span.bytes(),
        })?;
        self.open.push(Open { shape, span, slot, fields: vec![None; shape.slots.len()] });
        Ok(())
    }

    /// Closes the innermost node, and returns it if it is the root.
    fn leave(&mut self) -> Option<Node> {
        let Open { shape, span, slot, fields } = self.open.pop()?;
        let filled = fields.into_iter().zip(&shape.slots);
        let mut fields: Vec<Field> =
            filled.map(|(field, slot)| field.unwrap_or_else(|| self.absent(slot.form, span))).collect();
        if fields.is_empty() {
            fields.push(Field::Text(Symbol::new(&self.text[span.bytes()])));
        }
        let node = self.builder.add(shape.kind, span, fields);
        if self.open.is_empty() {
            return Some(node);
        }
        self.store(slot, Field::Node(node), span);
        None
    }

    /// A required child can be missing, when it is a token that the grammar hides.
    fn absent(&mut self, form: Form, parent: Span) -> Field {
        let nothing = || Field::Text(Symbol::new(""));
        match form {
            Form::List => Field::Nodes(Vec::new()),
            Form::Word => nothing(),
            Form::Node => Field::Node(self.builder.add(
                self.layout.token,
                Span { end: parent.start, ..parent },
                vec![nothing()],
            )),
        }
    }

    /// A child that `node-types.json` has no place for is hidden from analyses, so it is listed as an assumption.
    fn store(&mut self, slot: Option<usize>, value: Field, span: Span) {
        let parent = self.open.last_mut().expect("only the root has no parent");
        let place = slot.map(|slot| (parent.shape.slots[slot].form, &mut parent.fields[slot]));
        match (place, value) {
            (Some((Form::List, Some(Field::Nodes(nodes)))), Field::Node(node)) => nodes.push(node),
            (Some((Form::List, field)), Field::Node(node)) => *field = Some(Field::Nodes(vec![node])),
            (Some((Form::Node, field @ None)), value @ Field::Node(_))
            | (Some((Form::Word, field @ None)), value @ Field::Text(_)) => *field = Some(value),
            _ => {
                let parent = self.layout.schema.constructor(parent.shape.kind).name;
                self.builder.assume(span, format!("an undeclared child of {parent}"));
            }
        }
    }

    /// A grammar's own scanner could end a token anywhere.
    fn span(&self, bytes: Range<usize>) -> Span {
        let [start, end] = [bytes.start, bytes.end].map(|offset| self.text.floor_char_boundary(offset));
        Span::new(self.file, start..end.max(start))
    }
}
