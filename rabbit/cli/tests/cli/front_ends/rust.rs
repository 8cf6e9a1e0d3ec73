use std::ops::Range;
use std::sync::Arc;

use rabbit_driver::{InputFlags, program};
use rabbit_runtime::diagnostic::Diagnostics;
use rabbit_runtime::source::{Origin, SourceFile, Sources, Span};
use rabbit_runtime::tree::{Field, FieldType, Kind, Schema, Tree, TreeBuilder};
use rabbit_targets::{Input, Target};

/// Whatever it is asked to load, its tree is this one node.
struct OneNode(Kind, Range<usize>, Field);

impl Target for OneNode {
    fn name(&self) -> &str {
        "one"
    }

    fn extensions(&self) -> &[&str] {
        &[]
    }

    fn schema(&self) -> Arc<Schema> {
        let mut schema = Schema::new("one", &["exp"]);
        schema.declare(schema.root, "Number", &[("value", FieldType::Int)], "");
        Arc::new(schema)
    }

    fn load(&self, _: &Input) -> Result<Tree, Diagnostics> {
        let mut sources = Sources::default();
        let file = sources.add(SourceFile::new("a.one", "42", Origin::User));
        let mut builder = TreeBuilder::new(self.schema());
        let root = builder.add(self.0, Span::new(file, self.1.clone()), vec![self.2.clone()]);
        Ok(builder.finish(root, sources)?)
    }
}

#[test]
fn a_tree_that_breaks_its_schema_is_refused() {
    for (target, expected) in [
        (OneNode(Kind(0), 0..2, Field::Int(42)), "Number@1:1 value=42"),
        (OneNode(Kind(0), 0..2, Field::Bool(true)), "a `Number` node has a field of the wrong type"),
        (OneNode(Kind(1), 0..2, Field::Int(42)), "of a kind that the schema does not declare"),
        (OneNode(Kind(0), 0..3, Field::Int(42)), "has a span, 0..3 of file 0, outside its text"),
    ] {
        let result = program::read(&target, &[], &InputFlags::default());
        let shown = result.map_or_else(|errors| errors.to_string(), |tree| tree.to_string());
        assert!(shown.contains(expected), "{shown}");
    }
}
