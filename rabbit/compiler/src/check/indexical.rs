//! Reads of attributes, and the indexical operators. Any declared name hides an operator that comes first.

use rabbit_runtime::diagnostic::Diagnostic;
use rabbit_runtime::source::Span;
use rabbit_runtime::tree::Sort;

use super::Checker;
use super::infer::{Goal, Need};
use super::scope::Value;
use crate::syntax::ast::{Name, Path, Term, TermKind};
use crate::typed::{Attribute, AttributeId, Context, Expr, ExprKind, Head, Indexical, LocalId, Move, Ty};

/// The operators whose operand is the whole application after them, so that `parent f x` is `parent (f x)`.
const PREFIXES: [&str; 10] =
    ["root", "parent", "nextsib", "first", "next", "branch", "contemp", "upasa", "globally", "iseod"];

#[derive(Clone, Copy)]
enum Dimension {
    Tree,
    Time,
    Identifier,
}

impl Checker<'_> {
    /// `None` if the term is an ordinary one.
    pub fn indexical(&mut self, term: &Term, ty: &Ty) -> Option<ExprKind> {
        let (mut head, mut arguments) = (term, Vec::new());
        while let TermKind::Apply(callee, argument) = &head.kind {
            arguments.insert(0, &**argument);
            head = callee;
        }
        let (path, node) = match &head.kind {
            TermKind::Name(path) => (*path, None),
            TermKind::At(path, node) => (*path, Some(&**node)),
            _ => return None,
        };
        match self.find_value(path) {
            Some(Value::Attribute(id)) => self.read_attribute(id, node, &arguments, ty, term.span),
            None if node.is_none() && path.qualifier.is_none() && !self.is_other_name(path) => {
                let operation = self.operator(path.name.text.as_str(), &arguments, ty, term.span)?;
                Some(self.here(operation))
            }
            _ => None,
        }
    }

    fn is_other_name(&mut self, path: Path) -> bool {
        self.find_domain(path).is_some() || (self.in_escape && self.find_builtin(path).is_some())
    }

    fn read_attribute(
        &mut self,
        id: AttributeId,
        node: Option<&Term>,
        arguments: &[&Term],
        ty: &Ty,
        span: Span,
    ) -> Option<ExprKind> {
        let Attribute { name, parameter, result, .. } = &self.program.attributes[id];
        let (name, parameter, result) = (*name, parameter.clone(), result.clone());
        let argument = match (parameter, arguments) {
            (None, []) => None,
            (Some(parameter), [argument]) => Some(self.expr(argument, &parameter)),
            (Some(_), []) => {
                self.error("wrong-arity", span, format!("the attribute `{name}` takes an argument"));
                return Some(ExprKind::Missing);
            }
            // Its value is applied to the other arguments.
            _ => return None,
        };
        self.equate(&result, ty, span);
        let has_own_identifier = self.has_own_identifier();
        self.note(|reader| reader.reads.push((id, has_own_identifier)));
        let read = |checker: &mut Self| checker.located(Indexical::Read(id, argument), ty, span);
        let Some(node) = node else { return Some(read(self).kind) };
        let node = self.infer(node);
        self.require(Goal::Has(node.ty.clone(), Need::Node), node.span);
        let (place, read) = self.moving(Dimension::Tree, read);
        Some(self.here(Indexical::Move(Move::Place(node), place, read)))
    }

    fn operator(&mut self, word: &str, arguments: &[&Term], ty: &Ty, span: Span) -> Option<Indexical> {
        let (result, operation) = match (word, arguments) {
            (_, [_, ..]) if PREFIXES.contains(&word) => {
                return Some(self.prefix_operator(word, &application(arguments), ty, span));
            }
            ("child" | "sibling" | "agg" | "aggscope", [row]) => {
                return Some(self.row_operator(word, row, ty));
            }
            ("eod", []) => return Some(Indexical::Eod),
            ("index", []) => (index_type(), Indexical::Index),
            ("isroot", []) => (Head::Bool.ty(), Indexical::IsRoot),
            ("ischild", [rank]) => (Head::Bool.ty(), Indexical::IsChild(self.expr(rank, &Head::Int.ty()))),
            ("parsetree", []) => {
                self.tree_schema(span);
                (Head::Bool.ty(), Indexical::ParseTree)
            }
            ("idindex", []) => {
                self.note_identifier();
                (Head::Text.ty(), Indexical::IdIndex)
            }
            _ => return None,
        };
        self.equate(&result, ty, span);
        Some(operation)
    }

    fn prefix_operator(&mut self, word: &str, operand: &Term, ty: &Ty, span: Span) -> Indexical {
        let to = match word {
            "root" => Move::Root,
            "parent" => Move::Parent,
            "nextsib" => Move::NextSibling,
            "first" => Move::First,
            "next" => Move::Next,
            "branch" => Move::Branch,
            "contemp" => Move::Contemp,
            "upasa" => {
                let (place, value) = self.moving(Dimension::Tree, |checker| checker.expr(operand, ty));
                return Indexical::UpAsSoonAs(place, value);
            }
            "globally" => {
                self.equate(&Head::Bool.ty(), ty, span);
                return self.globally(operand);
            }
            _ => {
                self.equate(&Head::Bool.ty(), ty, span);
                return Indexical::IsEod(self.infer(operand));
            }
        };
        self.moved(to, operand, ty)
    }

    fn row_operator(&mut self, word: &str, row: &Term, ty: &Ty) -> Indexical {
        let operands = if let TermKind::Tuple(items) = &row.kind { items.as_slice() } else { &[] };
        match (word, operands) {
            ("child", [value, rank]) => self.at_child(value, rank, ty),
            ("sibling", [value, rank]) => {
                let (place, child) = self.moving(Dimension::Tree, |checker| {
                    let child = checker.at_child(value, rank, ty);
                    checker.located(child, ty, row.span)
                });
                Indexical::Move(Move::Parent, place, child)
            }
            ("agg", [value, key, shape]) => self.aggregate([value, key, shape], None, ty),
            ("aggscope", [value, key, shape, scope]) => self.aggregate([value, key, shape], Some(scope), ty),
            _ => {
                let operands = match word {
                    "agg" => "value, key, shape",
                    "aggscope" => "value, key, shape, scope",
                    _ => "value, rank",
                };
                let error = Diagnostic::error("wrong-arity", format!("expected `{word} ({operands})`"));
                self.complain(error.at(row.span));
                Indexical::Eod
            }
        }
    }

    pub fn infix_operator(&mut self, word: Name, left: &Term, right: &Term, ty: &Ty) -> ExprKind {
        let operation = match word.text.as_str() {
            "fby" => {
                self.note(|reader| reader.reads_time = true);
                let first = self.expr(left, ty);
                let (time, rest) = self.moving(Dimension::Time, |checker| checker.expr(right, ty));
                Indexical::FollowedBy(first, time, rest)
            }
            "ati" => {
                let identifier = self.expr(right, &Head::Text.ty());
                self.moved(Move::Identifier(identifier), left, ty)
            }
            "atn" => {
                let place = self.node_or_index(right);
                self.moved(Move::Place(place), left, ty)
            }
            word => self.as_soon_as(left, right, word == "tasa", ty),
        };
        self.here(operation)
    }

    fn as_soon_as(&mut self, value: &Term, condition: &Term, is_global: bool, ty: &Ty) -> Indexical {
        let (time, (value, condition)) = self.moving(Dimension::Time, |checker| {
            let value = checker.expr(value, ty);
            if !is_global {
                return (value, checker.guard(condition));
            }
            let everywhere = checker.globally(condition);
            (value, checker.located(everywhere, &Head::Bool.ty(), condition.span))
        });
        Indexical::AsSoonAs { time, value, condition }
    }

    fn node_or_index(&mut self, term: &Term) -> Expr {
        let place = self.infer(term);
        let sorts = (0..self.program.sorts.len() as u16).map(|sort| Head::Node(Sort(sort)).ty());
        let candidates = std::iter::once(index_type()).chain(sorts).collect();
        let wanted = "a node, or an index such as `[1, 0]`";
        self.require(Goal::OneOf { ty: place.ty.clone(), candidates, wanted }, term.span);
        place
    }

    fn at_child(&mut self, value: &Term, rank: &Term, ty: &Ty) -> Indexical {
        let rank = self.expr(rank, &Head::Int.ty());
        self.moved(Move::Child(rank), value, ty)
    }

    fn globally(&mut self, condition: &Term) -> Indexical {
        let (place, condition) = self.moving(Dimension::Tree, |checker| checker.guard(condition));
        Indexical::Globally(place, condition)
    }

    fn aggregate(&mut self, [value, key, shape]: [&Term; 3], scope: Option<&Term>, ty: &Ty) -> Indexical {
        self.note_identifier();
        let (place, (value, key, shape, scope)) = self.moving(Dimension::Tree, |it| {
            (
                it.expr(value, ty),
                it.expr(key, &Head::Text.ty()),
                it.infer(shape),
                scope.map(|term| it.infer(term)),
            )
        });
        Indexical::Aggregate { place, value, key, shape, scope }
    }

    fn moved(&mut self, to: Move, operand: &Term, ty: &Ty) -> Indexical {
        let dimension = match to {
            Move::Root | Move::Parent | Move::NextSibling | Move::Child(_) | Move::Place(_) => {
                Dimension::Tree
            }
            Move::First | Move::Next | Move::Branch | Move::Contemp => Dimension::Time,
            Move::Identifier(_) => Dimension::Identifier,
        };
        let (local, operand) = self.moving(dimension, |checker| checker.expr(operand, ty));
        Indexical::Move(to, local, operand)
    }

    /// Runs `check` with a new local for one dimension of the context.
    fn moving<T>(&mut self, dimension: Dimension, check: impl FnOnce(&mut Self) -> T) -> (LocalId, T) {
        let outer = self.context;
        let local = match dimension {
            Dimension::Tree => self.dimension_local("place", Head::Int),
            Dimension::Time => self.dimension_local("time", Head::Int),
            Dimension::Identifier => self.dimension_local("identifier", Head::Text),
        };
        self.context = match dimension {
            Dimension::Tree => Context { place: Some(local), ..outer },
            Dimension::Time => Context { time: Some(local), ..outer },
            Dimension::Identifier => Context { identifier: Some(local), ..outer },
        };
        let checked = check(self);
        self.context = outer;
        (local, checked)
    }

    fn here(&self, operation: Indexical) -> ExprKind {
        ExprKind::Indexical(self.context, Box::new(operation))
    }

    fn located(&self, operation: Indexical, ty: &Ty, span: Span) -> Expr {
        Expr { kind: self.here(operation), ty: ty.clone(), span }
    }

    fn has_own_identifier(&self) -> bool {
        self.attribute
            .is_some_and(|id| self.program.attributes[id].context.identifier == self.context.identifier)
    }

    fn note_identifier(&mut self) {
        let is_own = self.has_own_identifier();
        self.note(|reader| reader.reads_identifier |= is_own);
    }

    /// Records something of the attribute that is being defined, if one is.
    fn note(&mut self, record: impl FnOnce(&mut Attribute)) {
        if let Some(id) = self.attribute {
            record(&mut self.program.attributes[id]);
        }
    }
}

fn index_type() -> Ty {
    Head::List.of([Head::Int.ty()])
}

/// The first term, applied to the others.
fn application(terms: &[&Term]) -> Term {
    terms[1..].iter().fold(terms[0].clone(), |callee, &argument| Term {
        span: callee.span.to(argument.span),
        kind: TermKind::Apply(Box::new(callee), Box::new(argument.clone())),
    })
}
