//! Lambda lifting: a function that mentions another's locals gets them as further parameters.

use std::collections::BTreeSet;

use super::{Expr, FunctionId, LocalId, Program};
use crate::arena::Arena;

struct Uses {
    own: BTreeSet<LocalId>,
    callees: BTreeSet<FunctionId>,
}

pub fn pass_captures(program: &mut Program) {
    let (uses, mut captures): (Vec<Uses>, Vec<BTreeSet<LocalId>>) =
        program.functions.values().map(|function| survey(&function.parameters, &function.body)).unzip();
    let uses: Arena<FunctionId, Uses> = uses.into_iter().collect();
    let mut captures: Arena<FunctionId, BTreeSet<LocalId>> = captures.drain(..).collect();

    // A caller must be able to pass on what its callees capture.
    let mut grew = true;
    while std::mem::take(&mut grew) {
        for (function, Uses { own, callees }) in uses.iter().rev() {
            let needed: Vec<LocalId> =
                callees.iter().flat_map(|&it| captures[it].difference(own)).copied().collect();
            for local in needed {
                grew |= captures[function].insert(local);
            }
        }
    }

    let mut pass = |expr: &mut Expr| {
        if let Expr::Op(op, operands) = expr
            && let Some(callee) = op.function()
        {
            operands.extend(captures[callee].iter().copied().map(Expr::Local));
        }
    };
    for (function, captured) in program.functions.values_mut().zip(captures.values()) {
        function.parameters.extend(captured);
        function.body.walk_mut(&mut pass);
    }
    program.globals.values_mut().for_each(|global| global.value.walk_mut(&mut pass));
}

/// What a function binds and calls, and the other locals that it mentions.
fn survey(parameters: &[LocalId], body: &Expr) -> (Uses, BTreeSet<LocalId>) {
    let mut uses = Uses { own: parameters.iter().copied().collect(), callees: BTreeSet::new() };
    let mut mentioned = BTreeSet::new();
    body.walk(&mut |expr| {
        uses.own.extend(expr.steps().into_iter().filter_map(|step| step.binds()));
        match expr {
            Expr::Local(local) => drop(mentioned.insert(*local)),
            Expr::Fold { accumulator, .. } => drop(uses.own.insert(*accumulator)),
            Expr::Op(op, _) => uses.callees.extend(op.function()),
            _ => {}
        }
    });
    let captured = mentioned.difference(&uses.own).copied().collect();
    (uses, captured)
}

/// The locals that an expression and the functions that it calls take from around it.
pub fn free_locals(program: &Program, expr: &Expr) -> BTreeSet<LocalId> {
    let (Uses { mut own, mut callees }, mut mentioned) = survey(&[], expr);
    let mut pending = Vec::from_iter(callees.iter().copied());
    while let Some(callee) = pending.pop() {
        let function = &program.functions[callee];
        let (uses, captured) = survey(&function.parameters, &function.body);
        own.extend(uses.own);
        mentioned.extend(captured);
        pending.extend(uses.callees.into_iter().filter(|&it| callees.insert(it)));
    }
    &mentioned - &own
}
