//! Removes the copies and the unused bindings that lowering patterns leaves.

use hashbrown::{HashMap, HashSet};

use super::{Expr, Local, LocalId, Op, Program, Step, children};
use crate::arena::Arena;

pub fn simplify(program: &mut Program) {
    let bodies = program.functions.values_mut().map(|function| &mut function.body);
    for body in bodies.chain(program.globals.values_mut().map(|global| &mut global.value)) {
        replace_copies(body, &mut program.locals);
        children::read_in_place(body);
        while drop_unused(body) {}
        children::list_late(body);
    }
}

/// The two sides of an or-pattern bind the same locals, so only a local that is bound once can be replaced.
fn replace_copies(body: &mut Expr, locals: &mut Arena<LocalId, Local>) {
    let mut sources: HashMap<LocalId, Option<LocalId>> = HashMap::new();
    body.walk(&mut |expr| {
        for step in expr.steps() {
            let Some(local) = step.binds() else { continue };
            let source = match step {
                Step::Let(_, Expr::Local(source)) => Some(*source),
                _ => None,
            };
            sources.entry(local).and_modify(|known| *known = None).or_insert(source);
        }
    });
    body.walk_mut(&mut |expr| {
        while let Expr::Local(local) = expr
            && let Some(&Some(source)) = sources.get(local)
        {
            locals[source].name = locals[source].name.or(locals[*local].name);
            *local = source;
        }
    });
}

/// Returns whether it dropped anything.
fn drop_unused(body: &mut Expr) -> bool {
    let mut used = HashSet::new();
    body.walk(&mut |expr| {
        if let Expr::Local(local) = expr {
            used.insert(*local);
        }
    });
    let mut dropped = false;
    let mut sweep = |steps: &mut Vec<Step>| {
        let before = steps.len();
        steps.retain(
            |step| !matches!(step, Step::Let(local, value) if !used.contains(local) && is_pure(value)),
        );
        dropped |= steps.len() < before;
    };
    body.walk_mut(&mut |expr| match expr {
        Expr::Match(arms) => {
            arms.iter_mut().for_each(|arm| sweep(&mut arm.steps));
            if let Some(last) = arms.pop() {
                *expr = Expr::first(std::mem::take(arms), last);
            }
        }
        Expr::Fold { steps, .. } | Expr::Collect { steps, .. } | Expr::Loop(steps) => sweep(steps),
        _ => {}
    });
    dropped
}

fn is_pure(expr: &Expr) -> bool {
    match expr {
        Expr::Op(
            Op::Field(_)
            | Op::Unshare
            | Op::Dimension(_)
            | Op::NodeField(..)
            | Op::Child { .. }
            | Op::IndexOf(_)
            | Op::ArgumentOf(_)
            | Op::Head
            | Op::Tail,
            operands,
        ) => operands.iter().all(is_pure),
        _ => expr.is_cheap(),
    }
}
