//! What lies above a node. Generated code can be as deep as it is long, so no answer walks a whole path.

use std::sync::OnceLock;

use super::{Kind, Node, Schema, Sort, Tree};

const NONE: Node = Node(u32::MAX);

/// Each table is made when it is first needed.
#[derive(Debug)]
pub(super) struct Ancestry {
    /// For each node, the last one of its subtree.
    lasts: OnceLock<Vec<Node>>,
    /// For each node, the nearest above it of one sort or one kind.
    by_sort: Vec<OnceLock<Vec<Node>>>,
    by_kind: Vec<OnceLock<Vec<Node>>>,
}

impl Ancestry {
    pub fn new(schema: &Schema) -> Self {
        Ancestry {
            lasts: OnceLock::new(),
            by_sort: vec![OnceLock::new(); schema.sorts.len()],
            by_kind: vec![OnceLock::new(); schema.constructors.len()],
        }
    }
}

impl Tree {
    /// The nodes of a sort above `node`, nearest first.
    pub fn ancestors(&self, node: Node, sort: Sort) -> impl Iterator<Item = Node> {
        let table = self.ancestry.by_sort.get(usize::from(sort.0));
        let nearest = table.map(|table| table.get_or_init(|| self.nearest_above(|it| self.sort(it) == sort)));
        let above = move |node: &Node| Some(nearest?[node.index()]).filter(|&it| it != NONE);
        std::iter::successors(above(&node), above)
    }

    /// The nearest node of a kind above `node`.
    pub fn enclosing(&self, node: Node, kind: Kind) -> Option<Node> {
        let table = &self.ancestry.by_kind[usize::from(kind.0)];
        let nearest = table.get_or_init(|| self.nearest_above(|it| self.kind(it) == kind));
        Some(nearest[node.index()]).filter(|&it| it != NONE)
    }

    /// `node` and everything below it, in preorder.
    pub fn subtree(&self, node: Node) -> impl ExactSizeIterator<Item = Node> + use<> {
        (node.0..self.last_below(node).0 + 1).map(Node)
    }

    /// Whether `inner` is strictly below `outer`.
    pub fn encloses(&self, outer: Node, inner: Node) -> bool {
        outer < inner && inner <= self.last_below(outer)
    }

    fn last_below(&self, node: Node) -> Node {
        let lasts = self.ancestry.lasts.get_or_init(|| {
            let mut lasts: Vec<Node> = self.nodes().collect();
            for (child, parent) in self.parents.iter().enumerate().rev() {
                lasts[parent.index()] = lasts[parent.index()].max(lasts[child]);
            }
            lasts
        });
        lasts[node.index()]
    }

    fn nearest_above(&self, is_wanted: impl Fn(Node) -> bool) -> Vec<Node> {
        let mut nearest = vec![NONE; self.parents.len()];
        for (child, &parent) in self.parents.iter().enumerate().skip(1) {
            nearest[child] = if is_wanted(parent) { parent } else { nearest[parent.index()] };
        }
        nearest
    }
}

#[cfg(test)]
mod tests {
    use std::iter::successors;

    use proptest::prelude::*;

    use crate::lattice::tests::seeded;
    use crate::source::{FileId, Origin, SourceFile, Sources, Span};
    use crate::tree::{Field, FieldType, Kind, Node, Schema, Sort, Tree, TreeBuilder};

    /// Each step makes a node of one of three kinds, over some of the latest nodes that have no parent.
    fn tree(steps: &[(u16, usize)]) -> Tree {
        let mut schema = Schema::new("test", &["even", "odd"]);
        let fields = [("even", FieldType::Children(Sort(0))), ("odd", FieldType::Children(Sort(1)))];
        for (kind, name) in (0..).zip(["A", "B", "C"]) {
            schema.declare(Sort(kind % 2), name, &fields, "");
        }
        let mut sources = Sources::default();
        let file: FileId = sources.add(SourceFile::new("test", "", Origin::Library));
        let (mut builder, mut orphans) = (TreeBuilder::new(schema.into()), Vec::<(u16, Node)>::new());
        for &(kind, children) in steps.iter().chain(&[(0, usize::MAX)]) {
            let children = orphans.split_off(orphans.len().saturating_sub(children));
            let of_sort = |sort| children.iter().filter(|it| it.0 % 2 == sort).map(|it| it.1).collect();
            let fields = vec![Field::Nodes(of_sort(0)), Field::Nodes(of_sort(1))];
            orphans.push((kind, builder.add(Kind(kind), Span { file, start: 0, end: 0 }, fields)));
        }
        builder.finish(orphans[0].1, sources).unwrap()
    }

    proptest! {
        #![proptest_config(seeded())]

        #[test]
        fn tables_agree_with_walking_up(steps in prop::collection::vec((0..3u16, 0..3usize), 0..30)) {
            let tree = tree(&steps);
            let above = |node| successors(tree.parent(node), |&it| tree.parent(it));
            for node in tree.nodes() {
                assert!(tree.ancestors(node, Sort(1)).eq(above(node).filter(|&it| tree.sort(it) == Sort(1))));
                assert_eq!(tree.enclosing(node, Kind(2)), above(node).find(|&it| tree.kind(it) == Kind(2)));
                let below: Vec<Node> = tree.nodes().filter(|&it| above(it).any(|it| it == node)).collect();
                assert!(tree.subtree(node).skip(1).eq(below.iter().copied()));
                assert!(tree.nodes().filter(|&it| tree.encloses(node, it)).eq(below));
            }
        }
    }
}
