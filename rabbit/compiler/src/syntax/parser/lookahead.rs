//! Where a token has several meanings, these decide among them, so that the parser never backtracks.
//!
//! Each steps over groups at once, and stops at or before the next token that would ask the same question.

use rabbit_runtime::source::Span;

use super::attributes::is_attribute_head;
use super::input::{Owner, Tokens};
use super::members::NAMING;
use crate::syntax::lexer::Class;

pub fn starts_atom(input: Tokens) -> bool {
    match input.text {
        "/" => !input.context.in_escape,
        _ => input.is_leaf() || input.is_opener() || input.is_any(&["pre", "post"]),
    }
}

/// Whether an atom that follows an operand is its argument, rather than the start of something else.
pub fn starts_argument(input: Tokens, can_be_called: bool) -> bool {
    let is_other = match input.context.owner {
        Owner::Group | Owner::Head | Owner::Generators => return starts_atom(input),
        Owner::Order => input.is_any(&["join", "meet"]) && starts_match(input.next()),
        Owner::Premises => input.is_bar() && !input.next().is_bar() && !input.next().at(","),
        Owner::Report => input.at("{") && input.next().next().at("="),
        _ => false,
    };
    starts_atom(input) && !is_other && !starts_next_declaration(input, can_be_called)
}

fn starts_next_declaration(input: Tokens, could_be_argument: bool) -> bool {
    match declaration_shape(input) {
        Some(Shape::Certain) => true,
        Some(Shape::Possible) => {
            !could_be_argument || (input.starts_line && input.column <= input.context.margin)
        }
        None => false,
    }
}

/// How surely some tokens start a declaration whose keyword is not reserved.
pub enum Shape {
    /// They could also go on with a term, as in `f main = 1`.
    Possible,
    Certain,
}

pub fn declaration_shape(input: Tokens) -> Option<Shape> {
    let (second, third) = (input.next(), input.next().next());
    match input.text {
        "widen" | "narrow" if second.is_path() && third.at("with") => Some(Shape::Certain),
        "map" if is_clause_head(second, 1) => Some(Shape::Certain),
        "law" if is_clause_head(second, 1) => Some(Shape::Possible),
        "attr" if is_attribute_head(second) || (second.at("|") && input.starts_line) => Some(Shape::Possible),
        "type" if second.is_name() && third.at("=") => Some(Shape::Possible),
        "report" | "invariant" if second.is_text() => Some(Shape::Certain),
        "flow" | "explain" if second.is_path() && third.at("=") => {
            Some(if third.next().at("fn") { Shape::Certain } else { Shape::Possible })
        }
        "private" if second.is_any(&NAMING) && input.starts_line => Some(Shape::Possible),
        "extend" if second.is_name() && third.at("with") => Some(Shape::Possible),
        "saturate" if second.is_name() && third.is_any(&[",", "with"]) && input.starts_line => {
            Some(Shape::Possible)
        }
        "grammar" if second.is_name() => Some(Shape::Possible),
        "main" if second.at("=") => Some(Shape::Possible),
        "open" | "import" if second.is_name() || second.is_text() => Some(Shape::Possible),
        _ => None,
    }
}

/// Whether the `and` that comes next starts another binding of the declaration around it.
pub fn and_starts_binding(and: Tokens) -> bool {
    let head = and.next();
    match and.context.owner {
        Owner::Val => is_value_head(head),
        Owner::Function => is_clause_head(head, 1),
        Owner::Equation => is_clause_head(head, 0),
        Owner::Attribute => is_attribute_head(head),
        Owner::Query => head.is_name() && head.next().at("=") && starts_ctl(head.next().next()),
        _ => false,
    }
}

/// `name atom ... =`
fn is_clause_head(input: Tokens, least_parameters: usize) -> bool {
    let mut rest = input.next();
    let mut parameters = 0;
    while is_part_of_head(rest) {
        rest = rest.over();
        parameters += 1;
    }
    input.is_name() && parameters >= least_parameters && ends_head(rest)
}

/// `atom =`, or `atom :: atom =`
fn is_value_head(mut input: Tokens) -> bool {
    while is_closed_atom(input) && input.over().at("::") {
        input = input.over().next();
    }
    let is_pattern = input.is_name() || input.at("_") || input.is_opener();
    is_pattern && is_closed_atom(input) && ends_head(input.over())
}

/// An atom that does not start the next declaration.
pub fn is_part_of_head(input: Tokens) -> bool {
    is_closed_atom(input) && !input.at("map") && !starts_next_declaration(input, true)
}

fn is_closed_atom(input: Tokens) -> bool {
    input.is_leaf() || (input.is_opener() && input.width > 1)
}

pub fn ends_head(input: Tokens) -> bool {
    if !input.at(":") {
        return input.is_any(&["=", "as", "with"]);
    }
    let in_type = |input: &Tokens| is_part_of_head(*input) || input.is_any(&[":", "*", "+", "->"]);
    input.level().find(|input| !in_type(input)).is_some_and(|end| end.at("="))
}

/// `binder :`, perhaps in parentheses.
pub fn starts_ctl(mut input: Tokens) -> bool {
    while input.at("(") {
        input = input.next();
    }
    (input.is_name() || input.at("_")) && input.next().at(":")
}

/// The tokens that would make up a pattern starting here, and the one that ends it.
fn pattern_tokens(input: Tokens<'_>) -> impl Iterator<Item = Tokens<'_>> {
    let (mut guarded, mut ended) = (false, false);
    input.level().take_while(move |input| {
        guarded |= input.at("with");
        let ends = input.is_any(&["=>", "|", "fn", "mp", "case", "val", "fun", "widen", "narrow"])
            || (!guarded && input.is_any(&[",", "from", "!", "?"]));
        !std::mem::replace(&mut ended, ends)
    })
}

/// `[k => ...`
pub fn starts_update(input: Tokens) -> bool {
    input.at("[") && pattern_tokens(input.next()).any(|input| input.at("=>"))
}

/// What follows `join` or `meet`.
fn starts_match(input: Tokens) -> bool {
    let mut pattern = pattern_tokens(input).take_while(|input| !input.is_any(&["join", "meet"]));
    input.at("|") || (starts_atom(input) && pattern.any(|input| input.at("=>")))
}

/// Whether a `|` starts another rule of a match, rather than a clause, a closure rule or qualifiers.
/// What looks like none of them is a rule, so that a rule with a slip gets the error of a rule.
pub fn bar_starts_rule(bar: Tokens) -> bool {
    if !bar.at("|") {
        return false;
    }
    let mut is_other = false;
    for input in pattern_tokens(bar.next()) {
        if input.at("=>") {
            return !input.next().over().at("from");
        }
        if input.at("->") && !is_other {
            return true;
        }
        is_other |= input.is_any(&["=", "from", ",", "val", "<-"]) || input.is_bar();
    }
    !is_other
}

/// Whether a dot starts a projection. Among a quantifier's generators it may start the guard instead.
pub fn starts_projection(dot: Tokens) -> bool {
    let field = dot.next();
    let is_field = matches!(field.class, Class::Int(_)) || field.text.starts_with(char::is_uppercase);
    dot.at(".") && (dot.context.owner != Owner::Generators || (dot.touches && field.touches && is_field))
}

/// The `in` that ends the declarations of a `let`, as opposed to those that test membership.
///
/// It comes after the start of the last declaration, and outside any pattern. If that leaves a choice, the
/// first that looks the part wins: one at the edge of a line, or else one before a keyword such as `if`.
pub fn let_in(declarations: Tokens) -> Option<Span> {
    let mut candidates: Vec<Tokens> = Vec::new();
    let (mut before_declaration, mut before_pattern) = (0, 0);
    let mut after_operand = false;
    for input in declarations.level() {
        match input.text {
            "in" => candidates.push(input),
            "val" | "fun" => before_declaration = candidates.len(),
            "map" if after_operand && is_clause_head(input.next(), 1) => {
                before_declaration = candidates.len()
            }
            "fn" | "mp" | "case" | "|" | "!" | "?" => before_pattern = candidates.len(),
            "=>" => candidates.truncate(before_pattern),
            _ => {}
        }
        after_operand = is_closed_atom(input);
    }
    let last = candidates.get(before_declaration..).filter(|last| !last.is_empty()).unwrap_or(&candidates);
    let rank = |candidate: &&Tokens| match candidate.next() {
        next if candidate.starts_line || next.starts_line => 0,
        next if next.is_any(&["if", "case", "let", "fn", "not"]) => 1,
        next if !next.at("{") => 2,
        _ => 3,
    };
    last.iter().min_by_key(rank).map(|candidate| candidate.span)
}
