//! Runs the exhaustive checks of user-defined joins and meets, where they need no program.

use std::sync::Arc;
use std::time::{Duration, Instant};

use rabbit_runtime::analyzer::Options;
use rabbit_runtime::diagnostic::Diagnostic;
use rabbit_runtime::fault::FaultKind;
use rabbit_runtime::tree::Tree;

use crate::interpret;
use crate::ir::{Dependencies, GlobalId, Item, Program};
use crate::lower::Lowered;

const TIME_FOR_ONE_LATTICE: Duration = Duration::from_secs(10);

pub fn check(lowered: &Lowered) -> Vec<Diagnostic> {
    let program = &lowered.program;
    let dependencies = Dependencies::of(program);
    let checks = program.law_checks.iter().zip(&lowered.law_spans);
    checks.filter_map(|(&check, &span)| Some(complaint(program, &dependencies, check)?.at(span))).collect()
}

fn complaint(program: &Program, dependencies: &Dependencies, check: GlobalId) -> Option<Diagnostic> {
    let needed = dependencies.closure(Item::Global(check));
    if needed.into_iter().any(|item| dependencies.needs(item).reads_tree) {
        let message = "the lattice laws are not checked: they depend on the program";
        return Some(Diagnostic::warning("unchecked-laws", message));
    }
    let options = Options { deadline: Some(Instant::now() + TIME_FOR_ONE_LATTICE), ..Options::default() };
    let fault = interpret::run(program, Some(check), &Arc::new(Tree::empty()), &options).err()?;
    let verdict = match fault.kind {
        FaultKind::Spec => "this is not a lattice",
        FaultKind::Limit => "its laws cannot be checked",
    };
    Some(Diagnostic::error("not-a-lattice", format!("{verdict}: {}", fault.message)))
}
