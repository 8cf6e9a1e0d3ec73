//! Expressions.

use rabbit_runtime::Symbol;
use rabbit_runtime::limits::with_stack;
use rabbit_runtime::tree::Node;

use super::Lowerer;
use super::binding::Level;
use super::constructor::Expect;
use super::env::{Entry, Env, Scope, Space, Unknown, Value};
use crate::ocaml::draft::At;
use crate::ocaml::schema::kind;
use crate::ocaml::syntax::{Cst, Role, Rule, Token, literal};

impl<'a> Lowerer<'a> {
    pub(super) fn expression(&mut self, node: Cst<'a>, env: &Env) -> Node {
        self.deferring(false, |this| with_stack(|| this.bare_expression(node.bare(), env)))
    }

    fn bare_expression(&mut self, node: Cst<'a>, env: &Env) -> Node {
        if let Some(value) = self.known_extension(node, env) {
            return value;
        }
        let value = self.expression_by_rule(node, env);
        if matches!(node.rule(), Rule::Extension | Rule::QuotedExtension) {
            return value;
        }
        self.blur(value, extension_name(node), self.at(node))
    }

    fn expression_by_rule(&mut self, node: Cst<'a>, env: &Env) -> Node {
        let at = self.at(node);
        match node.rule() {
            Rule::ValuePath | Rule::ValueName | Rule::LabelName | Rule::InstanceVariableName => {
                self.variable(node, env)
            }
            Rule::Number | Rule::Character => {
                literal::integer(node).map_or_else(|| at.literal(node.text()), |it| at.int(it))
            }
            Rule::String | Rule::QuotedString => at.string(&*literal::string(node)),
            Rule::Unit | Rule::Boolean | Rule::EmptyList | Rule::Tag | Rule::ConstructorPath => {
                self.construction(node, None, Expect::Anything, env, at)
            }
            Rule::ParenthesizedExpression | Rule::LabeledTupleElement => self.element(node, env),
            Rule::TupleExpression => at.construct(",", self.parts(node, env)),
            Rule::ConsExpression => {
                let parts = self.parts(node, env);
                self.built_in("::".into(), parts, env, at)
            }
            Rule::ListExpression => self.list(node, env),
            Rule::ArrayExpression | Rule::IarrayExpression => at.array(self.parts(node, env)),
            Rule::RecordExpression => self.record(node, env),
            Rule::FieldGetExpression => at.field(self.expression(node.first(), env), node.last().name()),
            Rule::SetExpression => self.assignment(node, env),
            Rule::ArrayGetExpression | Rule::StringGetExpression | Rule::BigarrayGetExpression => {
                self.indexing(node, None, env, at)
            }
            Rule::ApplicationExpression
            | Rule::InfixExpression
            | Rule::HashExpression
            | Rule::PrefixExpression
            | Rule::SignExpression => self.application(node, env),
            Rule::FunExpression | Rule::FunctionExpression => {
                self.abstracted("".into(), Vec::new(), node, env, at)
            }
            Rule::LetExpression | Rule::SequenceExpression => self.block(node, env),
            Rule::LocalOpenExpression => {
                let inner = self.locally_open(node.first(), env);
                self.expression(node.last(), &inner)
            }
            Rule::IfExpression => self.conditional(node, env),
            Rule::MatchExpression | Rule::TryExpression => self.match_or_try(node, env),
            Rule::WhileExpression => {
                at.while_loop(self.subject(node, Role::Condition, env), self.loop_body(node, env))
            }
            Rule::ForExpression => self.for_loop(node, env),
            Rule::AssertExpression => self.assertion(node, env),
            Rule::LazyExpression => at.record(
                vec![at.entry("_force", at.thunk("", self.expression(node.last(), env)))],
                Vec::new(),
            ),
            Rule::PackageExpression => self.package(node, env),
            Rule::NewExpression => self.new_object(node.last(), env, at),
            Rule::ObjectExpression => self.immediate_object(node, env),
            Rule::MethodInvocation => self.send(node, env),
            Rule::ObjectCopyExpression => self.copy_object(node, env),
            Rule::Extension | Rule::QuotedExtension => self.extension(node, env),
            _ => self.unsupported(node, "an expression"),
        }
    }

    pub(super) fn variable(&mut self, path: Cst<'a>, env: &Env) -> Node {
        let value = self.value(path, env);
        self.mention(value, self.at(path))
    }

    pub(super) fn parts(&mut self, node: Cst<'a>, env: &Env) -> Vec<Node> {
        node.parts().map(|part| self.expression(part, env)).collect()
    }

    /// The expression of a labelled argument or element, which is its label if it has no other.
    pub(super) fn element(&mut self, node: Cst<'a>, env: &Env) -> Node {
        self.expression(node.get(Role::Expression).unwrap_or(node.first()), env)
    }

    /// What a construct tests. Under `match%name` and the like, it may be anything.
    pub(super) fn subject(&mut self, node: Cst<'a>, role: Role, env: &Env) -> Node {
        let value = self.expression(node.part(role), env);
        self.blur(value, extension_name(node), self.at(node))
    }

    /// What a preprocessor may make of `value`: the same, or anything, with or without running it.
    pub(super) fn blur(&mut self, value: Node, extension: Option<Symbol>, at: At) -> Node {
        let Some(extension) = extension else { return value };
        let mut items = Vec::new();
        let held = at.hold(value, &mut items);
        let changed = self.unknown(Unknown::named(extension), vec![at.var(held)], at);
        at.either(at.seq(items, at.either(at.var(held), changed)), at.unknown(extension, Vec::new()))
    }

    /// `[%name payload]`, in any position.
    pub(super) fn extension(&mut self, node: Cst<'a>, env: &Env) -> Node {
        let (at, name) = (self.at(node), extension_name(node));
        let (mut scope, mut items) = (Scope::new(env.at(env.path.anonymous())), Vec::new());
        for item in self.payload(node) {
            self.item(item, &mut scope, &mut items);
        }
        let last = items.pop_if(|&mut item| !matches!(self.draft.kind(item), kind::LET | kind::DECLARE));
        let subject = name.unwrap_or_else(|| node.name());
        let converters = self.converters_in(node, subject, env);
        if last.is_none() && items.is_empty() {
            return self.unknown(Unknown::named(subject), converters, at);
        }
        items.extend((!converters.is_empty()).then(|| at.unknown(subject, converters)));
        self.blur(at.seq(items, last.unwrap_or_else(|| at.unit())), name, at)
    }

    /// A chain of `let`s and `;`, as one flat sequence.
    fn block(&mut self, start: Cst<'a>, env: &Env) -> Node {
        let mut scope = Scope::new(env.at(env.path.anonymous()));
        let (mut node, mut items) = (start, Vec::new());
        let last = loop {
            let next = node.last();
            match (node.rule(), node.first()) {
                (Rule::SequenceExpression, _) => {
                    let earlier = node.parts().count() - 1;
                    items.extend(node.parts().take(earlier).map(|it| self.expression(it, &scope.env)));
                }
                (_, definition) if definition.find(Rule::LetOperator).is_some() => {
                    break self.binding_operator(definition, next, &scope.env);
                }
                (_, definition) if definition.rule() == Rule::ValueDefinition => {
                    let entries = self.value_definition(definition, Level::Local, &scope.env, &mut items);
                    scope.env.extend(&entries);
                }
                (_, item) => self.item(item, &mut scope, &mut items),
            }
            node = next.bare();
            let goes_on = matches!(node.rule(), Rule::LetExpression | Rule::SequenceExpression);
            if !goes_on || extension_name(node).is_some() {
                break self.expression(node, &scope.env);
            }
        };
        self.at(start).seq(items, last)
    }

    fn list(&mut self, node: Cst<'a>, env: &Env) -> Node {
        let whole = self.at(node);
        let elements: Vec<_> = node.parts().map(|it| (it.span(), self.expression(it, env))).collect();
        let mut list = self.built_in("[]".into(), Vec::new(), env, whole);
        for (position, (span, element)) in elements.into_iter().enumerate().rev() {
            let at = if position == 0 { whole } else { self.draft.at(span.to(whole.span)) };
            list = self.built_in("::".into(), vec![element, list], env, at);
        }
        list
    }

    fn record(&mut self, node: Cst<'a>, env: &Env) -> Node {
        let base = node.get(Role::Record).map(|base| self.expression(base, env));
        let entry = |field: Cst<'a>| {
            let (at, name) = (self.at(field), field.first().name());
            let value = match field.get(Role::Body) {
                Some(body) => self.expression(body, env),
                None => self.variable(field.first().last(), env),
            };
            at.entry(name, value)
        };
        let fields = node.all(Rule::FieldExpression).map(entry).collect();
        self.at(node).record(fields, base.into_iter().collect())
    }

    fn assignment(&mut self, node: Cst<'a>, env: &Env) -> Node {
        let (at, target) = (self.at(node), node.first());
        let value = self.expression(node.last(), env);
        match target.rule() {
            Rule::FieldGetExpression => {
                at.set_field(self.expression(target.first(), env), target.last().name(), value)
            }
            Rule::InstanceVariableName => self.set_instance_variable(target, value, env, at),
            _ => self.indexing(target, Some(value), env, at),
        }
    }

    fn conditional(&mut self, node: Cst<'a>, env: &Env) -> Node {
        let at = self.at(node);
        let condition = self.subject(node, Role::Condition, env);
        let mut arm = |rule| node.find(rule).map_or_else(|| at.unit(), |it| self.expression(it.first(), env));
        at.branch(condition, arm(Rule::ThenClause), arm(Rule::ElseClause))
    }

    fn for_loop(&mut self, node: Cst<'a>, env: &Env) -> Node {
        let name = node.part(Role::Name).bare();
        let counter = self.at(name).binder(name.name());
        let (first, last) = (self.subject(node, Role::From, env), self.subject(node, Role::To, env));
        let mut inner = env.clone();
        inner.bind((Space::Value, name.name()), Entry::Value(Value::Var(counter)));
        self.at(node).for_loop(counter, first, last, !node.has(Token::Downto), self.loop_body(node, &inner))
    }

    pub(super) fn loop_body(&mut self, node: Cst<'a>, env: &Env) -> Node {
        let (at, body) = (self.at(node), node.last().children().next());
        body.map_or_else(|| at.unit(), |body| self.expression(body, env))
    }

    pub(super) fn assertion(&mut self, node: Cst<'a>, env: &Env) -> Node {
        let (at, condition) = (self.at(node), node.last().bare());
        if condition.rule() == Rule::Boolean && condition.text() == "false" {
            return self.failure("Assert_failure", "assert false", at);
        }
        at.branch(self.expression(condition, env), at.unit(), self.failure("Assert_failure", "assert", at))
    }

    fn package(&mut self, node: Cst<'a>, env: &Env) -> Node {
        let (at, mut items) = (self.at(node), Vec::new());
        let module =
            self.module_expression(node.part(Role::Module), &env.at(env.path.anonymous()), &mut items);
        let module = self.ascribe(module, node, env);
        at.seq(items, self.pack(module, at))
    }
}

/// The extension that `node` is or is under, such as `%lwt`.
pub fn extension_name(node: Cst) -> Option<Symbol> {
    let is_let = node.rule() == Rule::LetExpression && node.first().rule() == Rule::ValueDefinition;
    let holder = if is_let { node.first() } else { node };
    let name = holder.find(Rule::AttributeId).or_else(|| holder.find(Rule::MatchOperator))?;
    Some(if name.rule() == Rule::AttributeId {
        Symbol::new(&format!("%{}", name.text()))
    } else {
        name.name()
    })
}
