//! The types of a function's parameters, where a `let` names the function.
//!
//! An anonymous function may get them from the place where it stands, so nothing is known of those.

use super::Ty;
use crate::ocaml::lower::Lowerer;
use crate::ocaml::lower::env::Env;
use crate::ocaml::syntax::{Cst, Role, Rule, Token};

/// Past this many nodes, a definition is not searched for the other uses of a name.
const MOST_SEARCHED: usize = 5000;

/// The place of a parameter, or of a `function`, in a definition.
pub(super) struct Position<'a> {
    definition: Cst<'a>,
    binding: Cst<'a>,
    /// How many parameters are between it and the `=`. Nothing if it is itself before that.
    after_equals: Option<usize>,
}

impl<'a> Position<'a> {
    pub fn of(node: Cst<'a>) -> Option<Self> {
        let (mut ancestors, mut inner, mut earlier) = (node.ancestors(), node, 0);
        loop {
            let outer = ancestors.pop()?;
            let has_extension = outer.find(Rule::AttributeId).is_some();
            let is_head = inner.rule() == Rule::Parameter;
            match outer.rule() {
                Rule::ParenthesizedExpression if !has_extension => {}
                Rule::FunExpression if !has_extension && outer.get(Role::Type).is_none() => {
                    earlier += outer.all(Rule::Parameter).take_while(|&it| it != inner).count();
                }
                Rule::LetBinding
                    if matches!(outer.first().rule(), Rule::ValueName | Rule::ParenthesizedOperator) =>
                {
                    let definition = ancestors.pop()?;
                    let is_plain = definition.children().all(|it| it.rule() == Rule::LetBinding);
                    let after_equals = (!is_head).then_some(earlier);
                    return is_plain.then_some(Position { definition, binding: outer, after_equals });
                }
                _ => return None,
            }
            inner = outer;
        }
    }

    /// Whether OCaml knows nothing of the parameter's type until it reads `reader`, but for the uses of its name.
    pub fn is_free_until(&self, reader: Cst) -> bool {
        let Position { definition, binding, after_equals } = *self;
        let is_annotated = binding.get(Role::Type).or(binding.get(Role::Coercion)).is_some();
        let is_unused =
            || definition.first() == binding && self.is_named_once_outside(binding.first(), reader);
        !(is_annotated && after_equals.is_some()) && (!definition.has(Token::Rec) || is_unused())
    }

    /// Whether nothing in the binding is spelt as `name` is, apart from itself and from what is in `inner`.
    pub fn is_named_once_outside(&self, name: Cst, inner: Cst) -> bool {
        let outside = || self.binding.subtree_without(inner);
        outside().nth(MOST_SEARCHED).is_none() && is_named_once(name, outside())
    }

    pub fn is_called_in(&self, code: Cst) -> bool {
        let name = self.binding.first().name();
        self.definition.has(Token::Rec) && code.subtree().any(|it| it.is_leaf() && it.text() == name.as_str())
    }

    /// The domain of its arrow in the annotation of the binding.
    fn annotation(&self) -> Option<Cst<'a>> {
        let is_coerced = self.binding.get(Role::Coercion).is_some();
        let mut ty = self.binding.get(Role::Type).filter(|_| !is_coerced)?;
        if ty.rule() == Rule::PolymorphicType {
            ty = ty.last();
        }
        for _ in 0..self.after_equals? {
            ty = arrow(ty)?.last();
        }
        Some(arrow(ty)?.first())
    }
}

impl<'a> Lowerer<'a> {
    /// The type that a parameter has from annotations outside of its pattern.
    pub(super) fn annotated_parameter(&self, node: Cst<'a>, env: &Env) -> Option<Ty<'a>> {
        // Without a default, an optional parameter is an option of what is written.
        if node.has(Token::Question) {
            return Some(Ty::Unsure);
        }
        let own = node.get(Role::Type).filter(|_| node.rule() == Rule::Parameter);
        let annotation = own.or_else(|| Position::of(node)?.annotation())?;
        Some(self.annotation(annotation, env))
    }

    /// What the pattern of a parameter, or the cases of a `function`, are tested against.
    pub(super) fn parameter_type(&self, node: Cst<'a>, env: &Env) -> Ty<'a> {
        let is_free = |position: Position| {
            let is_function = node.rule() == Rule::FunctionExpression;
            let body = node.ancestors().pop().map_or(node, Cst::last);
            position.is_free_until(if is_function { node } else { body })
        };
        let unannotated = || if Position::of(node).is_some_and(is_free) { Ty::Free } else { Ty::Unsure };
        self.annotated_parameter(node, env).unwrap_or_else(unannotated)
    }
}

pub(super) fn is_named_once<'a>(name: Cst, nodes: impl Iterator<Item = Cst<'a>>) -> bool {
    let spelling = name.name();
    nodes.filter(|node| node.is_leaf() && node.text() == spelling.as_str()).count() == 1
}

fn arrow(ty: Cst) -> Option<Cst> {
    (ty.rule() == Rule::FunctionType).then_some(ty)
}
