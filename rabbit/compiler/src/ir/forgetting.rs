//! Has rules forget the constraints that they collect, once those are stated.
//!
//! Most of a large run's memory would otherwise go to them. It is safe unless a value that outlives the firing
//! can hold constraints: that of a global, an equation or an attribute.

use super::{Dependencies, Expr, Item, Op, Program, Type};

pub fn forget_stated(program: &mut Program) {
    let dependencies = Dependencies::of(program);
    let starts: Vec<Item> = program.triggers.iter().map(|it| Item::Function(it.function)).collect();
    // A rule may read an earlier closure, and the solver itself keeps what that one began with.
    let is_closure = |item| program.triggers.iter().any(|it| item == Item::Global(it.closure));
    let mut reached = dependencies.reach(starts.iter().copied(), |item| !is_closure(item));
    reached.extend(starts);
    let may_keep = |&item: &Item| match item {
        Item::Function(_) => dependencies.needs(item).is_semantics,
        Item::Global(global) => {
            may_hold_constraints(program, &program.globals[global].ty)
                && dependencies.closure(item).into_iter().any(|it| dependencies.needs(it).collects)
        }
        Item::Equation(equation) => {
            let equation = &program.equations[equation];
            [&equation.key, &equation.pre, &equation.post].iter().any(|ty| may_hold_constraints(program, ty))
        }
    };
    let indexes = program.families.values().map(|it| &it.index);
    let mut named = indexes.chain(program.constructors.values().map(|it| &it.argument));
    if reached.iter().any(may_keep) || named.any(|ty| may_hold_constraints(program, ty)) {
        return;
    }
    for item in reached {
        let Item::Function(function) = item else { continue };
        program.functions[function].body.walk_mut(&mut |expr| {
            if let Expr::Op(op @ Op::State, _) = expr {
                *op = Op::StateAndForget;
            }
        });
    }
}

fn may_hold_constraints(program: &Program, ty: &Type) -> bool {
    let holds = |inner: &Type| may_hold_constraints(program, inner);
    match ty {
        Type::Constraints | Type::Function(..) | Type::Shared(_) | Type::Bounce(_) => true,
        Type::List(inner) | Type::Set(inner) | Type::Flat(inner) | Type::Graph(inner) => holds(inner),
        Type::Map(key, value) => holds(key) || holds(value),
        Type::Tuple(items) => items.iter().any(holds),
        Type::Data(id) => program.data[*id].variants.iter().flat_map(|(_, payload)| payload).any(holds),
        _ => false,
    }
}
