//! Carries a type down through the patterns of a match, one place of the value at a time.

use std::collections::BTreeMap;
use std::sync::Arc;

use rabbit_runtime::Symbol;
use rabbit_runtime::limits::with_stack;
use rabbit_runtime::source::Span;
use rustc_hash::FxHashMap;

use super::Ty;
use crate::ocaml::coverage::{Constructor, Family, Hint, constructor};
use crate::ocaml::lower::Lowerer;
use crate::ocaml::lower::constructor::Expect;
use crate::ocaml::lower::env::{Env, Space};
use crate::ocaml::syntax::{Cst, Role, Rule, Token};

/// What is learnt of some patterns, by their places in the source.
pub(super) struct Learnt<'a> {
    pub hints: FxHashMap<Span, Hint>,
    pub variables: FxHashMap<Span, Ty<'a>>,
    env: Env,
    /// Whether an or-pattern binds a variable, which gives two places one type.
    ties_places: bool,
}

/// How a place stands in the value.
#[derive(Clone, Copy)]
struct Place {
    /// Whether no other place is tested first. If one is, a GADT there may give this one a type for each case.
    is_first: bool,
    /// Whether some pattern takes anything here.
    has_wildcard: bool,
}

/// The patterns at one place, less parentheses, aliases and alternatives.
#[derive(Default)]
struct Tests<'a> {
    heads: Vec<Cst<'a>>,
    annotation: Option<Cst<'a>>,
    variables: Vec<Span>,
    has_wildcard: bool,
}

impl<'a> Lowerer<'a> {
    pub(super) fn read_patterns(&mut self, patterns: Vec<Cst<'a>>, subject: Ty<'a>, env: &Env) -> Learnt<'a> {
        let alternatives =
            patterns.iter().flat_map(|it| it.subtree()).filter(|it| it.rule() == Rule::OrPattern);
        let ties_places = alternatives.flat_map(Cst::subtree).any(binds_variable);
        let (hints, variables) = Default::default();
        let mut learnt = Learnt { hints, variables, env: env.clone(), ties_places };
        self.read_place(patterns, subject, Place { is_first: true, has_wildcard: false }, &mut learnt);
        learnt
    }

    fn read_part(&mut self, patterns: Vec<Cst<'a>>, ty: Ty<'a>, place: Place, learnt: &mut Learnt<'a>) {
        if !patterns.is_empty() {
            let ty = self.expand(ty);
            let ty = if learnt.ties_places { ty.constrained() } else { ty };
            with_stack(|| self.read_place(patterns, ty, place, learnt));
        }
    }

    fn read_place(&mut self, patterns: Vec<Cst<'a>>, ty: Ty<'a>, mut place: Place, learnt: &mut Learnt<'a>) {
        let mut ty = self.expand(ty);
        let has_one_type = place.is_first || patterns.len() == 1 || matches!(ty, Ty::Free);
        let Tests { heads, annotation, variables, has_wildcard } = Tests::of(patterns);
        place.has_wildcard |= has_wildcard;
        if let Some(annotation) = annotation {
            ty = ty.constrained();
            if has_one_type && matches!(ty, Ty::Unsure) {
                ty = self.expand(self.annotation(annotation, &learnt.env));
            }
        }
        let mut is_whole = true;
        let [mut tuples, mut records, mut constructors]: [Vec<Cst>; 3] = Default::default();
        let mut tags = Vec::new();
        for head in heads {
            match head.rule() {
                Rule::TuplePattern if is_plain_tuple(head) => tuples.push(head),
                Rule::RecordPattern => records.push(head),
                Rule::Tag | Rule::TagPattern => tags.push((head, tag_of(head))),
                Rule::PolymorphicVariantPattern
                    if let Some(all) = self.tags_of(head.first(), &learnt.env) =>
                {
                    tags.extend(all.into_iter().map(|tag| (head, tag)))
                }
                Rule::ConstructorPath | Rule::ConstructorPattern | Rule::ConsPattern | Rule::EmptyList => {
                    constructors.push(head)
                }
                _ => is_whole = false,
            }
        }
        if !is_whole {
            ty = ty.constrained();
        }
        if matches!(ty, Ty::Unsure | Ty::Free) && has_one_type {
            let fields = records.iter().flat_map(|it| it.all(Rule::FieldPattern)).map(Cst::first);
            let names: Vec<Cst> = fields.chain(constructors.iter().map(|&it| name_of(it))).collect();
            if !names.is_empty() {
                ty = self.type_with_members(&names, ty, &learnt.env);
            }
        }
        learnt.variables.extend(variables.into_iter().map(|span| (span, ty.clone())));
        // What is below the other patterns may say anything of the parts.
        place.is_first &= is_whole;
        self.read_tuples(&tuples, &ty, place, learnt);
        self.read_records(&records, &ty, place, learnt);
        self.read_constructors(&constructors, &ty, place, learnt);
        self.read_tags(&tags, &ty, place, is_whole, learnt);
    }

    /// The type that these constructors, or these fields, make OCaml choose for `ty`.
    pub(super) fn type_with_members(&mut self, names: &[Cst<'a>], ty: Ty<'a>, env: &Env) -> Ty<'a> {
        let mut is_sure = matches!(ty, Ty::Free);
        let mut latest = Vec::new();
        for &name in names {
            let is_field = name.rule() == Rule::FieldPath;
            let may_be_extension = match name.rule() {
                Rule::ConstructorPath => self.declared_extension(name, Expect::Anything, env).is_some(),
                _ => !is_field && self.coverage.variants.is_own_extension(member_name(name)),
            };
            let qualifier = name.qualifier().filter(|_| name.rule() != Rule::ConsPattern);
            let parent = self.parent_in_scope((Space::Variant, member_name(name)), qualifier, env);
            match parent.filter(|_| !may_be_extension) {
                Some(parent) if qualifier.is_some() && parent.is_only => {
                    return self.applied_to(parent.definition, ty);
                }
                // A module before one field is where the others are looked for too.
                Some(parent) if !(is_field && qualifier.is_some()) => latest.push(parent.definition),
                _ => is_sure = false,
            }
        }
        // Whichever name OCaml reads first decides, and its type must have the others.
        latest.sort_unstable();
        latest.dedup();
        latest.retain(|&definition| {
            let members = self.declarations_by_name(definition);
            names.iter().all(|&name| members.contains_key(&member_name(name)))
        });
        match latest[..] {
            [definition] if is_sure => self.applied_to(definition, ty),
            _ => Ty::Unsure,
        }
    }

    pub(super) fn field_type(&self, record: &Ty<'a>, name: Symbol) -> Ty<'a> {
        let Ty::Declared(definition, arguments) = record else { return Ty::Unsure };
        let declaration = self.members_of_type(*definition).find(|it| it.first().name() == name);
        declaration.map_or(Ty::Unsure, |it| self.member_type(*definition, arguments, it))
    }

    fn read_tuples(&mut self, tuples: &[Cst<'a>], ty: &Ty<'a>, place: Place, learnt: &mut Learnt<'a>) {
        let rows: Vec<Vec<Cst>> = tuples.iter().map(|it| it.children().collect()).collect();
        let width = rows.first().map_or(0, Vec::len);
        if rows.iter().any(|row| row.len() != width) {
            return;
        }
        for position in 0..width {
            let part = match ty {
                Ty::Tuple(parts) if parts.len() == width => parts[position].clone(),
                Ty::Free => Ty::Free,
                _ => Ty::Unsure,
            };
            let place = Place { is_first: place.is_first && position == 0, ..place };
            self.read_part(rows.iter().map(|row| row[position]).collect(), part, place, learnt);
        }
    }

    fn read_records(&mut self, records: &[Cst<'a>], ty: &Ty<'a>, place: Place, learnt: &mut Learnt<'a>) {
        let fields = records.iter().flat_map(|record| record.all(Rule::FieldPattern));
        for (name, fields) in grouped(fields, |field| field.first().name()) {
            let mut part = self.field_type(ty, name);
            if fields.iter().any(|field| field.get(Role::Type).is_some()) {
                part = self.expand(part).constrained();
            }
            let place =
                Place { is_first: false, has_wildcard: place.has_wildcard || fields.len() < records.len() };
            let patterns = fields.into_iter().map(|field| field.get(Role::Pattern).unwrap_or(field));
            self.read_part(patterns.collect(), part, place, learnt);
        }
    }

    fn read_constructors(&mut self, heads: &[Cst<'a>], ty: &Ty<'a>, place: Place, learnt: &mut Learnt<'a>) {
        let mut members = FxHashMap::default();
        if let Ty::Declared(definition, _) = *ty
            && !heads.is_empty()
        {
            members = self.declarations_by_name(definition);
            let family: Family = Arc::new(self.members_of_type(definition).map(constructor).collect());
            learnt.hints.extend(heads.iter().map(|head| (head.span(), Hint::Exactly(family.clone()))));
        }
        let applied = heads.iter().copied().filter(|head| head.rule() == Rule::ConstructorPattern);
        for (name, heads) in grouped(applied, |head| head.first().name()) {
            let argument = match (ty, members.get(&name)) {
                (Ty::Declared(definition, arguments), Some(&it)) => {
                    self.member_type(*definition, arguments, it)
                }
                _ => Ty::Unsure,
            };
            self.read_part(heads.into_iter().map(Cst::last).collect(), argument, place, learnt);
        }
    }

    /// `is_whole` says that the place has no other patterns than `heads` and wildcards.
    fn read_tags(
        &mut self,
        heads: &[(Cst<'a>, Constructor)],
        ty: &Ty<'a>,
        place: Place,
        is_whole: bool,
        learnt: &mut Learnt<'a>,
    ) {
        if heads.is_empty() {
            return;
        }
        let named = || Arc::new(heads.iter().map(|&(_, tag)| tag).collect());
        let hint = match ty {
            Ty::Tags(tags) => Some(Hint::Exactly(Arc::new(tags.iter().map(|&(tag, _)| tag).collect()))),
            // With no wildcard, OCaml closes the type.
            Ty::Free if !place.has_wildcard => Some(Hint::Exactly(named())),
            _ => is_whole.then(|| Hint::AtLeast(named())),
        };
        learnt.hints.extend(heads.iter().filter_map(|(head, _)| Some((head.span(), hint.clone()?))));
        // `#t` also says what the arguments are.
        let are_arguments_free = heads.iter().all(|(head, _)| head.rule() != Rule::PolymorphicVariantPattern);
        let applied = heads.iter().map(|&(head, _)| head).filter(|head| head.rule() == Rule::TagPattern);
        for (name, heads) in grouped(applied, |head| head.first().name()) {
            let argument = match ty {
                Ty::Tags(tags) => tags.iter().find(|((tag, _), _)| *tag == name).map(|(_, it)| it.clone()),
                Ty::Free if are_arguments_free => Some(Ty::Free),
                _ => None,
            };
            self.read_part(
                heads.into_iter().map(Cst::last).collect(),
                argument.unwrap_or(Ty::Unsure),
                place,
                learnt,
            );
        }
    }

    fn declarations_by_name(&self, definition: usize) -> FxHashMap<Symbol, Cst<'a>> {
        self.members_of_type(definition).map(|member| (member.first().name(), member)).collect()
    }
}

impl<'a> Tests<'a> {
    fn of(mut pending: Vec<Cst<'a>>) -> Self {
        let mut tests = Tests::default();
        while let Some(pattern) = pending.pop() {
            match pattern.rule() {
                Rule::OrPattern | Rule::ParenthesizedPattern => pending.extend(pattern.children()),
                Rule::TypedPattern => {
                    tests.annotation = Some(pattern.last());
                    pending.push(pattern.first());
                }
                Rule::AliasPattern => {
                    tests.variables.push(pattern.last().span());
                    pending.push(pattern.first());
                }
                Rule::AnyPattern => tests.has_wildcard = true,
                Rule::ExceptionPattern | Rule::EffectPattern => {}
                _ if binds_variable(pattern) => {
                    tests.variables.push(pattern.span());
                    tests.has_wildcard = true;
                }
                _ => tests.heads.push(pattern),
            }
        }
        tests
    }
}

/// The tags that a pattern lets through, if it tests for nothing else.
pub(super) fn tags_in(pattern: Cst) -> Option<Vec<Constructor>> {
    let Tests { heads, has_wildcard, .. } = Tests::of(vec![pattern]);
    let is_tag = |head: &Cst| matches!(head.rule(), Rule::Tag | Rule::TagPattern);
    (!has_wildcard && heads.iter().all(is_tag)).then(|| heads.into_iter().map(tag_of).collect())
}

fn tag_of(pattern: Cst) -> Constructor {
    (pattern.first().name(), usize::from(pattern.rule() == Rule::TagPattern))
}

fn binds_variable(pattern: Cst) -> bool {
    match pattern.rule() {
        Rule::ValuePattern | Rule::ValueName | Rule::ParenthesizedOperator => true,
        Rule::FieldPattern => pattern.get(Role::Pattern).is_none(),
        _ => false,
    }
}

fn is_plain_tuple(tuple: Cst) -> bool {
    !tuple.has(Token::DotDot) && tuple.find(Rule::LabeledTupleElementPattern).is_none()
}

/// The path in a constructor's pattern. `a :: b` has none, and stands for its own.
fn name_of(head: Cst) -> Cst {
    if head.rule() == Rule::ConstructorPattern { head.first() } else { head }
}

fn member_name(name: Cst) -> Symbol {
    if name.rule() == Rule::ConsPattern { "::".into() } else { name.name() }
}

fn grouped<'a>(
    nodes: impl Iterator<Item = Cst<'a>>,
    key: impl Fn(Cst) -> Symbol,
) -> BTreeMap<Symbol, Vec<Cst<'a>>> {
    let mut groups: BTreeMap<Symbol, Vec<Cst>> = BTreeMap::new();
    nodes.for_each(|node| groups.entry(key(node)).or_default().push(node));
    groups
}
