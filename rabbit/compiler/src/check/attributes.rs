//! `attr` declarations.

use rabbit_runtime::Symbol;
use rabbit_runtime::diagnostic::Diagnostic;
use rabbit_runtime::tree::FieldType;

use super::Checker;
use super::infer::{Goal, Need};
use super::pattern::Names;
use super::scope::Value;
use crate::syntax::ast::{self, Name, Term, TermKind};
use crate::typed::{
    Attribute, AttributeClause, AttributeId, Child, Context, Head, Local, LocalId, Pattern, PatternKind,
};

impl Checker<'_> {
    pub fn attributes(&mut self, group: &[ast::Attribute]) {
        self.refuse_repeats(group.iter().map(|attribute| attribute.name));
        let ids: Vec<AttributeId> = group.iter().map(|attribute| self.start_attribute(attribute)).collect();
        for (id, attribute) in ids.into_iter().zip(group) {
            (self.attribute, self.context) = (Some(id), self.program.attributes[id].context);
            for clause in &attribute.clauses {
                let clause = self.scoped(|checker| checker.attribute_clause(id, clause));
                self.refuse_second_definition(id, &clause);
                self.program.attributes[id].clauses.push(clause);
            }
        }
        (self.attribute, self.context) = (None, Context::default());
    }

    fn start_attribute(&mut self, attribute: &ast::Attribute) -> AttributeId {
        let name = attribute.name;
        let result = self.fresh();
        for annotation in attribute.clauses.iter().filter_map(|clause| clause.result.as_ref()) {
            let annotated = self.ty(annotation);
            self.equate(&annotated, &result, annotation.span);
        }
        let parameter = attribute.clauses[0].parameter.as_ref().map(|pattern| {
            let ty = self.fresh();
            self.require(Goal::Has(ty.clone(), Need::Equality), pattern.span);
            ty
        });
        let context = Context {
            place: Some(self.dimension_local("place", Head::Int)),
            time: Some(self.dimension_local("time", Head::Int)),
            identifier: Some(self.dimension_local("identifier", Head::Text)),
        };
        let id = self.program.attributes.add(Attribute {
            name: name.text,
            analysis: self.analysis,
            span: name.span,
            is_cached: attribute.is_cached,
            context,
            parameter,
            result,
            clauses: Vec::new(),
            reads_time: false,
            reads_identifier: false,
            reads: Vec::new(),
        });
        self.declare_value(name, Value::Attribute(id));
        self.declared.push((name, "attribute"));
        id
    }

    /// A local that the spec cannot name.
    pub fn dimension_local(&mut self, name: &str, head: Head) -> LocalId {
        self.program.locals.add(Local { name: Symbol::new(name), ty: head.ty() })
    }

    fn attribute_clause(&mut self, id: AttributeId, clause: &ast::AttributeClause) -> AttributeClause {
        let start = self.locals.len();
        let parent = clause.parent.as_ref().map(|parent| self.pattern_of_node(parent, start));
        let written = clause.node.as_ref().filter(|node| !matches!(node.kind, TermKind::Wildcard));
        let child = written.zip(parent.as_ref()).and_then(|(node, parent)| self.named_child(node, parent));
        let node = written.filter(|_| child.is_none()).map(|node| self.pattern_of_node(node, start));

        let Attribute { parameter, result, .. } = &self.program.attributes[id];
        let (parameter, result) = (parameter.clone(), result.clone());
        let parameter = clause.parameter.as_ref().zip(parameter);
        AttributeClause {
            node,
            parent,
            child,
            parameter: parameter.map(|(pattern, ty)| self.pattern_from(start, pattern, &ty)),
            guard: clause.guard.as_ref().map(|guard| self.guard(guard)),
            body: self.expr(&clause.body, &result),
            span: clause.span,
        }
    }

    /// A clause applies to nodes of one sort, which inference would pick silently if the pattern did not say.
    fn pattern_of_node(&mut self, term: &Term, start: usize) -> Pattern {
        self.tree_schema(term.span);
        let (ty, errors) = (self.fresh(), self.error_count());
        let pattern = self.exact_pattern(term, &ty, Names::Joined { start });
        let says_sort = pattern.kinds().is_some() || self.expose(&ty).head().is_some();
        if !says_sort && self.error_count() == errors {
            let error = Diagnostic::error("unknown-sort", "this pattern does not say which nodes it is for");
            let help = "name a kind of node or a sort, as in `(e : /Ast.exp/)`; before `of`, name a child";
            self.complain(error.at(term.span).help(help));
        }
        self.require(Goal::Has(ty, Need::Node), term.span);
        pattern
    }

    /// The `x` of `x of /Kind(x, _)/`.
    fn named_child(&mut self, node: &Term, parent: &Pattern) -> Option<Child> {
        let name = self.pattern_variable(node)?;
        let Some(Value::Local(local)) = self.find_value(ast::Path { qualifier: None, name }) else {
            return None;
        };
        Some(self.child_in(parent, local).unwrap_or_else(|| {
            self.refuse_as_child(name);
            Child::Bound(local)
        }))
    }

    fn child_in(&self, parent: &Pattern, local: LocalId) -> Option<Child> {
        match &parent.kind {
            PatternKind::Node(kind, fields) => {
                let position = fields.iter().position(|field| binds_outside_nodes(field, local))?;
                let (_, ty) = self.schema.as_ref()?.constructor(*kind).fields.get(position)?;
                let child =
                    if is_total(&fields[position]) { Child::Field(position) } else { Child::Bound(local) };
                matches!(ty, FieldType::Child(_) | FieldType::Children(_)).then_some(child)
            }
            PatternKind::Either(left, _) => self.child_in(left, local).map(|_| Child::Bound(local)),
            _ => parent.parts().into_iter().find_map(|part| self.child_in(part, local)),
        }
    }

    fn refuse_as_child(&mut self, name: Name) {
        let error = Diagnostic::error("not-a-child", format!("`{}` is not a child of this node", name.text));
        self.complain(error.at(name.span).help("a production defines attributes only of its own children"));
    }

    /// Finds the conflicts that do not depend on the program. The others are faults.
    fn refuse_second_definition(&mut self, id: AttributeId, clause: &AttributeClause) {
        let attribute = &self.program.attributes[id];
        let sort = |it: &AttributeClause| it.node.as_ref().and_then(|node| self.expose(&node.ty).head());
        let conflicts = |earlier: &&AttributeClause| match (earlier.is_default(), clause.is_default()) {
            (true, true) => earlier.node.is_none() || sort(earlier) == sort(clause),
            (false, false) => {
                is_unconditional(clause)
                    && earlier.may_overlap(clause)
                    && earlier.child == clause.child
                    && earlier.parent.is_some() == clause.parent.is_some()
                    && sort(earlier) == sort(clause)
            }
            _ => false,
        };
        if let Some(earlier) = attribute.clauses.iter().filter(|it| is_unconditional(it)).find(conflicts) {
            let message = format!("`{}` is defined twice for these nodes", attribute.name);
            let error = Diagnostic::error("duplicate-definition", message).at(clause.span);
            self.complain(error.label(earlier.span, "first defined here"));
        }
    }
}

/// Whether it asks nothing of a node but its kind and its parent's.
fn is_unconditional(clause: &AttributeClause) -> bool {
    fn asks_only_kind(pattern: &Pattern) -> bool {
        match &pattern.kind {
            PatternKind::Node(_, fields) => fields.iter().all(is_total),
            PatternKind::Guarded(..) => false,
            _ => pattern.parts().into_iter().all(asks_only_kind),
        }
    }
    clause.guard.is_none()
        && clause.parameter.iter().all(is_total)
        && clause.node.iter().chain(&clause.parent).all(asks_only_kind)
}

/// Whether it only names parts of a value.
fn is_total(pattern: &Pattern) -> bool {
    use PatternKind::*;
    matches!(pattern.kind, Any | Bind(_) | Cast(_) | Pair(..) | Both(..))
        && pattern.parts().into_iter().all(is_total)
}

fn binds_outside_nodes(pattern: &Pattern, local: LocalId) -> bool {
    match &pattern.kind {
        PatternKind::Bind(bound) => *bound == local,
        PatternKind::Node(..) => false,
        _ => pattern.parts().into_iter().any(|part| binds_outside_nodes(part, local)),
    }
}
