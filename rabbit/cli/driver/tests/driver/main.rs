//! The driver, with analyzers written in Rust in place of specs.

mod expectations;
mod released;
mod rendering;

use std::sync::Arc;

use rabbit_runtime::analyzer::{Analyzer, Options, Outcome};
use rabbit_runtime::datum::Datum;
use rabbit_runtime::fault::Fault;
use rabbit_runtime::findings::{Finding, Severity};
use rabbit_runtime::tree::{Node, Tree};
use rabbit_targets::lambda::kind;

/// Reports each use of a variable, with the functions around it as its trace. A use of `n` is only a note,
/// and a use of `loop` is a fault.
struct Uses;

impl Analyzer for Uses {
    fn name(&self) -> &str {
        "uses"
    }

    fn target(&self) -> Option<&str> {
        Some("lambda")
    }

    fn rules(&self) -> Vec<&str> {
        vec!["use"]
    }

    fn run(&self, tree: &Arc<Tree>, _: &Options) -> Result<Outcome, Fault> {
        let findings: Vec<_> =
            tree.nodes().filter(|&node| tree.kind(node) == kind::VAR).map(|node| used(tree, node)).collect();
        if findings.iter().any(|finding| finding.subject.as_str() == "M.loop") {
            return Err(Fault::limit("the chain does not end"));
        }
        let pair = |first, second| Datum::Tuple(vec![Datum::Int(first), Datum::Int(second)]);
        let values = vec![("A.pairs".to_owned(), Datum::Set(vec![pair(1, 2), pair(3, 4)]))];
        Ok(Outcome { findings, values, ..Outcome::default() })
    }
}

fn used(tree: &Tree, node: Node) -> Finding {
    let name = tree.text(tree.node(node, 0), 0).as_str();
    let around = std::iter::successors(tree.parent(node), |&inner| tree.parent(inner));
    let functions = around.filter(|&outer| tree.kind(outer) == kind::LAM);
    let mut trace: Vec<_> = functions.map(|function| (function, "inside this function".into())).collect();
    trace.reverse();
    Finding {
        rule: "use".into(),
        severity: if name == "n" { Severity::Note } else { Severity::Warning },
        subject: format!("M.{name}").as_str().into(),
        message: format!("`{name}` is used").as_str().into(),
        node,
        trace,
    }
}
