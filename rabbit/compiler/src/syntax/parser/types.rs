//! Set expressions, lattice expressions and types, and the constraint sets that extend them.

use nom::Parser;
use nom::sequence::{preceded, separated_pair};
use rabbit_runtime::source::Span;

use super::combinators::{
    Parsed, after, deeper, flag, group, items, name, owned_by, path, repeat, row, taller, token, when,
};
use super::error::{Error, syntax_error};
use super::input::{Owner, Tokens};
use super::lookahead::declaration_shape;
use super::terms::{rules, term};
use crate::syntax::ast::{ConstraintSet, Constructor, Kind, Name, Type, TypeKind};

pub fn ty(start: Tokens<'_>) -> Parsed<'_, Type> {
    let (mut input, mut ty) = arrow(start)?;
    while let Some(kind) = kind_after_colon(input) {
        input = taller(input.next().next())?;
        ty = with_last_kind(ty, kind, start.span_to(input));
    }
    Ok((input, ty))
}

pub fn kind(input: Tokens<'_>) -> Parsed<'_, (Kind, Span)> {
    let kind = match input.text {
        "syntree" => Kind::Syntree,
        "index" => Kind::Index,
        "integer" => Kind::Integer,
        "power" => Kind::Power,
        "sum" => Kind::Sum,
        "product" => Kind::Product,
        "arrow" => Kind::Arrow,
        _ => {
            let kinds = "a kind (`syntree`, `index`, `integer`, `power`, `sum`, `product` or `arrow`)";
            return Err(Error::expected(input, kinds));
        }
    };
    Ok((input.next(), (kind, input.span)))
}

/// In `x : A : power B`, the second colon starts another annotation.
fn kind_after_colon(input: Tokens) -> Option<Kind> {
    let (rest, (kind, _)) = preceded(token(":"), kind).parse(input).ok()?;
    (kind != Kind::Power || !starts_type(rest)).then_some(kind)
}

/// A kind at the end is the whole type's, except in `A : syntree * B : index`, where each factor has its own.
fn with_last_kind(mut ty: Type, kind: Kind, span: Span) -> Type {
    if let TypeKind::Product(factors) = &mut ty.kind
        && factors.iter().any(|factor| matches!(factor.kind, TypeKind::Kinded(..)))
        && let Some(last) = factors.pop_if(|last| last.span.end == ty.span.end)
    {
        factors.push(Type { span: last.span.to(span), kind: TypeKind::Kinded(Box::new(last), kind) });
        return Type { span, ..ty };
    }
    Type { kind: TypeKind::Kinded(Box::new(ty), kind), span }
}

fn arrow(input: Tokens<'_>) -> Parsed<'_, Type> {
    deeper(input, |input| {
        let (rest, kind) = match (sum, after("->", arrow)).parse(input)? {
            (rest, (from, Some(to))) => (rest, TypeKind::Arrow(Box::new(from), Box::new(to))),
            (rest, (only, None)) => return Ok((rest, only)),
        };
        Ok((rest, Type { kind, span: input.span_to(rest) }))
    })
}

fn sum(input: Tokens<'_>) -> Parsed<'_, Type> {
    let (rest, terms) = row("+", product).parse(input)?;
    Ok((rest, combine(terms, TypeKind::Sum, input.span_to(rest))))
}

fn product(input: Tokens<'_>) -> Parsed<'_, Type> {
    let (rest, factors) = row("*", factor).parse(input)?;
    Ok((rest, combine(factors, TypeKind::Product, input.span_to(rest))))
}

fn combine(mut parts: Vec<Type>, kind: fn(Vec<Type>) -> TypeKind, span: Span) -> Type {
    if parts.len() == 1 { parts.remove(0) } else { Type { kind: kind(parts), span } }
}

/// An operand, with its kind if an operator follows that.
fn factor(start: Tokens<'_>) -> Parsed<'_, Type> {
    let (input, operand) = operand(start)?;
    let rest = input.next().next();
    Ok(match kind_after_colon(input).filter(|_| rest.is_any(&["*", "+", "->"])) {
        Some(kind) => {
            (rest, Type { kind: TypeKind::Kinded(Box::new(operand), kind), span: start.span_to(rest) })
        }
        None => (input, operand),
    })
}

fn operand(input: Tokens<'_>) -> Parsed<'_, Type> {
    let inner = |input| deeper(input, operand).map(|(rest, inner)| (rest, Box::new(inner)));
    let next = input.next();
    let (rest, kind) = match input.text {
        "(" => {
            let (rest, parts) = group("(", row(",", ty), ")").parse(input)?;
            return Ok((rest, combine(parts, TypeKind::Product, input.span_to(rest))));
        }
        "/" => group("/", path, "/").map(TypeKind::Escape).parse(input),
        "{" => group("{", braced, "}").parse(input),
        "power" if starts_type(next) => inner.map(TypeKind::Power).parse(next),
        "flat" if starts_type(next) => inner.map(TypeKind::Flat).parse(next),
        "list" if starts_type(next) => inner.map(TypeKind::List).parse(next),
        "order" if starts_type(next) => order(next),
        "term" if starts_path(next) => path.map(TypeKind::Term).parse(next),
        "constraint" if starts_path(next) => path.map(TypeKind::Constraints).parse(next),
        "var" => when(starts_path, path).map(TypeKind::Var).parse(next),
        "pre" | "post" if !input.context.in_query => Err(stray_formula(input)),
        _ if input.is_path() => path.map(TypeKind::Named).parse(input),
        _ => Err(Error::expected(input, "a set, a lattice or a type")),
    }?;
    Ok((rest, Type { kind, span: input.span_to(rest) }))
}

/// Outside a query, the colon of `AG x : post E . f` is read as that of an annotation.
fn stray_formula(side: Tokens<'_>) -> nom::Err<Error<'_>> {
    let message = "a temporal formula can stand only in a `query` or an `invariant`";
    Error::other(side, syntax_error(message, side.span))
}

fn starts_type(input: Tokens) -> bool {
    starts_path(input) || input.is_any(&["(", "{"]) || (input.at("/") && !input.context.in_escape)
}

fn starts_path(input: Tokens) -> bool {
    input.is_path() && declaration_shape(input).is_none()
}

fn braced(input: Tokens<'_>) -> Parsed<'_, TypeKind> {
    if input.next().is_any(&[",", "}"]) && !input.at("}") {
        return items(name).map(TypeKind::Enumeration).parse(input);
    }
    let (rest, (low, high)) = separated_pair(term, token("..."), term).parse(input)?;
    Ok((rest, TypeKind::Interval(Box::new(low), Box::new(high))))
}

fn order(input: Tokens<'_>) -> Parsed<'_, TypeKind> {
    let operator = |word| after(word, owned_by(Owner::Order, rules));
    let (input, (base, _)) = (ty, token("with")).parse(input)?;
    let (rest, (join, meet)) = match input.text {
        "join" => (operator("join"), operator("meet")).parse(input)?,
        "meet" => (operator("meet"), operator("join")).map(|(meet, join)| (join, meet)).parse(input)?,
        _ => return Err(Error::expected(input, "`join` or `meet`")),
    };
    Ok((rest, TypeKind::Order { base: Box::new(base), join, meet }))
}

/// What follows `constraint`.
pub fn constraint_set(input: Tokens<'_>) -> Parsed<'_, ConstraintSet> {
    let (rest, (first, mut families, alternatives)) =
        (family, repeat(|input| input.at("var"), family), alternatives).parse(input)?;
    families.insert(0, first);
    Ok((rest, assemble(families, alternatives)))
}

/// What follows `extend S with`: variables, constructors or both.
pub fn constraint_extension(input: Tokens<'_>) -> Parsed<'_, ConstraintSet> {
    if !input.is_any(&["var", "rhs"]) {
        return Err(Error::expected(input, "`var` or `rhs`"));
    }
    (repeat(|input| input.at("var"), family), when(|input| input.at("rhs"), alternatives))
        .map(|(families, alternatives)| assemble(families, alternatives.unwrap_or_default()))
        .parse(input)
}

type Family = (Vec<Name>, Option<Type>);

fn family(input: Tokens<'_>) -> Parsed<'_, Family> {
    let variables = group("{", row(",", name), "}");
    preceded((token("var"), token("=")), (variables, after("index", ty))).parse(input)
}

fn alternatives(input: Tokens<'_>) -> Parsed<'_, Vec<Alternative>> {
    preceded((token("rhs"), token("="), flag("|")), row("|", alternative)).parse(input)
}

fn assemble(families: Vec<Family>, alternatives: Vec<Alternative>) -> ConstraintSet {
    let mut set = ConstraintSet { families, inclusions: Vec::new(), constructors: Vec::new() };
    for alternative in alternatives {
        match alternative {
            Alternative::Inclusion(variable) => set.inclusions.push(variable),
            Alternative::Constructor(constructor) => set.constructors.push(constructor),
        }
    }
    set
}

enum Alternative {
    Inclusion(Type),
    Constructor(Constructor),
}

fn alternative(input: Tokens<'_>) -> Parsed<'_, Alternative> {
    if input.at("var") {
        return operand.map(Alternative::Inclusion).parse(input);
    }
    let (rest, (name, argument, atomic)) =
        (name, when(starts_type, ty), after(":", token("atomic"))).parse(input)?;
    Ok((rest, Alternative::Constructor(Constructor { name, argument, atomic: atomic.is_some() })))
}
