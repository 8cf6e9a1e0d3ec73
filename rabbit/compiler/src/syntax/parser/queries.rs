//! CTL queries. Their formulas are terms, with a few more operators.

use nom::Parser;
use nom::sequence::separated_pair;

use super::atoms::side;
use super::combinators::{Parsed, any_name, deeper, group, name, owned_by, path, row, token, within};
use super::error::Error;
use super::input::{Owner, Tokens};
use super::lookahead::starts_ctl;
use super::terms::guard_row;
use crate::syntax::ast::{Ctl, Name, Path, PathOperator, Temporal, TermKind};

/// `Q = ctl and ...`
pub fn queries(input: Tokens<'_>) -> Parsed<'_, Vec<(Name, Ctl)>> {
    let query = separated_pair(name, token("="), ctl);
    within(|context| context.in_query = true, owned_by(Owner::Query, row("and", query))).parse(input)
}

/// The formula of an invariant, which its fields end.
pub fn invariant(input: Tokens<'_>) -> Parsed<'_, Ctl> {
    within(|context| context.in_query = true, owned_by(Owner::Report, ctl)).parse(input)
}

pub fn temporal_operator(input: Tokens) -> Option<Temporal> {
    let [quantifier @ (b'A' | b'E'), operator] = *input.text.as_bytes() else { return None };
    let operator = match operator {
        b'X' => PathOperator::Next,
        b'F' => PathOperator::Finally,
        b'G' => PathOperator::Globally,
        b'U' => PathOperator::Until,
        b'W' => PathOperator::WeakUntil,
        _ => return None,
    };
    input.context.in_query.then_some(Temporal { all: quantifier == b'A', operator })
}

/// The operands of `temporal`.
pub fn temporal(input: Tokens<'_>, temporal: Temporal) -> Parsed<'_, TermKind> {
    let (rest, operands) = match temporal.operator {
        PathOperator::Until | PathOperator::WeakUntil => {
            group("(", separated_pair(ctl, token(","), ctl), ")")
                .map(|(hold, goal)| vec![hold, goal])
                .parse(input)?
        }
        _ => ctl.map(|operand| vec![operand]).parse(input)?,
    };
    Ok((rest, TermKind::Temporal(temporal, operands)))
}

fn ctl(input: Tokens<'_>) -> Parsed<'_, Ctl> {
    if input.at("(") {
        return deeper(input, |input| group("(", ctl, ")").parse(input));
    }
    if !starts_ctl(input) {
        return Err(Error::expected(input, "a formula with a binder, such as `x : post E . f`"));
    }
    let formula = guard_row(|next| !starts_ctl(next));
    (any_name, token(":"), side, equation, token("."), formula)
        .map(|(binder, _, side, equation, _, formula)| Ctl { binder, side, equation, formula })
        .parse(input)
}

fn equation(input: Tokens<'_>) -> Parsed<'_, Path> {
    if input.at("(") { group("(", path, ")").parse(input) } else { path(input) }
}
