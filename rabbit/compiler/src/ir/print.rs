//! The IR as text, for those who work on Rabbit.

use std::fmt::{self, Display, Formatter};

use super::{Const, Expr, LocalId, Op, Program, Step};
use crate::arena::Id;

impl Display for Program {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        for function in self.functions.values() {
            let parameters: Vec<String> =
                function.parameters.iter().map(|&local| self.local(local)).collect();
            writeln!(
                f,
                "fun {}({}) =\n  {}\n",
                function.name,
                parameters.join(", "),
                self.expr(&function.body, 1)
            )?;
        }
        for global in self.globals.values() {
            writeln!(f, "val {} =\n  {}\n", global.name, self.expr(&global.value, 1))?;
        }
        for equation in self.equations.values() {
            writeln!(f, "eqn {} by {}", equation.name, self.functions[equation.body].name)?;
        }
        for trigger in &self.triggers {
            let subject = match trigger.event {
                super::Event::Term(family, _) | super::Event::Edge { into: family, .. } => {
                    &self.families[family].name
                }
                super::Event::Use { using, .. } => &self.constructors[using].name,
            };
            writeln!(
                f,
                "{} on {subject} by {}",
                self.rules[trigger.rule], self.functions[trigger.function].name
            )?;
        }
        for group in self.saturations.iter().flat_map(|it| &it.groups) {
            writeln!(f, "saturate past {} by {}", group.limit, self.functions[group.stand_in].name)?;
        }
        Ok(())
    }
}

impl Program {
    fn expr(&self, expr: &Expr, depth: usize) -> String {
        let row =
            |items: &[Expr]| items.iter().map(|item| self.expr(item, depth)).collect::<Vec<_>>().join(", ");
        match expr {
            Expr::Const(Const::Bool(value)) => value.to_string(),
            Expr::Const(Const::Int(value)) => value.to_string(),
            Expr::Const(Const::Real(value)) => format!("{value:?}"),
            Expr::Const(Const::Text(text)) => format!("{text:?}"),
            Expr::Local(local) => self.local(*local),
            Expr::Global(global) => self.globals[*global].name.clone(),
            Expr::Op(op, operands) => format!("{}({})", self.op(op), row(operands)),
            Expr::Match(arms) => {
                let indent = "  ".repeat(depth);
                let arm = |it: &super::Arm| {
                    format!(
                        "\n{indent}| {} => {}",
                        self.steps(&it.steps, depth + 1),
                        self.expr(&it.body, depth + 1)
                    )
                };
                format!("first{}", arms.iter().map(arm).collect::<String>())
            }
            Expr::Fold { accumulator, initial, steps, next } => {
                let (local, initial) = (self.local(*accumulator), self.expr(initial, depth));
                format!("fold({local} = {initial}; {}; {})", self.steps(steps, depth), self.expr(next, depth))
            }
            Expr::Collect { steps, items, .. } => {
                format!("collect({}; {})", self.steps(steps, depth), row(items))
            }
            Expr::Loop(steps) => format!("loop({})", self.steps(steps, depth)),
        }
    }

    fn steps(&self, steps: &[Step], depth: usize) -> String {
        let step = |step: &Step| {
            let value = self.expr(step.expr(), depth);
            match step {
                Step::Let(local, _) => format!("{} = {value}", self.local(*local)),
                Step::Do(_) => format!("do {value}"),
                Step::Test(_) => value,
                Step::Unwrap(local, variant, _) => format!("{variant:?} {} = {value}", self.local(*local)),
                Step::Each(local, ..) => format!("{} from {value}", self.local(*local)),
            }
        };
        steps.iter().map(step).collect::<Vec<_>>().join(", ")
    }

    fn op(&self, op: &Op) -> String {
        match op {
            Op::Tuple => String::new(),
            Op::Call(function) => self.functions[*function].name.clone(),
            Op::Solve(equation) => self.equations[*equation].name.clone(),
            Op::Variable(family) => self.families[*family].name.clone(),
            Op::Term(constructor) => self.constructors[*constructor].name.clone(),
            Op::Native(native) => crate::natives::get(*native).name.to_owned(),
            Op::Arithmetic(operation, _) => format!("{operation:?}"),
            Op::Defer(function) => format!("later {}", self.functions[*function].name),
            Op::Demand(attribute) => format!("attr {}", self.attributes[*attribute].name),
            Op::Eod(..) => "Eod".to_owned(),
            Op::Fail(..) => "Fail".to_owned(),
            _ => format!("{op:?}"),
        }
    }

    fn local(&self, local: LocalId) -> String {
        format!("{}%{}", self.locals[local].name.map_or("", |name| name.as_str()), local.index())
    }
}
