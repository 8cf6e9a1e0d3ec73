//! What a file declares anywhere in it. Every program that has the file asks, so it is listed once.

use std::sync::Arc;

use rabbit_runtime::Symbol;

use super::coverage::{CONTROL, Family, constructor};
use super::syntax::{Cst, Role, Rule, Syntax, Token};

#[derive(Default)]
pub struct Declarations {
    /// Its variant types, polymorphic or not.
    pub families: Vec<Family>,
    /// Its extension constructors, and the names of `CONTROL` that it defines. A model has neither.
    pub extensions: Vec<Symbol>,
    pub control: Vec<Symbol>,
    /// Its constructors and fields, each with whether it is a constructor with no argument.
    pub members: Vec<(Symbol, bool)>,
}

impl Declarations {
    pub fn of(syntax: &Syntax) -> Self {
        let mut declarations = Declarations::default();
        syntax.nodes().for_each(|node| declarations.add(node));
        declarations
    }

    fn add(&mut self, node: Cst) {
        match node.rule() {
            Rule::TypeBinding if !node.has(Token::PlusEqual) => {
                let declarations = node.each(Role::Body).flat_map(|it| it.all(Rule::ConstructorDeclaration));
                self.add_family(declarations);
            }
            Rule::PolymorphicVariantType => self.add_family(node.all(Rule::TagSpecification)),
            Rule::ConstructorDeclaration | Rule::FieldDeclaration => {
                self.members.push((node.first().name(), node.children().nth(1).is_none()));
            }
            _ if node.is_model() => {}
            Rule::TypeBinding | Rule::ExceptionDefinition => {
                let declarations = node.subtree().filter(|it| it.rule() == Rule::ConstructorDeclaration);
                self.extensions.extend(declarations.map(|it| it.first().name()));
            }
            Rule::LetBinding | Rule::ValueSpecification | Rule::External => {
                let is_name = matches!(node.first().rule(), Rule::ValueName | Rule::ParenthesizedOperator);
                if is_name && CONTROL.contains(&node.first().first().text()) {
                    self.control.push(node.first().name());
                }
            }
            _ => {}
        }
    }

    fn add_family<'a>(&mut self, declarations: impl Iterator<Item = Cst<'a>>) {
        let family: Family = Arc::new(declarations.map(constructor).collect());
        if !family.is_empty() {
            self.families.push(family);
        }
    }
}
