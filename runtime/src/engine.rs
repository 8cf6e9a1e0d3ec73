//! The state of one run of a spec, which the interpreter and generated code both keep in their context `C`.

use std::cell::{Cell, RefCell};
use std::sync::Arc;

use crate::analyzer::{Goal, Options, Outcome};
use crate::attributes::{self, Catcher, Dimensions};
use crate::console::Console;
use crate::datum::Datum;
use crate::fault::{Fault, Site};
use crate::findings::{Annex, Call, Details, Evidence, Finding, Severity};
use crate::lattice::List;
use crate::tree::{Node, Tree};
use crate::{Symbol, constraints, equations, limits};

/// The severities by rank.
pub const SEVERITIES: [Severity; 3] = [Severity::Note, Severity::Warning, Severity::Error];

/// The kinds of evidence by rank.
pub const EVIDENCE: &[Evidence] = &[Evidence::Likely, Evidence::Environment, Evidence::Possible];

pub struct Engine<C> {
    pub tree: Arc<Tree>,
    pub equations: equations::Solver<C>,
    pub constraints: constraints::Solver<C>,
    pub attributes: attributes::Evaluator<C>,
    pub dimensions: Dimensions,
    pub(crate) catcher: Cell<Option<Catcher>>,
    console: Console,
    options: Options,
    outcome: RefCell<Outcome>,
    annex: RefCell<Annex>,
}

impl<C> Engine<C> {
    pub fn new(tree: &Arc<Tree>, options: &Options) -> Self {
        limits::start(options.deadline, tree.nodes().len());
        limits::allow_endless_tail_calls(options.goal == Goal::Main);
        let constraints = constraints::Solver::new();
        constraints.set_timed(options.stats);
        Engine {
            tree: tree.clone(),
            equations: equations::Solver::new(options, tree.nodes().len()),
            constraints,
            attributes: attributes::Evaluator::new(options, tree.nodes().len()),
            dimensions: Dimensions::new(tree),
            catcher: Cell::new(None),
            console: Console::new(&options.streams),
            options: options.clone(),
            outcome: RefCell::default(),
            annex: RefCell::default(),
        }
    }

    /// How often an attribute or an equation is evaluated is up to its solver, so neither may have effects.
    pub fn console(&self, site: Site) -> &Console {
        if self.attributes.depth() > 0 || self.equations.evaluating().is_some() {
            Fault::spec("an attribute or an equation cannot read or print")
                .at(site)
                .help("give a function as its value, and call that from `main`")
                .raise();
        }
        &self.console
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

    /// Adds to the latest finding. `cause` has one item at most, and `within` may be empty.
    pub fn report_details(
        &self,
        rank: i64,
        input: &List<(Node, Symbol)>,
        cause: &List<(Node, Symbol)>,
        within: Symbol,
    ) {
        let details = Details {
            evidence: EVIDENCE[rank as usize],
            input: input.iter().copied().collect(),
            cause: cause.iter().next().copied(),
            within: Some(within).filter(|name| !name.as_str().is_empty()),
        };
        let latest = self.outcome.borrow().findings.len() - 1;
        self.annex.borrow_mut().details.insert(latest, details);
    }

    pub fn report_call(
        &self,
        rule: Symbol,
        subject: Symbol,
        message: Symbol,
        node: Node,
        within: Symbol,
        callee: Symbol,
    ) {
        self.annex.borrow_mut().calls.push(Call { rule, subject, message, node, within, callee });
    }

    pub fn take_annex(&self) -> Annex {
        self.annex.take()
    }

    /// Takes what was recorded, after the fixpoint check if the options ask for it.
    pub fn finish(&self, cx: &C) -> Outcome {
        let mut outcome = self.outcome.take();
        outcome.printed = self.console.take_printed();
        if self.options.goal == Goal::Values && !outcome.printed.is_empty() {
            let lines = outcome.printed.lines().map(|line| Datum::Text(Symbol::new(line)));
            outcome.values.push(("Io.printed".to_owned(), Datum::List(lines.collect())));
        }
        if self.options.stats {
            outcome.stats =
                [self.equations.stats(), self.attributes.stats(), self.constraints.stats()].concat();
            outcome.stats.retain(|stat| stat.evaluations > 0);
        }
        if self.options.check_fixpoint {
            self.equations.check(cx);
        }
        outcome
    }
}
