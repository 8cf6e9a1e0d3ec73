//! From `node-types.json` to a schema, with what it takes to fill that schema's fields.
//!
//! A kind of node can belong to several supertypes, and a field can admit any mix of kinds. So there is one
//! sort, and both are recorded as sets of kinds.

use std::collections::{BTreeMap, BTreeSet};
use std::num::NonZeroU16;
use std::sync::Arc;

use heck::ToUpperCamelCase;
use rabbit_runtime::Symbol;
use rabbit_runtime::tree::{Export, Field, FieldType, Kind, Schema, Sort, Supertype, Tree};
use serde::Deserialize;
use tree_sitter::Language;

const NODE: Sort = Sort(0);

/// Kinds and supertypes are numbered in 16 bits.
const MAX_TYPES: usize = 30_000;

pub struct Layout {
    pub schema: Arc<Schema>,
    pub files: Kind,
    pub unparsed: Kind,
    pub token: Kind,
    shapes: Vec<Shape>,
    /// For each of the parser's kinds, its position among the shapes.
    positions: Vec<Option<usize>>,
}

/// A shape with no slots has one field, its text.
pub struct Shape {
    pub kind: Kind,
    pub slots: Vec<Slot>,
}

pub struct Slot {
    pub source: SlotSource,
    pub form: Form,
    /// Whether a keyword or a mark may stand in it.
    pub takes_tokens: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum SlotSource {
    /// `None` if the parser has no field of that name.
    Field(Option<NonZeroU16>),
    Unlabelled,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    Node,
    List,
    /// The text of a keyword or a mark, or none.
    Word,
}

#[derive(Deserialize)]
struct NodeType {
    #[serde(rename = "type")]
    name: String,
    named: bool,
    #[serde(default)]
    fields: BTreeMap<String, Children>,
    children: Option<Children>,
    subtypes: Option<Vec<TypeName>>,
}

#[derive(Deserialize)]
struct Children {
    multiple: bool,
    required: bool,
    types: Vec<TypeName>,
}

#[derive(Deserialize)]
struct TypeName {
    #[serde(rename = "type")]
    name: String,
    named: bool,
}

impl Layout {
    pub fn new(target: &str, language: &Language, node_types: &str) -> Result<Self, String> {
        let mut types: Vec<NodeType> = serde_json::from_str(node_types)
            .map_err(|error| format!("its node-types.json is malformed: {error}"))?;
        types.retain(|ty| ty.named);
        types.extend(undeclared(&types));
        if types.len() > MAX_TYPES {
            return Err(format!("it has more than {MAX_TYPES} types of node"));
        }
        let mut schema = Schema::new(target, &["node"]);
        let files = schema.declare(NODE, "Files", &[("roots", FieldType::Children(NODE))], FILES_DOC);
        let unparsed = schema.declare(NODE, "Unparsed", &[("reason", FieldType::Text)], UNPARSED_DOC);
        let token = schema.declare(NODE, "Token", &[("text", FieldType::Text)], TOKEN_DOC);
        schema.unparsed = Some(unparsed);
        schema.exports.push(text_export());

        let concrete: Vec<&NodeType> = types.iter().filter(|ty| ty.subtypes.is_none()).collect();
        let shapes: Vec<Shape> = concrete.iter().map(|ty| declare(&mut schema, language, ty)).collect();
        let by_name: BTreeMap<&str, usize> = concrete.iter().map(|ty| ty.name.as_str()).zip(0..).collect();
        let members = Members {
            kinds: by_name.iter().map(|(&name, &position)| (name, shapes[position].kind)).collect(),
            subtypes: types
                .iter()
                .filter_map(|ty| Some((ty.name.as_str(), ty.subtypes.as_deref()?)))
                .collect(),
            token,
        };
        for (ty, shape) in concrete.iter().zip(&shapes) {
            let admitted = ty.slots().map(|(_, children)| members.of(&children.types));
            schema.constructors[shape.kind.0 as usize].admitted = admitted.collect();
        }
        for (name, subtypes) in &members.subtypes {
            let name = Symbol::new(name.trim_start_matches('_'));
            schema.supertypes.push(Supertype { name, sort: NODE, kinds: members.of(subtypes) });
        }
        let position = |id| by_name.get(language.node_kind_for_id(id as u16)?).copied();
        let positions = (0..language.node_kind_count()).map(position).collect();
        Ok(Layout { schema: Arc::new(schema), files, unparsed, token, shapes, positions })
    }

    pub fn shape(&self, kind_id: u16) -> Option<&Shape> {
        Some(&self.shapes[(*self.positions.get(kind_id as usize)?)?])
    }
}

const FILES_DOC: &str = "The root, which holds the tree of each file.";
const UNPARSED_DOC: &str = "Stands for a file in a folder that could not be read or parsed.";
const TOKEN_DOC: &str = "A keyword or a mark, in a field that can hold several, or nodes too.";

impl NodeType {
    /// Its fields by name, and then the children that are in none.
    fn slots(&self) -> impl Iterator<Item = (Option<&str>, &Children)> {
        let fields = self.fields.iter().map(|(name, children)| (Some(name.as_str()), children));
        fields.chain(self.children.iter().map(|children| (None, children)))
    }
}

/// Tree-sitter leaves out a type that is only an alias of a hidden rule. It may have any children.
fn undeclared(types: &[NodeType]) -> Vec<NodeType> {
    let declared: BTreeSet<&str> = types.iter().map(|ty| ty.name.as_str()).collect();
    let mentioned = types.iter().flat_map(NodeType::slots).flat_map(|(_, children)| &children.types);
    let names: BTreeSet<&str> = mentioned.filter(|ty| ty.named).map(|ty| ty.name.as_str()).collect();
    let open = |name: &&str| NodeType {
        name: (*name).to_owned(),
        named: true,
        fields: BTreeMap::new(),
        children: Some(Children { multiple: true, required: false, types: Vec::new() }),
        subtypes: None,
    };
    names.difference(&declared).map(open).collect()
}

fn declare(schema: &mut Schema, language: &Language, ty: &NodeType) -> Shape {
    let (mut slots, mut fields, mut doc) = (Vec::new(), Vec::new(), Vec::new());
    for (field, children) in ty.slots() {
        let takes_tokens = children.types.iter().any(|ty| !ty.named);
        let (form, field_type) = match children {
            Children { multiple: false, .. } if children.types.iter().all(|ty| !ty.named) => {
                (Form::Word, FieldType::Text)
            }
            Children { multiple: false, required: true, .. } => (Form::Node, FieldType::Child(NODE)),
            _ => (Form::List, FieldType::Children(NODE)),
        };
        let name = field.unwrap_or(match children.multiple {
            _ if ty.fields.contains_key("children") || ty.fields.contains_key("child") => "unlabelled",
            true => "children",
            false => "child",
        });
        let source =
            field.map_or(SlotSource::Unlabelled, |it| SlotSource::Field(language.field_id_for_name(it)));
        slots.push(Slot { source, form, takes_tokens });
        fields.push((name, field_type));
        doc.push(format!("{name}: {}", describe(children)));
    }
    if fields.is_empty() {
        fields.push(("text", FieldType::Text));
    }
    let mut name = ty.name.to_upper_camel_case();
    while !name.starts_with(char::is_uppercase) || schema.find_kind(&name).is_some() {
        name.insert_str(0, "Node");
    }
    Shape { kind: schema.declare(NODE, &name, &fields, &doc.join("\n")), slots }
}

/// `a | b`, `(a | b)?`, `a*` or `a+`
fn describe(children: &Children) -> String {
    let name = |ty: &TypeName| match ty.named {
        true => ty.name.trim_start_matches('_').to_owned(),
        false => format!("{:?}", ty.name),
    };
    let choices: Vec<String> = children.types.iter().map(name).collect();
    let mark = match (children.multiple, children.required) {
        (false, true) => return choices.join(" | "),
        (false, false) => '?',
        (true, false) => '*',
        (true, true) => '+',
    };
    match choices.as_slice() {
        [] => format!("node{mark}"),
        [only] => format!("{only}{mark}"),
        _ => format!("({}){mark}", choices.join(" | ")),
    }
}

/// Which kinds the names of types stand for.
struct Members<'a> {
    kinds: BTreeMap<&'a str, Kind>,
    subtypes: BTreeMap<&'a str, &'a [TypeName]>,
    token: Kind,
}

impl Members<'_> {
    fn of(&self, types: &[TypeName]) -> Vec<Kind> {
        let (mut kinds, mut seen) = (BTreeSet::new(), BTreeSet::new());
        let mut pending: Vec<&TypeName> = types.iter().collect();
        while let Some(TypeName { name, named }) = pending.pop() {
            if !named {
                kinds.insert(self.token);
            } else if seen.insert(name) {
                kinds.extend(self.kinds.get(name.as_str()));
                pending.extend(self.subtypes.get(name.as_str()).copied().unwrap_or_default());
            }
        }
        kinds.into_iter().collect()
    }
}

fn text_export() -> Export {
    fn text(tree: &Tree, arguments: &[Field]) -> Field {
        let &[Field::Node(node)] = arguments else { unreachable!("the schema asks for a node") };
        Field::Text(Symbol::new(tree.sources().text(tree.span(node))))
    }
    Export {
        name: Symbol::new("source"),
        parameters: vec![FieldType::Link(NODE)],
        result: FieldType::Text,
        doc: "The text of a node, as it is written.".to_owned(),
        run: text,
    }
}
