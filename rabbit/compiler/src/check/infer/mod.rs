//! Type inference: unification, goals that wait for more to be known, and the search for the fewest casts.

mod explain;
mod goals;
mod search;

use std::rc::Rc;

pub use goals::{Goal, Need, find_component};
use rabbit_runtime::source::Span;

use super::Checker;
use crate::typed::{Head, Ty, Type};

#[derive(Default)]
pub struct Inference {
    /// The goals that could not be decided when they were stated.
    waiting: Vec<(Goal, Span)>,
    /// The unknowns in the order in which they were solved, so that a guess can be taken back.
    trail: Vec<u32>,
    /// The declared flat, ordered and sum domains.
    cast_targets: Vec<Ty>,
}

impl Checker<'_> {
    pub fn fresh(&mut self) -> Ty {
        self.program.solutions.push(None);
        Rc::new(Type::Unknown(self.program.solutions.len() as u32 - 1))
    }

    /// States a goal. It is decided now if it can be, and otherwise at the end of the analysis.
    pub fn require(&mut self, goal: Goal, span: Span) {
        match self.attempt(&goal) {
            goals::Progress::Met(_) => {}
            goals::Progress::Waiting => self.inference.waiting.push((goal, span)),
            goals::Progress::Failed => self.report_failure(&goal, span),
        }
    }

    /// Requires that two types are equal, with no cast.
    pub fn equate(&mut self, found: &Ty, expected: &Ty, span: Span) {
        self.require(Goal::Equal { found: found.clone(), expected: expected.clone() }, span);
    }

    /// Records the flat, ordered and sum domains within a declared one.
    pub fn allow_casts_into(&mut self, ty: &Ty) {
        for argument in ty.arguments() {
            self.allow_casts_into(argument);
        }
        if ty.head().is_some_and(Head::is_cast_target) {
            self.inference.cast_targets.retain(|known| !known.same(ty));
            self.inference.cast_targets.push(ty.clone());
        }
    }

    pub fn cast_targets(&self) -> &[Ty] {
        &self.inference.cast_targets
    }

    /// Makes two types equal, or changes nothing.
    pub fn unify(&mut self, left: &Ty, right: &Ty) -> bool {
        let mark = self.inference.trail.len();
        let unified = self.unify_parts(left, right);
        if !unified {
            self.undo_to(mark);
        }
        unified
    }

    fn could_unify(&mut self, left: &Ty, right: &Ty) -> bool {
        let mark = self.inference.trail.len();
        let unified = self.unify_parts(left, right);
        self.undo_to(mark);
        unified
    }

    fn unify_parts(&mut self, left: &Ty, right: &Ty) -> bool {
        let (left, right) = (self.expose(left), self.expose(right));
        match (left.unknown(), right.unknown()) {
            (Some(one), Some(other)) if one == other => true,
            (_, Some(unknown)) => self.solve_unknown(unknown, &left),
            (Some(unknown), _) => self.solve_unknown(unknown, &right),
            (None, None) => {
                left.head() == right.head()
                    && left.arguments().len() == right.arguments().len()
                    && left.arguments().iter().zip(right.arguments()).all(|(a, b)| self.unify_parts(a, b))
            }
        }
    }

    fn solve_unknown(&mut self, unknown: u32, solution: &Ty) -> bool {
        let mut inside = Vec::new();
        self.collect_unknowns(solution, &mut inside);
        if inside.contains(&unknown) {
            return false;
        }
        self.program.solutions[unknown as usize] = Some(solution.clone());
        self.inference.trail.push(unknown);
        true
    }

    /// Follows solved unknowns until the head shows.
    pub fn expose(&self, ty: &Ty) -> Ty {
        let mut ty = ty;
        while let Some(solution) = ty.unknown().and_then(|it| self.program.solutions[it as usize].as_ref()) {
            ty = solution;
        }
        ty.clone()
    }

    fn collect_unknowns(&self, ty: &Ty, unknowns: &mut Vec<u32>) {
        let ty = self.expose(ty);
        unknowns.extend(ty.unknown());
        for argument in ty.arguments() {
            self.collect_unknowns(argument, unknowns);
        }
    }

    fn undo_to(&mut self, mark: usize) {
        for unknown in self.inference.trail.drain(mark..) {
            self.program.solutions[unknown as usize] = None;
        }
    }
}
