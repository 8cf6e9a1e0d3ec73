//! Syntax trees as s-expressions.

use rabbit_runtime::source::Span;

use crate::syntax::ast::*;

pub trait Show {
    fn show(&self) -> String;
}

/// `(head part ...)`, without the parts that are empty.
macro_rules! node {
    ($($part:expr),*) => { format!("({})", words([$($part.show()),*])) };
}

fn words(parts: impl IntoIterator<Item = String>) -> String {
    parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(" ")
}

fn only(present: bool, word: &str) -> &str {
    if present { word } else { "" }
}

macro_rules! show_with {
    ($format:literal: $($ty:ty),*) => {
        $(impl Show for $ty {
            fn show(&self) -> String {
                format!($format, self)
            }
        })*
    };
}

show_with!("{}": &str, String, i64, bool, Path);
show_with!("{:?}": f64, Class, Kind, Side, Prefix, PathOperator);

impl Show for Name {
    fn show(&self) -> String {
        self.text.to_string()
    }
}

impl<T: Show> Show for Vec<T> {
    fn show(&self) -> String {
        words(self.iter().map(T::show))
    }
}

impl<T: Show> Show for Option<T> {
    fn show(&self) -> String {
        words(self.iter().map(T::show))
    }
}

impl<A: Show, B: Show> Show for (A, B) {
    fn show(&self) -> String {
        node!(self.0, self.1)
    }
}

impl Show for File {
    fn show(&self) -> String {
        words([self.target.map(|name| ("target", name)).show(), self.items.show()])
    }
}

impl Show for Item {
    fn show(&self) -> String {
        match self {
            Item::ImportFile(name) => node!("import-file", name),
            Item::ImportBundled(name) => node!("import", name),
            Item::Analysis { name, parameters, body } => node!("analysis", name, parameters, body),
            Item::Signature { name, body } => node!("signature", name, body),
            Item::Declaration(declaration) => declaration.show(),
        }
    }
}

impl Show for Analysis {
    fn show(&self) -> String {
        match self {
            Analysis::Body(declarations, _) => node!("ana", declarations),
            Analysis::Named(name) => name.show(),
            Analysis::Instance(template, arguments, _) => node!(template, arguments),
        }
    }
}

impl Show for Signature {
    fn show(&self) -> String {
        match self {
            Signature::Body(descriptions) => node!("sig", descriptions),
            Signature::Named(name) => name.show(),
        }
    }
}

impl Show for Description {
    fn show(&self) -> String {
        match self {
            Description::Domain { class, name, kind, definition, constraints } => {
                node!(class, name, kind.map(|(kind, _): (_, Span)| kind), definition, constraints)
            }
            Description::Val(name, ty) => node!("val", name, ty),
            Description::Eqn(name, ty) => node!("eqn", name, ty),
            Description::Query(name, ty) => node!("query", name, ty),
        }
    }
}

impl Show for Declaration {
    fn show(&self) -> String {
        match self {
            Declaration::Domain { class, name, definition, constraints } => {
                node!(class, name, definition, constraints)
            }
            Declaration::Widen(lattice, rules) => node!("widen", lattice, rules),
            Declaration::Narrow(lattice, rules) => node!("narrow", lattice, rules),
            Declaration::Value(value) => value.show(),
            Declaration::Equations(definitions) => node!("eqn", definitions),
            Declaration::Closure(rules) => node!("ccr", rules),
            Declaration::Images(images) => node!("cim", images),
            Declaration::Queries(queries) => node!("query", queries),
            Declaration::Flow(equation, successors) => node!("flow", equation, successors),
            Declaration::Explain(equation, steps) => node!("explain", equation, steps),
            Declaration::Invariant(rule, formula, fields) => node!("invariant", rule, formula, fields),
            Declaration::Main(start) => node!("main", start),
            Declaration::Laws(definitions) => node!("law", definitions),
            Declaration::Attributes(attributes) => node!("attr", attributes),
            Declaration::Types(definitions) => node!("type", definitions),
            Declaration::Open(name) => node!("open", name),
            Declaration::Report(report) => node!("report", report.rule, report.qualifiers, report.fields),
        }
    }
}

impl Show for ValueDeclaration {
    fn show(&self) -> String {
        match self {
            ValueDeclaration::Val { recursive, bindings } => node!("val", only(*recursive, "rec"), bindings),
            ValueDeclaration::Fun(definitions) => node!("fun", definitions),
            ValueDeclaration::Map(definitions) => node!("map", definitions),
        }
    }
}

impl Show for Definition {
    fn show(&self) -> String {
        node!(self.name, self.clauses)
    }
}

impl Show for Clause {
    fn show(&self) -> String {
        node!(self.parameters, only(self.result.is_some(), ":"), self.result, "=", self.body)
    }
}

impl Show for ConstraintSet {
    fn show(&self) -> String {
        node!("constraint", self.families, self.inclusions, self.constructors)
    }
}

impl Show for Constructor {
    fn show(&self) -> String {
        node!(self.name, self.argument, only(self.atomic, "atomic"))
    }
}

impl Show for ClosureRule {
    fn show(&self) -> String {
        node!(self.premises, "|-", self.conclusions)
    }
}

impl Show for Image {
    fn show(&self) -> String {
        node!(self.constructor, self.pattern, "=", self.body)
    }
}

impl Show for Type {
    fn show(&self) -> String {
        match &self.kind {
            TypeKind::Named(path) => path.show(),
            TypeKind::Escape(path) => format!("/{path}/"),
            TypeKind::Interval(low, high) => node!("interval", low, high),
            TypeKind::Enumeration(names) => node!("enum", names),
            TypeKind::Power(inner) => node!("power", inner),
            TypeKind::Flat(inner) => node!("flat", inner),
            TypeKind::List(inner) => node!("list", inner),
            TypeKind::Term(set) => node!("term", set),
            TypeKind::Constraints(set) => node!("constraint", set),
            TypeKind::Var(set) => node!("var", set),
            TypeKind::Product(parts) => node!("*", parts),
            TypeKind::Sum(parts) => node!("+", parts),
            TypeKind::Arrow(from, to) => node!("->", from, to),
            TypeKind::Order { base, join, meet } => {
                node!("order", base, only(join.is_some(), "join"), join, only(meet.is_some(), "meet"), meet)
            }
            TypeKind::Kinded(inner, kind) => node!(kind, inner),
        }
    }
}

impl Show for Term {
    fn show(&self) -> String {
        match &self.kind {
            TermKind::Int(value) => value.show(),
            TermKind::Real(value) => value.show(),
            TermKind::Text(text) => format!("{text:?}"),
            TermKind::Bool(value) => value.show(),
            TermKind::Top => "Top".show(),
            TermKind::Bottom => "Bottom".show(),
            TermKind::Wildcard => "_".show(),
            TermKind::Name(path) => path.show(),
            TermKind::Escape(inner) => format!("/{}/", inner.show()),
            TermKind::Tuple(items) => node!("tuple", items),
            TermKind::Set { items, open } => node!("set", items, only(*open, "...")),
            TermKind::Range(low, high) => node!("range", low, high),
            TermKind::SetComprehension(items, qualifiers) => node!("set", items, "|", qualifiers),
            TermKind::Map { rules, open } => node!("map", rules, only(*open, "...")),
            TermKind::MapComprehension(rules, qualifiers) => node!("map", rules, "|", qualifiers),
            TermKind::List(items) => node!("list", items),
            TermKind::ListComprehension(item, qualifiers) => node!("list", item, "|", qualifiers),
            TermKind::Update(map, rules) => node!("update", map, rules),
            TermKind::Binary(operator, left, right) => node!(format!("{operator:?}"), left, right),
            TermKind::Prefix(prefix, operand) => node!(prefix, operand),
            TermKind::Apply(function, argument) => node!(function, argument),
            TermKind::Project(tuple, position) => node!(".", tuple, position),
            TermKind::ProjectDomain(tuple, domain) => node!(".", tuple, domain),
            TermKind::Annotated(inner, ty) => node!(":", inner, ty),
            TermKind::Let(declarations, body) => node!("let", declarations, body),
            TermKind::Fn(rules) => node!("fn", rules),
            TermKind::Mp(rules) => node!("mp", rules),
            TermKind::Case(subject, rules) => node!("case", subject, rules),
            TermKind::If(condition, yes, no) => node!("if", condition, yes, no),
            TermKind::Quantified { all, generators, body } => {
                node!(if *all { "all" } else { "some" }, generators, body)
            }
            TermKind::Solution { side, of, key } => node!(side, of, key.as_deref().cloned()),
            TermKind::At(variable, index) => node!("@", variable, index),
            TermKind::Constraint(variable, rhs) => node!("<-", variable, rhs),
            TermKind::As(left, right) => node!("as", left, right),
            TermKind::With(pattern, guard) => node!("with", pattern, guard),
            TermKind::Indexical(word, left, right) => node!(word, left, right),
            TermKind::Temporal(temporal, operands) => {
                node!(if temporal.all { "A" } else { "E" }, temporal.operator, operands)
            }
        }
    }
}

impl Show for Rule {
    fn show(&self) -> String {
        node!(self.pattern, "=>", self.body)
    }
}

impl Show for Qualifier {
    fn show(&self) -> String {
        match self {
            Qualifier::From(pattern, source) => node!("from", pattern, source),
            Qualifier::EntryFrom(key, value, source) => node!("from", key, value, source),
            Qualifier::Val(pattern, value) => node!("val", pattern, value),
            Qualifier::Guard(guard) => guard.show(),
        }
    }
}

impl Show for Ctl {
    fn show(&self) -> String {
        node!(self.binder, self.side, self.equation, self.formula)
    }
}

impl Show for Attribute {
    fn show(&self) -> String {
        node!(only(!self.is_cached, "uncached"), self.name, self.clauses)
    }
}

impl Show for AttributeClause {
    fn show(&self) -> String {
        let marked = |word: &str, term: &Option<Term>| term.as_ref().map(|term| node!(word, term));
        let (node, parent) = (marked("@", &self.node), marked("of", &self.parent));
        node!(node, parent, self.parameter, marked("with", &self.guard), self.result, "=", self.body)
    }
}

impl Show for TypeDefinition {
    fn show(&self) -> String {
        match self {
            TypeDefinition::Alias(ty) => ty.show(),
            TypeDefinition::Variants(variants) => variants.show(),
        }
    }
}
