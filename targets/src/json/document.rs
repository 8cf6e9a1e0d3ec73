//! The shape of the JSON format. Nodes are a flat array and refer to each other by position, so depth is no limit.

use std::collections::BTreeMap;
use std::fmt::Display;

use rabbit_runtime::diagnostic::Diagnostic;
use serde::Deserialize;
use serde_json::Value;

const VERSION: u64 = 1;

#[derive(Deserialize)]
pub struct Document {
    /// Where it came from, for messages.
    #[serde(skip)]
    origin: String,
    pub schema: Option<SchemaEntry>,
    #[serde(default)]
    pub files: Vec<FileEntry>,
    #[serde(default)]
    pub nodes: Vec<NodeEntry>,
    pub root: Option<usize>,
    #[serde(default)]
    pub assumptions: Vec<AssumptionEntry>,
}

#[derive(Deserialize)]
pub struct SchemaEntry {
    pub name: String,
    #[serde(default)]
    pub extensions: Vec<String>,
    /// A sort.
    pub root: String,
    pub kinds: Vec<KindEntry>,
}

#[derive(Deserialize)]
pub struct KindEntry {
    pub name: String,
    pub sort: String,
    #[serde(default)]
    pub fields: Vec<FieldEntry>,
    #[serde(default)]
    pub doc: String,
}

#[derive(Deserialize)]
pub struct FieldEntry {
    pub name: String,
    #[serde(rename = "type")]
    pub ty: String,
    /// What a string field holds.
    pub values: Option<Vec<String>>,
}

#[derive(Deserialize)]
pub struct FileEntry {
    pub path: String,
    pub text: Option<String>,
}

#[derive(Deserialize)]
pub struct NodeEntry {
    pub kind: String,
    #[serde(default)]
    pub file: usize,
    /// A line and a column.
    pub start: (u32, u32),
    pub end: Option<(u32, u32)>,
    #[serde(default)]
    pub fields: BTreeMap<String, Value>,
}

#[derive(Deserialize)]
pub struct AssumptionEntry {
    pub node: usize,
    pub subject: String,
}

impl Document {
    pub fn parse(json: &[u8], origin: String) -> Result<Self, Diagnostic> {
        /// Read first, since another version may differ in anything else.
        #[derive(Deserialize)]
        struct Header {
            version: u64,
        }
        let malformed = |reason: &dyn Display| error(&origin, reason);
        let Header { version } = serde_json::from_slice(json).map_err(|reason| malformed(&reason))?;
        if version != VERSION {
            return Err(malformed(&format!("it has version {version}, and Rabbit reads version {VERSION}")));
        }
        let document = serde_json::from_slice(json).map_err(|reason| malformed(&reason))?;
        Ok(Document { origin, ..document })
    }

    pub fn error(&self, reason: impl Display) -> Diagnostic {
        error(&self.origin, &reason)
    }
}

fn error(origin: &str, reason: &dyn Display) -> Diagnostic {
    Diagnostic::error("malformed-tree", format!("cannot use {origin}: {reason}"))
}
