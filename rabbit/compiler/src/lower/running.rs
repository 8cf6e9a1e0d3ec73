//! What `rabbit run` evaluates.

use super::Lowerer;
use crate::ir::{Expr, Op, Step, Type};
use crate::typed::Head;

impl Lowerer<'_> {
    /// Evaluates the file's own `main`, or else that of its last analysis, and prints the value if it has one to show.
    pub fn main_entry(&mut self) {
        let candidates = self.typed.analyses.values().filter(|it| it.is_own && it.main.is_some());
        let Some(main) = candidates.max_by_key(|it| it.name.is_empty()).and_then(|it| it.main) else {
            return;
        };
        let main_value = &self.typed.globals[main].value;
        let (value, ty) = (Expr::Global(self.user_global(main)), self.resolve(&main_value.ty));
        let effect = self.within(self.typed.globals[main].analysis, main_value.span, |lowerer| {
            let text = match ty.head() {
                Some(Head::Text) => value,
                _ if ty.head() == Some(Head::Unit) || ty.has_function() => return value,
                _ => lowerer.render(value, &ty),
            };
            Op::Print(lowerer.site()).of([text])
        });
        let entry = self.new_global("run main".to_owned(), Type::UNIT, Expr::Loop(vec![Step::Do(effect)]));
        self.program.main = Some(entry);
    }
}
