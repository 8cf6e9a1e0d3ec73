//! The state of one run of a spec, which the interpreter and generated code both keep in their context `C`.

use std::cell::RefCell;
use std::sync::Arc;

use crate::analyzer::{Options, Outcome};
use crate::datum::Datum;
use crate::findings::{Finding, Severity};
use crate::lattice::List;
use crate::tree::{Node, Tree};
use crate::{Symbol, constraints, equations, limits};

/// The severities by rank.
pub const SEVERITIES: [Severity; 3] = [Severity::Note, Severity::Warning, Severity::Error];

pub struct Engine<C> {
    pub tree: Arc<Tree>,
    pub equations: equations::Solver<C>,
    pub constraints: constraints::Solver<C>,
    options: Options,
    outcome: RefCell<Outcome>,
}

impl<C> Engine<C> {
    pub fn new(tree: &Arc<Tree>, options: &Options) -> Self {
        limits::start(options.deadline, tree.nodes().len());
        let constraints = constraints::Solver::new();
        constraints.set_timed(options.stats);
        Engine {
            tree: tree.clone(),
            equations: equations::Solver::new(options, tree.nodes().len()),
            constraints,
            options: options.clone(),
            outcome: RefCell::default(),
        }
    }

    pub fn output(&self, name: Symbol, value: Datum) {
        self.outcome.borrow_mut().values.push((name.to_string(), value));
    }

    pub fn output_query(&self, name: Symbol, keys: Datum) {
        self.outcome.borrow_mut().queries.push(name.to_string());
        self.output(name, keys);
    }

    pub fn report(
        &self,
        rule: Symbol,
        rank: i64,
        subject: Symbol,
        message: Symbol,
        node: Node,
        trace: &List<(Node, Symbol)>,
    ) {
        let (severity, trace) = (SEVERITIES[rank as usize], trace.iter().copied().collect());
        self.outcome.borrow_mut().findings.push(Finding { rule, severity, subject, message, node, trace });
    }

    /// Takes what was recorded, after the fixpoint check if the options ask for it.
    pub fn finish(&self, cx: &C) -> Outcome {
        let mut outcome = self.outcome.take();
        if self.options.stats {
            outcome.stats = [self.equations.stats(), self.constraints.stats()].concat();
            outcome.stats.retain(|stat| stat.evaluations > 0);
        }
        if self.options.check_fixpoint {
            self.equations.check(cx);
        }
        outcome
    }
}
