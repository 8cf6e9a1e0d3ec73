//! Patterns over the nodes of the target's tree.

use rabbit_runtime::diagnostic::Diagnostic;
use rabbit_runtime::source::Span;
use rabbit_runtime::tree::Kind;

use super::Checker;
use super::builtins::field_type;
use super::pattern::Names;
use super::scope::{TARGET, did_you_mean};
use crate::suggest;
use crate::syntax::ast::{Path, Term, TermKind};
use crate::typed::{Head, PatternKind, Ty};

impl Checker<'_> {
    pub fn node_pattern(
        &mut self,
        kind: Kind,
        argument: Option<&Term>,
        ty: &Ty,
        names: Names,
        span: Span,
    ) -> PatternKind {
        let Some(schema) = self.tree_schema(span) else { return PatternKind::Any };
        let constructor = schema.constructor(kind);
        self.equate(&Head::Node(constructor.sort).ty(), ty, span);
        let wanted = constructor.fields.len();
        let written = match argument {
            None => &[],
            Some(Term { kind: TermKind::Wildcard, .. }) => return PatternKind::Node(kind, Vec::new()),
            Some(Term { kind: TermKind::Tuple(items), .. }) => items.as_slice(),
            Some(only) => std::slice::from_ref(only),
        };
        if written.len() != wanted {
            let fields: Vec<&str> = constructor.fields.iter().map(|(name, _)| name.as_str()).collect();
            let message =
                format!("`{}` has {wanted} fields, but this pattern has {}", constructor.name, written.len());
            let error = Diagnostic::error("wrong-arity", message).at(span);
            self.complain(error.help(format!(
                "write `{0}({1})`, or `{0} _`",
                constructor.name,
                fields.join(", ")
            )));
        }
        let fields = written.iter().enumerate().map(|(position, field)| {
            let declared = constructor.fields.get(position).filter(|_| written.len() == wanted);
            let ty = declared.map_or_else(|| self.fresh(), |(_, ty)| field_type(*ty));
            self.pattern(field, &ty, names)
        });
        PatternKind::Node(kind, fields.collect())
    }

    pub fn find_kind(&self, path: Path) -> Option<Kind> {
        let is_target = path.qualifier.map_or(self.in_escape, |qualifier| qualifier.text.as_str() == TARGET);
        self.schema.as_ref().filter(|_| is_target)?.find_kind(path.name.text.as_str())
    }

    pub fn unknown_constructor(&mut self, path: Path) {
        if !path.qualifier.map_or(self.in_escape, |qualifier| qualifier.text.as_str() == TARGET) {
            return self.unknown_value(path, "constructor");
        }
        let Some(schema) = self.tree_schema(path.span()) else { return };
        let message = format!("the target `{}` has no constructor `{}`", schema.target, path.name.text);
        let error = Diagnostic::error("unknown-name", message).at(path.span());
        let error = error.help(format!("`rabbit schema {}` lists its constructors", schema.target));
        let close = suggest::closest(path.name.text.as_str(), schema.constructors.iter().map(|it| it.name));
        self.complain(did_you_mean(error, close));
    }
}
