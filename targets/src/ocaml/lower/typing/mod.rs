//! The types that a match tests, where OCaml's choice of them is sure.
//!
//! Nothing is inferred. A type is known from an annotation, a declaration or a qualified name, or because nothing
//! has constrained it yet, in which case OCaml takes the latest constructor of that name in scope. This is asked only
//! of a match that may be incomplete, so it reads the syntax again and costs other code nothing.

mod parameters;
mod patterns;
mod subjects;
mod written;

use std::rc::Rc;

use rabbit_runtime::Symbol;
use rabbit_runtime::tree::Node;
use rustc_hash::FxHashMap;

use super::Lowerer;
use super::env::Env;
use crate::ocaml::coverage::{Constructor, Knowledge};
use crate::ocaml::syntax::{Cst, Role, Rule};

/// How many abbreviations, or variables that are bound to others, are followed.
const MOST_STEPS: usize = 16;

/// What was declared, with the names that it sees.
#[derive(Default)]
pub struct Typing<'a> {
    /// Type bindings.
    pub definitions: Vec<(Cst<'a>, Env)>,
    /// The annotations of the values of modules.
    pub annotations: FxHashMap<Node, (Cst<'a>, Env)>,
    /// The `val`s at the top of each unit's interface.
    pub specifications: FxHashMap<(usize, Symbol), (Cst<'a>, Env)>,
}

/// The type that a constructor or a field belongs to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Parent {
    /// An index of `definitions`.
    pub definition: usize,
    /// Whether no other type of its module has a member of that name.
    pub is_only: bool,
}

/// A `match`, a `function`, a binding or a parameter, and the names that its patterns see.
#[derive(Clone, Copy)]
pub struct Site<'a, 'e> {
    pub node: Cst<'a>,
    pub env: &'e Env,
}

#[derive(Clone)]
enum Ty<'a> {
    Unsure,
    /// A type variable that only this one place of the patterns constrains.
    Free,
    Tuple(Vec<Ty<'a>>),
    /// A variant or a record, as an index of `definitions`, with its arguments.
    Declared(usize, Vec<Ty<'a>>),
    /// A polymorphic variant with no other tags than these, each with its argument.
    Tags(Vec<(Constructor, Ty<'a>)>),
    /// A type expression that is not resolved yet.
    Written(Cst<'a>, Rc<Meanings<'a>>),
}

/// What the names and the variables in a type expression stand for.
struct Meanings<'a> {
    env: Env,
    variables: Vec<(&'a str, Ty<'a>)>,
}

impl Ty<'_> {
    /// The same type, where something else may have constrained it first.
    fn constrained(self) -> Self {
        match self {
            Ty::Free => Ty::Unsure,
            Ty::Tuple(parts) => Ty::Tuple(parts.into_iter().map(Ty::constrained).collect()),
            Ty::Declared(definition, arguments) => {
                Ty::Declared(definition, arguments.into_iter().map(Ty::constrained).collect())
            }
            other => other,
        }
    }
}

impl<'a> Lowerer<'a> {
    pub(super) fn knowledge_of(&mut self, Site { node, env }: Site<'a, '_>) -> Knowledge<'a> {
        let Some(unit) = env.unit else { return Knowledge::default() };
        let mut knowledge =
            Knowledge { units: Some(self.project.units_known_to(unit)), ..Knowledge::default() };
        // Patterns are told apart by their places, which generated code may share.
        if node.span().bytes().len() == node.text().len() {
            let subject = self.subject_type(node, env);
            knowledge.hints = self.read_patterns(patterns_of(node), subject, env).hints;
        }
        knowledge
    }
}

/// Those that the value is tested against.
fn patterns_of(site: Cst) -> Vec<Cst> {
    match site.rule() {
        Rule::LetBinding => vec![site.first()],
        Rule::Parameter => vec![site.part(Role::Pattern)],
        _ => site.all(Rule::MatchCase).map(Cst::first).collect(),
    }
}
