//! Seeded random programs. They fit the target's schema, but its front end might never produce them.

use std::sync::Arc;

use rabbit_runtime::Symbol;
use rabbit_runtime::source::{FileId, Origin, SourceFile, Sources, Span};
use rabbit_runtime::tree::{Field, FieldType, Kind, Node, Schema, Sort, Tree, TreeBuilder};

/// A schema may have sorts whose trees never end.
const MAX_NODES: usize = 400;

/// A tree of about `size` nodes, each on a line of its own. `None` if this attempt ran into a dead end.
pub fn random(
    schema: &Arc<Schema>,
    texts: &[Symbol],
    size: usize,
    random: &mut fastrand::Rng,
) -> Option<Tree> {
    let mut sources = Sources::default();
    let file = sources.add(SourceFile::new("program", "\n".repeat(MAX_NODES), Origin::User));
    let builder = TreeBuilder::new(schema.clone());
    let mut maker = Maker { schema, texts, random, builder, file, made: Vec::new() };
    let root = maker.node(schema.root, size)?;
    maker.builder.finish(root, sources).ok()
}

/// The subtree of `node` on one line, with each node named as a counterexample names it.
pub fn describe(tree: &Tree, node: Node) -> String {
    let field = |(position, (_, ty)): (usize, &(Symbol, FieldType))| match tree.field(node, position) {
        Field::Node(target) if matches!(ty, FieldType::Link(_)) => tree.show(target).to_string(),
        Field::Node(child) => describe(tree, child),
        Field::Nodes(children) => {
            let children: Vec<String> = children.iter().map(|&child| describe(tree, child)).collect();
            format!("[{}]", children.join(", "))
        }
        Field::Int(value) => value.to_string(),
        Field::Bool(value) => value.to_string(),
        Field::Text(text) => format!("{:?}", text.as_str()),
    };
    let fields: Vec<String> = tree.constructor(node).fields.iter().enumerate().map(field).collect();
    let name = tree.show(node);
    if fields.is_empty() { name.to_string() } else { format!("{name}({})", fields.join(", ")) }
}

struct Maker<'a> {
    schema: &'a Schema,
    texts: &'a [Symbol],
    random: &'a mut fastrand::Rng,
    builder: TreeBuilder,
    file: FileId,
    made: Vec<(Node, Sort)>,
}

impl Maker<'_> {
    fn node(&mut self, sort: Sort, size: usize) -> Option<Node> {
        let (kind, line) = (self.kind(sort, size)?, self.made.len());
        if line == MAX_NODES {
            return None;
        }
        let node = self.builder.reserve();
        self.made.push((node, sort));
        let share = size.saturating_sub(1) / self.branches(kind).max(1);
        let declared = &self.schema.constructor(kind).fields;
        let fields = declared.iter().map(|&(_, ty)| self.field(ty, share)).collect::<Option<_>>()?;
        self.builder.fill(node, kind, Span::new(self.file, line..line), fields);
        Some(node)
    }

    /// While there is room, mostly a kind with children. After that, one with as few as can be.
    fn kind(&mut self, sort: Sort, size: usize) -> Option<Kind> {
        let can_fill = |&(_, ty): &(Symbol, FieldType)| match ty {
            FieldType::Link(wanted) => self.made.iter().any(|&(_, sort)| sort == wanted),
            _ => true,
        };
        let mut kinds: Vec<Kind> = self.schema.kinds_of(sort).collect();
        kinds.retain(|&kind| self.schema.constructor(kind).fields.iter().all(can_fill));
        let fewest = kinds.iter().map(|&kind| self.branches(kind)).min()?;
        if size <= 1 {
            kinds.retain(|&kind| self.branches(kind) == fewest);
        } else if self.random.u8(..4) > 0 && kinds.iter().any(|&kind| self.branches(kind) > 0) {
            kinds.retain(|&kind| self.branches(kind) > 0);
        }
        pick(self.random, &kinds)
    }

    fn branches(&self, kind: Kind) -> usize {
        let fields = self.schema.constructor(kind).fields.iter();
        fields.filter(|(_, ty)| matches!(ty, FieldType::Child(_) | FieldType::Children(_))).count()
    }

    fn field(&mut self, ty: FieldType, size: usize) -> Option<Field> {
        Some(match ty {
            FieldType::Child(sort) => Field::Node(self.node(sort, size)?),
            FieldType::Children(sort) => {
                let count = pick(self.random, if size == 0 { &[0, 1] } else { &[0, 1, 1, 1, 2, 2, 2, 3] })?;
                Field::Nodes((0..count).map(|_| self.node(sort, size / count)).collect::<Option<_>>()?)
            }
            FieldType::Link(wanted) => {
                let targets = self.made.iter().filter(|&&(_, sort)| sort == wanted);
                Field::Node(pick(self.random, &targets.map(|&(node, _)| node).collect::<Vec<_>>())?)
            }
            FieldType::Int => Field::Int(self.random.i64(-3..=3)),
            FieldType::Bool => Field::Bool(self.random.bool()),
            FieldType::Text => Field::Text(pick(self.random, self.texts)?),
        })
    }
}

/// Draws a `u32`, so that a seed means the same on every platform.
pub fn pick<T: Copy>(random: &mut fastrand::Rng, choices: &[T]) -> Option<T> {
    (!choices.is_empty()).then(|| choices[random.u32(..choices.len() as u32) as usize])
}
