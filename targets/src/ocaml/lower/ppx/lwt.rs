//! `let%lwt` and its relatives, as calls of `Lwt`.

use rabbit_runtime::tree::Node;

use crate::ocaml::draft::At;
use crate::ocaml::lower::Lowerer;
use crate::ocaml::lower::binding::Level;
use crate::ocaml::lower::constructor::Expect;
use crate::ocaml::lower::env::{Entry, Env, Scope, Space, Value};
use crate::ocaml::lower::expression::extension_name;
use crate::ocaml::lower::names::Need;
use crate::ocaml::lower::pattern::Bindings;
use crate::ocaml::schema::kind;
use crate::ocaml::syntax::{Cst, Role, Rule};

impl<'a> Lowerer<'a> {
    pub(super) fn lwt(&mut self, node: Cst<'a>, env: &Env) -> Option<Node> {
        let at = self.at(node);
        Some(match node.rule() {
            Rule::LetExpression => self.lwt_let(node, env),
            Rule::SequenceExpression => self.lwt_sequence(node, env),
            Rule::MatchExpression | Rule::TryExpression => self.lwt_match(node, env)?,
            Rule::IfExpression => {
                let (condition, done) =
                    (self.expression(node.part(Role::Condition), env), self.lwt_unit(env, at));
                let branches = self.branches_function(node, done, env);
                self.lwt_call("bind", vec![condition, branches], env, at)
            }
            Rule::WhileExpression => {
                let condition = self.expression(node.part(Role::Condition), env);
                self.lwt_loop(condition, Vec::new(), node, env)
            }
            Rule::ForExpression => self.lwt_for(node, env),
            Rule::AssertExpression => {
                let (check, failed) = (self.assertion(node, env), self.lwt_failing_case(env, at));
                let passed = self.lwt_unit(env, at);
                at.matching(check, vec![at.case(at.p_any(), passed)], vec![failed])
            }
            _ => return None,
        })
    }

    /// `code [%lwt.finally cleanup]`
    pub(super) fn lwt_finally(&mut self, node: Cst<'a>, env: &Env) -> Option<Node> {
        let (at, mark) = (self.at(node), node.children().nth(1).filter(|it| it.rule() == Rule::Extension)?);
        let is_finally = matches!(extension_name(mark)?.as_str(), "%lwt.finally" | "%finally");
        let cleanup = self.payload(mark).pop().filter(|_| is_finally && mark == node.last())?;
        let thunks = [node.first(), cleanup.first()].map(|code| at.thunk("", self.expression(code, env)));
        Some(self.lwt_call("finalize", thunks.into(), env, at))
    }

    /// At the top of a module, `let%lwt` runs the promise.
    pub(super) fn lwt_definition(&mut self, item: Cst<'a>, scope: &mut Scope, items: &mut Vec<Node>) {
        let env = scope.env.clone();
        for binding in item.all(Rule::LetBinding) {
            let (at, mut bindings) = (self.at(binding), Bindings::default());
            let pattern = self.pattern(binding.first(), Expect::Anything, &env, &mut bindings);
            let promise = self.bound_value(binding, Level::Local, &mut env.clone());
            let run = self.value_in("Lwt_main", "run", &env, at);
            let value = self.call(run, vec![promise], &env, at);
            self.destructure(pattern, &mut bindings, value, None, at, items);
            bindings.entries.into_iter().for_each(|(key, entry)| scope.define(key, entry));
        }
    }

    /// All the promises are made first, and are then waited for in turn.
    fn lwt_let(&mut self, node: Cst<'a>, env: &Env) -> Node {
        let (at, mut items, mut promises) = (self.at(node), Vec::new(), Vec::new());
        for binding in node.first().all(Rule::LetBinding) {
            let promise = self.bound_value(binding, Level::Local, &mut env.clone());
            promises.push((binding, at.hold(promise, &mut items)));
        }
        at.seq(items, self.lwt_binds(&promises, node.last(), env))
    }

    fn lwt_binds(&mut self, promises: &[(Cst<'a>, Node)], body: Cst<'a>, env: &Env) -> Node {
        let Some((&(binding, promise), later)) = promises.split_first() else {
            return self.expression(body, env);
        };
        let at = self.at(binding);
        let rest =
            self.continuation(&[binding.first()], env, at, &mut |this, env| this.lwt_binds(later, body, env));
        self.lwt_call("bind", vec![at.var(promise), rest], env, at)
    }

    /// `a; b ;%lwt c` is `a; bind b (fun () -> c)`.
    fn lwt_sequence(&mut self, node: Cst<'a>, env: &Env) -> Node {
        let mut steps: Vec<(Node, At, bool)> = Vec::new();
        for child in node.children() {
            match (child.rule(), steps.last_mut()) {
                (Rule::AttributeId, Some((.., is_awaited))) => *is_awaited = true,
                _ => steps.push((self.expression(child, env), self.at(child), false)),
            }
        }
        let mut rest = steps.pop().map_or_else(|| self.at(node).unit(), |(last, ..)| last);
        for (step, at, is_awaited) in steps.into_iter().rev() {
            rest = match is_awaited {
                true => self.lwt_call("bind", vec![step, at.thunk("", rest)], env, at),
                false => at.seq(vec![step], rest),
            };
        }
        rest
    }

    fn lwt_match(&mut self, node: Cst<'a>, env: &Env) -> Option<Node> {
        let at = self.at(node);
        let whole =
            Some(self.matching(at.unit(), node, env)).filter(|&it| self.draft.kind(it) == kind::MATCH)?;
        let (cases, mut handlers) = (self.draft.list(whole, 1), self.draft.list(whole, 2));
        let promise = self.expression(node.part(Role::Expression), env);
        if handlers.is_empty() {
            return Some(self.lwt_call("bind", vec![promise, self.cases_function(cases, at)], env, at));
        }
        handlers.push(self.lwt_failing_case(env, at));
        let (start, recover) = (at.thunk("", promise), self.cases_function(handlers, at));
        Some(match node.rule() {
            Rule::TryExpression => self.lwt_call("catch", vec![start, recover], env, at),
            _ => self.lwt_call("try_bind", vec![start, self.cases_function(cases, at), recover], env, at),
        })
    }

    fn lwt_for(&mut self, node: Cst<'a>, env: &Env) -> Node {
        let (at, name) = (self.at(node), node.part(Role::Name).bare());
        let bounds = [Role::From, Role::To].map(|role| self.expression(node.part(role), env));
        let (counter, mut inner) = (self.at(name).binder(name.name()), env.clone());
        inner.bind((Space::Value, name.name()), Entry::Value(Value::Var(counter)));
        let counting = vec![at.define(counter, at.nullary("any_int"))];
        at.seq(bounds.into(), self.lwt_loop(at.nullary("any_bool"), counting, node, &inner))
    }

    /// `let rec again () = if condition then (items; bind body again) else return_unit in again ()`
    fn lwt_loop(&mut self, condition: Node, items: Vec<Node>, node: Cst<'a>, env: &Env) -> Node {
        let (at, body) = (self.at(node), self.loop_body(node, env));
        let again = at.temporary();
        let round = at.seq(items, self.lwt_call("bind", vec![body, at.var(again)], env, at));
        let function = at.thunk("", at.branch(condition, round, self.lwt_unit(env, at)));
        at.seq(vec![at.define(again, function)], at.call(at.var(again), vec![at.unit()]))
    }

    /// The case `error -> Lwt.fail error`.
    fn lwt_failing_case(&mut self, env: &Env, at: At) -> Node {
        let error = at.temporary();
        at.case(at.p_var(error), self.lwt_call("fail", vec![at.var(error)], env, at))
    }

    fn lwt_unit(&mut self, env: &Env, at: At) -> Node {
        self.lwt_call("return", vec![at.unit()], env, at)
    }

    fn lwt_call(&mut self, name: &str, arguments: Vec<Node>, env: &Env, at: At) -> Node {
        let function = self.value_in("Lwt", name, env, at);
        self.call(function, arguments, env, at)
    }

    fn value_in(&mut self, module: &str, name: &str, env: &Env, at: At) -> Value {
        let module = self.module_name(module.into(), Need::Code, env, at);
        self.member(module, (Space::Value, name.into()), Need::Code).value()
    }
}
