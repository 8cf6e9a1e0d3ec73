//! Tries one case of an obligation on the interpreter.

use rabbit_runtime::fault::{self, FaultKind};

use super::{Claim, Shape, Space, Statement, programs};
use crate::Spec;
use crate::interpret::{Answer, Moment, Probe, Value};

pub struct Case {
    /// One for each variable.
    pub values: Vec<Value>,
    pub answers: Vec<Answer>,
}

pub enum Trial {
    Holds,
    DoesNotApply,
    Fails(Vec<(String, String)>),
    Faults(String),
}

pub struct Replay<'a> {
    pub spec: &'a Spec,
    pub probe: &'a Probe,
    pub statement: &'a Statement,
}

impl Replay<'_> {
    /// Raises the fault of a limit, since no later case would fare better.
    pub fn run(&self, case: &Case) -> Trial {
        match fault::catch(|| self.evaluate(case)) {
            Ok(trial) => trial,
            Err(fault) if fault.kind == FaultKind::Limit => fault.raise(),
            Err(fault) => Trial::Faults(fault.to_string()),
        }
    }

    fn evaluate(&self, case: &Case) -> Trial {
        let variables = self.statement.variables.iter().map(|(_, space)| space).zip(&case.values);
        let assumed =
            case.answers.iter().flat_map(|it| self.spaces(it).iter().zip([&it.key, &it.pre, &it.post]));
        if !variables.chain(assumed).all(|(space, value)| self.is_proper(space, value)) {
            return Trial::DoesNotApply;
        }
        match self.statement.claim {
            Claim::Holds(claim) if self.probe.call(claim, &case.values).bool() => Trial::Holds,
            Claim::Holds(_) => Trial::Fails(self.describe(case)),
            Claim::Rises { pre_leq, .. } if !self.probe.call(pre_leq, &case.values[1..]).bool() => {
                Trial::DoesNotApply
            }
            Claim::Rises { equation, body, post_leq, .. } => {
                let results = [(Moment::Earlier, 1), (Moment::Later, 2)].map(|(moment, pre)| {
                    self.probe.assume(&case.answers, moment);
                    self.probe.call(body, &[case.values[0].clone(), case.values[pre].clone()])
                });
                if self.probe.call(post_leq, &results).bool() {
                    return Trial::Holds;
                }
                let [.., post] = &self.spec.obligations.equations[&equation];
                let shown = results.iter().map(|result| self.show(post, result));
                let names = ["earlier result", "later result"].map(str::to_owned);
                Trial::Fails(self.describe(case).into_iter().chain(names.into_iter().zip(shown)).collect())
            }
        }
    }

    pub fn is_proper(&self, space: &Space, value: &Value) -> bool {
        self.probe.call(space.is_proper, std::slice::from_ref(value)).bool()
    }

    fn spaces(&self, answer: &Answer) -> &[Space; 3] {
        &self.spec.obligations.equations[&answer.equation]
    }

    fn describe(&self, case: &Case) -> Vec<(String, String)> {
        let variables =
            self.statement.variables.iter().zip(&case.values).filter(|((_, space), _)| !is_unit(space));
        let variables = variables.map(|((name, space), value)| (name.clone(), self.show(space, value)));
        let answers = case.answers.iter().map(|answer| {
            let [key, pre, post] = self.spaces(answer);
            let arguments =
                [(key, &answer.key), (pre, &answer.pre)].into_iter().filter(|(space, _)| !is_unit(space));
            let arguments: Vec<String> = arguments.map(|(space, value)| self.show(space, value)).collect();
            let arguments =
                if arguments.is_empty() { String::new() } else { format!(" ({})", arguments.join(", ")) };
            let moment = if answer.moment == Moment::Earlier { "earlier" } else { "later" };
            let name = &self.spec.program.equations[answer.equation].name;
            (format!("{moment} {name}{arguments}"), self.show(post, &answer.post))
        });
        let tree = self.probe.tree();
        let program = tree.nodes().take(1).map(|root| ("program".to_owned(), programs::describe(tree, root)));
        program.chain(variables).chain(answers).collect()
    }

    fn show(&self, space: &Space, value: &Value) -> String {
        self.probe.call(space.show, std::slice::from_ref(value)).datum().to_string()
    }
}

fn is_unit(space: &Space) -> bool {
    matches!(&space.shape, Shape::Tuple(items) if items.is_empty())
}

/// The interpreter's form of a value of a lifted set.
pub fn lifted(content: &Shape, value: Value) -> Value {
    if matches!(content, Shape::Enum(_) | Shape::Node(_) | Shape::Flat(_)) {
        Value::variant(0, value)
    } else {
        value
    }
}

pub fn tuple(items: Vec<Value>) -> Value {
    Value::tuple(items)
}
