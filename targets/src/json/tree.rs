//! The tree that a document holds. Every way in which it can break its schema is an error that names the node.

use std::path::Path;

use rabbit_runtime::Symbol;
use rabbit_runtime::diagnostic::{Diagnostic, Diagnostics};
use rabbit_runtime::source::{FileId, Origin, SourceFile, Sources, Span};
use rabbit_runtime::tree::{Field, FieldType, Kind, Node, Sort, Tree, TreeBuilder};
use serde_json::Value;

use super::document::{Document, NodeEntry};
use super::schema::Language;
use crate::text;

/// A file that comes without its text is read from its path, which starts at `base`.
pub fn build(language: &Language, document: &Document, base: &Path) -> Result<Tree, Diagnostics> {
    let mut sources = Sources::default();
    for file in &document.files {
        sources.add(match &file.text {
            Some(text) => SourceFile::new(&file.path, text, Origin::User),
            None => text::read(&base.join(&file.path))?,
        });
    }
    let mut builder = TreeBuilder::new(language.schema.clone());
    let reader = Reader { language, document, sources: &sources };
    let complain = |error| Diagnostics { sources: sources.clone(), list: vec![error] };
    let root = reader.add_all(&mut builder).map_err(complain)?;
    let tree = builder.finish(root, sources.clone()).map_err(|malformed| {
        complain(malformed.span.into_iter().fold(document.error(malformed.reason), Diagnostic::at))
    })?;
    match document.nodes.len() - tree.nodes().len() {
        0 => Ok(tree),
        // Analyses would pass over them in silence.
        lost => Err(document.error(format!("the root does not lead to {lost} of its nodes")).into()),
    }
}

struct Reader<'a> {
    language: &'a Language,
    document: &'a Document,
    sources: &'a Sources,
}

impl Reader<'_> {
    /// The builder numbers nodes as the document does. Returns the root.
    fn add_all(&self, builder: &mut TreeBuilder) -> Result<Node, Diagnostic> {
        let Document { nodes, root, assumptions, .. } = self.document;
        let root = root.filter(|&root| root < nodes.len());
        let root =
            root.ok_or_else(|| self.document.error("its `root` is not the number of one of its `nodes`"))?;
        let mut spans = Vec::new();
        for (number, entry) in nodes.iter().enumerate() {
            let refuse =
                |reason| self.document.error(format!("node {number}, of kind `{}`, {reason}", entry.kind));
            let span = self.span(entry).map_err(refuse)?;
            let (kind, fields) = self.content(entry).map_err(|reason| refuse(reason).at(span))?;
            builder.add(kind, span, fields);
            spans.push(span);
        }
        for assumption in assumptions {
            let missing = || self.document.error(format!("an assumption names no node: {}", assumption.node));
            builder.assume(*spans.get(assumption.node).ok_or_else(missing)?, &assumption.subject);
        }
        Ok(Node(root as u32))
    }

    fn span(&self, entry: &NodeEntry) -> Result<Span, String> {
        if entry.file >= self.document.files.len() {
            return Err(format!("is in file {}, which is not among the `files`", entry.file));
        }
        let file = FileId(entry.file as u32);
        let source = &self.sources[file];
        let offset = |(line, column)| {
            offset(source, line, column)
                .ok_or_else(|| format!("is at {line}:{column}, outside `{}`", source.path))
        };
        let (start, end) = (offset(entry.start)?, offset(entry.end.unwrap_or(entry.start))?);
        if start <= end { Ok(Span::new(file, start..end)) } else { Err("ends before it starts".to_owned()) }
    }

    fn content(&self, entry: &NodeEntry) -> Result<(Kind, Vec<Field>), String> {
        let kind = *self.language.kinds.get(&entry.kind).ok_or("is of no kind that the schema declares")?;
        let declared = &self.language.schema.constructor(kind).fields;
        if let Some(extra) = entry.fields.keys().find(|&name| declared.iter().all(|it| it.0.as_str() != name))
        {
            return Err(format!("has a field `{extra}` that the schema does not declare"));
        }
        let fields = declared.iter().enumerate().map(|(position, &(name, ty))| {
            let is_optional = self.language.optional.contains(&(kind, position));
            let value = entry.fields.get(name.as_str()).or(is_optional.then_some(&Value::Null));
            let value = value.ok_or_else(|| format!("lacks its field `{name}`"))?;
            self.field(value, ty, is_optional).map_err(|reason| format!("has a field `{name}` that {reason}"))
        });
        Ok((kind, fields.collect::<Result<_, String>>()?))
    }

    fn field(&self, value: &Value, ty: FieldType, is_optional: bool) -> Result<Field, String> {
        Ok(match ty {
            FieldType::Int => Field::Int(value.as_i64().ok_or("is not an integer of 64 bits")?),
            FieldType::Bool => Field::Bool(value.as_bool().ok_or("is not `true` or `false`")?),
            FieldType::Text => Field::Text(Symbol::new(value.as_str().ok_or("is not a string")?)),
            FieldType::Child(sort) | FieldType::Link(sort) => Field::Node(self.node(value, sort)?),
            FieldType::Children(_) if is_optional && value.is_null() => Field::Nodes(Vec::new()),
            FieldType::Children(sort) if is_optional => Field::Nodes(vec![self.node(value, sort)?]),
            FieldType::Children(sort) => {
                let items = value.as_array().ok_or("is not an array")?;
                Field::Nodes(items.iter().map(|item| self.node(item, sort)).collect::<Result<_, _>>()?)
            }
        })
    }

    fn node(&self, value: &Value, sort: Sort) -> Result<Node, String> {
        let number = value.as_u64().and_then(|number| u32::try_from(number).ok());
        let number = number.ok_or("does not hold the number of a node")?;
        let entry = self.document.nodes.get(number as usize);
        let entry = entry.ok_or_else(|| format!("holds {number}, and there is no such node"))?;
        let schema = &self.language.schema;
        match self.language.kinds.get(&entry.kind) {
            Some(&kind) if schema.constructor(kind).sort != sort => Err(format!(
                "holds node {number}, a `{}`, which is no `{}`",
                entry.kind,
                schema.sort_name(sort)
            )),
            _ => Ok(Node(number)),
        }
    }
}

/// Columns count characters, and may stand just past the last of their line.
fn offset(source: &SourceFile, line: u32, column: u32) -> Option<usize> {
    if !(1..=source.position(source.text.len() as u32).0).contains(&line) {
        return None;
    }
    let bytes = source.line_bytes(line);
    let text = &source.text[bytes.clone()];
    let mut places = text.char_indices().map(|(at, _)| at).chain([text.len()]);
    Some(bytes.start + places.nth(column.checked_sub(1)? as usize)?)
}
