//! How typed values are represented: tuples are flattened, and sums and lifted sets become variants.

use rabbit_runtime::diagnostic::Diagnostic;

use super::Lowerer;
use crate::ir::{self, Expr, Op, Step, Type, Variant};
use crate::typed::ty::{cast_path, components, tuple, untagged};
use crate::typed::{Head, Ty};

/// Rust compares and hashes tuples up to this size.
const MAX_TUPLE: usize = 12;

impl Lowerer<'_> {
    pub fn resolve(&self, ty: &Ty) -> Ty {
        self.typed.resolve(ty)
    }

    pub fn ty(&mut self, ty: &Ty) -> Type {
        let ty = self.resolve(ty);
        let Some((head, arguments)) = ty.shape() else { return Type::UNIT };
        let mut argument = |index: usize| Box::new(self.ty(&arguments[index]));
        match head {
            _ if ty.constraints_of().is_some() => Type::Constraints,
            Head::Unit | Head::Abstract(..) | Head::Constraint(_) => Type::UNIT,
            Head::Bool => Type::Bool,
            Head::Int => Type::Int,
            Head::Real => Type::Real,
            Head::Text => Type::Text,
            Head::Node(_) => Type::Node,
            Head::Zone => Type::Zone,
            Head::Interval => Type::Interval,
            Head::Var(_) => Type::Var,
            Head::Term(_) => Type::Term,
            Head::List => Type::List(argument(0)),
            Head::Power => Type::Set(argument(0)),
            Head::Flat | Head::Order(_) => Type::Flat(argument(0)),
            Head::Map => Type::Map(argument(0), argument(1)),
            Head::Function => Type::Function(argument(0), argument(1)),
            Head::Sum if is_sum_of_sorts(&ty) => Type::Node,
            Head::Data { id, .. } => Type::Data(self.declared_data(id, &ty)),
            Head::Enum(_) | Head::Sum => Type::Data(self.data_type(&ty)),
            Head::Coalesced => Type::Flat(Box::new(Type::Data(self.data_type(&ty)))),
            Head::Pair => {
                let items = components(&ty);
                if items.len() > MAX_TUPLE {
                    let error =
                        Diagnostic::error("limit", format!("a tuple has more than {MAX_TUPLE} components"));
                    self.refuse(error.help("group some of them in a tuple that is not the last component"));
                }
                Type::Tuple(items.iter().map(|item| self.ty(item)).collect())
            }
        }
    }

    pub fn data_type(&mut self, ty: &Ty) -> ir::DataId {
        if let Some(&known) = self.data.get(&untagged(ty)) {
            return known;
        }
        let variants = match ty.head() {
            Some(Head::Enum(id)) => {
                self.typed.enums[id].iter().map(|name| (name.to_string(), None)).collect()
            }
            _ => ty.arguments().iter().map(|it| (self.typed.describe(it), Some(self.ty(it)))).collect(),
        };
        let id = self.program.data.add(ir::Data { name: self.name_of(ty), variants });
        self.data.insert(untagged(ty), id);
        id
    }

    /// What to call things that are derived from a type.
    pub fn name_of(&self, ty: &Ty) -> String {
        let declared = self.typed.domains.values().find(|domain| ty.name().is_none() && domain.ty.same(ty));
        let is_leaf = ty.arguments().is_empty();
        self.typed.describe(declared.filter(|_| !is_leaf).map_or(ty, |domain| &domain.ty))
    }

    /// The type inside a flat, ordered or coalesced lattice.
    pub fn content(&mut self, ty: &Ty) -> Type {
        match self.ty(ty) {
            Type::Flat(content) => *content,
            other => other,
        }
    }

    pub fn pair(&mut self, first: Expr, rest: Expr, rest_type: &Ty) -> Expr {
        let count = components(&self.resolve(rest_type)).len();
        match rest {
            rest if count == 1 => Op::Tuple.of([first, rest]),
            Expr::Op(Op::Tuple, items) => Op::Tuple.of([vec![first], items].concat()),
            rest => self.sharing(rest, rest_type, |_, rest| {
                Op::Tuple
                    .of(std::iter::once(first).chain((0..count).map(|it| rest.field(it))).collect::<Vec<_>>())
            }),
        }
    }

    /// The value of `tuple(types)` that has these items.
    pub fn tuple(&mut self, items: Vec<(Expr, Ty)>) -> Expr {
        let nested = items.into_iter().rev().reduce(|(rest, rest_type), (first, ty)| {
            (self.pair(first, rest, &rest_type), tuple(&[ty, rest_type]))
        });
        nested.map_or(Expr::UNIT, |(value, _)| value)
    }

    /// Casts `value`, of the resolved type `from`, into `to`.
    pub fn cast(&mut self, value: Expr, from: &Ty, to: &Ty) -> Expr {
        match cast_path(from, to).and_then(|path| path.first().copied()) {
            Some(index) => {
                let inner = self.cast(value, from, &to.arguments()[index]);
                self.inject(inner, to, index)
            }
            None => value,
        }
    }

    /// One step of a cast, from an argument of `to`.
    pub fn inject(&mut self, value: Expr, to: &Ty, index: usize) -> Expr {
        match to.head() {
            Some(Head::Sum) if is_sum_of_sorts(to) => value,
            Some(Head::Sum) => Variant::Data(self.data_type(to), index).of([value]),
            Some(Head::Coalesced) => self.sharing(value, &to.arguments()[index], |lowerer, value| {
                let is_bottom = value.clone().equals(lowerer.bottom(&to.arguments()[index]));
                let tagged = Variant::Data(lowerer.data_type(to), index).of([value]);
                Expr::choose(is_bottom, lowerer.bottom(to), Variant::Value(lowerer.content(to)).of([tagged]))
            }),
            _ => Variant::Value(self.content(to)).of([value]),
        }
    }

    /// The reverse of [`Self::inject`], for a cheap value: adds steps that fail unless it came from there.
    pub fn project(&mut self, value: Expr, from: &Ty, index: usize, steps: &mut Vec<Step>) -> Expr {
        let inner = &from.arguments()[index];
        let payload = self.ty(inner);
        match (from.head(), inner.head()) {
            (Some(Head::Sum), Some(Head::Node(sort))) if is_sum_of_sorts(from) => {
                steps.push(Step::Test(Op::HasSort(sort).of([value.clone()])));
                value
            }
            (Some(Head::Sum), _) => {
                let variant = Variant::Data(self.data_type(from), index);
                self.unwrap(value, variant, payload, steps)
            }
            (Some(Head::Coalesced), _) => {
                let content = self.content(from);
                let tagged = self.unwrap(value, Variant::Value(content.clone()), content, steps);
                let variant = Variant::Data(self.data_type(from), index);
                self.unwrap(tagged, variant, payload, steps)
            }
            _ => self.unwrap(value, Variant::Value(payload.clone()), payload, steps),
        }
    }
}

/// A node's sort tells which component it is in, so such a sum needs no tag.
fn is_sum_of_sorts(ty: &Ty) -> bool {
    let parts = ty.arguments();
    let is_new_sort = |(position, part): (usize, &Ty)| {
        matches!(part.head(), Some(Head::Node(_)))
            && parts[..position].iter().all(|earlier| !earlier.same(part))
    };
    parts.iter().enumerate().all(is_new_sort)
}

/// The first (0) or second (1) of a cheap pair of the resolved type `ty`.
pub fn half(pair: &Expr, ty: &Ty, index: usize) -> Expr {
    match (index, components(ty).len()) {
        (0, _) | (_, 2) => pair.field(index),
        (_, count) => Op::Tuple.of((1..count).map(|position| pair.field(position)).collect::<Vec<_>>()),
    }
}

/// The part of a cheap tuple at a place in its nested pairs.
pub fn part(value: &Expr, ty: &Ty, place: &[usize]) -> Expr {
    match place.split_first() {
        Some((&index, rest)) => part(&half(value, ty, index), &ty.arguments()[index], rest),
        None => value.clone(),
    }
}

/// The items of a cheap value of `tuple(types)`.
pub fn items(value: &Expr, types: &[Ty]) -> Vec<Expr> {
    match types {
        [] => Vec::new(),
        [_] => vec![value.clone()],
        [_, rest @ ..] => {
            let ty = tuple(types);
            [vec![half(value, &ty, 0)], items(&half(value, &ty, 1), rest)].concat()
        }
    }
}
