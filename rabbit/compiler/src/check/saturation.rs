//! Which variables saturate, and what then stands for their terms.

use rabbit_runtime::constraints::MOST_GROUPS;
use rabbit_runtime::source::Span;

use super::Checker;
use super::scope::Value;
use crate::syntax::ast::{Name, Path};
use crate::syntax::outline;
use crate::typed::{Callee, Expr, ExprKind, FamilyId, Group, Head, Saturation, SystemId};

impl Checker<'_> {
    pub fn saturation(&mut self, names: &[Name], groups: &[outline::Group], span: Span) {
        let families: Vec<FamilyId> = names.iter().filter_map(|&name| self.saturated_family(name)).collect();
        let Some(system) = families.first().map(|&first| self.program.families[first].system) else { return };
        let earlier =
            || self.program.analyses.values().filter(|it| !it.is_abstract).flat_map(|it| &it.saturations);
        if earlier().map(|it| it.groups.len()).sum::<usize>() + groups.len() > MOST_GROUPS {
            return self.error(
                "limit",
                span,
                format!("a spec can saturate at most {MOST_GROUPS} groups of terms"),
            );
        }
        if families.iter().any(|&family| self.program.families[family].system != system) {
            return self.error("type-mismatch", span, "these variables belong to different constraint sets");
        }
        let groups =
            groups.iter().map(|group| self.scoped(|it| it.group(group, system, &families))).collect();
        self.program.analyses[self.analysis].saturations.push(Saturation { families, groups, span });
    }

    fn saturated_family(&mut self, name: Name) -> Option<FamilyId> {
        let Some(Value::Family(family)) = self.find_value(Path { qualifier: None, name }) else {
            self.unknown_value(Path { qualifier: None, name }, "constraint variable");
            return None;
        };
        if self.program.systems[self.program.families[family].system].analysis != self.analysis {
            self.error("foreign-constraint", name.span, "this variable belongs to another analysis");
            return None;
        }
        Some(family)
    }

    fn group(&mut self, group: &outline::Group, system: SystemId, saturated: &[FamilyId]) -> Group {
        let (term, variable) = (Head::Term(system).ty(), Head::Var(system).ty());
        let pattern = self.pattern_from(self.locals.len(), &group.pattern, &term);
        let stand_in = self.expr(&group.stand_in, &term);
        let members = group.members.as_ref().map(|members| self.expr(members, &variable));
        let constructor = match &uncast(&stand_in).kind {
            ExprKind::Apply(function, _) => &uncast(function).kind,
            other => other,
        };
        let is_atomic = match constructor {
            ExprKind::Callee(Callee::Constructor(id)) => self.program.constructors[*id].atomic,
            other => matches!(other, ExprKind::Missing),
        };
        if !is_atomic {
            self.error("not-atomic", stand_in.span, "a stand-in is written with an atomic constructor");
        }
        if let Some(members) = &members {
            let is_exact = match uncast(members).kind {
                ExprKind::Variable(family, _) => !saturated.contains(&family),
                ref other => matches!(other, ExprKind::Missing),
            };
            if !is_exact {
                self.error(
                    "not-exact",
                    members.span,
                    "members go to a variable `X@i` that does not saturate",
                );
            }
        }
        Group { limit: group.limit, pattern, stand_in, members }
    }
}

fn uncast(expr: &Expr) -> &Expr {
    match &expr.kind {
        ExprKind::Cast(inner) => uncast(inner),
        _ => expr,
    }
}
