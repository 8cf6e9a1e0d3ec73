//! The built-in functions on integers and intervals. These follow the runtime's `Interval` step by step.

use super::values::Sym;
use crate::verify::smt::{Script, Sort, Term};

/// The start and the end. As in the runtime, infinity is an integer beyond any product of finite bounds.
pub type Range = [Term; 2];

const INFINITY: Term = Term::Int(i128::MAX);
const MINUS_INFINITY: Term = Term::Int(-i128::MAX);
const EMPTY: Range = [Term::GREATEST, Term::LEAST];
const ONE: Term = Term::Int(1);

impl Script {
    pub(super) fn native(&mut self, name: &str, operands: &[Sym]) -> Option<Sym> {
        use Sym::{Interval, Scalar};
        Some(match (name, operands) {
            ("min", &[Scalar(a), Scalar(b)]) => Scalar(self.min(a, b)),
            ("max", &[Scalar(a), Scalar(b)]) => Scalar(self.max(a, b)),
            ("Int.least", []) => Scalar(Term::LEAST),
            ("Int.greatest", []) => Scalar(Term::GREATEST),
            ("Interval.bottom", []) => Interval(EMPTY),
            ("Interval.top", []) => Interval([MINUS_INFINITY, INFINITY]),
            ("Interval.of", &[Scalar(a)]) => Interval([a, a]),
            ("Interval.range", &[Scalar(a), Scalar(b)]) => Interval(self.between(a, b)),
            ("Interval.at_least", &[Scalar(a)]) => Interval([a, INFINITY]),
            ("Interval.at_most", &[Scalar(a)]) => Interval([MINUS_INFINITY, a]),
            ("Interval.has_low", &[Interval([start, end])]) => Scalar(self.within(Term::LEAST, start, end)),
            ("Interval.has_high", &[Interval([start, end])]) => {
                Scalar(self.within(start, end, Term::GREATEST))
            }
            ("Interval.low", &[Interval([start, end])]) => {
                let low = self.max(start, Term::LEAST);
                Scalar(self.if_less(end, start, Term::LEAST, low))
            }
            ("Interval.high", &[Interval([start, end])]) => {
                let high = self.min(end, Term::GREATEST);
                Scalar(self.if_less(end, start, Term::GREATEST, high))
            }
            ("Interval.contains", &[Interval([start, end]), Scalar(n)]) => Scalar(self.within(start, n, end)),
            ("Interval.neg", &[Interval([start, end])]) => {
                let (start, end) = (self.negate(end), self.negate(start));
                Interval(self.between(start, end))
            }
            ("Interval.leq", &[Interval(a), Interval(b)]) => {
                let join = self.join(a, b);
                Scalar(self.same_range(join, b))
            }
            (_, &[Interval(a), Interval(b)]) => Interval(self.binary(name, a, b)?),
            _ => return None,
        })
    }

    fn binary(&mut self, name: &str, a: Range, b: Range) -> Option<Range> {
        let [start, end] = match name {
            "Interval.join" => return Some(self.join(a, b)),
            "Interval.meet" => return Some(self.meet(a, b)),
            "Interval.mul" => return Some(self.corners(a, b, Self::multiply)),
            "Interval.div" => return Some(self.by_sign(b, |it, b| it.corners(a, b, Self::quotient))),
            "Interval.rem" => return Some(self.by_sign(b, |it, b| it.remainders(a, b))),
            "Interval.widen" => {
                let widened = [
                    self.if_less(b[0], a[0], MINUS_INFINITY, a[0]),
                    self.if_less(a[1], b[1], INFINITY, a[1]),
                ];
                let was_empty = self.less(a[1], a[0]);
                return Some(self.choose_range(was_empty, b, widened));
            }
            "Interval.narrow" => {
                [self.if_less(a[0], Term::LEAST, b[0], a[0]), self.if_less(Term::GREATEST, a[1], b[1], a[1])]
            }
            "Interval.add" => [self.add(a[0], b[0]), self.add(a[1], b[1])],
            "Interval.sub" => [self.subtract(a[0], b[1]), self.subtract(a[1], b[0])],
            _ => return None,
        };
        let result = self.between(start, end);
        Some(self.unless_empty(a, b, result))
    }

    pub(super) fn any_range(&mut self) -> Range {
        let (start, end) = (self.fresh(Sort::Int), self.fresh(Sort::Int));
        self.between(start, end)
    }

    pub(super) fn choose_range(&mut self, test: Term, then: Range, otherwise: Range) -> Range {
        [0, 1].map(|side| self.choose(test, then[side], otherwise[side]))
    }

    pub(super) fn same_range(&mut self, a: Range, b: Range) -> Term {
        let [starts, ends] = [0, 1].map(|side| self.equal(a[side], b[side]));
        self.and(starts, ends)
    }

    fn between(&mut self, start: Term, end: Term) -> Range {
        let (low, high) = (self.min(start, Term::GREATEST), self.max(end, Term::LEAST));
        let range = [
            self.if_less(start, Term::LEAST, MINUS_INFINITY, low),
            self.if_less(Term::GREATEST, end, INFINITY, high),
        ];
        let is_empty = self.less(end, start);
        self.choose_range(is_empty, EMPTY, range)
    }

    fn join(&mut self, a: Range, b: Range) -> Range {
        [self.min(a[0], b[0]), self.max(a[1], b[1])]
    }

    fn meet(&mut self, a: Range, b: Range) -> Range {
        let (start, end) = (self.max(a[0], b[0]), self.min(a[1], b[1]));
        self.between(start, end)
    }

    fn unless_empty(&mut self, a: Range, b: Range, result: Range) -> Range {
        let [a, b] = [a, b].map(|[start, end]| self.less(end, start));
        let is_empty = self.or(a, b);
        self.choose_range(is_empty, EMPTY, result)
    }

    fn corners(&mut self, a: Range, b: Range, operation: fn(&mut Self, Term, Term) -> Term) -> Range {
        let [first, rest @ ..] = [(0, 0), (0, 1), (1, 0), (1, 1)].map(|(i, j)| operation(self, a[i], b[j]));
        let [start, end] = rest.into_iter().fold([first; 2], |hull, corner| self.join(hull, [corner; 2]));
        let result = self.between(start, end);
        self.unless_empty(a, b, result)
    }

    /// Joins the results for the negative and the positive part of a divisor.
    fn by_sign(&mut self, divisor: Range, operation: impl Fn(&mut Self, Range) -> Range) -> Range {
        let [negative, positive] = [[MINUS_INFINITY, Term::Int(-1)], [ONE, INFINITY]].map(|side| {
            let part = self.meet(divisor, side);
            operation(self, part)
        });
        self.join(negative, positive)
    }

    fn quotient(&mut self, a: Term, b: Term) -> Term {
        let (finite, infinite) = (self.divide(a, b), self.signed(b, a));
        let (dividend, divisor) = (self.absolute(a), self.absolute(b));
        let quotient = self.if_less(dividend, INFINITY, finite, infinite);
        self.if_less(divisor, INFINITY, quotient, Term::ZERO)
    }

    fn remainders(&mut self, a: Range, divisor: Range) -> Range {
        let [one, other] = divisor.map(|bound| self.absolute(bound));
        let (least, greatest) = (self.min(one, other), self.max(one, other));
        let (lowest, highest) = (self.subtract(ONE, greatest), self.subtract(greatest, ONE));
        let (start, end) = (self.max(a[0], lowest), self.min(a[1], highest));
        let rough = [self.min(start, Term::ZERO), self.max(end, Term::ZERO)];

        let [left, right] = a.map(|bound| self.absolute(bound));
        let (size, [first, last]) = (self.max(left, right), a.map(|bound| self.divide(bound, least)));
        let conditions = [self.less(size, INFINITY), self.equal(least, greatest), self.equal(first, last)];
        let is_exact = conditions.into_iter().fold(Term::TRUE, |all, it| self.and(all, it));
        let exact = a.map(|bound| self.remainder(bound, least));

        let [start, end] = self.choose_range(is_exact, exact, rough);
        let (is_unchanged, reduced) = (self.less(size, least), self.between(start, end));
        let result = self.choose_range(is_unchanged, a, reduced);
        self.unless_empty(a, divisor, result)
    }
}
