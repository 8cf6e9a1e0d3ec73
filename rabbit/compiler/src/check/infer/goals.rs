//! What the typing rules ask of types, and how much of that can be decided without a guess.

use crate::check::Checker;
use crate::typed::ty::{cast_path, components};
use crate::typed::{EquationId, Head, Side, Ty};

/// Smaller costs only break ties between typings with equally many casts.
const CAST: u64 = 1 << 20;
/// A cast in a pattern can fail at run time.
const CAST_IN_PATTERN: u64 = 1;
/// Where `x < 1` could compare numbers or flat values, it means the numbers.
const OPERATOR_ON_CAST_TARGET: u64 = 2;

#[derive(Clone)]
pub enum Goal {
    Equal {
        found: Ty,
        expected: Ty,
    },
    /// `from` is `to`, or is cast into it.
    Cast {
        from: Ty,
        to: Ty,
        in_pattern: bool,
    },
    Has(Ty, Need),
    /// `callee` is a function or a map.
    Apply {
        callee: Ty,
        argument: Ty,
        result: Ty,
    },
    /// `collection` is a set or a list.
    Elements {
        collection: Ty,
        element: Ty,
    },
    /// Two collections are both sets or both lists.
    SameCollection(Ty, Ty),
    /// `ty` is one of the candidates, of which the first is preferred. The text says what was wanted.
    OneOf {
        ty: Ty,
        candidates: Vec<Ty>,
        wanted: &'static str,
    },
    /// `e.D`
    Component {
        tuple: Ty,
        domain: Ty,
    },
    /// `key` is the whole key of an equation.
    Key {
        equation: EquationId,
        key: Ty,
    },
    /// The types in `pre E @ k` or `post E @ k`.
    Solution {
        equation: EquationId,
        side: Side,
        key: Option<Ty>,
        state: Ty,
    },
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Need {
    Lattice,
    Plus,
    Times,
    Minus,
    Number,
    Order,
    /// Holds no function, so that it can be compared, stored in a set and shown.
    Equality,
    /// `{}`
    SetOrMap,
    Sized,
    Node,
    Constraints,
}

pub enum Progress {
    /// With this cost.
    Met(u64),
    Waiting,
    Failed,
}

impl From<bool> for Progress {
    fn from(met: bool) -> Self {
        if met { Progress::Met(0) } else { Progress::Failed }
    }
}

impl Checker<'_> {
    pub(super) fn attempt(&mut self, goal: &Goal) -> Progress {
        match goal {
            Goal::Equal { found, expected } => self.unify(found, expected).into(),
            Goal::Cast { from, to, in_pattern } => self.attempt_cast(from, to, *in_pattern),
            Goal::Has(ty, need) => need.judge(&self.program.resolve(ty)),
            Goal::Apply { callee, argument, result } => match self.expose(callee).head() {
                Some(head @ (Head::Function | Head::Map)) => {
                    self.unify(callee, &head.of([argument.clone(), result.clone()])).into()
                }
                other => other.map_or(Progress::Waiting, |_| Progress::Failed),
            },
            Goal::Elements { collection, element } => match self.expose(collection).head() {
                Some(head @ (Head::Power | Head::List)) => {
                    self.unify(collection, &head.of([element.clone()])).into()
                }
                other => other.map_or(Progress::Waiting, |_| Progress::Failed),
            },
            Goal::SameCollection(one, other) => match self.expose(one).head().or(self.expose(other).head()) {
                Some(head @ (Head::Power | Head::List)) => {
                    let shapes = [head.of([self.fresh()]), head.of([self.fresh()])];
                    (self.unify(one, &shapes[0]) && self.unify(other, &shapes[1])).into()
                }
                other => other.map_or(Progress::Waiting, |_| Progress::Failed),
            },
            Goal::OneOf { ty, candidates, .. } => match self.fitting(ty, candidates).as_slice() {
                [] => Progress::Failed,
                [only] => self.unify(only, ty).into(),
                _ => Progress::Waiting,
            },
            Goal::Component { tuple, domain } => {
                let tuple = self.program.resolve(tuple);
                if self.is_solved(&tuple) {
                    find_component(&tuple, domain).is_some().into()
                } else {
                    Progress::Waiting
                }
            }
            Goal::Key { equation, key } => match self.program.split(*equation) {
                Some(split) => self.unify(key, &split.key_type()).into(),
                None => Progress::Waiting,
            },
            Goal::Solution { equation, side, key, state } => {
                self.attempt_solution(*equation, *side, key.as_ref(), state)
            }
        }
    }

    fn attempt_cast(&mut self, from: &Ty, to: &Ty, in_pattern: bool) -> Progress {
        let (from, to) = (self.expose(from), self.expose(to));
        if from.unknown().is_some() && to.unknown().is_some() {
            let decided = from.same(&to) || self.inference.cast_targets.is_empty();
            return if decided { self.unify(&from, &to).into() } else { Progress::Waiting };
        }
        let (open, candidates) = self.cast_candidates(&from, &to);
        match candidates.as_slice() {
            [] => Progress::Failed,
            [only] if self.unify(only, &open) => {
                let path = cast_path(&self.program.resolve(&from), &self.program.resolve(&to));
                let casts = path.map_or(0, |path| path.len() as u64);
                Progress::Met(casts * (CAST + if in_pattern { CAST_IN_PATTERN } else { 0 }))
            }
            [_] => Progress::Failed,
            _ => Progress::Waiting,
        }
    }

    /// The side of a cast that is still open, and the types that it could have, fewest casts first.
    pub(super) fn cast_candidates(&mut self, from: &Ty, to: &Ty) -> (Ty, Vec<Ty>) {
        if to.unknown().is_none() {
            let sources = self.cast_sources(to);
            return (from.clone(), self.fitting(from, &sources));
        }
        let mut candidates = vec![from.clone()];
        for target in self.inference.cast_targets.clone().into_iter().rev() {
            let sources = self.cast_sources(&target);
            if !self.fitting(from, &sources[1..]).is_empty() {
                candidates.push(target);
            }
        }
        (to.clone(), candidates)
    }

    /// `to` itself, and then every type that is cast into it.
    pub(super) fn cast_sources(&self, to: &Ty) -> Vec<Ty> {
        let mut sources = vec![self.expose(to)];
        let mut next = 0;
        while let Some(source) = sources.get(next).cloned() {
            if source.head().is_some_and(Head::is_cast_target) {
                sources.extend(source.arguments().iter().map(|it| self.expose(it)));
            }
            next += 1;
        }
        sources
    }

    /// The distinct candidates that `ty` could be.
    pub(super) fn fitting(&mut self, ty: &Ty, candidates: &[Ty]) -> Vec<Ty> {
        let mut fitting: Vec<Ty> = Vec::new();
        for candidate in candidates {
            if !fitting.iter().any(|known| known.same(candidate)) && self.could_unify(ty, candidate) {
                fitting.push(candidate.clone());
            }
        }
        fitting
    }

    fn attempt_solution(
        &mut self,
        equation: EquationId,
        side: Side,
        key: Option<&Ty>,
        state: &Ty,
    ) -> Progress {
        if side == Side::Post && !self.unify(state, &self.program.result_of(equation)) {
            return Progress::Failed;
        }
        let Some(split) = self.program.split(equation) else { return Progress::Waiting };
        if side == Side::Pre && (split.pre.is_empty() || !self.unify(state, &split.pre_type())) {
            return Progress::Failed;
        }
        match key {
            Some(key) => self.attempt(&Goal::OneOf {
                ty: key.clone(),
                candidates: self.selectors(equation),
                wanted: "",
            }),
            None => Progress::Met(0),
        }
    }

    /// The types by which a solution can be looked up: the whole key, or one of its components.
    pub(super) fn selectors(&self, equation: EquationId) -> Vec<Ty> {
        let Some(split) = self.program.split(equation) else { return Vec::new() };
        std::iter::once(split.key_type()).chain(split.key.into_iter().map(|(_, ty)| ty)).collect()
    }

    pub(super) fn is_solved(&self, ty: &Ty) -> bool {
        let mut unknowns = Vec::new();
        self.collect_unknowns(ty, &mut unknowns);
        unknowns.is_empty()
    }

    /// The types that deciding a goal can depend on.
    pub(super) fn types_of(&self, goal: &Goal) -> Vec<Ty> {
        let argument = |equation| {
            self.program.functions[self.program.equations[equation].function].parameters.iter().cloned()
        };
        match goal.clone() {
            Goal::Equal { found: a, expected: b }
            | Goal::Cast { from: a, to: b, .. }
            | Goal::Elements { collection: a, element: b }
            | Goal::SameCollection(a, b) => vec![a, b],
            Goal::Has(ty, _) | Goal::OneOf { ty, .. } | Goal::Component { tuple: ty, .. } => vec![ty],
            Goal::Apply { callee, argument, result } => vec![callee, argument, result],
            Goal::Key { equation, key } => argument(equation).chain([key]).collect(),
            Goal::Solution { equation, key, state, .. } => {
                argument(equation).chain(key).chain([state]).collect()
            }
        }
    }
}

/// The way to the only component of `tuple` that is `domain`. One with that very name is preferred.
pub fn find_component(tuple: &Ty, domain: &Ty) -> Option<Vec<usize>> {
    let mut places = Vec::new();
    let (mut rest, mut prefix) = (tuple.clone(), Vec::new());
    while components(&rest).len() > 1 {
        places.push(([&prefix[..], &[0]].concat(), rest.arguments()[0].clone()));
        prefix.push(1);
        rest = rest.arguments()[1].clone();
        places.push((prefix.clone(), rest.clone()));
    }
    places.retain(|(_, ty)| ty.same(domain));
    if places.len() > 1 {
        places.retain(|(_, ty)| ty.name() == domain.name());
    }
    <[_; 1]>::try_from(places).ok().map(|[(place, _)]| place)
}

impl Need {
    fn judge(self, ty: &Ty) -> Progress {
        let Some(head) = ty.head() else { return Progress::Waiting };
        let number = matches!(head, Head::Int | Head::Real);
        let verdict = match self {
            Need::Lattice => ty.is_lattice(),
            Need::Plus if number || matches!(head, Head::Text | Head::List) => Some(true),
            Need::Times if number => Some(true),
            Need::Plus | Need::Times => ty.is_lattice(),
            Need::Minus => Some(number || head == Head::Power),
            Need::Number => Some(number),
            Need::Order => {
                ty.is_lattice().and_then(|lattice| if lattice { Some(true) } else { holds(ty, is_ranked) })
            }
            Need::Equality => holds(ty, |head| !head.hides_function()),
            Need::SetOrMap => Some(matches!(head, Head::Power | Head::Map)),
            Need::Sized => Some(matches!(head, Head::Power | Head::Map | Head::List)),
            Need::Node => Some(matches!(head, Head::Node(_))),
            Need::Constraints if head == Head::Power && ty.arguments()[0].head().is_none() => None,
            Need::Constraints => Some(ty.constraints_of().is_some()),
        };
        let is_operator = matches!(self, Need::Plus | Need::Times | Need::Order);
        match verdict {
            Some(true) if is_operator && head.is_cast_target() => Progress::Met(OPERATOR_ON_CAST_TARGET),
            Some(met) => met.into(),
            None => Progress::Waiting,
        }
    }
}

/// Whether `<` is a total order on values made of such types alone.
fn is_ranked(head: Head) -> bool {
    use Head::*;
    matches!(head, Unit | Bool | Int | Real | Text | Enum(_) | Pair | List | Sum)
}

/// Whether every head in a type passes a test. `None` while that depends on an unknown.
fn holds(ty: &Ty, test: fn(Head) -> bool) -> Option<bool> {
    if ty.mentions(&|head| !test(head)) {
        return Some(false);
    }
    ty.head()?;
    ty.arguments().iter().try_fold(true, |_, argument| holds(argument, test))
}
