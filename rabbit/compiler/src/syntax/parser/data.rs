//! `type` declarations.

use nom::Parser;
use nom::sequence::{preceded, separated_pair};

use super::combinators::{Parsed, flag, name, row, token, when};
use super::input::Tokens;
use super::types::ty;
use crate::syntax::ast::{Name, TypeDefinition};

/// What follows `type`.
pub fn type_definitions(input: Tokens<'_>) -> Parsed<'_, Vec<(Name, TypeDefinition)>> {
    row("and", separated_pair(name, token("="), definition)).parse(input)
}

fn definition(input: Tokens<'_>) -> Parsed<'_, TypeDefinition> {
    let is_constructor =
        input.is_name() && !input.is_any(&["power", "flat", "list"]) && input.next().is_any(&["(", "|"]);
    if !is_constructor && !input.at("|") {
        return ty.map(TypeDefinition::Alias).parse(input);
    }
    let variant = (name, when(|input| input.at("("), ty));
    preceded(flag("|"), row("|", variant)).map(TypeDefinition::Variants).parse(input)
}
