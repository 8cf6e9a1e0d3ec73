//! Constructors and exceptions. Where OCaml would need types to tell them apart, both readings are kept.

mod built_in;
mod extensions;

use std::collections::BTreeMap;

use rabbit_runtime::Symbol;
use rabbit_runtime::tree::Node;
use rustc_hash::FxHashSet;

pub use self::built_in::is_built_in;
use super::env::{Entry, Env, Exception, Owner, Scope, Space};
use super::packed::{MAKE, TEST};
use super::{Lowerer, qualify};
use crate::ocaml::coverage::constructor;
use crate::ocaml::draft::At;
use crate::ocaml::syntax::{Cst, Rule};

/// What the place of a constructor says about its type.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Expect {
    Anything,
    Exception,
    Effect,
}

#[derive(Clone, Copy)]
pub enum Reading {
    Variant,
    Exception(Exception),
    Either(Exception),
}

#[derive(Default)]
pub struct Exceptions {
    /// The declaration and the `Declare` of each exception that is known by its name: those of `Stdlib`,
    /// and those of unknown modules.
    named: BTreeMap<Symbol, (Node, Node)>,
    constant: FxHashSet<Node>,
}

impl Exceptions {
    pub fn declarations(&self) -> Vec<Node> {
        self.named.values().map(|&(_, item)| item).collect()
    }

    pub fn is_constant(&self, declaration: Node) -> bool {
        self.constant.contains(&declaration)
    }
}

impl<'a> Lowerer<'a> {
    /// There are no `items` in a signature.
    pub(super) fn exception_declaration(
        &mut self,
        node: Cst<'a>,
        owner: Owner,
        scope: &mut Scope,
        items: Option<&mut Vec<Node>>,
    ) {
        let ((name, arity), at, path) = (constructor(node), self.at(node), scope.env.path);
        let exception = match (node.find(Rule::ConstructorPath), items) {
            (Some(original), _) => {
                let expect = if owner == Owner::Exn { Expect::Exception } else { Expect::Anything };
                self.resolve_extension(original, expect, &scope.env)
            }
            (None, None) => Exception::Foreign(qualify(path.module, name)),
            (None, Some(items)) => {
                let is_standard = node.is_model() && path.runtime == Some("".into());
                let declaration = if is_standard {
                    self.named_exception(name, at)
                } else {
                    at.exception_name(path.exception(name))
                };
                if !is_standard {
                    let item = at.declare(declaration);
                    items.push(item);
                    if node.is_model() && path.runtime.is_some() {
                        self.draft.keep_only_for(item, declaration);
                    }
                }
                if arity == 0 {
                    self.exceptions.constant.insert(declaration);
                }
                Exception::Declared(declaration)
            }
        };
        scope.define((Space::Exception, name), Entry::Exception(exception, owner));
    }

    /// The declaration, or else an expression for the packed exception.
    pub(super) fn declaration(&mut self, exception: Exception, at: At) -> Result<Node, Node> {
        match exception {
            Exception::Declared(declaration) => Ok(declaration),
            Exception::Foreign(path) => Ok(self.named_exception(path, at)),
            Exception::Packed(read) => Err(at.copy(read)),
        }
    }

    /// Raises one of the exceptions that carry a place in the source.
    pub(super) fn failure(&mut self, name: &str, cause: &str, at: At) -> Node {
        let place = at.construct(",", ["any_string", "any_int", "any_int"].map(|it| at.nullary(it)).into());
        at.raise(at.exception(self.named_exception(name.into(), at), vec![place]), cause)
    }

    pub(super) fn reading(&mut self, path: Cst<'a>, expect: Expect, env: &Env) -> Reading {
        if path.rule() == Rule::Tag {
            return Reading::Variant;
        }
        if expect != Expect::Anything {
            return Reading::Exception(self.resolve_extension(path, expect, env));
        }
        // OCaml can pick a variant that is out of scope, by its type, but not an exception.
        let is_variant = self.declared(path, Space::Variant, env).is_some();
        let is_known = !self.coverage.variants.with(path.name()).is_empty();
        match self.declared_extension(path, expect, env) {
            Some(exception) if is_variant || (is_known && path.qualifier().is_none()) => {
                Reading::Either(exception)
            }
            Some(exception) => Reading::Exception(exception),
            None if is_variant => Reading::Variant,
            None => match self.undeclared_extension(path, env) {
                Exception::Foreign(name) if is_known && name == path.name() => Reading::Variant,
                exception => Reading::Either(exception),
            },
        }
    }

    pub(super) fn construction(
        &mut self,
        path: Cst<'a>,
        argument: Option<Cst<'a>>,
        expect: Expect,
        env: &Env,
        at: At,
    ) -> Node {
        let (tag, value) = (path.name(), argument.map(|it| self.expression(it, env)));
        if is_built_in(path) {
            return self.applied_built_in(tag, value, env, at);
        }
        match self.reading(path, expect, env) {
            Reading::Variant => at.construct(tag, value.into_iter().collect()),
            Reading::Exception(exception) => self.exception_value(exception, value, at),
            Reading::Either(exception) => {
                let mut items = Vec::new();
                let held = value.map(|value| at.hold(value, &mut items));
                let variant = at.construct(tag, held.iter().map(|&it| at.var(it)).collect());
                at.seq(
                    items,
                    at.either(variant, self.exception_value(exception, held.map(|it| at.var(it)), at)),
                )
            }
        }
    }

    /// An option with the argument of `subject`, if that is this exception.
    pub(super) fn payload_of(&mut self, exception: Exception, subject: Node, at: At) -> Node {
        match self.declaration(exception, at) {
            Ok(declaration) => {
                self.payload_if(at.var(subject), at, |found| at.p_exception(declaration, vec![found]))
            }
            Err(packed) => at.call(at.field(packed, TEST), vec![at.var(subject)]),
        }
    }

    /// An option with the part of `value` that the pattern binds, if it matches.
    pub(super) fn payload_if(&self, value: Node, at: At, pattern: impl FnOnce(Node) -> Node) -> Node {
        let found = at.temporary();
        let some = at.case(pattern(at.p_var(found)), at.construct("Some", vec![at.var(found)]));
        at.matching(value, vec![some, at.case(at.p_any(), at.constant("None"))], Vec::new())
    }

    fn exception_value(&mut self, exception: Exception, argument: Option<Node>, at: At) -> Node {
        match self.declaration(exception, at) {
            Ok(declaration) => at.exception(declaration, argument.into_iter().collect()),
            Err(packed) => at.call(at.field(packed, MAKE), vec![argument.unwrap_or_else(|| at.unit())]),
        }
    }

    fn named_exception(&mut self, name: Symbol, at: At) -> Node {
        let declare = || {
            let declaration = at.exception_name(name);
            let item = at.declare(declaration);
            self.draft.keep_only_for(item, declaration);
            (declaration, item)
        };
        self.exceptions.named.entry(name).or_insert_with(declare).0
    }
}
