//! The type of what is matched.

use rabbit_runtime::tree::Node;

use super::parameters::{Position, is_named_once};
use super::patterns::tags_in;
use super::{MOST_STEPS, Ty, patterns_of};
use crate::ocaml::lower::Lowerer;
use crate::ocaml::lower::env::{Env, Module, Value};
use crate::ocaml::lower::expression::extension_name;
use crate::ocaml::lower::names::Need;
use crate::ocaml::syntax::{Cst, Role, Rule, Token};

/// A search for the type of an expression.
#[derive(Clone, Copy)]
struct Search<'a, 'e> {
    /// That of the match. The search goes no further out than where it gives types the same names.
    env: &'e Env,
    /// The match, while the expression is a part of its subject that only its cases constrain.
    reader: Option<Cst<'a>>,
    steps: usize,
}

impl<'a> Lowerer<'a> {
    pub(super) fn subject_type(&mut self, site: Cst<'a>, env: &Env) -> Ty<'a> {
        let reader = (site.rule() == Rule::MatchExpression).then_some(site);
        self.type_at(site, Search { env, reader, steps: MOST_STEPS })
    }

    fn type_at(&mut self, site: Cst<'a>, search: Search<'a, '_>) -> Ty<'a> {
        match site.rule() {
            Rule::Parameter => self.parameter_type(site, search.env),
            Rule::LetBinding => self.bound_type(site, search),
            _ if extension_name(site).is_some() => Ty::Unsure,
            Rule::FunctionExpression => self.parameter_type(site, search.env),
            Rule::MatchExpression => self.type_of(site.part(Role::Expression), search),
            _ => Ty::Unsure,
        }
    }

    /// For a function, it is the type of its result.
    fn bound_type(&mut self, binding: Cst<'a>, search: Search<'a, '_>) -> Ty<'a> {
        let is_plain = |definition: Cst| definition.children().all(|it| it.rule() == Rule::LetBinding);
        if !binding.ancestors().pop().is_some_and(is_plain) {
            return Ty::Unsure;
        }
        match (binding.annotation(), binding.get(Role::Body)) {
            (Some(annotation), _) => self.annotation(annotation, search.env),
            (None, Some(body)) if binding.find(Rule::Parameter).is_none() => self.type_of(body, search),
            _ => Ty::Unsure,
        }
    }

    fn type_of(&mut self, node: Cst<'a>, search: Search<'a, '_>) -> Ty<'a> {
        let Some(steps) = search.steps.checked_sub(1) else { return Ty::Unsure };
        let (search, env) = (Search { steps, ..search }, search.env);
        match node.rule() {
            Rule::ParenthesizedExpression if extension_name(node).is_none() => {
                self.type_of(node.first(), search)
            }
            Rule::TypedExpression => node.annotation().map_or(Ty::Unsure, |it| self.annotation(it, env)),
            // Only a subject's own tuple is read, so that the search never branches again.
            Rule::TupleExpression if search.reader.is_some() => {
                Ty::Tuple(node.children().map(|part| self.type_of(part, search)).collect())
            }
            Rule::ValuePath => self.variable_type(node, search),
            Rule::FieldGetExpression => {
                let record = self.type_of(node.first(), search);
                let mut record = self.expand(record);
                if matches!(record, Ty::Unsure | Ty::Free) {
                    record = self.type_with_members(&[node.last()], record, env);
                }
                let field = self.field_type(&record, node.last().name());
                self.expand(field)
            }
            Rule::ApplicationExpression => {
                let function = self.type_of(node.first(), Search { reader: None, ..search });
                self.result_of(function)
            }
            _ => Ty::Unsure,
        }
    }

    fn variable_type(&mut self, path: Cst<'a>, search: Search<'a, '_>) -> Ty<'a> {
        if let Some(specified) = self.specified_type(path, search.env) {
            return specified;
        }
        let Value::Var(binder) = self.value(path, search.env) else { return Ty::Unsure };
        if let Some((annotation, env)) = self.typing.annotations.get(&binder) {
            return self.annotation(*annotation, env);
        }
        self.local_type(path, binder, search).unwrap_or(Ty::Unsure)
    }

    /// The type that another file's interface gives to `File.name`.
    fn specified_type(&mut self, path: Cst<'a>, env: &Env) -> Option<Ty<'a>> {
        let Module::Unit(unit) = self.module_path(path.qualifier()?, Need::Code, env) else { return None };
        let [interface] = &self.unit(unit).interfaces[..] else { return None };
        let (item, env) = self.typing.specifications.get(&(unit, path.name()))?;
        let mut later = interface.root().children().skip_while(|it| it != item);
        let is_last = later.all(|it| !matches!(it.rule(), Rule::IncludeModuleType | Rule::ItemExtension));
        is_last.then(|| self.annotation(item.part(Role::Type), env))
    }

    /// The type of a variable that something around `path` binds.
    fn local_type(&mut self, path: Cst<'a>, binder: Node, search: Search<'a, '_>) -> Option<Ty<'a>> {
        let (span, mut ancestors) = (self.draft.span(binder), path.ancestors());
        let mut has_same_names = true;
        let (site, name) = loop {
            let holder = ancestors.pop().filter(|it| it.rule() != Rule::Structure)?;
            has_same_names &= !brings_types(holder);
            let found = sites_in(holder).into_iter().find_map(|(site, pattern)| {
                let is_binder = |node: &Cst| node.span() == span && node.text().len() == span.bytes().len();
                Some((site, pattern.subtree().find(is_binder)?))
            });
            if let Some((site, name)) = found {
                break (if site.rule() == Rule::MatchCase { ancestors.pop()? } else { site }, name);
            }
        };
        if let Some(tags) = aliased_tags(name) {
            return Some(tags);
        }
        if search.reader.is_some_and(|reader| is_first_use(site, name, reader)) {
            return Some(Ty::Free);
        }
        if !has_same_names || site.rule() == Rule::TryExpression {
            return None;
        }
        let subject = self.type_at(site, Search { reader: None, ..search });
        let ty = match patterns_of(site) {
            // A function's type must stay as it is written, for its result to be read off.
            only if only == [name] => subject,
            patterns => self.read_patterns(patterns, subject, search.env).variables.remove(&span)?,
        };
        Some(ty.constrained())
    }
}

/// The cases, parameters and bindings whose variables the last part of `holder` sees, each with its pattern.
fn sites_in(holder: Cst) -> Vec<(Cst, Cst)> {
    match holder.rule() {
        Rule::MatchCase => vec![(holder, holder.first())],
        Rule::LetBinding | Rule::FunExpression => {
            holder.all(Rule::Parameter).map(|it| (it, it.part(Role::Pattern))).collect()
        }
        Rule::LetExpression => holder.first().all(Rule::LetBinding).map(|it| (it, it.first())).collect(),
        _ => Vec::new(),
    }
}

/// Whether the name of a type or a module may mean something else inside `holder`.
fn brings_types(holder: Cst) -> bool {
    let unpacks = |(_, pattern): &(Cst, Cst)| pattern.subtree().any(|it| it.rule() == Rule::PackagePattern);
    match holder.rule() {
        Rule::LocalOpenExpression | Rule::ObjectExpression | Rule::Extension => true,
        Rule::LetExpression if holder.first().rule() != Rule::ValueDefinition => true,
        _ => sites_in(holder).iter().any(unpacks),
    }
}

/// In `` (`A | `B) as name ``, the variable holds one of those tags, whatever its type.
fn aliased_tags<'a>(name: Cst) -> Option<Ty<'a>> {
    let mut ancestors = name.ancestors();
    let alias = ancestors.pop().filter(|it| it.rule() == Rule::AliasPattern && it.last() == name)?;
    if ancestors.iter().any(|it| it.rule() == Rule::OrPattern) {
        return None;
    }
    Some(Ty::Tags(tags_in(alias.first())?.into_iter().map(|tag| (tag, Ty::Unsure)).collect()))
}

/// Whether `name` is a whole parameter, of which OCaml knows nothing when it comes to the cases of `reader`.
fn is_first_use(site: Cst, name: Cst, reader: Cst) -> bool {
    let is_plain = site.rule() == Rule::Parameter
        && site.part(Role::Pattern) == name
        && site.last() == name
        && !site.has(Token::Question);
    let subject = reader.part(Role::Expression);
    let is_free = |position: Position| {
        position.is_free_until(reader)
            && position.is_named_once_outside(name, reader)
            && !position.is_called_in(subject)
    };
    is_plain && is_named_once(name, subject.subtree()) && Position::of(site).is_some_and(is_free)
}
