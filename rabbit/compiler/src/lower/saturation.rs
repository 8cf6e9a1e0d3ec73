//! The functions by which the solver merges terms.

use super::Lowerer;
use crate::ir::{self, Expr, FunctionId, Op, Type};
use crate::typed;

impl Lowerer<'_> {
    pub fn saturation(&mut self, saturation: &typed::Saturation) {
        let families = saturation.families.iter().map(|&family| self.family(family)).collect();
        let groups = saturation.groups.iter().map(|group| self.group(group)).collect();
        let closure = self.closure(self.analysis);
        self.program.saturations.push(ir::Saturation { families, groups, closure });
    }

    fn group(&mut self, group: &typed::Group) -> ir::Group {
        let name = format!("group at line {}", self.site().line);
        let contains = self.function(None, name, (vec![Type::Term], Type::Bool), |lowerer, term| {
            let mut steps = Vec::new();
            lowerer.pattern(&group.pattern, term[0].clone(), &mut steps);
            Expr::succeeds(steps)
        });
        ir::Group {
            limit: group.limit,
            contains,
            stand_in: self.of_member("stand-in", &group.pattern, &group.stand_in, Type::Term),
            members: group
                .members
                .as_ref()
                .map(|it| self.of_member("members", &group.pattern, it, Type::Var)),
        }
    }

    /// A function of a term that is known to match the pattern.
    fn of_member(
        &mut self,
        role: &str,
        pattern: &typed::Pattern,
        body: &typed::Expr,
        ty: Type,
    ) -> FunctionId {
        let name = format!("{role} at line {}", self.site().line);
        self.function(None, name, (vec![Type::Term], ty.clone()), |lowerer, term| {
            let mut steps = Vec::new();
            lowerer.pattern(pattern, term[0].clone(), &mut steps);
            let body = lowerer.expr(body);
            Expr::either(
                steps,
                body,
                Op::Fail(lowerer.site(), ty).of([Expr::text("this term is not of its group")]),
            )
        })
    }
}
