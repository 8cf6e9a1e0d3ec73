//! What holds of every result, whatever the input was. Rendering relies on it.

use rabbit_runtime::diagnostic::Diagnostics;
use rabbit_runtime::findings::Severity;
use rabbit_runtime::source::{Sources, Span};
use rabbit_runtime::tree::Tree;

use crate::Verdict;

pub fn of_load(loaded: Result<Tree, Diagnostics>) -> Verdict {
    loaded.map_or_else(|errors| of_refusal(&errors), |tree| of_tree(&tree))
}

pub fn of_refusal(errors: &Diagnostics) -> Verdict {
    assert!(errors.list.iter().any(|it| it.severity == Severity::Error), "a refusal gives no reason");
    of_diagnostics(errors);
    Verdict::Refused
}

pub fn of_diagnostics(diagnostics: &Diagnostics) {
    for diagnostic in &diagnostics.list {
        assert_ne!(diagnostic.code, "internal", "{}", diagnostic.message);
        diagnostic.labels.iter().for_each(|label| of_span(label.span, &diagnostics.sources));
    }
}

fn of_tree(tree: &Tree) -> Verdict {
    tree.nodes().for_each(|node| of_span(tree.span(node), tree.sources()));
    tree.assumptions().iter().for_each(|assumption| of_span(assumption.span, tree.sources()));
    let is_unparsed = |node| Some(tree.kind(node)) == tree.schema().unparsed;
    if tree.children(tree.root()).any(is_unparsed) { Verdict::Refused } else { Verdict::Accepted }
}

fn of_span(span: Span, sources: &Sources) {
    let file = &sources[span.file];
    assert!(file.text.get(span.bytes()).is_some(), "{span:?} is no text of {}", file.path);
}
