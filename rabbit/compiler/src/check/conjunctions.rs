//! `a and f x = y` starts a definition of `f`. Where a comparison was meant, the errors that follow say so.

use rabbit_runtime::findings::Severity;
use rabbit_runtime::source::Span;

use super::Checker;
use crate::syntax::ast::{Definition, Name};

impl Checker<'_> {
    /// Runs `check` on definitions that `and` joins.
    pub fn suspecting_conjunctions(&mut self, definitions: &[Definition], check: impl FnOnce(&mut Self)) {
        let suspects: Vec<&Definition> = (1..definitions.len())
            .filter(|&position| self.could_be_a_call(definitions[position].name, &definitions[..position]))
            .map(|position| &definitions[position])
            .collect();
        let known = self.diagnostics.len();
        check(self);
        for Definition { name, clauses } in suspects {
            let whole = name.span.to(clauses[0].body.span);
            let is_inside =
                |span: Span| span.file == whole.file && whole.bytes().contains(&span.bytes().start);
            let mut errors = self.diagnostics[known..].iter_mut().filter(|it| it.severity == Severity::Error);
            if let Some(error) = errors.find(|it| it.span().is_some_and(is_inside)) {
                let name = name.text;
                error.help = Some(format!(
                    "`and {name} ... =` starts a new definition of `{name}`; to compare, write `and ({name} ... = ...)`"
                ));
            }
        }
    }

    fn could_be_a_call(&self, name: Name, earlier: &[Definition]) -> bool {
        self.peek_value(name.text).is_some()
            || self.locals.iter().any(|(local, _)| *local == name.text)
            || earlier.iter().any(|definition| definition.name.text == name.text)
    }
}
