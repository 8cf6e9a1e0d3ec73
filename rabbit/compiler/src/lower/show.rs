//! Values as data to show. All types here are resolved.

use super::types::half;
use super::{Lowerer, Origin, native};
use crate::ir::{Arm, Collection, Expr, FunctionId, Op, Step, Type, Variant};
use crate::typed::{Head, SystemId, Tag, Ty};

impl Lowerer<'_> {
    /// The value as text.
    pub fn render(&mut self, value: Expr, ty: &Ty) -> Expr {
        Op::Render.of([self.show(value, ty)])
    }

    pub fn show(&mut self, value: Expr, ty: &Ty) -> Expr {
        match ty.head() {
            Some(Head::Bool | Head::Int | Head::Real | Head::Text | Head::Interval | Head::Zone) => {
                Op::ShowScalar(self.ty(ty)).of([value])
            }
            Some(Head::Node(_)) => Op::ShowNode.of([value]),
            _ => Expr::call(self.show_function(ty), [value]),
        }
    }

    pub fn show_function(&mut self, ty: &Ty) -> FunctionId {
        let (name, signature) = (format!("show {}", self.name_of(ty)), (vec![self.ty(ty)], Type::Datum));
        self.function(Some(Origin::Derived("show", ty.clone())), name, signature, |lowerer, parameters| {
            lowerer.show_cheap(parameters[0].clone(), ty)
        })
    }

    fn show_cheap(&mut self, value: Expr, ty: &Ty) -> Expr {
        if let Some(system) = ty.constraints_of() {
            return self.show_constraints(value, system);
        }
        match ty.head() {
            Some(Head::Unit | Head::Pair) => Op::ShowTuple.of(self.show_row(value, ty)),
            Some(Head::Enum(id)) => {
                let data = self.data_type(ty);
                let arm = |(position, element): (usize, &rabbit_runtime::Symbol)| Arm {
                    steps: vec![Step::Test(value.clone().equals(Variant::Data(data, position).of([])))],
                    body: name(element.as_str()),
                };
                exhaustive(self.typed.enums[id].iter().enumerate().map(arm).collect())
            }
            Some(Head::Function) => name("fn"),
            Some(Head::Data { id, .. }) => self.show_data(value, id, ty),
            Some(Head::List) => self.show_elements(value, ty, Collection::List),
            Some(Head::Power) => {
                let is_top = Op::IsEverything.of([value.clone()]);
                Expr::choose(is_top, name("top"), self.show_elements(value, ty, Collection::Set))
            }
            Some(Head::Map) => self.show_map(value, ty),
            Some(head) if head.is_cast_target() => self.show_variants(value, ty),
            Some(Head::Var(system)) => self.show_variable(value, system),
            Some(Head::Term(system)) => self.show_term(value, system),
            _ => self.show(value, ty),
        }
    }

    /// The components as they were written: `(a, b, c)` has three, and `(a, (b, c))` two.
    pub fn show_row(&mut self, value: Expr, ty: &Ty) -> Vec<Expr> {
        match ty.shape() {
            Some((Head::Unit, _)) => Vec::new(),
            Some((Head::Pair, [first, rest])) => {
                let (first, rest_value) = (self.show(half(&value, ty, 0), first), half(&value, ty, 1));
                match rest.tags().first() {
                    Some(Tag::Tail) => [vec![first], self.show_row(rest_value, rest)].concat(),
                    _ => vec![first, self.show(rest_value, rest)],
                }
            }
            _ => vec![self.show(value, ty)],
        }
    }

    fn show_elements(&mut self, collection: Expr, ty: &Ty, kind: Collection) -> Expr {
        let mut steps = Vec::new();
        let element = self.each_element(collection, ty, &mut steps);
        let items = vec![self.show(element, &ty.arguments()[0])];
        Op::ShowAll(kind).of([Expr::Collect { ty: Type::Datum.list(), steps, items }])
    }

    /// Entries that are bottom are left out. Any other default is shown under the key `_`.
    fn show_map(&mut self, map: Expr, ty: &Ty) -> Expr {
        let (key_type, value_type) = (&ty.arguments()[0], &ty.arguments()[1]);
        let entries = |steps, key, value| {
            let ty = Type::Tuple(vec![Type::Datum, Type::Datum]).list();
            Expr::Collect { ty, steps, items: vec![Op::Tuple.of([key, value])] }
        };
        let mut steps = Vec::new();
        let (key, value) = self.each_entry(map.clone(), ty, &mut steps);
        let explicit = entries(steps, self.show(key, key_type), self.show(value, value_type));
        let (representation, mut steps) = (self.ty(value_type), Vec::new());
        let default = self.each(Op::Default.of([map]), Collection::List, representation, &mut steps);
        if value_type.is_lattice() == Some(true) {
            steps.push(Step::Test(default.clone().equals(self.bottom(value_type)).negated()));
        }
        let others = entries(steps, name("_"), self.show(default, value_type));
        Op::ShowAll(Collection::Map).of([Op::Append.of([explicit, others])])
    }

    fn show_variants(&mut self, value: Expr, ty: &Ty) -> Expr {
        let arm = |(index, part): (usize, &Ty)| {
            let mut steps = Vec::new();
            let payload = self.project(value.clone(), ty, index, &mut steps);
            Arm { steps, body: self.show(payload, part) }
        };
        let arms: Vec<Arm> = ty.arguments().iter().enumerate().map(arm).collect();
        if ty.head() == Some(Head::Sum) {
            return exhaustive(arms);
        }
        let is_top = value.equals(Variant::Top(self.content(ty)).of([]));
        Expr::first(arms, Expr::choose(is_top, name("top"), name("bottom")).into())
    }

    fn show_variable(&mut self, variable: Expr, system: SystemId) -> Expr {
        let mut arms = Vec::new();
        for (id, family) in self.typed.families.iter().filter(|(_, family)| family.system == system) {
            let lowered = self.family(id);
            let mut text = Expr::text(family.name.as_str());
            if let Some(index) = &family.index {
                let index = self.render(Op::IndexOf(lowered).of([variable.clone()]), index);
                text = native("String.append", [Expr::text(&format!("{}@", family.name)), index]);
            }
            let steps = vec![Step::Test(Op::IsVariable(lowered).of([variable.clone()]))];
            arms.push(Arm { steps, body: Op::ShowName.of([text]) });
        }
        exhaustive(arms)
    }

    fn show_term(&mut self, term: Expr, system: SystemId) -> Expr {
        let mut arms = Vec::new();
        for (id, constructor) in self.typed.constructors.iter().filter(|(_, it)| it.system == system) {
            let lowered = self.constructor(id);
            let ty = constructor.argument.clone().unwrap_or_else(|| Head::Unit.ty());
            let body = self.sharing(Op::ArgumentOf(lowered).of([term.clone()]), &ty, |lowerer, argument| {
                Op::ShowTerm.of([
                    vec![Expr::text(constructor.name.as_str())],
                    lowerer.show_row(argument, &ty),
                ]
                .concat())
            });
            arms.push(Arm { steps: vec![Step::Test(Op::IsTerm(lowered).of([term.clone()]))], body });
        }
        exhaustive(arms)
    }

    fn show_constraints(&mut self, constraints: Expr, system: SystemId) -> Expr {
        let variable = Head::Var(system).ty();
        let lists =
            [(Op::Edges, variable.clone()), (Op::Members, Head::Term(system).ty())].map(|(op, source)| {
                let (pair, mut steps) = (Type::Tuple(vec![Type::Var, self.ty(&source)]), Vec::new());
                let pair = self.each(op.of([constraints.clone()]), Collection::List, pair, &mut steps);
                let left =
                    native("String.append", [self.render(pair.field(0), &variable), Expr::text(" <- ")]);
                let text = native("String.append", [left, self.render(pair.field(1), &source)]);
                Expr::Collect { ty: Type::Datum.list(), steps, items: vec![Op::ShowName.of([text])] }
            });
        Op::ShowAll(Collection::Set).of([Op::Append.of(lists)])
    }
}

fn name(text: &str) -> Expr {
    Op::ShowName.of([Expr::text(text)])
}

/// Arms of which one is sure to apply, though their steps do not show it.
pub fn exhaustive(arms: Vec<Arm>) -> Expr {
    Expr::first(arms, name("?").into())
}
