//! Reads a node's children where the tree keeps them. Making a list of them would be most of what a pattern costs.

use hashbrown::HashMap;
use rabbit_runtime::tree::FieldType;

use super::{Collection, Comparison, Expr, LocalId, Op, Step};

/// The children in one field of a node, less the first few.
#[derive(Clone)]
struct Suffix {
    node: Expr,
    field: usize,
    ty: FieldType,
    skipped: usize,
}

/// The locals that hold such children. One that is bound twice, as in an or-pattern, has `None`.
struct Suffixes(HashMap<LocalId, Option<Suffix>>);

/// Afterwards most of the lists are unused.
pub fn read_in_place(body: &mut Expr) {
    let suffixes = Suffixes::bound_in(body);
    body.walk_mut(&mut |expr| {
        if let Some(direct) = suffixes.direct_read(expr) {
            *expr = direct;
        }
        for step in expr.steps_mut() {
            if let Step::Each(_, _, list) = step
                && let Some(Suffix { node, field, ty, skipped: 0 }) = suffixes.of(list)
            {
                *list = Op::NodeField(field, ty).of([node]);
            }
        }
    });
}

/// Makes each list that is still needed only after the tests that do not need it.
pub fn list_late(body: &mut Expr) {
    body.walk_mut(&mut |expr| match expr {
        Expr::Match(arms) => arms.iter_mut().for_each(|arm| postpone_lists(&mut arm.steps)),
        Expr::Fold { steps, .. } | Expr::Collect { steps, .. } | Expr::Loop(steps) => postpone_lists(steps),
        _ => {}
    });
}

impl Suffixes {
    fn bound_in(body: &Expr) -> Self {
        let mut bindings: HashMap<LocalId, usize> = HashMap::new();
        body.walk(&mut |expr| {
            for local in expr.steps().into_iter().filter_map(Step::binds) {
                *bindings.entry(local).or_default() += 1;
            }
        });
        let mut suffixes = Suffixes(HashMap::new());
        body.walk(&mut |expr| {
            for step in expr.steps() {
                if let Step::Let(local, value) = step {
                    let suffix = suffixes.of(value).filter(|_| bindings[local] == 1);
                    suffixes.0.insert(*local, suffix);
                }
            }
        });
        suffixes
    }

    fn of(&self, list: &Expr) -> Option<Suffix> {
        match list {
            Expr::Local(local) => self.0.get(local)?.clone(),
            &Expr::Op(Op::NodeField(field, ty @ FieldType::Children(_)), ref node) if node[0].is_cheap() => {
                Some(Suffix { node: node[0].clone(), field, ty, skipped: 0 })
            }
            Expr::Op(Op::Tail, whole) => {
                self.of(&whole[0]).map(|it| Suffix { skipped: it.skipped + 1, ..it })
            }
            _ => None,
        }
    }

    /// A list's head or tail is taken only once it is known to have one, so no child is read that is not there.
    fn direct_read(&self, expr: &Expr) -> Option<Expr> {
        let Expr::Op(op, operands) = expr else { return None };
        let Suffix { node, field, skipped, .. } = self.of(operands.first()?)?;
        match (op, &operands[1..]) {
            (Op::Head, _) => Some(Op::Child { field, position: skipped }.of([node])),
            (Op::Size(Collection::List), _) if skipped == 0 => Some(Op::ChildCount(field).of([node])),
            (Op::Compare(Comparison::Equal), [Expr::Op(Op::Empty(_), _)]) => {
                Some(Op::ChildCount(field).of([node]).equals(Expr::int(skipped as i64)))
            }
            _ => None,
        }
    }
}

/// A list does not move into a loop, which would make it again and again.
fn postpone_lists(steps: &mut [Step]) {
    for start in (0..steps.len()).rev() {
        let Step::Let(list, Expr::Op(Op::NodeField(_, FieldType::Children(_)), node)) = &steps[start] else {
            continue;
        };
        let may_pass = |step: &&Step| !matches!(step, Step::Each(..)) && !mentions(step.expr(), *list);
        let passed = steps[start + 1..].iter().take_while(may_pass).count();
        if node[0].is_cheap() {
            steps[start..=start + passed].rotate_left(1);
        }
    }
}

fn mentions(expr: &Expr, local: LocalId) -> bool {
    let mut is_found = false;
    expr.walk(&mut |inner| is_found |= *inner == Expr::Local(local));
    is_found
}
