//! From emitted tokens to a syntax tree that prints with the right parentheses.

use proc_macro2::TokenStream;
use syn::visit_mut::{self, VisitMut};

pub fn file(items: TokenStream) -> syn::File {
    let mut file = syn::parse2(items).expect("the emitter writes Rust");
    Ungroup.visit_file_mut(&mut file);
    file
}

/// Invisible groups keep operands together while parsing. The printer does not look through them when it
/// decides on parentheses, and would write `!(a == b)` as `!a == b`.
struct Ungroup;

impl VisitMut for Ungroup {
    fn visit_expr_mut(&mut self, expr: &mut syn::Expr) {
        while let syn::Expr::Group(group) = expr {
            *expr = std::mem::replace(&mut group.expr, syn::Expr::PLACEHOLDER);
        }
        visit_mut::visit_expr_mut(self, expr);
    }

    /// Rustc warns of a bare block or loop after a label, and no attribute here can allow that.
    fn visit_expr_break_mut(&mut self, exit: &mut syn::ExprBreak) {
        visit_mut::visit_expr_break_mut(self, exit);
        if let Some(value) = exit.expr.as_deref_mut()
            && matches!(value, syn::Expr::Block(_) | syn::Expr::ForLoop(_) | syn::Expr::Loop(_))
        {
            let expr = Box::new(std::mem::replace(value, syn::Expr::PLACEHOLDER));
            *value = syn::ExprParen { attrs: Vec::new(), paren_token: Default::default(), expr }.into();
        }
    }
}
