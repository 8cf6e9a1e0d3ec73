//! Values as graphs, for Graphviz.

use std::collections::{BTreeMap, BTreeSet};

use rabbit_runtime::datum::Datum;
use rabbit_runtime::diagnostic::Diagnostic;
use rabbit_runtime::tree::Tree;

use super::{first_node, printable};

/// How many characters of its source a node shows.
const MAX_QUOTED: usize = 40;

#[derive(Default)]
struct Graph<'a> {
    vertices: BTreeSet<&'a Datum>,
    /// From, to, and a label.
    edges: Vec<(&'a Datum, &'a Datum, Option<&'a Datum>)>,
}

/// Draws the values that `names` select, or with no names all of them, which are then the flows.
pub fn graphs(tree: &Tree, values: &[(String, Datum)], names: &[String]) -> Result<String, Diagnostic> {
    let chosen: Vec<_> = match names {
        [] if values.is_empty() => {
            let error = Diagnostic::error("no-graph", "the spec has no `flow` to draw");
            return Err(error.help("name a value with `--graph`"));
        }
        [] => values.iter().collect(),
        _ => names.iter().map(|name| named(values, name)).collect::<Result<_, _>>()?,
    };
    let mut text =
        "digraph {\n  node [shape=box, style=rounded, fontname=monospace, fontsize=10];\n".to_owned();
    for (number, (name, value)) in chosen.into_iter().enumerate() {
        let graph = Graph::of(value).ok_or_else(|| {
            Diagnostic::error("not-a-graph", format!("`{name}` is not a graph")).help(
                "a graph maps each vertex to its successors, or is a set of (from, to) or (from, to, label)",
            )
        })?;
        text += &format!("  subgraph cluster_{number} {{\n    label={};\n", quoted(name));
        text += &graph.statements(tree, number);
        text += "  }\n";
    }
    Ok(text + "}\n")
}

/// A name needs its analysis only where several have it.
fn named<'a>(values: &'a [(String, Datum)], name: &str) -> Result<&'a (String, Datum), Diagnostic> {
    let whole = values.iter().find(|(known, _)| known == name);
    let last_part = format!(".{name}");
    let alike: Vec<_> = values.iter().filter(|(known, _)| known.ends_with(&last_part)).collect();
    let problem = match (whole, alike.as_slice()) {
        (Some(value), _) | (None, &[value]) => return Ok(value),
        (None, []) => "no value is",
        (None, _) => "several values are",
    };
    let graphs = values.iter().filter(|(_, value)| Graph::of(value).is_some());
    let help = match graphs.map(|(name, _)| name.as_str()).collect::<Vec<_>>().as_slice() {
        [] => "none of the spec's values is a graph".to_owned(),
        names => format!("the graphs are {}", names.join(", ")),
    };
    Err(Diagnostic::error("unknown-graph", format!("{problem} named `{name}`")).help(help))
}

impl<'a> Graph<'a> {
    fn of(value: &'a Datum) -> Option<Self> {
        let mut graph = Graph::default();
        match value {
            Datum::Map(entries) => {
                for (from, successors) in entries {
                    graph.vertices.insert(from);
                    graph.edges.extend(elements(successors)?.iter().map(|to| (from, to, None)));
                }
            }
            _ => {
                for edge in elements(value)? {
                    let Datum::Tuple(parts) = edge else { return None };
                    let ([from, to] | [from, to, _]) = parts.as_slice() else { return None };
                    graph.edges.push((from, to, parts.get(2)));
                }
            }
        }
        graph.vertices.extend(graph.edges.iter().flat_map(|&(from, to, _)| [from, to]));
        Some(graph)
    }

    fn statements(&self, tree: &Tree, number: usize) -> String {
        let numbered = self.vertices.iter().enumerate();
        let ids: BTreeMap<_, _> = numbered.map(|(index, &it)| (it, format!("v{number}_{index}"))).collect();
        let vertices = ids.iter().map(|(vertex, id)| {
            format!("    {id} [label={}, tooltip={}];\n", label(tree, vertex), quoted(&vertex.to_string()))
        });
        let edges = self.edges.iter().map(|(from, to, text)| {
            let attributes = text.map(|text| format!(" [label={}]", label(tree, text))).unwrap_or_default();
            format!("    {} -> {}{attributes};\n", ids[from], ids[to])
        });
        vertices.chain(edges).collect()
    }
}

fn elements(collection: &Datum) -> Option<&[Datum]> {
    match collection {
        Datum::Set(elements) | Datum::List(elements) => Some(elements),
        _ => None,
    }
}

/// The value and, if it holds a node, that node's file and the start of its source. A pair of a name
/// and a node is shown as that name and a place.
fn label(tree: &Tree, value: &Datum) -> String {
    if let Datum::Text(text) = value {
        return quoted(text.as_str());
    }
    let Some(span) = first_node(value).map(|node| tree.span(node)) else { return quoted(&value.to_string()) };
    if let Datum::Tuple(parts) = value
        && let [Datum::Text(name), Datum::Node { .. }] = parts.as_slice()
    {
        return quoted(&format!("{name}\n{}", tree.sources().locate(span)));
    }
    let source = tree.sources().text(span);
    let code: String = source.chars().take(MAX_QUOTED).take_while(|&letter| letter != '\n').collect();
    let ellipsis = if code.len() < source.len() { " ..." } else { "" };
    quoted(&format!("{} in {}\n{code}{ellipsis}", abridged(value), tree.sources()[span.file].path))
}

/// A long key is mostly context, so it is cut after its first node. The tooltip has all of it.
fn abridged(key: &Datum) -> String {
    let whole = key.to_string();
    if whole.chars().count() <= MAX_QUOTED {
        return whole;
    }
    let after_node = whole.find('@').and_then(|at| Some(at + whole[at..].find([',', ')'])?));
    after_node.map_or(whole.clone(), |end| format!("{} ...", whole[..end].trim_start_matches('(')))
}

/// Graphviz gives a meaning to backslashes and to entities, even in a plain label.
fn quoted(text: &str) -> String {
    let escaped = printable(text).replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;");
    format!("\"{}\"", escaped.replace('\n', "\\n"))
}
