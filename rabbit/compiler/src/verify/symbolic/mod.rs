//! Runs the IR on symbolic values, which turns an obligation into a question for Z3.
//!
//! Calls are inlined, and both sides of each branch are run and merged. Whatever does not fit is refused.

mod control;
mod intervals;
mod ops;
mod values;
mod variables;

use std::collections::BTreeMap;

use values::Sym;

use super::smt::{Script, Term};
use super::{Claim, Shape, Space, Statement};
use crate::Spec;
use crate::interpret::Moment;
use crate::ir::{EquationId, FunctionId, LocalId};

const MAX_WORK: usize = 300_000;
const MAX_CALL_DEPTH: usize = 60;

/// Names what stood in the way.
pub struct Untranslatable(pub &'static str);

type Translated<T> = Result<T, Untranslatable>;
type Scope = BTreeMap<LocalId, Sym>;

pub struct Problem<'a> {
    pub script: Script,
    pub faults_or_fails: Term,
    /// The claim is false, and nothing faults.
    pub fails: Term,
    spec: &'a Spec,
    variables: Vec<(&'a Shape, Sym)>,
    calls: Vec<Call>,
}

/// A call of an equation, with the arbitrary result that it was given.
#[derive(Clone)]
struct Call {
    equation: EquationId,
    moment: Moment,
    path: Term,
    key: Sym,
    pre: Sym,
    post: Sym,
}

struct Executor<'a> {
    spec: &'a Spec,
    smt: Script,
    /// When the code being run is reached.
    path: Term,
    /// When something has faulted.
    fault: Term,
    moment: Moment,
    calls: Vec<Call>,
    depth: usize,
    work: usize,
}

pub fn translate<'a>(spec: &'a Spec, statement: &'a Statement) -> Translated<Problem<'a>> {
    let mut executor = Executor {
        spec,
        smt: Script::default(),
        path: Term::TRUE,
        fault: Term::FALSE,
        moment: Moment::Earlier,
        calls: Vec::new(),
        depth: 0,
        work: 0,
    };
    let spaces = statement.variables.iter().map(|(_, space)| space);
    let values = spaces.clone().map(|space| executor.any_of(space)).collect::<Translated<Vec<Sym>>>()?;
    let holds = executor.claim(statement.claim, &values)?;
    let Executor { mut smt, fault, calls, .. } = executor;
    let is_false = smt.not(holds);
    let (faults_or_fails, fails) = (smt.or(fault, is_false), smt.choose(fault, Term::FALSE, is_false));
    let variables = spaces.map(|space| &space.shape).zip(values).collect();
    Ok(Problem { script: smt, faults_or_fails, fails, spec, variables, calls })
}

impl Executor<'_> {
    fn claim(&mut self, claim: Claim, values: &[Sym]) -> Translated<Term> {
        match claim {
            Claim::Holds(function) => self.test(function, values),
            Claim::Rises { body, pre_leq, post_leq, .. } => {
                let grows = self.test(pre_leq, &values[1..])?;
                self.assume(grows);
                let earlier = self.call(body, &[values[0].clone(), values[1].clone()])?;
                self.moment = Moment::Later;
                let later = self.call(body, &[values[0].clone(), values[2].clone()])?;
                self.test(post_leq, &[earlier, later])
            }
        }
    }

    /// A fact that was computed with a fault means nothing, and must not hide that fault.
    fn assume(&mut self, fact: Term) {
        let fact = self.smt.implies(self.path, fact);
        let fact = self.smt.or(self.fault, fact);
        self.smt.assert(fact);
    }

    fn any_of(&mut self, space: &Space) -> Translated<Sym> {
        let value = self.any(&space.shape)?;
        let is_proper = self.test(space.is_proper, std::slice::from_ref(&value))?;
        self.assume(is_proper);
        Ok(value)
    }

    fn spend(&mut self) -> Translated<()> {
        self.work += 1;
        if self.work > MAX_WORK { Err(Untranslatable("so large a formula")) } else { Ok(()) }
    }

    fn call(&mut self, id: FunctionId, arguments: &[Sym]) -> Translated<Sym> {
        if self.depth == MAX_CALL_DEPTH {
            return Err(Untranslatable("recursion"));
        }
        let function = &self.spec.program.functions[id];
        let scope = function.parameters.iter().copied().zip(arguments.iter().cloned()).collect();
        self.depth += 1;
        let result = self.expr(&function.body, &scope);
        self.depth -= 1;
        result
    }

    fn test(&mut self, function: FunctionId, arguments: &[Sym]) -> Translated<Term> {
        self.call(function, arguments)?.truth()
    }

    fn fault_if(&mut self, condition: Term) {
        let reached = self.smt.and(self.path, condition);
        self.fault = self.smt.or(self.fault, reached);
    }

    fn under<T>(&mut self, condition: Term, run: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.path;
        self.path = self.smt.and(outer, condition);
        let result = run(self);
        self.path = outer;
        result
    }

    /// Any result that some monotone function could give, next to the calls so far.
    fn solve(&mut self, equation: EquationId, key: &Sym, pre: &Sym) -> Translated<Sym> {
        let definition = &self.spec.program.equations[equation];
        let Some(post_domain) = &definition.post_domain else {
            return self.call(definition.body, &[key.clone(), pre.clone()]);
        };
        let post = self.any_of(&self.spec.obligations.equations[&equation][2])?;
        let call =
            Call { equation, moment: self.moment, path: self.path, key: key.clone(), pre: pre.clone(), post };
        for other in self.calls.clone().iter().filter(|it| it.equation == equation) {
            for (low, high) in
                [(other, &call), (&call, other)].into_iter().filter(|(low, high)| low.moment <= high.moment)
            {
                let same_key = self.equal(&low.key, &high.key)?;
                let mut applies = self.smt.and(other.path, same_key);
                if let Some(domain) = &definition.pre_domain {
                    let grows =
                        self.under(applies, |it| it.test(domain.leq, &[low.pre.clone(), high.pre.clone()]))?;
                    applies = self.smt.and(applies, grows);
                }
                let posts = [low.post.clone(), high.post.clone()];
                self.under(applies, |it| it.test(post_domain.leq, &posts).map(|grows| it.assume(grows)))?;
            }
        }
        self.calls.push(call.clone());
        Ok(call.post)
    }
}
