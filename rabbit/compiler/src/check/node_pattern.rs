//! Patterns over the nodes of the target's tree.

use rabbit_runtime::Symbol;
use rabbit_runtime::diagnostic::Diagnostic;
use rabbit_runtime::source::Span;
use rabbit_runtime::tree::Kind;

use super::Checker;
use super::builtins::field_type;
use super::node_fields::named_fields;
use super::pattern::Names;
use super::scope::{TARGET, did_you_mean};
use crate::suggest;
use crate::syntax::ast::{Path, Term, TermKind};
use crate::typed::{ExprKind, Head, Local, LocalId, Pattern, PatternKind, Ty};

pub struct MatchedNode {
    kind: Kind,
    fields: Vec<LocalId>,
    node: LocalId,
}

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
        if let Some(written) = argument.and_then(named_fields) {
            let fields = self.fields_by_name(constructor, &written, names, span);
            self.check_admitted(&schema, constructor, &fields);
            self.check_listed_values(constructor, &fields);
            return PatternKind::Node(kind, fields);
        }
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
        let fields: Vec<Pattern> = fields.collect();
        self.check_admitted(&schema, constructor, &fields);
        self.check_listed_values(constructor, &fields);
        self.remember_node(kind, fields, ty, span)
    }

    /// Binds the node too, if its fields are all named, so that [`Self::rebuilt_node`] can give it back.
    fn remember_node(&mut self, kind: Kind, fields: Vec<Pattern>, ty: &Ty, span: Span) -> PatternKind {
        let named: Option<Vec<LocalId>> = fields.iter().map(|field| bound_local(&field.kind)).collect();
        let pattern = PatternKind::Node(kind, fields);
        let Some(fields) = named.filter(|named| !named.is_empty()) else { return pattern };
        let node = self.program.locals.add(Local { name: Symbol::new("node"), ty: ty.clone() });
        self.matched_nodes.push(MatchedNode { kind, fields, node });
        let [pattern, node] =
            [pattern, PatternKind::Bind(node)].map(|kind| Box::new(Pattern { kind, ty: ty.clone(), span }));
        PatternKind::Both(pattern, node)
    }

    /// `/Lam(x, e)/` as an expression, which is the node whose pattern bound `x` and `e`.
    pub fn rebuilt_node(&mut self, kind: Kind, argument: &Term, ty: &Ty, span: Span) -> ExprKind {
        let written = match &argument.kind {
            TermKind::Tuple(items) => items.as_slice(),
            _ => std::slice::from_ref(argument),
        };
        let local = |field: &Term| match self.infer(field).kind {
            ExprKind::Local(local) => Some(local),
            _ => None,
        };
        let fields: Vec<Option<LocalId>> = written.iter().map(local).collect();
        let is_meant =
            |it: &&MatchedNode| it.kind == kind && it.fields.iter().copied().map(Some).eq(fields.clone());
        let Some(&MatchedNode { node, .. }) = self.matched_nodes.iter().rfind(is_meant) else {
            let error =
                Diagnostic::error("new-node", "a spec cannot make a node, and no pattern matched this one");
            self.complain(error.at(span).help("name the node where it is matched, with `as`"));
            return ExprKind::Missing;
        };
        self.equate(&self.program.locals[node].ty.clone(), ty, span);
        ExprKind::Local(node)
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
        let error = error.help(match schema.grammar {
            Some(_) => "its `grammar` names each constructor after a `=>`".to_owned(),
            None => format!("`rabbit schema {}` lists its constructors", schema.target),
        });
        let close = suggest::closest(path.name.text.as_str(), schema.constructors.iter().map(|it| it.name));
        self.complain(did_you_mean(error, close));
    }
}
fn bound_local(pattern: &PatternKind) -> Option<LocalId> {
    match pattern {
        PatternKind::Bind(local) => Some(*local),
        PatternKind::Cast(inner) => bound_local(&inner.kind),
        _ => None,
    }
}
