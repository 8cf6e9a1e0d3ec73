//! The constructors that have syntax of their own: `()`, `true`, `false`, `[]` and `::`. A program may declare them
//! again, for a variant or as exceptions.

use rabbit_runtime::Symbol;
use rabbit_runtime::tree::{Kind, Node};

use super::Expect;
use crate::ocaml::draft::At;
use crate::ocaml::lower::Lowerer;
use crate::ocaml::lower::env::{Env, Exception};
use crate::ocaml::lower::pattern::Bindings;
use crate::ocaml::schema::kind;
use crate::ocaml::syntax::{Cst, Rule};

/// A list cell always has two arguments. This is the second where `( :: )` is declared to take no pair.
const NO_PAIR: &str = "(no pair)";

pub fn is_built_in(path: Cst) -> bool {
    matches!(path.rule(), Rule::Unit | Rule::Boolean | Rule::EmptyList) || path.name().as_str() == "::"
}

impl<'a> Lowerer<'a> {
    /// The constructor as it is written before its argument.
    pub fn applied_built_in(&mut self, tag: Symbol, argument: Option<Node>, env: &Env, at: At) -> Node {
        let Some(pair) = argument.filter(|_| tag.as_str() == "::") else {
            return self.built_in(tag, argument.into_iter().collect(), env, at);
        };
        if self.is_pair(pair, kind::CONSTRUCT) {
            return self.built_in(tag, self.draft.list(pair, 1), env, at);
        }
        let (head, tail, other) = (at.temporary(), at.temporary(), at.temporary());
        let cell = self.built_in(tag, vec![at.var(head), at.var(tail)], env, at);
        let single = self.built_in(tag, vec![at.var(other), at.constant(NO_PAIR)], env, at);
        let parts = at.p_construct(",", vec![at.p_var(head), at.p_var(tail)]);
        at.matching(pair, vec![at.case(parts, cell), at.case(at.p_var(other), single)], Vec::new())
    }

    pub fn built_in(&mut self, tag: Symbol, arguments: Vec<Node>, env: &Env, at: At) -> Node {
        let Some(exception) = self.built_in_exception(tag, env) else { return at.construct(tag, arguments) };
        let (mut items, has_arguments) = (Vec::new(), !arguments.is_empty());
        // As an exception, it holds the variant.
        let variant = at.hold(at.construct(tag, arguments), &mut items);
        let exception = self.exception_value(exception, has_arguments.then(|| at.var(variant)), at);
        at.seq(items, at.either(at.var(variant), exception))
    }

    pub fn applied_built_in_pattern(
        &mut self,
        tag: Symbol,
        argument: Option<Cst<'a>>,
        env: &Env,
        bound: &mut Bindings,
        at: At,
    ) -> Node {
        let position = bound.steps.len();
        let arguments = match argument.map(|it| self.pattern(it, Expect::Anything, env, bound)) {
            None => Vec::new(),
            Some(pair) if tag.as_str() == "::" => self.cell_parts(pair, position, bound, at),
            // `C _` is allowed even if `C` takes nothing.
            Some(any) if self.is_wild(Some(any)) && self.coverage.variants.arities(tag).len() == 1 => {
                Vec::new()
            }
            Some(other) => vec![other],
        };
        self.built_in_pattern(tag, arguments, position, env, bound, at)
    }

    /// The steps of the `arguments` start at `position`.
    pub fn built_in_pattern(
        &mut self,
        tag: Symbol,
        arguments: Vec<Node>,
        position: usize,
        env: &Env,
        bound: &mut Bindings,
        at: At,
    ) -> Node {
        let is_constant = arguments.is_empty();
        let variant = at.p_construct(tag, arguments);
        let written = match self.built_in_exception(tag, env) {
            Some(exception) if is_constant => {
                let exception = self.exception_test(exception, None, position, bound, at);
                at.p_or(vec![self.fallible(variant, at), exception])
            }
            Some(exception) => {
                let unwrap = |this: &mut Self, subject| {
                    let inner = this.payload_of(exception, subject, at);
                    at.either(inner, at.construct("Some", vec![at.var(subject)]))
                };
                self.viewed(unwrap, variant, position, bound, at)
            }
            None => return self.fallible(variant, at),
        };
        self.coverage.ambiguous.insert(written, variant);
        written
    }

    /// Whether `()` is sure to match.
    pub fn is_unit_alone(&self) -> bool {
        let (variants, unit) = (&self.coverage.variants, Symbol::new("()"));
        variants.with(unit).len() == 1 && !variants.is_own_extension(unit)
    }

    /// The analyses take `()` to match anything, unless it comes with a test that may fail.
    fn fallible(&mut self, variant: Node, at: At) -> Node {
        if self.draft.text(variant, 0).as_str() != "()" || self.is_unit_alone() {
            return variant;
        }
        let test = at.p_all(vec![variant, at.p_opaque()]);
        self.coverage.meant.insert(test, variant);
        test
    }

    /// The patterns for the two arguments of a list cell.
    fn cell_parts(&mut self, pair: Node, position: usize, bound: &mut Bindings, at: At) -> Vec<Node> {
        if self.is_pair(pair, kind::P_CONSTRUCT) {
            return self.draft.list(pair, 1);
        }
        if self.is_wild(Some(pair)) {
            return vec![at.p_any(), at.p_any()];
        }
        let (head, tail) = (at.temporary(), at.temporary());
        let cases = vec![
            at.case(at.p_construct(NO_PAIR, Vec::new()), at.var(head)),
            at.case(at.p_any(), at.construct(",", vec![at.var(head), at.var(tail)])),
        ];
        bound.add_step(position, at.matching(at.var(tail), cases, Vec::new()), pair, tail);
        let is_variable =
            self.draft.kind(pair) == kind::P_BIND && self.is_wild(Some(self.draft.node(pair, 1)));
        vec![at.p_var(head), at.p_bind(tail, if is_variable { at.p_any() } else { at.p_opaque() })]
    }

    fn is_pair(&self, node: Node, tuple: Kind) -> bool {
        let draft = self.draft;
        draft.kind(node) == tuple && draft.text(node, 0).as_str() == "," && draft.count(node, 1) == 2
    }

    fn built_in_exception(&mut self, tag: Symbol, env: &Env) -> Option<Exception> {
        let is_declared = self.coverage.variants.is_own_extension(tag);
        is_declared.then(|| self.extension_named(tag, Expect::Anything, env)).flatten()
    }
}
