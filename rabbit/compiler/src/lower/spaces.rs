//! The values that an obligation ranges over. All types here are resolved.

use super::Lowerer;
use crate::ir::{Collection, Expr, FunctionId, Op, Step, Type, Variant};
use crate::typed::ty::components;
use crate::typed::{Head, Ty};
use crate::verify::{Shape, Space};

impl Lowerer<'_> {
    /// `None` for values that cannot be made up, such as constraints.
    pub fn space(&mut self, ty: &Ty) -> Option<Space> {
        let shape = self.shape(ty)?;
        let is_proper =
            self.predicate(std::slice::from_ref(ty), |it, values| it.is_proper(values[0].clone(), ty));
        Some(Space { shape, is_proper, show: self.show_function(ty) })
    }

    pub fn predicate(&mut self, types: &[Ty], body: impl FnOnce(&mut Self, &[Expr]) -> Expr) -> FunctionId {
        let parameters = types.iter().map(|ty| self.ty(ty)).collect();
        self.function(None, "obligation".to_owned(), (parameters, Type::Bool), body)
    }

    fn shapes(&mut self, types: &[Ty]) -> Option<Vec<Shape>> {
        types.iter().map(|ty| self.shape(ty)).collect()
    }

    fn shape(&mut self, ty: &Ty) -> Option<Shape> {
        Some(match ty.shape()? {
            (Head::Unit, _) => Shape::Tuple(Vec::new()),
            (Head::Bool, _) => Shape::Bool,
            (Head::Text, _) => Shape::Text,
            (Head::Interval, _) => Shape::Interval,
            (Head::Int, _) => {
                let bounds = ty.range().map_or(Some((i64::MIN, i64::MAX)), |range| self.typed.bounds(range));
                bounds.filter(|(low, high)| low <= high).map(|(low, high)| Shape::Int(low, high))?
            }
            (Head::Enum(id), _) => Shape::Enum(self.typed.enums[id].len()),
            (Head::Node(sort), _) => Shape::Node(sort),
            (Head::Pair, _) => Shape::Tuple(self.shapes(&components(ty))?),
            (Head::Sum, parts) => Shape::Sum(self.shapes(parts)?),
            (Head::Coalesced, parts) => Shape::Flat(Box::new(Shape::Sum(self.shapes(parts)?))),
            (Head::Flat | Head::Order(_), [content]) => Shape::Flat(Box::new(self.shape(content)?)),
            (Head::List, [item]) => Shape::List(Box::new(self.shape(item)?)),
            (Head::Power, [element]) => Shape::Set(Box::new(self.shape(element)?)),
            (Head::Map, [key, content]) if content.is_lattice() == Some(true) => {
                let (key, value) = (Box::new(self.shape(key)?), Box::new(self.shape(content)?));
                let signature = (Vec::new(), self.ty(content));
                let bottom = self.function(None, "bottom".to_owned(), signature, |it, _| it.bottom(content));
                Shape::Map { key, value, bottom }
            }
            _ => return None,
        })
    }

    fn is_proper(&mut self, value: Expr, ty: &Ty) -> Expr {
        if !ty.mentions(&|head| matches!(head, Head::Order(_) | Head::Coalesced)) {
            return Expr::bool(true);
        }
        let mut flaws = self.spare_ends(&value, ty);
        for (mut steps, part, part_type) in self.parts(&value, ty) {
            let mut is_proper = self.is_proper(part.clone(), &part_type);
            if ty.head() == Some(Head::Coalesced) {
                is_proper = Op::And.of([is_proper, part.equals(self.bottom(&part_type)).negated()]);
            }
            steps.push(Step::Test(is_proper.negated()));
            flaws.push(steps);
        }
        Expr::succeeds(flaws.into_iter().map(|flaw| Step::Test(Expr::succeeds(flaw).negated())).collect())
    }

    /// Tests for an added end of an order whose base set has that end already.
    fn spare_ends(&mut self, value: &Expr, ty: &Ty) -> Vec<Vec<Step>> {
        if !matches!(ty.head(), Some(Head::Order(_))) {
            return Vec::new();
        }
        let ends = [
            (Variant::Bottom(self.content(ty)), self.bottom(ty)),
            (Variant::Top(self.content(ty)), self.top(ty)),
        ];
        let is_spare = |(added, real): (Variant, Expr)| {
            vec![
                Step::Test(value.clone().equals(added.of([]))),
                Step::Test(value.clone().equals(real).negated()),
            ]
        };
        ends.map(is_spare).into()
    }

    /// The values directly inside `value`, each with the steps that reach it.
    fn parts(&mut self, value: &Expr, ty: &Ty) -> Vec<(Vec<Step>, Expr, Ty)> {
        if ty.head() == Some(Head::Pair) {
            let fields = components(ty).into_iter().enumerate();
            return fields.map(|(position, ty)| (Vec::new(), value.field(position), ty)).collect();
        }
        let types: Vec<Type> = ty.arguments().iter().map(|it| self.ty(it)).collect();
        let part = |(index, inner): (usize, &Ty)| {
            let (value, mut steps) = (value.clone(), Vec::new());
            let part = match ty.head() {
                Some(Head::Power) => self.each(value, Collection::Set, types[0].clone(), &mut steps),
                Some(Head::List) => self.each(value, Collection::List, types[0].clone(), &mut steps),
                Some(Head::Map) => {
                    self.each(value, Collection::Map, Type::Tuple(types.clone()), &mut steps).field(index)
                }
                _ => self.project(value, ty, index, &mut steps),
            };
            (steps, part, inner.clone())
        };
        ty.arguments().iter().enumerate().map(part).collect()
    }
}
