//! The schema that a document declares.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use rabbit_runtime::Symbol;
use rabbit_runtime::diagnostic::Diagnostic;
use rabbit_runtime::tree::{FieldType, Kind, Schema};

use super::document::{Document, KindEntry, SchemaEntry};

const PRIMITIVES: [(&str, FieldType); 3] =
    [("int", FieldType::Int), ("bool", FieldType::Bool), ("string", FieldType::Text)];

pub struct Language {
    pub schema: Arc<Schema>,
    pub extensions: Vec<&'static str>,
    pub kinds: HashMap<String, Kind>,
    /// The fields that specs see as lists, and a document writes as a node or `null`.
    pub optional: HashSet<(Kind, usize)>,
}

impl Language {
    pub fn of(document: &Document) -> Result<Self, Diagnostic> {
        let entry = document.schema.as_ref().ok_or_else(|| document.error("it has no `schema`"))?;
        declare(entry).map_err(|reason| document.error(format!("in its schema, {reason}")))
    }
}

fn declare(entry: &SchemaEntry) -> Result<Language, String> {
    if entry.kinds.len() > usize::from(u16::MAX) {
        return Err(format!("there are more than {} kinds", u16::MAX));
    }
    if !is_name(&entry.name.replace('-', "_")) {
        return Err(format!("`{}` is not a name for a target", entry.name));
    }
    let mut seen = HashSet::new();
    let sorts: Vec<&str> =
        entry.kinds.iter().map(|it| it.sort.as_str()).filter(|&it| seen.insert(it)).collect();
    if let Some(sort) =
        sorts.iter().find(|&&it| !is_name(it) || PRIMITIVES.iter().any(|(name, _)| *name == it))
    {
        return Err(format!("`{sort}` is not a name for a sort"));
    }
    let mut schema = Schema::new(&entry.name, &sorts);
    schema.root =
        schema.find_sort(&entry.root).ok_or(format!("no kind has the root's sort, `{}`", entry.root))?;
    let (mut kinds, mut optional) = (HashMap::new(), HashSet::new());
    for declared in &entry.kinds {
        let kind = declare_kind(&mut schema, declared)
            .map_err(|reason| format!("the kind `{}` {reason}", declared.name))?;
        if kinds.insert(declared.name.clone(), kind).is_some() {
            return Err(format!("there are two kinds named `{}`", declared.name));
        }
        let fields =
            declared.fields.iter().enumerate().filter(|(_, field)| field.ty.starts_with("optional "));
        optional.extend(fields.map(|(position, _)| (kind, position)));
    }
    let extensions =
        entry.extensions.iter().map(|it| Symbol::new(it.trim_start_matches('.')).as_str()).collect();
    Ok(Language { schema: Arc::new(schema), extensions, kinds, optional })
}

fn declare_kind(schema: &mut Schema, kind: &KindEntry) -> Result<Kind, String> {
    if !is_name(&kind.name) || !kind.name.starts_with(char::is_uppercase) {
        return Err("needs a name that starts with a capital".to_owned());
    }
    let mut fields: Vec<(&str, FieldType)> = Vec::new();
    for field in &kind.fields {
        if fields.iter().any(|(name, _)| *name == field.name) {
            return Err(format!("has two fields named `{}`", field.name));
        }
        let unknown = || format!("has a field `{}` of the unknown type `{}`", field.name, field.ty);
        fields.push((&field.name, field_type(schema, &field.ty).ok_or_else(unknown)?));
    }
    let sort = schema.find_sort(&kind.sort).expect("the sorts are those of the kinds");
    let declared = schema.declare(sort, &kind.name, &fields, &kind.doc);
    for (field, (name, ty)) in kind.fields.iter().zip(fields) {
        let Some(values) = &field.values else { continue };
        if ty != FieldType::Text {
            return Err(format!("lists `values` for the field `{name}`, which is not a string"));
        }
        schema.constructors[usize::from(declared.0)].list_values(name, values);
    }
    Ok(declared)
}

fn field_type(schema: &Schema, written: &str) -> Option<FieldType> {
    match written.split_once(' ') {
        Some(("list" | "optional", sort)) => schema.find_sort(sort).map(FieldType::Children),
        Some(("link", sort)) => schema.find_sort(sort).map(FieldType::Link),
        Some(_) => None,
        None => {
            let primitive = PRIMITIVES.iter().find(|(name, _)| *name == written).map(|&(_, ty)| ty);
            primitive.or_else(|| schema.find_sort(written).map(FieldType::Child))
        }
    }
}

/// Whether a spec can write it.
fn is_name(text: &str) -> bool {
    text.starts_with(char::is_alphabetic)
        && text.chars().all(|letter| letter.is_alphanumeric() || letter == '_')
}
