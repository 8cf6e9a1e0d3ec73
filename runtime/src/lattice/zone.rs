//! Zones: bounds on the differences of integer variables, as difference-bound matrices (Miné, 2001).

use std::rc::Rc;

use super::{Element, Interval};
use crate::Symbol;
use crate::datum::Datum;

const UNBOUNDED: i128 = i128::MAX;

/// Bounds are sums of others, and so can double at each step. One that gets this far moves outwards.
const FARTHEST: i128 = 1 << 70;

/// The points that meet some constraints `x - y <= c`. A variable is any number, and the variable 0 is always zero.
///
/// `Ord` only sorts. The lattice's order is [`Zone::leq`].
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Zone(Option<Rc<Matrix>>);

/// Each bound is as tight as the others imply, so that equal zones have one form.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Matrix {
    /// Ascending. Each has some bound.
    variables: Vec<i64>,
    /// By row and column, the most that the row's variable can exceed the column's.
    bounds: Vec<i128>,
}

/// Two variables, and the most that the first can exceed the second.
type Constraint = (i64, i64, i128);

impl Element for Zone {}

impl Zone {
    pub const BOTTOM: Zone = Zone(None);

    pub fn top() -> Self {
        Zone(Some(Rc::default()))
    }

    /// The values of `x - y`.
    pub fn range(&self, x: i64, y: i64) -> Interval {
        let Some(matrix) = &self.0 else { return Interval::BOTTOM };
        let (low, high) = (-matrix.bound(y, x), matrix.bound(x, y));
        let above = i64::try_from(low.min(i64::MAX.into())).map_or(Interval::TOP, Interval::at_least);
        above.meet(i64::try_from(high.max(i64::MIN.into())).map_or(Interval::TOP, Interval::at_most))
    }

    /// The points at which `x - y` is in the range.
    pub fn assume(&self, x: i64, y: i64, range: Interval) -> Self {
        if range == Interval::BOTTOM {
            return Zone::BOTTOM;
        }
        let upper = range.high().map(|high| (x, y, high.into()));
        let lower = range.low().map(|low| (y, x, -i128::from(low)));
        self.clone().constrained(upper.into_iter().chain(lower))
    }

    /// With nothing known of `x`.
    pub fn forget(&self, x: i64) -> Self {
        let keep = |one, other, bound| if x != 0 && (one == x || other == x) { UNBOUNDED } else { bound };
        self.loosened(keep)
    }

    /// After `x := y + offset`, where `y` may be `x` itself, or 0. The variable 0 cannot be assigned.
    pub fn assign(&self, x: i64, y: i64, offset: Interval) -> Self {
        if x == 0 || offset == Interval::BOTTOM {
            return self.assume(0, 0, if x == 0 { Interval::TOP } else { offset });
        }
        if x != y {
            return self.forget(x).assume(x, y, offset);
        }
        let rise = offset.high().map_or(UNBOUNDED, i128::from);
        let fall = offset.low().map_or(UNBOUNDED, |low| -i128::from(low));
        self.loosened(|one, other, bound| match (one == x, other == x) {
            (true, _) => sum(bound, rise),
            (_, true) => sum(bound, fall),
            _ => bound,
        })
    }

    pub fn leq(&self, other: &Self) -> bool {
        match (&self.0, &other.0) {
            (Some(ours), Some(theirs)) => theirs.constraints().all(|(x, y, bound)| ours.bound(x, y) <= bound),
            (ours, _) => ours.is_none(),
        }
    }

    pub fn join(&self, other: &Self) -> Self {
        match &other.0 {
            _ if self.0.is_none() => other.clone(),
            Some(theirs) => self.loosened(|x, y, bound| bound.max(theirs.bound(x, y))),
            None => self.clone(),
        }
    }

    pub fn meet(&self, other: &Self) -> Self {
        other.0.as_ref().map_or(Zone::BOTTOM, |theirs| self.clone().constrained(theirs.constraints()))
    }

    /// Moves each bound that `next` goes beyond to -1, 0 or 1, or else drops it.
    ///
    /// The bounds that stay may imply a dropped one again, and so the usual widening need not end on tight matrices.
    /// Here some bound must reach a new magnitude, or else each variable that grew loses all its upper bounds.
    pub fn widen(&self, next: &Self) -> Self {
        let joined = self.join(next);
        let (Some(old), Some(new)) = (&self.0, &joined.0) else { return joined };
        let relaxed = new.constraints().filter_map(|(x, y, bound)| match bound > old.bound(x, y) {
            true => (bound <= 1).then_some((x, y, bound.max(-1))),
            false => Some((x, y, bound)),
        });
        let widened = Zone::top().constrained(relaxed);
        let has_advanced = |matrix: &Rc<Matrix>| {
            old.constraints().any(|(x, y, bound)| magnitude(matrix.bound(x, y)) > magnitude(bound))
        };
        if widened.0.as_ref().is_some_and(has_advanced) {
            return widened;
        }
        let grown: Vec<i64> =
            new.constraints().filter(|&(x, y, it)| it > old.bound(x, y)).map(|it| it.0).collect();
        joined.loosened(|x, _, bound| if grown.contains(&x) { UNBOUNDED } else { bound })
    }

    /// Takes from `next` the bounds that `self` lacks.
    pub fn narrow(&self, next: &Self) -> Self {
        let (Some(old), Some(new)) = (&self.0, &next.0) else { return Zone::BOTTOM };
        self.clone().constrained(new.constraints().filter(|&(x, y, _)| old.bound(x, y) == UNBOUNDED))
    }

    /// As in `{v1 in [0, 9], v1 - v2 in [0, 0]}`, less the differences that the ranges alone imply.
    pub fn show(&self) -> Datum {
        let Some(matrix) = &self.0 else { return Datum::Name(Symbol::new("bottom")) };
        let variables = || matrix.variables.iter().copied().filter(|&x| x != 0);
        let ranges = variables().map(|x| (format!("v{x}"), self.range(x, 0), Interval::TOP));
        let pairs = variables().flat_map(|x| variables().filter(move |&y| x < y).map(move |y| (x, y)));
        let implied = |x, y| self.range(x, 0).sub(self.range(y, 0));
        let differences = pairs.map(|(x, y)| (format!("v{x} - v{y}"), self.range(x, y), implied(x, y)));
        let telling = ranges.chain(differences).filter(|(_, range, implied)| range != implied);
        let parts: Vec<String> =
            telling.map(|(name, range, _)| format!("{name} in {}", range.show())).collect();
        Datum::Name(Symbol::new(&format!("{{{}}}", parts.join(", "))))
    }

    fn constrained(mut self, constraints: impl Iterator<Item = Constraint>) -> Self {
        for (x, y, bound) in constraints {
            let Some(matrix) = &mut self.0 else { break };
            if sum(matrix.bound(y, x), bound) < 0 {
                return Zone::BOTTOM;
            }
            if bound < matrix.bound(x, y) {
                Rc::make_mut(matrix).tighten(x, y, bound);
            }
        }
        self
    }

    /// `change` gets each bound between two variables, and must leave the matrix tight.
    fn loosened(&self, change: impl Fn(i64, i64, i128) -> i128) -> Self {
        let Some(matrix) = &self.0 else { return Zone::BOTTOM };
        let all = Matrix::of(matrix.variables.clone(), |x, y| change(x, y, matrix.bound(x, y)));
        let is_bound = |&x: &i64| {
            all.variables.iter().any(|&y| x != y && all.bound(x, y).min(all.bound(y, x)) != UNBOUNDED)
        };
        let bound: Vec<i64> = all.variables.iter().copied().filter(is_bound).collect();
        let is_all = bound.len() == all.variables.len();
        Zone(Some(Rc::new(if is_all { all } else { Matrix::of(bound, |x, y| all.bound(x, y)) })))
    }
}

impl Matrix {
    fn of(variables: Vec<i64>, bound: impl Fn(i64, i64) -> i128) -> Self {
        let pairs = variables.iter().flat_map(|&x| variables.iter().map(move |&y| (x, y)));
        let bounds = pairs.map(|(x, y)| if x == y { 0 } else { bound(x, y) }).collect();
        Matrix { variables, bounds }
    }

    fn bound(&self, x: i64, y: i64) -> i128 {
        match (self.variables.binary_search(&x), self.variables.binary_search(&y)) {
            (Ok(row), Ok(column)) => self.bounds[row * self.variables.len() + column],
            _ if x == y => 0,
            _ => UNBOUNDED,
        }
    }

    fn constraints(&self) -> impl Iterator<Item = Constraint> {
        let pairs = self.variables.iter().flat_map(|&x| self.variables.iter().map(move |&y| (x, y)));
        let all = pairs.zip(&self.bounds).map(|((x, y), &bound)| (x, y, bound));
        all.filter(|&(x, y, bound)| x != y && bound != UNBOUNDED)
    }

    /// Adds a constraint that some point meets. Any path that it shortens takes it just once.
    fn tighten(&mut self, x: i64, y: i64, bound: i128) {
        self.add_variable(x);
        self.add_variable(y);
        let size = self.variables.len();
        let [x, y] = [x, y].map(|variable| self.variables.partition_point(|&it| it < variable));
        for row in 0..size {
            let to_y = sum(self.bounds[row * size + x], bound);
            if to_y >= self.bounds[row * size + y] {
                continue;
            }
            for column in 0..size {
                let through = sum(to_y, self.bounds[y * size + column]);
                self.bounds[row * size + column] = through.min(self.bounds[row * size + column]);
            }
        }
    }

    fn add_variable(&mut self, x: i64) {
        let Err(position) = self.variables.binary_search(&x) else { return };
        let size = self.variables.len();
        let mut bounds = Vec::with_capacity((size + 1) * (size + 1));
        for row in self.bounds.chunks(size.max(1)) {
            bounds.extend(row[..position].iter().chain(&[UNBOUNDED]).chain(&row[position..]));
        }
        let start = position * (size + 1);
        bounds.splice(start..start, (0..=size).map(|column| if column == position { 0 } else { UNBOUNDED }));
        self.variables.insert(position, x);
        self.bounds = bounds;
    }
}

fn sum(one: i128, other: i128) -> i128 {
    if one == UNBOUNDED || other == UNBOUNDED || one + other > FARTHEST {
        return UNBOUNDED;
    }
    (one + other).max(-FARTHEST)
}

/// Rises with the bound, and has few values.
fn magnitude(bound: i128) -> i128 {
    bound.signum() * i128::from(i128::BITS - bound.unsigned_abs().leading_zeros())
}
