//! Proves a spec's lattice laws, widenings, monotonicity and stated laws, or finds a counterexample.
//!
//! Z3 is trusted for proofs only. A counterexample counts once the interpreter has confirmed it.

mod nonlinear;
mod obligation;
mod random;
mod replay;
mod smt;
mod symbolic;
mod z3;

use std::time::{Duration, Instant};

pub(crate) use obligation::{Claim, Obligation, Obligations, Shape, Space, Statement};
use rabbit_runtime::diagnostic::Diagnostics;
use rabbit_runtime::source::{Location, SourceFile};
use rabbit_runtime::{fault, limits};
use replay::{Replay, Trial};
use z3::Reply;
pub use z3::Z3;

use crate::interpret::Probe;
use crate::ir::{Dependencies, EquationId, Item};
use crate::{Host, Purpose, Spec};

const RANDOM_CASES: usize = 2000;
/// For all that the interpreter does in one replay, or in one round of random cases.
const INTERPRETER_TIME: Duration = Duration::from_secs(5);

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
        let verdict = match &obligation.statement {
            Some(statement) => self.decide(statement)?,
            None => {
                Verdict::Unknown("it ranges over values that cannot be made up, such as nodes".to_owned())
            }
        };
        let Obligation { subject, law, location, .. } = obligation;
        Ok(Checked { subject: subject.clone(), law: law.clone(), location: location.clone(), verdict })
    }

    fn decide(&self, statement: &Statement) -> Result<Verdict, Diagnostics> {
        let Some(unknowns) = self.unknowns(statement.claim) else {
            return Ok(Verdict::Unknown("it depends on the program, or on a solution".to_owned()));
        };
        let replay = Replay { spec: self.spec, probe: &self.probe, statement };
        let problem = match symbolic::translate(self.spec, statement) {
            Ok(problem) => problem,
            Err(symbolic::Untranslatable(what)) => {
                return Ok(test(&replay, &unknowns, format!("{what} cannot be put to Z3"), None));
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
        Ok(test(&replay, &unknowns, reason.to_owned(), faulted))
    }

    /// The equations that a claim calls. `None` if it needs anything else that only a run can give.
    fn unknowns(&self, claim: Claim) -> Option<Vec<EquationId>> {
        let (Claim::Holds(start) | Claim::Rises { body: start, .. }) = claim;
        let unknown = |item| match item {
            Item::Equation(id) if self.spec.program.equations[id].post_domain.is_some() => Some(id),
            _ => None,
        };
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
        let can_assume =
            |id| matches!(claim, Claim::Rises { .. }) && self.spec.obligations.equations.contains_key(id);
        (!needs_a_run && unknowns.iter().all(can_assume)).then_some(unknowns)
    }
}

/// Tries random cases on what Z3 did not settle. `faulted` is a fault that is known already.
fn test(replay: &Replay, unknowns: &[EquationId], reason: String, mut faulted: Option<String>) -> Verdict {
    let (mut generator, mut cases) = (random::Generator::new(replay.probe), 0);
    let counterexample = interpreting(|| {
        (0..RANDOM_CASES).find_map(|_| {
            match replay.run(&generator.case(replay, unknowns)) {
                Trial::Fails(values) => return Some(values),
                Trial::Holds => cases += 1,
                Trial::Faults(message) => faulted = faulted.take().or(Some(message)),
                Trial::DoesNotApply => {}
            }
            None
        })
    });
    match (counterexample, faulted) {
        (Ok(Some(values)), _) => Verdict::Refuted(values),
        (_, Some(message)) => Verdict::Unknown(format!("it can fault: {message}")),
        _ if cases == 0 => Verdict::Unknown(reason),
        _ => Verdict::Tested { reason, cases },
    }
}

fn interpreting<T>(work: impl FnOnce() -> T) -> Result<T, fault::Fault> {
    limits::start(Some(Instant::now() + INTERPRETER_TIME), 0);
    fault::catch(work)
}
