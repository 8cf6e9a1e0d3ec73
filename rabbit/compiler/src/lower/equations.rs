//! Equations, their calls, and reads of their solutions.

use rabbit_runtime::diagnostic::Diagnostic;

use super::lattices::Bound;
use super::types::{items, part};
use super::widening::Adjust;
use super::{EquationOrigin, Lowerer, Origin};
use crate::ir::{self, Collection, EquationId, Expr, Op};
use crate::typed::ty::untagged;
use crate::typed::{self, Head, Operator, Place, Side, Split, Ty};

/// The types of an equation's key, pre-state and post-state.
pub struct Shape {
    pub key: Ty,
    pub pre: Option<Ty>,
    pub post: Ty,
}

impl Lowerer<'_> {
    pub fn split(&self, id: typed::EquationId) -> Split {
        self.typed.split(id).unwrap_or_default()
    }

    pub fn user_equation(&mut self, id: typed::EquationId) -> EquationId {
        let equation = &self.typed.equations[id];
        let function = &self.typed.functions[equation.function];
        let split = self.split(id);
        let pre = (!split.pre.is_empty()).then(|| split.pre_type());
        let shape = Shape { key: split.key_type(), pre, post: self.typed.result_of(id) };
        let name = self.typed.qualify(equation.analysis, equation.name);
        self.within(equation.analysis, function.span, |lowerer| {
            lowerer.equation(EquationOrigin::Declared(id), name, &shape, |lowerer, key, pre| {
                let parts = [(&split.key, key), (&split.pre, pre)].into_iter().flat_map(|(places, value)| {
                    let types: Vec<Ty> = places.iter().map(|(_, ty)| ty.clone()).collect();
                    places.iter().map(|(place, _)| place.clone()).zip(items(&value, &types))
                });
                let parts: Vec<(Place, Expr)> = parts.collect();
                let types: Vec<Ty> = function.parameters.iter().map(|ty| lowerer.resolve(ty)).collect();
                let arguments: Vec<_> =
                    types.into_iter().map(|ty| (lowerer.reassemble(&ty, &[], &parts), ty)).collect();
                lowerer.body(function, &arguments)
            })
        })
    }

    /// The part of an argument at `place`, from the cheap parts that it was split into.
    fn reassemble(&mut self, ty: &Ty, place: &[usize], parts: &[(Place, Expr)]) -> Expr {
        if let Some((_, value)) = parts.iter().find(|(other, _)| other == place) {
            return value.clone();
        }
        let [first, rest] =
            [0, 1].map(|index| self.reassemble(&ty.arguments()[index], &[place, &[index]].concat(), parts));
        self.pair(first, rest, &ty.arguments()[1])
    }

    /// `body` is given the key and the pre-state, and may ask for this same equation again.
    pub fn equation(
        &mut self,
        origin: EquationOrigin,
        name: String,
        shape: &Shape,
        body: impl FnOnce(&mut Self, Expr, Expr) -> Expr,
    ) -> EquationId {
        if let Some(&known) = self.equations.get(&origin) {
            return known;
        }
        let show_key = self.show_function(&shape.key);
        let (key, post) = (self.ty(&shape.key), self.ty(&shape.post));
        let pre = shape.pre.as_ref().map_or(ir::Type::UNIT, |ty| self.ty(ty));
        let signature = (vec![key.clone(), pre.clone()], post.clone());
        let id = self.program.equations.add(ir::Equation {
            name: name.clone(),
            site: self.site(),
            key,
            pre,
            post,
            body: show_key,
            show_key,
            pre_domain: None,
            post_domain: None,
            solved_by: None,
        });
        self.equations.insert(origin, id);
        let body = self.function(None, name, signature, |it, parameters| {
            body(it, parameters[0].clone(), parameters[1].clone())
        });
        let pre_domain = shape.pre.as_ref().map(|ty| self.domain(ty));
        let post_domain = has_bottom(&shape.post).then(|| self.domain(&shape.post));
        let equation = &mut self.program.equations[id];
        (equation.body, equation.pre_domain, equation.post_domain) = (body, pre_domain, post_domain);
        id
    }

    pub fn domain(&mut self, ty: &Ty) -> ir::Domain {
        let (name, signature) = (format!("start of {}", self.name_of(ty)), (Vec::new(), self.ty(ty)));
        let bottom =
            self.function(Some(Origin::Derived("bottom", untagged(ty))), name, signature, |it, _| {
                it.bottom(ty)
            });
        let [coarsen, widen, narrow] =
            [Adjust::Coarsen, Adjust::Widen, Adjust::Narrow].map(|it| self.adjustment(it, ty));
        let is_capped = narrow.is_some() && self.has_meet(ty);
        ir::Domain {
            bottom,
            join: self.bound_function(Bound::Join, ty),
            leq: self.leq_function(ty),
            show: self.show_function(ty),
            height: self.height(&self.declared_as(ty)).try_into().unwrap_or(u32::MAX),
            meet: is_capped.then(|| self.bound_function(Bound::Meet, ty)),
            coarsen,
            widen,
            narrow,
        }
    }

    /// A generous guess at the longest chain that the finite sets in a type account for.
    fn height(&self, ty: &Ty) -> u64 {
        let heights = ty.arguments().iter().map(|part| self.height(part));
        match (ty.head(), ty.arguments()) {
            (Some(Head::Power | Head::Order(_)), [element]) => self.typed.size(element).unwrap_or(0),
            (Some(Head::Map), [key, value]) => {
                self.typed.size(key).unwrap_or(1).saturating_mul(self.height(value).max(2))
            }
            _ => heights.fold(0, u64::saturating_add),
        }
    }

    pub fn call_equation(&mut self, id: typed::EquationId, argument: Option<(Expr, Ty)>) -> Expr {
        let solve = Op::Solve(self.user_equation(id));
        let Some((argument, ty)) = argument else { return solve.of([Expr::UNIT, Expr::UNIT]) };
        let split = self.split(id);
        self.sharing(argument, &ty, |lowerer, argument| {
            solve.of([split.key, split.pre].map(|places| {
                lowerer.tuple(
                    places.into_iter().map(|(place, inner)| (part(&argument, &ty, &place), inner)).collect(),
                )
            }))
        })
    }

    pub fn solution(
        &mut self,
        side: Side,
        id: typed::EquationId,
        selector: Option<&typed::Expr>,
        ty: &Ty,
    ) -> Expr {
        let (split, equation) = (self.split(id), self.user_equation(id));
        self.note_read(ir::Item::Equation(equation));
        let selector_type = selector.map_or_else(|| Head::Unit.ty(), |selector| self.resolve(&selector.ty));
        let selector = selector.map(|selector| self.expr(selector));
        if selector_type.same(&split.key_type()) {
            return self.read(side, id, selector.unwrap_or(Expr::UNIT), ty);
        }
        if !has_bottom(ty) {
            let message =
                "this selects several keys, but the equation's result is not a lattice and cannot be joined";
            return self.refuse(Diagnostic::error("not-a-lattice", message));
        }
        // Of two components with one type, the one that is marked is meant.
        let marked = &self.typed.equations[id].marked;
        let fitting =
            split.key.iter().enumerate().filter(|(_, (_, component))| component.same(&selector_type));
        let position =
            fitting.min_by_key(|(_, (place, _))| !marked.contains(place)).map(|(position, _)| position);
        let joined =
            Expr::Global(self.joined_solution(side, id, position.filter(|_| selector.is_some()), ty));
        match selector {
            Some(selector) => Op::Lookup(self.site()).of([joined, selector]),
            None => joined,
        }
    }

    pub fn read(&mut self, side: Side, id: typed::EquationId, key: Expr, ty: &Ty) -> Expr {
        let unreached = match has_bottom(ty) {
            true => self.bottom(ty),
            false => self.failure(
                [Expr::text("this key was not reached, and the equation's result has no bottom")],
                ty,
            ),
        };
        Op::Read(self.user_equation(id), side).of([key, unreached])
    }

    /// The states joined by one component of their keys, as a map, or else all of them joined.
    fn joined_solution(
        &mut self,
        side: Side,
        id: typed::EquationId,
        position: Option<usize>,
        ty: &Ty,
    ) -> ir::GlobalId {
        let (split, equation) = (self.split(id), self.user_equation(id));
        let key_types: Vec<Ty> = split.key.iter().map(|(_, ty)| ty.clone()).collect();
        let whole = position
            .map_or_else(|| ty.clone(), |position| Head::Map.of([key_types[position].clone(), ty.clone()]));
        let (name, representation) =
            (format!("joined {}", self.program.equations[equation].name), self.ty(&whole));
        self.global(Origin::Solution(id, side, position), name, representation.clone(), |lowerer| {
            let (key_type, mut steps) = (lowerer.ty(&split.key_type()), Vec::new());
            let key = lowerer.each(Op::Keys(equation).of([]), Collection::List, key_type, &mut steps);
            let state = lowerer.read(side, id, key.clone(), ty);
            let Some(position) = position else {
                return lowerer.combine(Operator::Plus, steps, vec![state], ty);
            };
            let empty = Op::Empty(representation).of([lowerer.bottom(ty)]);
            lowerer.fold(&whole, empty, steps, |it, map| {
                it.join_at(map, items(&key, &key_types).remove(position), state, ty)
            })
        })
    }
}

/// Whether results of this type are solved from a bottom. For booleans that is `false`.
pub fn has_bottom(ty: &Ty) -> bool {
    ty.is_lattice() == Some(true) || ty.head() == Some(Head::Bool)
}
