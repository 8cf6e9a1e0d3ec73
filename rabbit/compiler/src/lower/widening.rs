//! Widening and narrowing, lifted from the lattices that declare them through products, sums and maps.

use super::lattices::built_in;
use super::{Lowerer, Origin};
use crate::ir::{Arm, Expr, FunctionId, Op, Step};
use crate::typed::ty::tuple;
use crate::typed::{self, Class, Clause, DomainId, ExprKind, Head, PatternKind, Tag, Ty};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Adjust {
    /// A one-argument widening.
    Coarsen,
    Widen,
    Narrow,
}

impl Adjust {
    fn name(self) -> &'static str {
        match self {
            Adjust::Coarsen => "coarsen",
            Adjust::Widen => "widen",
            Adjust::Narrow => "narrow",
        }
    }
}

impl<'a> Lowerer<'a> {
    /// Takes the old and the new value, or for `Coarsen` only the new one. `None` if nothing in `ty` has it.
    pub fn adjustment(&mut self, adjust: Adjust, ty: &Ty) -> Option<FunctionId> {
        let ty = &self.declared_as(ty);
        if !self.adjusts(adjust, ty) {
            return None;
        }
        let representation = self.ty(ty);
        let arity = if adjust == Adjust::Coarsen { 1 } else { 2 };
        let origin = Origin::Adjusted(adjust.name(), ty.clone(), self.analysis);
        let name = format!("{} {}", adjust.name(), self.name_of(ty));
        let signature = (vec![representation.clone(); arity], representation);
        Some(self.function(Some(origin), name, signature, |lowerer, parameters| {
            lowerer.adjust(adjust, ty, parameters[0].clone(), parameters[arity - 1].clone())
        }))
    }

    fn adjusts(&self, adjust: Adjust, ty: &Ty) -> bool {
        let ty = &self.declared_as(ty);
        match self.declaration(adjust, ty) {
            // That is what a lattice with a widening and no narrowing does, and then the solver need not descend.
            Some(function)
                if adjust == Adjust::Narrow && !self.is_unary(function, ty) && keeps_old_value(function) =>
            {
                !self.adjusts(Adjust::Widen, ty)
            }
            Some(_) => true,
            None => {
                self.is_built_in(adjust, ty) || lifted_parts(ty).iter().any(|part| self.adjusts(adjust, part))
            }
        }
    }

    /// The runtime's intervals and zones bring their own widening and narrowing, until the spec gives one.
    fn is_built_in(&self, adjust: Adjust, ty: &Ty) -> bool {
        let replacing: &[Adjust] = match adjust {
            Adjust::Coarsen => return false,
            Adjust::Widen => &[Adjust::Coarsen, Adjust::Widen],
            Adjust::Narrow => &[Adjust::Narrow],
        };
        matches!(ty.head(), Some(Head::Interval | Head::Zone))
            && replacing.iter().all(|&it| self.declaration(it, ty).is_none())
    }

    /// The latest one in the current analysis, or else in the analysis that declares the lattice.
    fn declaration(&self, adjust: Adjust, ty: &Ty) -> Option<&'a typed::Function> {
        let typed = self.typed;
        let names = ty.tags().into_iter().filter_map(|tag| match tag {
            Tag::Named(domain, _) => Some(domain),
            _ => None,
        });
        let owners =
            names.flat_map(|domain| [(self.analysis, domain), (typed.domains[domain].analysis, domain)]);
        let mut declared = owners.flat_map(|(analysis, domain)| {
            let analysis = &typed.analyses[analysis];
            let all = if adjust == Adjust::Narrow { &analysis.narrowings } else { &analysis.widenings };
            all.iter()
                .rev()
                .filter(move |it| self.stands_for(it.lattice, domain))
                .map(|it| &typed.functions[it.function])
        });
        declared.find(|function| {
            adjust == Adjust::Narrow || self.is_unary(function, ty) == (adjust == Adjust::Coarsen)
        })
    }

    /// After `lattice L = A.L`, a widening of `L` is for the values that `A` gives, too.
    fn stands_for(&self, name: DomainId, domain: DomainId) -> bool {
        let [named, other] = [name, domain].map(|id| &self.typed.domains[id]);
        name == domain
            || (named.analysis != other.analysis
                && named.ty.tags().contains(&Tag::Named(domain, Class::Lattice)))
    }

    fn is_unary(&self, function: &typed::Function, ty: &Ty) -> bool {
        self.resolve(&function.parameters[0]).same(ty)
    }

    /// A part that did not change is left alone, and so is one that has only just left bottom.
    /// That also makes these functions idempotent, which merging maps relies on.
    fn adjust(&mut self, adjust: Adjust, ty: &Ty, old: Expr, new: Expr) -> Expr {
        let (unchanged, was_bottom) = (old.clone().equals(new.clone()), old.clone().equals(self.bottom(ty)));
        let exempt = match adjust {
            Adjust::Coarsen => was_bottom,
            Adjust::Widen => Op::Or.of([was_bottom, unchanged]),
            Adjust::Narrow => unchanged,
        };
        let lifted = self.adjust_parts(adjust, ty, old.clone(), new.clone());
        let adjusted = match self.declaration(adjust, ty) {
            None => lifted,
            Some(function) if adjust == Adjust::Coarsen => self.sharing(lifted, ty, |lowerer, lifted| {
                lowerer.declared_clauses(function, (lifted.clone(), ty.clone()), lifted)
            }),
            Some(function) if self.is_unary(function, ty) => {
                self.declared_clauses(function, (new.clone(), ty.clone()), new.clone())
            }
            Some(function) => {
                let pair = (self.pair(old, new.clone(), ty), tuple(&[ty.clone(), ty.clone()]));
                self.declared_clauses(function, pair, lifted)
            }
        };
        Expr::first([Arm { steps: vec![Step::Test(exempt)], body: new }], adjusted.into())
    }

    fn declared_clauses(
        &mut self,
        function: &typed::Function,
        argument: (Expr, Ty),
        otherwise: Expr,
    ) -> Expr {
        let arms = self
            .within(function.analysis, function.span, |lowerer| lowerer.arms(&function.clauses, &[argument]));
        Expr::first(arms, otherwise.into())
    }

    fn adjust_parts(&mut self, adjust: Adjust, ty: &Ty, old: Expr, new: Expr) -> Expr {
        if let Some(lattice) = ty.head().filter(|_| self.is_built_in(adjust, ty)) {
            return built_in(lattice, adjust.name(), [old, new]);
        }
        match (ty.head(), ty.arguments()) {
            (Some(Head::Pair), [first, rest]) => {
                let [first, rest_value] = [(0, first), (1, rest)].map(|(index, part)| {
                    let [old, new] = [&old, &new].map(|value| super::types::half(value, ty, index));
                    self.adjust_part(adjust, part, old, new)
                });
                self.pair(first, rest_value, rest)
            }
            (Some(Head::Map), [_, value]) => match (adjust, self.adjustment(adjust, value)) {
                (Adjust::Coarsen, Some(function)) => Op::MapValues(function).of([new]),
                (_, Some(function)) => Op::Merge(function).of([old, new]),
                (_, None) => self.unadjusted(adjust, ty, old, new),
            },
            (Some(Head::Coalesced), parts) => {
                let alike = self.within_components(ty, &old, &new, |lowerer, index, old, new| {
                    let adjusted = lowerer.adjust_part(adjust, &parts[index], old, new);
                    lowerer.inject(adjusted, ty, index)
                });
                Expr::first(alike, new.into())
            }
            _ => self.unadjusted(adjust, ty, old, new),
        }
    }

    fn adjust_part(&mut self, adjust: Adjust, ty: &Ty, old: Expr, new: Expr) -> Expr {
        match self.adjustment(adjust, ty) {
            Some(function) if adjust == Adjust::Coarsen => Expr::call(function, [new]),
            Some(function) => Expr::call(function, [old, new]),
            None => self.unadjusted(adjust, ty, old, new),
        }
    }

    /// A lattice that needs a widening to go up could descend for ever, so it stays put with no narrowing.
    fn unadjusted(&self, adjust: Adjust, ty: &Ty, old: Expr, new: Expr) -> Expr {
        let widens = self.adjusts(Adjust::Widen, ty) || self.adjusts(Adjust::Coarsen, ty);
        if adjust == Adjust::Narrow && widens { old } else { new }
    }
}

/// Whether it starts with the clause `(old, _) => old`.
fn keeps_old_value(function: &typed::Function) -> bool {
    let Some(Clause { patterns, body }) = function.clauses.first() else { return false };
    let PatternKind::Pair(old, new) = &patterns[0].kind else { return false };
    let mut body = body;
    while let ExprKind::Cast(inner) = &body.kind {
        body = inner;
    }
    match (&old.kind, &new.kind, &body.kind) {
        (PatternKind::Bind(old), PatternKind::Any, ExprKind::Local(result)) => old == result,
        _ => false,
    }
}

fn lifted_parts(ty: &Ty) -> &[Ty] {
    match ty.head() {
        Some(Head::Pair | Head::Coalesced) => ty.arguments(),
        Some(Head::Map) => &ty.arguments()[1..],
        _ => &[],
    }
}
