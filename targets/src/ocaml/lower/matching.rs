//! `match`, `try` and the cases of `function`.

use rabbit_runtime::limits::with_stack;
use rabbit_runtime::source::Origin;
use rabbit_runtime::tree::Node;

use super::Lowerer;
use super::constructor::Expect;
use super::env::{Env, Module, Space};
use super::names::Need;
use super::pattern::{Bindings, Step, scoped_parts};
use super::typing::Site;
use crate::ocaml::coverage::{Guess, Knowledge, Patterns};
use crate::ocaml::draft::At;
use crate::ocaml::schema::kind;
use crate::ocaml::syntax::{Cst, Role, Rule};

#[derive(Default)]
struct Cases {
    values: Vec<Node>,
    handlers: Vec<Node>,
    effects: Vec<Node>,
    /// The patterns of the effects that a case is sure to take.
    taken: Vec<Node>,
    /// The patterns of the value cases, by whether they have a guard.
    unguarded: Vec<Node>,
    guarded: Vec<Node>,
    /// The parameter that holds the continuation in an effect case.
    continuation: Option<Node>,
}

impl<'a> Lowerer<'a> {
    pub(super) fn match_or_try(&mut self, node: Cst<'a>, env: &Env) -> Node {
        let scrutinee = self.subject(node, Role::Expression, env);
        self.matching(scrutinee, node, env)
    }

    /// Runs the cases of `node` on `scrutinee`.
    pub(super) fn matching(&mut self, scrutinee: Node, node: Cst<'a>, env: &Env) -> Node {
        let (at, is_try) = (self.at(node), node.rule() == Rule::TryExpression);
        let mut cases = Cases::default();
        for case in node.all(Rule::MatchCase) {
            self.sort_case(case, is_try, env, &mut cases);
        }
        let last = if is_try {
            vec![at.passing_case(at.p_any())]
        } else {
            self.failing_cases(&cases.unguarded, &cases.guarded, Some(Site { node, env }), at)
        };
        cases.values.extend(last);
        let Some(continuation) = cases.continuation else {
            return at.matching(scrutinee, cases.values, cases.handlers);
        };
        let (effect, run) = (at.temporary(), at.temporary());
        cases.effects.push(at.case(at.p_any(), at.constant("None")));
        let on_effect =
            at.lambda("", &[effect, continuation], at.matching(at.var(effect), cases.effects, Vec::new()));
        let finish = at.matching(at.call(at.var(run), vec![at.unit()]), cases.values, cases.handlers);
        let scrutinee = self.without_unhandled(scrutinee, cases.taken, at);
        let handle = self.model_value("Effect", "_handle");
        self.call(handle, vec![at.thunk("", scrutinee), on_effect, at.lambda("", &[run], finish)], env, at)
    }

    /// Stops `Effect.Unhandled` for each of these effects. The model cannot tell one effect from another.
    fn without_unhandled(&mut self, code: Node, effects: Vec<Node>, at: At) -> Node {
        let key = (Space::Exception, "Unhandled".into());
        let unhandled = self.member(Module::Model("Effect".into()), key, Need::Code).exception();
        let Ok(unhandled) = self.declaration(unhandled, at) else { return code };
        let stop = |effect| at.case(at.p_exception(unhandled, vec![effect]), at.nullary("never"));
        at.matching(code, vec![at.passing_case(at.p_any())], effects.into_iter().map(stop).collect())
    }

    /// The cases that raise `Match_failure` for what the patterns leave out.
    pub(super) fn failing_cases(
        &mut self,
        unguarded: &[Node],
        guarded: &[Node],
        site: Option<Site<'a, '_>>,
        at: At,
    ) -> Vec<Node> {
        if self.coverage.has_wildcard(self.draft, unguarded) {
            return Vec::new();
        }
        let untyped = Patterns { at, unguarded, guarded, knowledge: &Knowledge::default() };
        if self.coverage.missing(untyped, Guess::Any).is_none()
            && !self.coverage.has_tags(self.draft, unguarded)
        {
            return Vec::new();
        }
        let knowledge = site.map(|site| self.knowledge_of(site)).unwrap_or_default();
        let patterns = Patterns { knowledge: &knowledge, ..untyped };
        let mut cases = Vec::from_iter(self.failing_case(patterns));
        let source = &self.sources[at.span.file];
        if source.origin == Origin::Library && !source.is_installed {
            return cases;
        }
        let others = self.coverage.other_tags(patterns);
        let has_guard = others.iter().any(|(_, guard)| guard.is_some());
        for (pattern, guard) in others {
            let failure = self.failure("Match_failure", "unseen match", at);
            cases.push(at.guarded_case(pattern, guard.into_iter().collect(), failure));
        }
        cases.extend(has_guard.then(|| at.case(at.p_any(), at.nullary("never"))));
        cases
    }

    fn failing_case(&mut self, patterns: Patterns) -> Option<Node> {
        let (at, missing) = (patterns.at, self.coverage.missing(patterns, Guess::Any)?);
        let is_complete = |guess| self.coverage.missing(patterns, guess).is_none();
        let cause = if is_complete(Guess::Smallest) {
            "ambiguous match"
        } else if is_complete(Guess::Closed) {
            "unseen match"
        } else {
            "match"
        };
        Some(at.case(missing, self.failure("Match_failure", cause, at)))
    }

    /// A case such as `None | exception Not_found -> e` is lowered once for each kind of pattern.
    fn sort_case(&mut self, case: Cst<'a>, is_try: bool, env: &Env, cases: &mut Cases) {
        let (mut values, mut exceptions) = (Vec::new(), Vec::new());
        let mut pending = vec![(case.first(), env.clone())];
        while let Some((pattern, scope)) = pending.pop().map(|(pattern, scope)| (pattern.bare(), scope)) {
            match pattern.rule() {
                Rule::OrPattern => pending.extend(scoped_parts(pattern, &scope).into_iter().rev()),
                Rule::LocalOpenPattern => {
                    pending.push((pattern.last(), self.locally_open(pattern.first(), &scope)))
                }
                Rule::ExceptionPattern => exceptions.push((pattern.last(), scope)),
                Rule::EffectPattern => self.effect_case(case, pattern, &scope, cases),
                _ if is_try => exceptions.push((pattern, scope)),
                _ => values.push((pattern, scope)),
            }
        }
        if !values.is_empty() {
            let pattern = self.case(case, &values, Expect::Anything, env, &mut cases.values);
            if case.find(Rule::Guard).is_some() { &mut cases.guarded } else { &mut cases.unguarded }
                .push(pattern);
        }
        if !exceptions.is_empty() && self.has_room(case.span()) {
            self.case(case, &exceptions, Expect::Exception, env, &mut cases.handlers);
        }
    }

    /// Adds a case to `lowered`, and returns its pattern.
    fn case(
        &mut self,
        case: Cst<'a>,
        patterns: &[(Cst<'a>, Env)],
        expect: Expect,
        env: &Env,
        lowered: &mut Vec<Node>,
    ) -> Node {
        let (at, mut bindings) = (self.at(case), Bindings::default());
        bindings.is_handler = expect == Expect::Exception;
        let pattern = self.alternatives(patterns, expect, &mut bindings);
        lowered.extend(self.forcing_cases(pattern, &bindings.steps, at));
        let (guard, body) = self.guard_and_body(case, bindings, env);
        lowered.push(at.guarded_case(pattern, guard, body));
        pattern
    }

    fn effect_case(&mut self, case: Cst<'a>, pattern: Cst<'a>, env: &Env, cases: &mut Cases) {
        let (at, mut bindings) = (self.at(case), Bindings::default());
        let subject = *cases.continuation.get_or_insert_with(|| at.temporary());
        let effect = self.pattern(pattern.first(), Expect::Effect, env, &mut bindings);
        let continuation = self.pattern(pattern.last(), Expect::Anything, env, &mut bindings);
        let (guard, body) = self.guard_and_body(case, bindings, env);
        let body = at.seq(vec![at.bind(continuation, at.var(subject))], at.construct("Some", vec![body]));
        cases.taken.extend(guard.is_empty().then(|| at.test_of(effect)));
        cases.effects.push(at.guarded_case(effect, guard, body));
    }

    /// The steps of the pattern become part of the guard.
    fn guard_and_body(&mut self, case: Cst<'a>, bindings: Bindings, env: &Env) -> (Vec<Node>, Node) {
        let (at, mut inner) = (self.at(case), env.clone());
        inner.extend(&bindings.entries);
        let mut guard = case.find(Rule::Guard).map(|guard| self.expression(guard.first(), &inner));
        for step in bindings.steps.into_iter().rev() {
            let cases =
                vec![at.case(step.pattern, at.constant("true")), at.case(at.p_any(), at.constant("false"))];
            let mut test = at.matching(step.value, cases, Vec::new());
            if step.is_optional {
                test = at.either(test, at.constant("true"));
            }
            guard = Some(guard.map_or(test, |rest| at.branch(test, rest, at.constant("false"))));
        }
        let body = match case.last() {
            refutation if refutation.rule() == Rule::RefutationCase => at.nullary("never"),
            body => self.expression(body, &inner),
        };
        (guard.into_iter().collect(), body)
    }

    /// OCaml may force a `lazy` before it finds that the rest of the pattern does not match. Each of
    /// these cases does one such forcing, and never matches.
    fn forcing_cases(&mut self, pattern: Node, steps: &[Step], at: At) -> Vec<Node> {
        let mut cases = Vec::new();
        for step in steps.iter().filter(|step| step.forces) {
            if let Some(path) = self.path_to(pattern, step.subject, at).filter(|_| self.has_room(at.span)) {
                let guard = at.seq(vec![at.copy(step.value)], at.constant("false"));
                cases.push(at.guarded_case(path, vec![guard], at.nullary("never")));
            }
        }
        cases
    }

    /// The part of `pattern` that leads to the binder `subject`, with no other test.
    fn path_to(&self, pattern: Node, subject: Node, at: At) -> Option<Node> {
        let draft = self.draft;
        let children = draft.children(pattern);
        if children.first() == Some(&subject) {
            return Some(at.p_rebind(subject, at.p_any()));
        }
        let below = |(position, &child)| Some((position, with_stack(|| self.path_to(child, subject, at))?));
        let (position, path) = children.iter().enumerate().find_map(below)?;
        let parts = || (0..children.len()).map(|it| if it == position { path } else { at.p_any() }).collect();
        Some(match draft.kind(pattern) {
            kind::P_CONSTRUCT => at.p_construct(draft.text(pattern, 0), parts()),
            kind::P_EXCEPTION => at.p_exception(draft.node(pattern, 0), parts()),
            kind::P_ARRAY => at.p_array(parts()),
            kind::P_FIELD => at.p_field(draft.text(pattern, 0), path),
            _ => path,
        })
    }
}
