//! The usual meaning of well-known syntax extensions. Any other is listed, and may change what it marks.

mod conditional;
mod derivers;
mod deriving;
mod inline_tests;
mod let_syntax;
mod lwt;

use rabbit_runtime::Symbol;
use rabbit_runtime::tree::Node;

use super::Lowerer;
use super::constructor::Expect;
use super::env::{Env, Scope};
use super::expression::extension_name;
use super::pattern::Bindings;
use crate::ocaml::draft::At;
use crate::ocaml::syntax::{Cst, Role, Rule};

impl<'a> Lowerer<'a> {
    /// None unless `node` is, or is under, an extension whose meaning is known.
    pub(super) fn known_extension(&mut self, node: Cst<'a>, env: &Env) -> Option<Node> {
        if node.rule() == Rule::ApplicationExpression {
            return self.lwt_finally(node, env);
        }
        let (name, at) = (extension_name(node)?.as_str(), self.at(node));
        match (name, node.rule()) {
            ("%lwt", _) => self.lwt(node, env),
            ("%sedlex", Rule::MatchExpression) => Some(self.sedlex(node, env)),
            ("%sedlex.regexp" | "%expect" | "%expect_exact" | "%expect.unreachable", _) => Some(at.unit()),
            ("%expect.output" | "%blob", _) => Some(at.nullary("any_string")),
            _ => self.let_syntax(name, node, env),
        }
    }

    /// Whether the meaning of `extension` is known. If so, the item has been lowered.
    pub(super) fn known_item_extension(
        &mut self,
        extension: Symbol,
        item: Cst<'a>,
        scope: &mut Scope,
        items: &mut Vec<Node>,
    ) -> bool {
        match (extension.as_str(), item.rule()) {
            ("%lwt", Rule::ValueDefinition) => self.lwt_definition(item, scope, items),
            (name, _) if inline_tests::is_test(name) => self.inline_test(name, item, &scope.env, items),
            _ => return false,
        }
        true
    }

    /// The patterns are regular expressions, so any case may run.
    fn sedlex(&mut self, node: Cst<'a>, env: &Env) -> Node {
        let (at, buffer) = (self.at(node), self.expression(node.part(Role::Expression), env));
        let reads = at.unknown("Sedlexing.next", vec![buffer]);
        self.assume(at.span, "Sedlexing.next".into());
        let actions = node.all(Rule::MatchCase).map(|case| self.expression(case.last(), env)).collect();
        at.seq(vec![reads], at.any_of(actions))
    }

    /// `fun pattern -> body`, where `body` sees what the pattern binds.
    fn continuation(
        &mut self,
        patterns: &[Cst<'a>],
        env: &Env,
        at: At,
        body: &mut dyn FnMut(&mut Self, &Env) -> Node,
    ) -> Node {
        let (mut bindings, mut items, mut inner) = (Bindings::default(), Vec::new(), env.clone());
        let parts: Vec<Node> =
            patterns.iter().map(|&it| self.pattern(it, Expect::Anything, env, &mut bindings)).collect();
        let paired = parts.into_iter().reduce(|first, second| at.p_construct(",", vec![first, second]));
        let parameter = at.temporary();
        self.destructure(
            paired.unwrap_or_else(|| at.p_any()),
            &mut bindings,
            at.var(parameter),
            None,
            at,
            &mut items,
        );
        inner.extend(&bindings.entries);
        at.lambda("", &[parameter], at.seq(items, body(self, &inner)))
    }

    /// The cases of a `match` or a `try`, as a function.
    fn cases_function(&self, cases: Vec<Node>, at: At) -> Node {
        let parameter = at.temporary();
        at.lambda("", &[parameter], at.matching(at.var(parameter), cases, Vec::new()))
    }

    /// The branches of an `if`, as a function of its condition. `otherwise` stands for a missing `else`.
    fn branches_function(&mut self, node: Cst<'a>, otherwise: Node, env: &Env) -> Node {
        let (at, condition) = (self.at(node), self.at(node).temporary());
        let mut arm = |rule| node.find(rule).map_or(otherwise, |it| self.expression(it.first(), env));
        at.lambda(
            "",
            &[condition],
            at.branch(at.var(condition), arm(Rule::ThenClause), arm(Rule::ElseClause)),
        )
    }
}
