//! Proves a spec's lattice laws, widenings, monotonicity and stated laws, or finds a counterexample.
//!
//! Z3 is trusted for proofs only. What it cannot be asked may still be proved from its form, by `trends`.
//! A counterexample counts once the interpreter has confirmed it.

mod nonlinear;
mod obligation;
mod programs;
mod random;
mod replay;
mod smt;
mod symbolic;
mod testing;
mod trends;
mod z3;

pub(crate) use obligation::{Claim, LatticeOperation, Obligation, Obligations, Shape, Space, Statement};
use rabbit_runtime::diagnostic::Diagnostics;
use rabbit_runtime::source::{Location, SourceFile};
use replay::{Replay, Trial};
use testing::{interpreting, test};
use z3::Reply;
pub use z3::Z3;

use crate::interpret::Probe;
use crate::ir::{Dependencies, EquationId, FunctionId, Item};
use crate::{Host, Purpose, Spec};

pub struct Checked {
    /// The lattice, equation, constructor or law.
    pub subject: String,
    pub law: String,
    pub location: Location,
    pub verdict: Verdict,
}

pub enum Verdict {
    Proved,
    /// Names and their values, in Rabbit's syntax.
    Refuted(Vec<(String, String)>),
    /// Not proved, for this reason, but true of this many random cases.
    Tested {
        reason: String,
        cases: usize,
    },
    Unknown(String),
}

/// Checks the obligations whose `subject: law` contains `only`.
pub fn verify(file: SourceFile, host: &dyn Host, z3: &Z3, only: &str) -> Result<Vec<Checked>, Diagnostics> {
    let spec = crate::compile_for(Purpose::Verifying, file, host)?;
    crate::with_deep_stack(|| {
        let (dependencies, probe) = (Dependencies::of(&spec.program), Probe::new(&spec.program));
        let verifier = Verifier { spec: &spec, z3, dependencies, probe };
        let is_wanted = |it: &&Obligation| format!("{}: {}", it.subject, it.law).contains(only);
        spec.obligations.list.iter().filter(is_wanted).map(|obligation| verifier.check(obligation)).collect()
    })
}

struct Verifier<'a> {
    spec: &'a Spec,
    z3: &'a Z3,
    dependencies: Dependencies,
    probe: Probe,
}

impl Verifier<'_> {
    fn check(&self, obligation: &Obligation) -> Result<Checked, Diagnostics> {
        let plain = obligation.statement.as_ref().and_then(|it| Some((it, self.unknowns(it)?)));
        let verdict = match plain {
            Some((statement, unknowns)) => match (self.decide(statement)?, obligation.equation) {
                (Verdict::Tested { .. }, Some(id)) if self.is_monotone_by_form(id, &unknowns) => {
                    Verdict::Proved
                }
                (verdict, _) => verdict,
            },
            None => self.decide_for_all_programs(obligation),
        };
        let Obligation { subject, law, location, .. } = obligation;
        Ok(Checked { subject: subject.clone(), law: law.clone(), location: location.clone(), verdict })
    }

    fn is_monotone_by_form(&self, equation: EquationId, open: &[EquationId]) -> bool {
        trends::is_monotone(self.spec, &self.dependencies, equation, open)
    }

    fn decide_for_all_programs(&self, obligation: &Obligation) -> Verdict {
        let body = obligation.equation.map(|id| self.spec.program.equations[id].body);
        let start = body.or(obligation.statement.as_ref().map(|it| it.claim.function()));
        let open = start.map_or(Vec::new(), |start| self.open_equations(start));
        if obligation.equation.is_some_and(|id| self.is_monotone_by_form(id, &open)) {
            return Verdict::Proved;
        }
        match &obligation.statement {
            Some(statement) if self.can_assume(statement.claim, &open) => {
                self.test_on_programs(statement, &open)
            }
            Some(_) => Verdict::Unknown("it calls an equation whose results cannot be made up".to_owned()),
            None => Verdict::Unknown("it ranges over values that cannot be made up".to_owned()),
        }
    }

    /// The equations that `start` may call while they are still growing: those that lead back to it, or to
    /// a pre-state. Any other is a function of the program and its key alone.
    fn open_equations(&self, start: FunctionId) -> Vec<EquationId> {
        let equations = &self.spec.program.equations;
        let can_grow = |item| match item {
            Item::Equation(id) => equations[id].pre_domain.is_some(),
            _ => item == Item::Function(start),
        };
        let called = self.dependencies.closure(Item::Function(start)).into_iter();
        let mut open: Vec<EquationId> = called.filter_map(|item| self.as_unknown(item)).collect();
        open.retain(|&id| self.dependencies.closure(Item::Equation(id)).into_iter().any(can_grow));
        open
    }

    fn as_unknown(&self, item: Item) -> Option<EquationId> {
        match item {
            Item::Equation(id) if self.spec.program.equations[id].post_domain.is_some() => Some(id),
            _ => None,
        }
    }

    fn can_assume(&self, claim: Claim, unknowns: &[EquationId]) -> bool {
        let has_spaces = |id| self.spec.obligations.equations.contains_key(id);
        unknowns.is_empty() || matches!(claim, Claim::Rises { .. }) && unknowns.iter().all(has_spaces)
    }

    fn decide(&self, statement: &Statement) -> Result<Verdict, Diagnostics> {
        let replay = Replay { spec: self.spec, probe: &self.probe, statement };
        let problem = match symbolic::translate(self.spec, statement) {
            Ok(problem) => problem,
            Err(symbolic::Untranslatable(what)) => {
                return Ok(test(&replay, format!("{what} cannot be put to Z3"), None));
            }
        };
        let (mut reason, mut faulted) = ("Z3 did not decide it in time", None);
        // A fault spoils the proof but refutes nothing, so the second goal looks past it.
        for goal in [problem.faults_or_fails, problem.fails] {
            let model = match self.z3.solve(&problem.script, goal)? {
                Reply::Impossible if faulted.is_none() => return Ok(Verdict::Proved),
                Reply::Impossible | Reply::Undecided => break,
                Reply::Model(model) => model,
            };
            match interpreting(|| {
                problem.case(&model, &self.probe).map_or(Trial::DoesNotApply, |it| replay.run(&it))
            }) {
                Ok(Trial::Fails(values)) => return Ok(Verdict::Refuted(values)),
                Ok(Trial::Faults(message)) => faulted = faulted.or(Some(message)),
                Err(fault) => faulted = faulted.or(Some(fault.message)),
                Ok(Trial::Holds | Trial::DoesNotApply) => {
                    reason = "the interpreter did not confirm Z3's counterexample";
                    break;
                }
            }
        }
        Ok(test(&replay, reason.to_owned(), faulted))
    }

    /// The equations that a claim calls. `None` if it needs anything else that only a run can give.
    fn unknowns(&self, statement: &Statement) -> Option<Vec<EquationId>> {
        let (start, unknown) = (statement.claim.function(), |item| self.as_unknown(item));
        let mut needed = self.dependencies.reach([Item::Function(start)], |item| unknown(item).is_none());
        needed.insert(Item::Function(start));
        let needs_a_run = needed.iter().any(|&item| {
            let needs = self.dependencies.needs(item);
            let is_solution = matches!(item, Item::Global(_))
                && self
                    .dependencies
                    .closure(item)
                    .into_iter()
                    .any(|it| unknown(it).is_some() || self.dependencies.needs(it).solves);
            needs.reads_tree || !needs.reads.is_empty() || is_solution
        });
        let unknowns: Vec<EquationId> = needed.into_iter().filter_map(unknown).collect();
        if needs_a_run || !self.can_assume(statement.claim, &unknowns) {
            return None;
        }
        let assumed = unknowns.iter().flat_map(|id| &self.spec.obligations.equations[id]);
        let mut spaces = statement.variables.iter().map(|(_, space)| space).chain(assumed);
        (!spaces.any(|space| space.shape.has_nodes())).then_some(unknowns)
    }
}
