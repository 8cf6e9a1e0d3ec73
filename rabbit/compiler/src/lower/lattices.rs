//! The ends, the join, the meet and the order of each form of lattice. All types here are resolved.

use rabbit_runtime::diagnostic::Diagnostic;

use super::{Lowerer, Origin, native};
use crate::ir::{Arm, Comparison, Expr, FunctionId, Op, Step, Type, Variant};
use crate::typed::ty::{components, untagged};
use crate::typed::{Class, Head, Ty, is_finite};

/// Join and meet are defined together, each as the dual of the other.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Bound {
    Join,
    Meet,
}

impl Bound {
    pub fn name(self) -> &'static str {
        if self == Bound::Join { "join" } else { "meet" }
    }

    pub fn dual(self) -> Bound {
        if self == Bound::Join { Bound::Meet } else { Bound::Join }
    }

    /// The added end that this operation ignores.
    pub fn neutral(self, content: Type) -> Expr {
        if self == Bound::Join { Variant::Bottom(content).of([]) } else { Variant::Top(content).of([]) }
    }
}

/// An operation of one of the runtime's numeric lattices.
pub fn built_in<const N: usize>(lattice: Head, operation: &str, operands: [Expr; N]) -> Expr {
    let name = if lattice == Head::Zone { "Zone" } else { "Interval" };
    native(&format!("{name}.{operation}"), operands)
}

impl Lowerer<'_> {
    /// The declared domain that a type stands for. Inference can lose a name, as in `{1} + x`, and with it
    /// the range and the widening. Then the nearest declaration of the same structure is meant.
    pub fn declared_as(&self, ty: &Ty) -> Ty {
        if ty.name().is_some() {
            return ty.clone();
        }
        let analyses = &self.typed.analyses;
        let nearby = std::iter::once(self.analysis).chain(analyses[self.analysis].uses.iter().copied());
        let mut candidates = nearby.flat_map(|analysis| {
            let alike =
                self.typed.domains.iter().filter(move |(_, it)| it.analysis == analysis && it.ty.same(ty));
            let mut alike: Vec<_> = alike.collect();
            alike.sort_by_key(|(id, domain)| {
                let is_set = domain.ty.name().is_some_and(|(_, class)| class == Class::Set);
                (is_set, analyses[analysis].widenings.iter().all(|widening| widening.lattice != *id))
            });
            alike
        });
        // An ordered lattice is itself wherever it was declared.
        let anywhere = self.typed.domains.iter().filter(|(_, it)| {
            it.ty.same(ty)
                && ty.mentions(&|head| matches!(head, Head::Order(_)))
                && !analyses[it.analysis].is_abstract
        });
        candidates
            .next()
            .or(anywhere.into_iter().next())
            .map_or_else(|| ty.clone(), |(_, domain)| domain.ty.clone())
    }

    pub fn bottom(&mut self, ty: &Ty) -> Expr {
        match ty.head() {
            Some(Head::Bool) => Expr::bool(false),
            Some(head @ (Head::Interval | Head::Zone)) => built_in(head, "bottom", []),
            Some(Head::Flat | Head::Coalesced) => Variant::Bottom(self.content(ty)).of([]),
            Some(Head::Order(order)) => self.order_end(order, ty, Bound::Join),
            Some(Head::Pair) => {
                Op::Tuple.of(components(ty).iter().map(|it| self.bottom(it)).collect::<Vec<_>>())
            }
            Some(Head::Unit) => Expr::UNIT,
            _ => self.empty(ty),
        }
    }

    pub fn top(&mut self, ty: &Ty) -> Expr {
        let ty = &self.declared_as(ty);
        match (ty.head(), ty.arguments()) {
            _ if ty.constraints_of().is_some() => self.constraints_are_opaque(),
            (Some(head @ (Head::Interval | Head::Zone)), _) => built_in(head, "top", []),
            (Some(Head::Order(order)), _) => self.order_end(order, ty, Bound::Meet),
            (Some(Head::Pair), _) => {
                Op::Tuple.of(components(ty).iter().map(|it| self.top(it)).collect::<Vec<_>>())
            }
            (Some(Head::Power), [element]) => self.universe(element),
            (Some(Head::Map), [key, value]) if is_finite(key) => {
                let (name, representation) = (format!("top of {}", self.name_of(ty)), self.ty(ty));
                Expr::Global(self.global(
                    Origin::Derived("top", ty.clone()),
                    name,
                    representation,
                    |lowerer| {
                        let (empty, mut steps) = (lowerer.empty(ty), Vec::new());
                        let key = lowerer.each_value(key, &mut steps);
                        lowerer.fold(ty, empty, steps, |lowerer, map| {
                            Op::Insert.of([map, key, lowerer.top(value)])
                        })
                    },
                ))
            }
            (Some(Head::Map), [_, value]) => Op::Empty(self.ty(ty)).of([self.top(value)]),
            _ => Variant::Top(self.content(ty)).of([]),
        }
    }

    pub fn join(&mut self, ty: &Ty, left: Expr, right: Expr) -> Expr {
        self.bound(Bound::Join, ty, left, right)
    }

    pub fn meet(&mut self, ty: &Ty, left: Expr, right: Expr) -> Expr {
        self.bound(Bound::Meet, ty, left, right)
    }

    pub fn bound(&mut self, bound: Bound, ty: &Ty, left: Expr, right: Expr) -> Expr {
        let op = match (ty.head(), bound) {
            (_, Bound::Join) if ty.constraints_of().is_some() => Op::Gather,
            (_, Bound::Meet) if ty.constraints_of().is_some() => return self.constraints_are_opaque(),
            (Some(Head::Bool), Bound::Join) => Op::Or,
            (Some(Head::Bool), Bound::Meet) => Op::And,
            (Some(Head::Power), Bound::Join) => Op::Union,
            (Some(Head::Power), Bound::Meet) => Op::Intersection,
            (Some(Head::Flat), Bound::Join) => Op::FlatJoin,
            (Some(Head::Flat), Bound::Meet) => Op::FlatMeet,
            (Some(head @ (Head::Interval | Head::Zone)), _) => {
                return built_in(head, bound.name(), [left, right]);
            }
            _ => Op::Call(self.bound_function(bound, ty)),
        };
        op.of([left, right])
    }

    pub fn bound_function(&mut self, bound: Bound, ty: &Ty) -> FunctionId {
        self.derived_binary(bound.name(), ty, None, |lowerer, left, right| {
            match (ty.head(), ty.arguments()) {
                (Some(Head::Pair), _) => {
                    let parts = components(ty).into_iter().enumerate();
                    Op::Tuple.of(parts
                        .map(|(at, it)| lowerer.bound(bound, &it, left.field(at), right.field(at)))
                        .collect::<Vec<_>>())
                }
                (Some(Head::Map), [_, value]) => match (bound, lowerer.bound_function(bound, value)) {
                    (Bound::Join, join) => Op::MapJoin(join).of([left, right, lowerer.bottom(value)]),
                    (Bound::Meet, meet) => Op::Merge(meet).of([left, right]),
                },
                (Some(Head::Order(order)), _) => lowerer.order_bound(order, ty, bound, left, right),
                (Some(Head::Coalesced), _) => {
                    let alike =
                        lowerer.within_components(ty, &left, &right, |lowerer, index, left, right| {
                            let combined = lowerer.bound(bound, &ty.arguments()[index], left, right);
                            lowerer.inject(combined, ty, index)
                        });
                    lowerer.lifted_bound(ty, bound, left, right, alike)
                }
                _ => lowerer.bound(bound, ty, left, right),
            }
        })
    }

    /// The join or meet of a lifted set, given the arms for two values that are not its added ends.
    pub fn lifted_bound(&mut self, ty: &Ty, bound: Bound, left: Expr, right: Expr, proper: Vec<Arm>) -> Expr {
        let content = self.content(ty);
        let ignoring = |end: &Expr, other: &Expr| Arm {
            steps: vec![Step::Test(end.clone().equals(bound.neutral(content.clone())))],
            body: other.clone(),
        };
        let ends = [ignoring(&left, &right), ignoring(&right, &left)];
        Expr::first(proper.into_iter().chain(ends), bound.dual().neutral(content.clone()).into())
    }

    /// An arm for each component of a sum or a lifted set, which applies if both values are in it.
    pub fn within_components(
        &mut self,
        ty: &Ty,
        left: &Expr,
        right: &Expr,
        mut body: impl FnMut(&mut Self, usize, Expr, Expr) -> Expr,
    ) -> Vec<Arm> {
        let arm = |index| {
            let mut steps = Vec::new();
            let [left, right] = [left, right].map(|value| self.project(value.clone(), ty, index, &mut steps));
            Arm { steps, body: body(self, index, left, right) }
        };
        (0..ty.arguments().len()).map(arm).collect()
    }

    pub fn leq(&mut self, ty: &Ty, left: Expr, right: Expr) -> Expr {
        match ty.head() {
            _ if ty.constraints_of().is_some() => Op::Covers.of([right, left]),
            Some(Head::Bool) => Op::Compare(Comparison::LessOrEqual).of([left, right]),
            Some(Head::Power) => Op::Subset.of([left, right]),
            Some(Head::Flat) => Op::FlatLeq.of([left, right]),
            Some(head @ (Head::Interval | Head::Zone)) => built_in(head, "leq", [left, right]),
            _ => Expr::call(self.leq_function(ty), [left, right]),
        }
    }

    pub fn leq_function(&mut self, ty: &Ty) -> FunctionId {
        self.derived_binary("leq", ty, Some(Type::Bool), |lowerer, left, right| {
            match (ty.head(), ty.arguments()) {
                (Some(Head::Pair), _) => {
                    let parts = components(ty).into_iter().enumerate();
                    Expr::succeeds(
                        parts
                            .map(|(at, it)| Step::Test(lowerer.leq(&it, left.field(at), right.field(at))))
                            .collect(),
                    )
                }
                (Some(Head::Map), [_, value]) => {
                    Op::MapLeq(lowerer.leq_function(value)).of([left, right, lowerer.bottom(value)])
                }
                (Some(head @ (Head::Order(_) | Head::Coalesced)), parts) => {
                    let alike = lowerer.within_components(
                        ty,
                        &left,
                        &right,
                        |lowerer, index, left, right| match head {
                            Head::Order(order) => lowerer.order_leq(order, left, right),
                            _ => lowerer.leq(&parts[index], left, right),
                        },
                    );
                    Expr::first(alike, Op::FlatLeq.of([left, right]).into())
                }
                _ => lowerer.leq(ty, left, right),
            }
        })
    }

    /// A function of two values of `ty`. Its result is one too, unless `result` says otherwise.
    fn derived_binary(
        &mut self,
        operation: &'static str,
        ty: &Ty,
        result: Option<Type>,
        body: impl FnOnce(&mut Self, Expr, Expr) -> Expr,
    ) -> FunctionId {
        let operand = self.ty(ty);
        let signature = (vec![operand.clone(), operand.clone()], result.unwrap_or(operand));
        let name = format!("{operation} {}", self.name_of(ty));
        self.function(
            Some(Origin::Derived(operation, untagged(ty))),
            name,
            signature,
            |lowerer, parameters| body(lowerer, parameters[0].clone(), parameters[1].clone()),
        )
    }

    pub fn constraints_are_opaque(&mut self) -> Expr {
        let error = Diagnostic::error(
            "opaque-constraints",
            "constraints can be collected with `+` and compared, but no more",
        );
        self.refuse(error.help("to look at constraints, write a closure rule"))
    }
}
