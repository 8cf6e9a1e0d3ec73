//! Warnings for matches that can fail, by Maranget's "Warnings for pattern matching".

use rabbit_runtime::diagnostic::Diagnostic;
use rabbit_runtime::source::Span;

use super::Checker;
use super::builtins::field_type;
use super::scope::TARGET;
use crate::load::ROOT;
use crate::typed::ty::cast_path;
use crate::typed::{Expr, ExprKind, FunctionId, Head, Literal, Pattern, PatternKind, Ty};

/// A range with more values than this counts as endless.
const MAX_LISTED_RANGE: u64 = 1_000;
/// The check is exponential at worst. Past this many steps it says nothing.
const MAX_STEPS: u32 = 100_000;

/// The patterns of one match, a row for each clause.
pub struct Match {
    span: Span,
    rows: Vec<Vec<Pattern>>,
}

#[derive(Clone, Copy, PartialEq)]
enum Form {
    /// A tuple, an element, a constructor of nodes or a component of a sum, by position.
    Numbered(i64),
    Top,
    Bottom,
}

#[derive(Clone)]
enum Simple {
    Any,
    /// A test that cannot be relied on to match.
    Never,
    Form(Form, Vec<Simple>),
    Either(Vec<Simple>),
}

/// Writes a form as a pattern, given its parts as patterns.
type Writer = Box<dyn Fn(&[String]) -> String>;

/// One of the forms that the values of a type have.
struct Alternative {
    form: Form,
    parts: Vec<Ty>,
    write: Writer,
}

impl Checker<'_> {
    pub fn expect_complete(&mut self, span: Span, rows: Vec<Vec<Pattern>>) {
        if span.file == ROOT {
            self.matches.push(Match { span, rows });
        }
    }

    pub fn expect_complete_function(&mut self, function: FunctionId) {
        let function = &self.program.functions[function];
        self.expect_complete(
            function.span,
            function.clauses.iter().map(|clause| clause.patterns.clone()).collect(),
        );
    }

    pub fn warn_of_incomplete_matches(&mut self) {
        for Match { span, rows } in std::mem::take(&mut self.matches) {
            let types: Vec<Ty> = rows[0].iter().map(|pattern| self.program.resolve(&pattern.ty)).collect();
            let rows =
                rows.iter().map(|row| row.iter().map(|pattern| self.simplify(pattern)).collect()).collect();
            let Some(missing) = self.uncovered(&types, rows, &mut 0) else { continue };
            let message = match missing.iter().all(|it| it == "_") {
                true => "this match may fail: no clause is sure to match".to_owned(),
                false => format!("this match may fail: nothing matches `{}`", missing.join(" ")),
            };
            self.complain(
                Diagnostic::warning("incomplete-match", message).at(span).help("add a last clause for `_`"),
            );
        }
    }

    fn simplify(&self, pattern: &Pattern) -> Simple {
        let all =
            |patterns: Vec<&Pattern>| patterns.into_iter().map(|it| self.simplify(it)).collect::<Vec<_>>();
        let numbered = |number: i64| Simple::Form(Form::Numbered(number), all(pattern.parts()));
        match &pattern.kind {
            PatternKind::Any | PatternKind::Bind(_) => Simple::Any,
            PatternKind::Set { items, open: true } if items.is_empty() => Simple::Any,
            PatternKind::Equal(value) => {
                constant(value).map_or(Simple::Never, |form| Simple::Form(form, Vec::new()))
            }
            PatternKind::Pair(..) | PatternKind::Nil => numbered(0),
            PatternKind::Cons(..) => numbered(1),
            PatternKind::Node(kind, _) => numbered(kind.0.into()),
            PatternKind::Term(constructor, _) => numbered(crate::arena::Id::index(*constructor) as i64),
            PatternKind::Variant(position, _) => numbered(*position as i64),
            PatternKind::Either(..) => Simple::Either(all(pattern.parts())),
            PatternKind::Defining(inner, ..) => self.simplify(inner),
            PatternKind::Both(left, right) => match (self.simplify(left), self.simplify(right)) {
                (Simple::Any, other) | (other, Simple::Any) => other,
                (_, other) => other,
            },
            PatternKind::Cast(inner) => {
                let path = cast_path(&self.program.resolve(&inner.ty), &self.program.resolve(&pattern.ty));
                let wrap = |inner, index| Simple::Form(Form::Numbered(index as i64), vec![inner]);
                path.unwrap_or_default().into_iter().rfold(self.simplify(inner), wrap)
            }
            _ => Simple::Never,
        }
    }

    /// A row of values of `types` that no row matches, if there is one.
    fn uncovered(&self, types: &[Ty], rows: Vec<Vec<Simple>>, steps: &mut u32) -> Option<Vec<String>> {
        *steps += 1;
        let Some((ty, other_types)) = types.split_first() else { return rows.is_empty().then(Vec::new) };
        if *steps > MAX_STEPS {
            return None;
        }
        let rows: Vec<Vec<Simple>> = rows.into_iter().flat_map(split_alternatives).collect();
        let tests_form = rows.iter().any(|row| matches!(row[0], Simple::Form(..)));
        let Some(alternatives) = self.alternatives_of(ty).filter(|_| tests_form) else {
            let rest = rows.iter().filter(|row| matches!(row[0], Simple::Any)).map(|row| row[1..].to_vec());
            return self
                .uncovered(other_types, rest.collect(), steps)
                .map(|rest| [vec!["_".to_owned()], rest].concat());
        };
        alternatives.into_iter().find_map(|Alternative { form, parts, write }| {
            let opened = |row: &Vec<Simple>| {
                let mut inner = match &row[0] {
                    Simple::Form(other, inner) if *other == form => inner.clone(),
                    Simple::Any => Vec::new(),
                    _ => return None,
                };
                inner.resize(parts.len(), Simple::Any);
                Some([&inner[..], &row[1..]].concat())
            };
            let missing = self.uncovered(
                &[&parts[..], other_types].concat(),
                rows.iter().filter_map(opened).collect(),
                steps,
            )?;
            let (own, rest) = missing.split_at(parts.len());
            Some([&[write(own)], rest].concat())
        })
    }

    /// `None` if they cannot be listed.
    fn alternatives_of(&self, ty: &Ty) -> Option<Vec<Alternative>> {
        let word = |form, text: String| Alternative {
            form,
            parts: Vec::new(),
            write: Box::new(move |_| text.clone()),
        };
        let words = |texts: Vec<String>| {
            (0..).map(Form::Numbered).zip(texts).map(|(form, it)| word(form, it)).collect()
        };
        let joined = |number, parts: Vec<Ty>, name: String, separator: &'static str| Alternative {
            form: Form::Numbered(number),
            write: Box::new(move |inner| match inner {
                [] => name.clone(),
                _ => format!("{name}({})", inner.join(separator)),
            }),
            parts,
        };
        let components = || {
            (0..).zip(ty.arguments()).map(|(number, part)| {
                let name = self.program.describe(part);
                let write = move |inner: &[String]| {
                    if inner[0] == "_" { format!("(_ : {name})") } else { inner[0].clone() }
                };
                Alternative {
                    form: Form::Numbered(number),
                    parts: vec![part.clone()],
                    write: Box::new(write),
                }
            })
        };
        let ends = || [word(Form::Top, "top".to_owned()), word(Form::Bottom, "bottom".to_owned())];
        Some(match ty.head()? {
            Head::Unit => words(vec!["()".to_owned()]),
            Head::Bool => words(vec!["false".to_owned(), "true".to_owned()]),
            Head::Enum(id) => words(self.program.enums[id].iter().map(ToString::to_string).collect()),
            Head::Int if self.program.size(ty)? <= MAX_LISTED_RANGE => {
                let (low, high) = self.program.bounds(ty.range()?)?;
                (low..=high).map(|value| word(Form::Numbered(value), value.to_string())).collect()
            }
            Head::Pair => vec![joined(0, ty.arguments().to_vec(), String::new(), ", ")],
            Head::List => vec![
                word(Form::Numbered(0), "[]".to_owned()),
                joined(1, vec![ty.arguments()[0].clone(), ty.clone()], String::new(), " :: "),
            ],
            Head::Sum => components().collect(),
            // A finite order has ends of its own, or very likely so.
            Head::Order(order) if self.program.size(&ty.arguments()[0]).is_some() => {
                let order = &self.program.orders[order];
                let added = ends().into_iter().zip([order.names_top, order.names_bottom]);
                components().chain(added.filter_map(|(end, is_named)| is_named.then_some(end))).collect()
            }
            Head::Flat | Head::Order(_) => components().chain(ends()).collect(),
            Head::Coalesced => components().chain(ends().into_iter().take(1)).collect(),
            Head::Node(sort) => {
                let schema = self.schema.as_ref()?;
                let kinds = schema.kinds_of(sort).map(|kind| (kind, schema.constructor(kind)));
                let fields = |it: &rabbit_runtime::tree::Constructor| {
                    it.fields.iter().map(|(_, ty)| field_type(*ty)).collect()
                };
                kinds
                    .map(|(kind, it)| {
                        joined(kind.0.into(), fields(it), format!("{TARGET}.{}", it.name), ", ")
                    })
                    .collect()
            }
            Head::Data { id, .. } => (0..)
                .zip(&self.program.data[id].variants)
                .map(|(number, (name, payload))| {
                    joined(
                        number,
                        payload.iter().map(|ty| self.program.resolve(ty)).collect(),
                        name.to_string(),
                        "",
                    )
                })
                .collect(),
            Head::Term(system) => {
                let constructors = (0..).zip(self.program.constructors.values());
                let own = constructors.filter(|(_, it)| it.system == system && it.atomic);
                own.map(|(number, it)| {
                    joined(number, it.argument.as_slice().to_vec(), it.name.to_string(), "")
                })
                .collect()
            }
            _ => return None,
        })
    }
}

fn constant(value: &Expr) -> Option<Form> {
    match &value.kind {
        ExprKind::Top => Some(Form::Top),
        ExprKind::Bottom => Some(Form::Bottom),
        ExprKind::Literal(Literal::Unit) => Some(Form::Numbered(0)),
        ExprKind::Literal(Literal::Bool(value)) => Some(Form::Numbered((*value).into())),
        ExprKind::Literal(Literal::Int(value)) => Some(Form::Numbered(*value)),
        ExprKind::Literal(Literal::Element(position)) => Some(Form::Numbered((*position).into())),
        _ => None,
    }
}

/// One row for each alternative of the row's first pattern.
fn split_alternatives(row: Vec<Simple>) -> Vec<Vec<Simple>> {
    let Simple::Either(alternatives) = &row[0] else { return vec![row] };
    let rows = alternatives.iter().map(|first| [std::slice::from_ref(first), &row[1..]].concat());
    rows.flat_map(split_alternatives).collect()
}
