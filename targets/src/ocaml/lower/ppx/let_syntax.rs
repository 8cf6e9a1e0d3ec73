//! `let%bind`, `let%map` and their relatives, as calls of the `Let_syntax` in scope.

use rabbit_runtime::Symbol;
use rabbit_runtime::tree::Node;

use crate::ocaml::draft::At;
use crate::ocaml::lower::Lowerer;
use crate::ocaml::lower::application::Argument;
use crate::ocaml::lower::binding::Level;
use crate::ocaml::lower::env::{Env, Module, Space, Value};
use crate::ocaml::lower::names::Need;
use crate::ocaml::syntax::{Cst, Role, Rule};

impl<'a> Lowerer<'a> {
    /// `extension` is such as `%bind`, `%map_open` or `%bind.Option`.
    pub(super) fn let_syntax(&mut self, extension: &str, node: Cst<'a>, env: &Env) -> Option<Node> {
        let mut names = extension.strip_prefix('%')?.split('.');
        let written = names.next()?;
        let operator = written.trim_end_matches("_open").trim_end_matches('n');
        let is_known =
            matches!(node.rule(), Rule::LetExpression | Rule::MatchExpression | Rule::IfExpression);
        if !is_known || !["bind", "map"].contains(&operator) {
            return None;
        }
        let at = self.at(node);
        let syntax = self.let_syntax_module(names.collect(), env, at);
        let mut right = env.clone();
        if written.ends_with("_open") {
            let opened = self.member(syntax, (Space::Module, "Open_on_rhs".into()), Need::Code).module();
            self.open(opened, &mut right, at);
        }
        let (subject, rest) = match node.rule() {
            Rule::LetExpression => self.paired_bindings(node, syntax, &right, env),
            Rule::IfExpression => (
                self.expression(node.part(Role::Condition), &right),
                self.branches_function(node, at.unit(), env),
            ),
            _ => {
                let (subject, parameter) =
                    (self.expression(node.part(Role::Expression), &right), at.temporary());
                (subject, at.lambda("", &[parameter], self.matching(at.var(parameter), node, env)))
            }
        };
        let function = self.operator_of(syntax, operator);
        Some(self.call_with(
            function,
            at,
            vec![Argument::positional(subject), Argument::labelled("f", rest)],
            env,
            at,
        ))
    }

    /// `Let_syntax`, or for `%bind.M` the module `M.Let_syntax.Let_syntax`.
    fn let_syntax_module(&mut self, mut path: Vec<&str>, env: &Env, at: At) -> Module {
        path.extend(if path.is_empty() { &["Let_syntax"][..] } else { &["Let_syntax", "Let_syntax"] });
        let first = self.module_name(path[0].into(), Need::Code, env, at);
        let inner =
            |outer, name: &&str| self.member(outer, (Space::Module, Symbol::new(name)), Need::Code).module();
        path[1..].iter().fold(first, inner)
    }

    /// The values of a `let` joined by `both`, and its body as a function of them.
    fn paired_bindings(&mut self, node: Cst<'a>, syntax: Module, right: &Env, env: &Env) -> (Node, Node) {
        let (at, bindings) = (self.at(node), node.first().all(Rule::LetBinding).collect::<Vec<_>>());
        let mut subject = self.bound_value(bindings[0], Level::Local, &mut right.clone());
        for &binding in &bindings[1..] {
            let (both, next) = (
                self.operator_of(syntax, "both"),
                self.bound_value(binding, Level::Local, &mut right.clone()),
            );
            subject = self.call(both, vec![subject, next], env, at);
        }
        let patterns: Vec<Cst> = bindings.iter().map(|binding| binding.first()).collect();
        (subject, self.continuation(&patterns, env, at, &mut |this, env| this.expression(node.last(), env)))
    }

    fn operator_of(&mut self, syntax: Module, name: &str) -> Value {
        self.member(syntax, (Space::Value, name.into()), Need::Code).value()
    }
}
