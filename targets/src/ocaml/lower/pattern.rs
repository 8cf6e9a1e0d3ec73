//! Patterns.

use rabbit_runtime::Symbol;
use rabbit_runtime::limits::with_stack;
use rabbit_runtime::tree::Node;
use rustc_hash::FxHashMap;

use super::Lowerer;
use super::constructor::{Expect, Reading, is_built_in};
use super::env::{Entry, Env, Exception, Key, Module, Space, Unknown, Value};
use super::expression::extension_name;
use crate::ocaml::coverage::any_with;
use crate::ocaml::draft::At;
use crate::ocaml::schema::kind;
use crate::ocaml::syntax::{Cst, Role, Rule, Token, literal};

/// Reading a constructor both ways doubles its argument's pattern, so only this many levels of them are.
const DOUBLED_LEVELS: usize = 2;

/// What a pattern binds, and what is left to do once it has matched.
#[derive(Default)]
pub struct Bindings {
    /// A handler need not be complete, so its pattern may claim values that only its guard rules out.
    pub is_handler: bool,
    pub entries: Vec<(Key, Entry)>,
    pub steps: Vec<Step>,
    binders: FxHashMap<Symbol, Node>,
    in_alternative: bool,
    /// How many constructors around this point are read both ways.
    doubled: usize,
}

/// A test that needs code to run: forcing a `lazy`, or asking a first-class module about an exception.
pub struct Step {
    pub value: Node,
    pub pattern: Node,
    /// The variable that holds the part of the matched value that is tested.
    pub subject: Node,
    pub forces: bool,
    /// Whether it is in one alternative only, so that the pattern can match without it.
    pub is_optional: bool,
}

impl<'a> Lowerer<'a> {
    pub(super) fn pattern(&mut self, node: Cst<'a>, expect: Expect, env: &Env, bound: &mut Bindings) -> Node {
        with_stack(|| self.pattern_by_rule(node.bare(), expect, env, bound))
    }

    pub(super) fn alternatives(
        &mut self,
        nodes: &[(Cst<'a>, Env)],
        expect: Expect,
        bound: &mut Bindings,
    ) -> Node {
        let outer = bound.in_alternative;
        bound.in_alternative |= nodes.len() > 1;
        let alternatives = nodes.iter().map(|(node, env)| self.pattern(*node, expect, env, bound)).collect();
        bound.in_alternative = outer;
        self.draft.at(nodes[0].0.span().to(nodes[nodes.len() - 1].0.span())).p_or(alternatives)
    }

    fn pattern_by_rule(&mut self, node: Cst<'a>, expect: Expect, env: &Env, bound: &mut Bindings) -> Node {
        let at = self.at(node);
        match node.rule() {
            Rule::AnyPattern => at.p_any(),
            Rule::ValuePattern | Rule::ValueName | Rule::ParenthesizedOperator | Rule::LabelName => {
                bound.variable(node.name(), at.p_any(), at)
            }
            Rule::AliasPattern => {
                let inner = self.pattern(node.first(), expect, env, bound);
                bound.variable(node.last().name(), inner, self.at(node.last()))
            }
            Rule::Number | Rule::SignedNumber | Rule::Character => self.range(node, node, at),
            Rule::RangePattern => self.range(node.first(), node.last(), at),
            // The bytes of other text depend on the encoding of the file.
            Rule::String | Rule::QuotedString => match literal::string(node) {
                text if text.is_ascii() => at.p_string(&*text),
                _ => at.p_opaque(),
            },
            Rule::Unit | Rule::Boolean | Rule::EmptyList | Rule::Tag | Rule::ConstructorPath => {
                self.constructor_pattern(node, None, expect, env, bound)
            }
            Rule::ConstructorPattern | Rule::TagPattern => {
                self.constructor_pattern(node.first(), Some(node.last()), expect, env, bound)
            }
            Rule::TuplePattern
                if !node.has(Token::DotDot) && node.find(Rule::LabeledTupleElementPattern).is_none() =>
            {
                at.p_construct(",", self.subpatterns(node, env, bound))
            }
            Rule::ConsPattern => {
                let (position, parts) = (bound.steps.len(), self.subpatterns(node, env, bound));
                self.built_in_pattern("::".into(), parts, position, env, bound, at)
            }
            Rule::ListPattern => {
                let (position, elements) = (bound.steps.len(), self.subpatterns(node, env, bound));
                let mut cell =
                    |tag: &str, parts| self.built_in_pattern(tag.into(), parts, position, env, bound, at);
                let empty = cell("[]", Vec::new());
                elements.into_iter().rev().fold(empty, |tail, head| cell("::", vec![head, tail]))
            }
            Rule::ArrayPattern | Rule::IarrayPattern => at.p_array(self.subpatterns(node, env, bound)),
            Rule::RecordPattern => {
                at.p_all(node.all(Rule::FieldPattern).map(|it| self.field_pattern(it, env, bound)).collect())
            }
            Rule::OrPattern => self.alternatives(&scoped_parts(node, env), expect, bound),
            Rule::LocalOpenPattern => {
                let inner = self.locally_open(node.first(), env);
                self.pattern(node.last(), expect, &inner, bound)
            }
            Rule::PolymorphicVariantPattern => match self.tags_of(node.first(), env) {
                Some(tags) if !tags.is_empty() => {
                    at.p_or(tags.into_iter().map(|it| any_with(it, at)).collect())
                }
                _ => {
                    let test = at.p_opaque();
                    self.coverage.unseen_tags.insert(test);
                    test
                }
            },
            // OCaml parses this below the top of a case, and then refuses it.
            Rule::ExceptionPattern => {
                at.p_or(vec![at.p_opaque(), self.pattern(node.last(), expect, env, bound)])
            }
            Rule::LazyPattern => self.lazy_pattern(node, env, bound),
            Rule::PackagePattern => self.package_pattern(node, env, bound),
            Rule::TuplePattern => self.labelled_tuple(node, env, bound),
            Rule::Extension | Rule::QuotedExtension => {
                self.assume(at.span, extension_name(node).unwrap_or(node.name()));
                at.p_opaque()
            }
            _ => {
                self.unsupported(node, "a pattern that is allowed here");
                at.p_any()
            }
        }
    }

    fn subpatterns(&mut self, node: Cst<'a>, env: &Env, bound: &mut Bindings) -> Vec<Node> {
        node.parts().map(|part| self.pattern(part, Expect::Anything, env, bound)).collect()
    }

    fn field_pattern(&mut self, field: Cst<'a>, env: &Env, bound: &mut Bindings) -> Node {
        let (at, name) = (self.at(field), field.first().name());
        match field.get(Role::Pattern) {
            Some(pattern) => at.p_field(name, self.pattern(pattern, Expect::Anything, env, bound)),
            None => at.p_field(name, bound.variable(name, at.p_any(), at)),
        }
    }

    fn range(&mut self, first: Cst, last: Cst, at: At) -> Node {
        let (Some(one), Some(other)) = (literal::integer(first), literal::integer(last)) else {
            return at.p_opaque();
        };
        let range = at.p_range(one.min(other), one.max(other));
        if first.rule() == Rule::Character {
            self.coverage.characters.insert(range);
        }
        range
    }

    fn constructor_pattern(
        &mut self,
        path: Cst<'a>,
        argument: Option<Cst<'a>>,
        expect: Expect,
        env: &Env,
        bound: &mut Bindings,
    ) -> Node {
        let at = self.draft.at(path.span().to(argument.unwrap_or(path).span()));
        if is_built_in(path) {
            return self.applied_built_in_pattern(path.name(), argument, env, bound, at);
        }
        match self.reading(path, expect, env) {
            Reading::Variant => self.variant_pattern(path.name(), argument, env, bound, at),
            Reading::Exception(exception) => self.exception_pattern(exception, argument, env, bound, at),
            Reading::Either(exception) => {
                self.ambiguous_pattern(path.name(), exception, argument, env, bound, at)
            }
        }
    }

    fn ambiguous_pattern(
        &mut self,
        tag: Symbol,
        exception: Exception,
        argument: Option<Cst<'a>>,
        env: &Env,
        bound: &mut Bindings,
        at: At,
    ) -> Node {
        let (written, variant) = match argument.filter(|&it| has_constructor(it)) {
            Some(argument) if bound.doubled >= DOUBLED_LEVELS => {
                let (position, inner) =
                    (bound.steps.len(), self.pattern(argument, Expect::Anything, env, bound));
                let payload = |this: &mut Self, subject| {
                    let of_variant =
                        this.payload_if(at.var(subject), at, |found| at.p_construct(tag, vec![found]));
                    at.either(of_variant, this.payload_of(exception, subject, at))
                };
                (self.viewed(payload, inner, position, bound, at), at.p_construct(tag, vec![inner]))
            }
            _ => {
                let outer = (bound.in_alternative, bound.doubled);
                (bound.in_alternative, bound.doubled) = (true, bound.doubled + 1);
                let variant = self.variant_pattern(tag, argument, env, bound, at);
                let exception = self.exception_pattern(exception, argument, env, bound, at);
                (bound.in_alternative, bound.doubled) = outer;
                (at.p_or(vec![variant, exception]), variant)
            }
        };
        self.coverage.ambiguous.insert(written, variant);
        written
    }

    fn variant_pattern(
        &mut self,
        tag: Symbol,
        argument: Option<Cst<'a>>,
        env: &Env,
        bound: &mut Bindings,
        at: At,
    ) -> Node {
        // `C _` is allowed whatever the number of arguments.
        let is_wild = argument.is_some_and(|it| it.bare().rule() == Rule::AnyPattern);
        if is_wild && !tag.as_str().starts_with('`') && !self.coverage.variants.with(tag).is_empty() {
            return at.p_or(
                self.coverage.variants.arities(tag).into_iter().map(|it| any_with((tag, it), at)).collect(),
            );
        }
        let argument = argument.map(|it| self.pattern(it, Expect::Anything, env, bound));
        at.p_construct(tag, argument.into_iter().collect())
    }

    fn exception_pattern(
        &mut self,
        exception: Exception,
        argument: Option<Cst<'a>>,
        env: &Env,
        bound: &mut Bindings,
        at: At,
    ) -> Node {
        let position = bound.steps.len();
        let argument = argument.map(|it| self.pattern(it, Expect::Anything, env, bound));
        self.exception_test(exception, argument, position, bound, at)
    }

    /// The steps of the `argument` start at `position`.
    pub(super) fn exception_test(
        &mut self,
        exception: Exception,
        argument: Option<Node>,
        position: usize,
        bound: &mut Bindings,
        at: At,
    ) -> Node {
        match self.declaration(exception, at) {
            Ok(declaration) if self.exceptions.is_constant(declaration) && self.is_wild(argument) => {
                at.p_exception(declaration, Vec::new())
            }
            Ok(declaration) => at.p_exception(declaration, argument.into_iter().collect()),
            Err(_) => {
                let payload = |this: &mut Self, subject| this.payload_of(exception, subject, at);
                self.viewed(payload, argument.unwrap_or_else(|| at.p_any()), position, bound, at)
            }
        }
    }

    /// A test that is left to the guard: `view` makes an option of a variable, and `inner` must match what is in it.
    pub(super) fn viewed(
        &mut self,
        view: impl FnOnce(&mut Self, Node) -> Node,
        inner: Node,
        position: usize,
        bound: &mut Bindings,
        at: At,
    ) -> Node {
        let subject = at.temporary();
        bound.add_step(position, view(self, subject), at.p_construct("Some", vec![inner]), subject);
        let test = if bound.is_handler { at.p_any() } else { at.p_opaque() };
        at.p_bind(subject, test)
    }

    pub(super) fn is_wild(&self, argument: Option<Node>) -> bool {
        argument.is_none_or(|pattern| self.draft.kind(pattern) == kind::P_ANY)
    }

    fn lazy_pattern(&mut self, node: Cst<'a>, env: &Env, bound: &mut Bindings) -> Node {
        let (at, position) = (self.at(node), bound.steps.len());
        let (subject, marker) = (at.temporary(), at.p_any());
        let pattern = self.pattern(node.last(), Expect::Anything, env, bound);
        let force = self.stdlib_value("_force_lazy");
        bound.add_step(position, self.call(force, vec![at.var(subject)], env, at), pattern, subject);
        bound.steps[position].forces = true;
        self.coverage.forced.insert(marker, pattern);
        at.p_bind(subject, marker)
    }

    /// Labels may come in any order, and only types say which. So each element may be any part.
    fn labelled_tuple(&mut self, node: Cst<'a>, env: &Env, bound: &mut Bindings) -> Node {
        let (at, subject, marker) = (self.at(node), self.at(node).temporary(), self.at(node).p_any());
        let mut elements = Vec::new();
        for element in node.children() {
            let is_labelled = element.rule() == Rule::LabeledTupleElementPattern;
            let inner =
                if is_labelled { element.get(Role::Pattern).unwrap_or(element.first()) } else { element };
            let position = bound.steps.len();
            let pattern = self.pattern(inner, Expect::Anything, env, bound);
            let part = self.any_part(subject, node.children().count(), node.has(Token::DotDot), at);
            bound.add_step(position, part, pattern, subject);
            elements.push(pattern);
        }
        self.coverage.forced.insert(marker, at.p_construct(",", elements));
        at.p_bind(subject, marker)
    }

    fn any_part(&mut self, tuple: Node, width: usize, is_partial: bool, at: At) -> Node {
        if is_partial {
            return self.unknown(Unknown::named("a tuple pattern with `..`".into()), vec![at.var(tuple)], at);
        }
        let parts: Vec<Node> = (0..width).map(|_| at.temporary()).collect();
        let pattern = at.p_construct(",", parts.iter().map(|&it| at.p_var(it)).collect());
        let any = parts.iter().map(|&it| at.var(it)).reduce(|one, other| at.either(one, other));
        at.seq(vec![at.bind(pattern, at.var(tuple))], any.unwrap_or_else(|| at.unit()))
    }

    fn package_pattern(&mut self, node: Cst<'a>, env: &Env, bound: &mut Bindings) -> Node {
        let (at, name) = (self.at(node), node.first().name());
        if let Some(&binder) = bound.binders.get(&name) {
            return at.p_rebind(binder, at.p_any());
        }
        let binder = at.binder(name);
        let module = self.ascribe(Module::Packed(at.var(binder)), node, env);
        if name.as_str() != "_" {
            bound.binders.insert(name, binder);
            bound.entries.push(((Space::Module, name), Entry::Module(module)));
        }
        at.p_var(binder)
    }
}

impl Bindings {
    /// A name can come twice only in the alternatives of an or-pattern.
    fn variable(&mut self, name: Symbol, inner: Node, at: At) -> Node {
        if let Some(&binder) = self.binders.get(&name) {
            return at.p_rebind(binder, inner);
        }
        let binder = at.binder(name);
        self.binders.insert(name, binder);
        self.entries.push(((Space::Value, name), Entry::Value(Value::Var(binder))));
        at.p_bind(binder, inner)
    }

    /// A step goes before those of its own pattern, which start at `position`.
    pub fn add_step(&mut self, position: usize, value: Node, pattern: Node, subject: Node) {
        let is_optional = self.in_alternative;
        self.steps.insert(position, Step { value, pattern, subject, forces: false, is_optional });
    }
}

/// The alternatives of an or-pattern, each with the names that it sees.
pub fn scoped_parts<'a>(node: Cst<'a>, env: &Env) -> Vec<(Cst<'a>, Env)> {
    node.children().map(|part| (part, env.clone())).collect()
}

fn has_constructor(pattern: Cst) -> bool {
    pattern.subtree().any(|part| part.rule() == Rule::ConstructorPattern)
}
