//! Functions, closures, and calls of everything that can be called.

use rabbit_runtime::tree::Sort;

use super::types::items;
use super::{Lowerer, Origin};
use crate::ir::{Collection, Expr, FunctionId, Op, Step};
use crate::natives;
use crate::typed::ty::components;
use crate::typed::{self, Builtin, Callee, ExprKind, Head, Ty};

/// A lowered value with its resolved type.
type Operand = (Expr, Ty);

impl Lowerer<'_> {
    /// A parameter that is a tuple is passed as its components.
    pub fn user_function(&mut self, id: typed::FunctionId) -> FunctionId {
        let function = &self.typed.functions[id];
        let types: Vec<Ty> = function.parameters.iter().map(|ty| self.resolve(ty)).collect();
        let name = self.typed.qualify(function.analysis, function.name);
        self.within(function.analysis, function.span, |lowerer| {
            let parameters = types.iter().flat_map(components).map(|ty| lowerer.ty(&ty)).collect();
            let signature = (parameters, lowerer.ty(&function.result));
            lowerer.function(Some(Origin::Function(id)), name, signature, |lowerer, parameters| {
                let mut parameters = parameters.iter().cloned();
                let regroup = |ty: &Ty| match components(ty).len() {
                    1 => (parameters.next().unwrap_or(Expr::UNIT), ty.clone()),
                    count => (Op::Tuple.of(parameters.by_ref().take(count).collect::<Vec<_>>()), ty.clone()),
                };
                lowerer.body(function, &types.iter().map(regroup).collect::<Vec<_>>())
            })
        })
    }

    pub fn body(&mut self, function: &typed::Function, arguments: &[Operand]) -> Expr {
        let what = match function.name.as_str() {
            "lambda" => "this `fn`".to_owned(),
            name => format!("`{name}`"),
        };
        self.clauses_or_fail(&what, &function.clauses, arguments, &self.resolve(&function.result))
    }

    pub fn call_user_function(&mut self, id: typed::FunctionId, arguments: Vec<Operand>) -> Expr {
        // Arguments are evaluated in order unless a tuple has to be bound before it can be taken apart.
        let (mut steps, mut spread) = (Vec::new(), Vec::new());
        for (value, ty) in arguments {
            match (value, components(&ty).len()) {
                (value, 1) => spread.push(value),
                (Expr::Op(Op::Tuple, items), _) => spread.extend(items),
                (value, count) => {
                    let ty = self.ty(&ty);
                    let value = self.share(value, &ty, &mut steps);
                    spread.extend((0..count).map(|position| value.field(position)));
                }
            }
        }
        Expr::after(steps, Expr::call(self.user_function(id), spread))
    }

    pub fn application(&mut self, expr: &typed::Expr) -> Expr {
        let (mut head, mut written) = (expr, Vec::new());
        while let ExprKind::Apply(callee, argument) = &head.kind {
            written.push(&**argument);
            head = self.uncast_expr(callee);
        }
        let mut ty = self.resolve(&head.ty);
        let mut arguments: Vec<Operand> =
            written.iter().rev().map(|it| (self.expr(it), self.resolve(&it.ty))).collect();
        let mut value = match head.kind {
            ExprKind::Callee(callee) => {
                let taken: Vec<Operand> = arguments.drain(..self.arity(callee).min(written.len())).collect();
                ty = taken.iter().fold(ty, |ty, _| ty.arguments()[1].clone());
                self.partial_call(callee, taken, &ty)
            }
            _ => self.expr(head),
        };
        for (argument, _) in arguments {
            value = self.apply(value, &ty, argument);
            ty = ty.arguments()[1].clone();
        }
        value
    }

    /// Applies a function value or a map.
    pub fn apply(&mut self, callee: Expr, ty: &Ty, argument: Expr) -> Expr {
        match callee {
            Expr::Op(Op::Closure(function), _) => Expr::call(function, [argument]),
            _ if ty.head() == Some(Head::Map) => Op::Lookup(self.site()).of([callee, argument]),
            _ => Op::Apply.of([callee, argument]),
        }
    }

    fn arity(&self, callee: Callee) -> usize {
        match callee {
            Callee::Function(id) => self.typed.functions[id].parameters.len(),
            Callee::Equation(id) => self.arity(Callee::Function(self.typed.equations[id].function)),
            Callee::Constructor(id) => usize::from(self.typed.constructors[id].argument.is_some()),
            Callee::Variant(id, position) => usize::from(self.typed.data[id].variants[position].1.is_some()),
            Callee::Native(id) => natives::get(id).parameters.len().min(1),
            Callee::Export(id) => self.schema.map_or(0, |schema| schema.exports[id].parameters.len().min(1)),
            Callee::Builtin(Builtin::Root) => 0,
            Callee::Builtin(Builtin::Map) => 2,
            Callee::Builtin(Builtin::Fold) => 3,
            Callee::Builtin(_) => 1,
        }
    }

    /// The call if all the arguments are there, and otherwise a closure that waits for the next.
    fn partial_call(&mut self, callee: Callee, arguments: Vec<Operand>, ty: &Ty) -> Expr {
        if arguments.len() == self.arity(callee) {
            return self.call(callee, arguments, ty);
        }
        let mut steps = Vec::new();
        let mut arguments = self.share_all(arguments, &mut steps);
        let (parameter, result) = (&ty.arguments()[0], &ty.arguments()[1]);
        let name = match callee {
            Callee::Function(id) => format!("apply {}", self.typed.functions[id].name),
            _ => "apply".to_owned(),
        };
        let signature = (vec![self.ty(parameter)], self.ty(result));
        let function = self.function(None, name, signature, |lowerer, parameters| {
            arguments.push((parameters[0].clone(), parameter.clone()));
            lowerer.partial_call(callee, arguments, result)
        });
        Expr::after(steps, Op::Closure(function).of([]))
    }

    fn share_all(&mut self, operands: Vec<Operand>, steps: &mut Vec<Step>) -> Vec<Operand> {
        let share = |(value, ty): Operand| {
            let representation = self.ty(&ty);
            (self.share(value, &representation, steps), ty)
        };
        operands.into_iter().map(share).collect()
    }

    fn call(&mut self, callee: Callee, mut arguments: Vec<Operand>, result: &Ty) -> Expr {
        match callee {
            Callee::Function(id) => self.call_user_function(id, arguments),
            Callee::Equation(id) => self.call_equation(id, arguments.pop()),
            Callee::Constructor(id) => {
                Op::Term(self.constructor(id)).of([arguments.pop().map_or(Expr::UNIT, |(value, _)| value)])
            }
            Callee::Variant(_, position) => {
                self.construct(result, position, arguments.pop().map_or(Expr::UNIT, |(value, _)| value))
            }
            Callee::Native(id) => self.of_row(Op::Native(id), natives::get(id).parameters.len(), arguments),
            Callee::Export(position) => {
                let Some(export) = self.schema.map(|schema| &schema.exports[position]) else {
                    return Expr::UNIT;
                };
                let op =
                    Op::Export { position, parameters: export.parameters.clone(), result: export.result };
                self.of_row(op, export.parameters.len(), arguments)
            }
            Callee::Builtin(builtin) => self.builtin(builtin, arguments, result),
        }
    }

    /// Applies `op` to the `count` items of the only argument.
    fn of_row(&mut self, op: Op, count: usize, mut arguments: Vec<Operand>) -> Expr {
        match arguments.pop() {
            None => op.of([]),
            Some((value, _)) if count == 1 => op.of([value]),
            Some((Expr::Op(Op::Tuple, items), _)) => op.of(items),
            Some((value, ty)) => self.sharing(value, &ty, |_, value| op.of(items(&value, &components(&ty)))),
        }
    }

    fn builtin(&mut self, builtin: Builtin, mut arguments: Vec<Operand>, result: &Ty) -> Expr {
        let (op, count) = match builtin {
            Builtin::Map | Builtin::Fold => return self.traversal(arguments, result),
            Builtin::Show => {
                return arguments.pop().map_or(Expr::UNIT, |(value, ty)| self.render(value, &ty));
            }
            Builtin::Size => match arguments[0].1.head() {
                _ if arguments[0].1.constraints_of().is_some() => return self.constraints_are_opaque(),
                Some(Head::List) => (Op::Size(Collection::List), 1),
                Some(Head::Map) => (Op::Size(Collection::Map), 1),
                _ => (Op::Size(Collection::Set), 1),
            },
            Builtin::Indexed | Builtin::Zip => return self.pairing(builtin, arguments, result),
            Builtin::Fail => (Op::Fail(self.site(), self.ty(result)), 1),
            Builtin::FailAt => (Op::FailAt(self.ty(result)), 2),
            Builtin::Print => (Op::Print(self.site()), 1),
            Builtin::ReadWord => (Op::ReadWord(self.site()), 1),
            Builtin::ReadLine => (Op::ReadLine(self.site()), 1),
            Builtin::Reverse => (Op::Reverse, 1),
            Builtin::Nth => (Op::Nth(self.site()), 2),
            Builtin::Take => (Op::Take, 2),
            Builtin::Path => (Op::Path, 3),
            Builtin::LabelledPaths => (Op::LabelledPaths, 3),
            Builtin::Nearest => (Op::Nearest, 3),
            Builtin::Paths => (Op::Paths, 2),
            Builtin::Components => (Op::Components, 2),
            Builtin::Held => {
                let Some(Head::Var(system)) = self.resolve(&arguments[0].1).head() else { return Expr::UNIT };
                (Op::Held(self.read_closure(system)), 1)
            }
            Builtin::Root => (Op::Root, 0),
            Builtin::Parents => (Op::Ancestors(listed_sort(result)), 1),
            Builtin::Children => (Op::Children(listed_sort(result)), 1),
            Builtin::Subtree => (Op::Subtree(listed_sort(result)), 1),
            Builtin::Number => (Op::NodeNumber, 1),
            Builtin::Line => (Op::Line, 1),
            Builtin::Column => (Op::Column, 1),
            Builtin::KindName => (Op::KindName, 1),
            Builtin::IsLibrary => (Op::IsLibrary, 1),
        };
        self.of_row(op, count, arguments)
    }

    /// The runtime makes plain pairs, which have to be flattened if their second is a tuple.
    fn pairing(&mut self, builtin: Builtin, arguments: Vec<Operand>, result: &Ty) -> Expr {
        let (op, count) = if builtin == Builtin::Zip { (Op::Zip, 2) } else { (Op::Indexed, 1) };
        let pairs = self.of_row(op, count, arguments);
        let halves = result.arguments()[0].arguments();
        if halves[1].head() != Some(Head::Pair) {
            return pairs;
        }
        let (plain, mut steps) =
            (crate::ir::Type::Tuple(halves.iter().map(|it| self.ty(it)).collect()), Vec::new());
        let pair = self.each(pairs, Collection::List, plain, &mut steps);
        Expr::Collect {
            ty: self.ty(result),
            steps,
            items: vec![self.pair(pair.field(0), pair.field(1), &halves[1])],
        }
    }

    /// `map f collection` or `fold f initial collection`.
    fn traversal(&mut self, arguments: Vec<Operand>, result: &Ty) -> Expr {
        let (mut shared, mut steps) = (Vec::new(), Vec::new());
        let arguments = self.share_all(arguments, &mut shared);
        let (function, function_type) = arguments[0].clone();
        let (collection, collection_type) = arguments[arguments.len() - 1].clone();
        let element = self.each_element(collection, &collection_type, &mut steps);
        let body = match arguments.as_slice() {
            [_, (initial, _), _] => self.fold(result, initial.clone(), steps, |lowerer, total| {
                let argument = lowerer.pair(total, element, &collection_type.arguments()[0]);
                lowerer.apply(function, &function_type, argument)
            }),
            _ => {
                let items = vec![self.apply(function, &function_type, element)];
                match result.constraints_of() {
                    Some(_) => self.combine(typed::Operator::Plus, steps, items, result),
                    None => Expr::Collect { ty: self.ty(result), steps, items },
                }
            }
        };
        Expr::after(shared, body)
    }
}

fn listed_sort(list: &Ty) -> Sort {
    match list.arguments()[0].head() {
        Some(Head::Node(sort)) => sort,
        _ => unreachable!("the checker requires a list of nodes"),
    }
}
