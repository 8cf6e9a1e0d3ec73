//! Expressions, and who owns their values.

use proc_macro2::{Delimiter, Group, Ident, Literal, TokenStream};
use quote::{ToTokens, quote};

use super::Emitter;
use crate::ir::{Const, Expr, LocalId, Op, Type};

/// A value that already lives somewhere.
pub struct Place {
    path: TokenStream,
    /// Whether `path` is a reference to it.
    is_reference: bool,
    pub is_copy: bool,
    ty: Type,
}

impl Emitter<'_> {
    pub fn bind(&mut self, local: LocalId, is_reference: bool) -> Ident {
        if is_reference {
            self.borrowed.insert(local);
        } else {
            self.borrowed.remove(&local);
        }
        self.names.local(local, self.program.locals[local].name)
    }

    pub fn place(&mut self, expr: &Expr) -> Option<Place> {
        let (path, is_reference, ty) = match expr {
            Expr::Local(local) => {
                let declared = &self.program.locals[*local];
                (
                    self.names.local(*local, declared.name).into_token_stream(),
                    self.borrowed.contains(local),
                    declared.ty.clone(),
                )
            }
            Expr::Global(global) => {
                let name = &self.names.globals[*global];
                (quote!(self.#name()), true, self.program.globals[*global].ty.clone())
            }
            Expr::Op(Op::Field(position), operands) => {
                let Place { path, ty: Type::Tuple(items), .. } = self.place(&operands[0])? else {
                    return None;
                };
                let index = Literal::usize_unsuffixed(*position);
                (quote!(#path.#index), false, items[*position].clone())
            }
            _ => return None,
        };
        Some(Place { path, is_reference, is_copy: self.is_copy(&ty), ty })
    }

    /// An owned value.
    pub fn value(&mut self, expr: &Expr) -> TokenStream {
        match self.place(expr) {
            Some(Place { path, is_copy: false, .. }) => quote!(#path.clone()),
            Some(Place { path, is_reference: true, .. }) => grouped(quote!(*#path)),
            Some(Place { path, .. }) => path,
            None => grouped(self.computed(expr)),
        }
    }

    pub fn reference(&mut self, expr: &Expr) -> TokenStream {
        let owned = match self.place(expr) {
            Some(Place { path, is_reference: true, .. }) => return path,
            Some(Place { path, .. }) => path,
            None => self.value(expr),
        };
        grouped(quote!(&#owned))
    }

    /// What to call a method on: a value or a reference, whichever is at hand.
    pub fn receiver(&mut self, expr: &Expr) -> TokenStream {
        self.place(expr).map_or_else(|| self.value(expr), |place| place.path)
    }

    /// An operand of `==`, which takes it without moving it.
    pub fn compared(&mut self, expr: &Expr) -> TokenStream {
        match self.place(expr) {
            Some(Place { path, is_reference: true, .. }) => grouped(quote!(*#path)),
            _ => self.receiver(expr),
        }
    }

    /// The arguments for these parameters.
    pub fn arguments(&mut self, parameters: &[LocalId], arguments: &[Expr]) -> Vec<TokenStream> {
        let pass = |(&parameter, argument): (&LocalId, &Expr)| match self
            .is_copy(&self.program.locals[parameter].ty)
        {
            true => self.value(argument),
            false => self.reference(argument),
        };
        parameters.iter().zip(arguments).map(pass).collect()
    }

    fn computed(&mut self, expr: &Expr) -> TokenStream {
        match expr {
            Expr::Const(constant) => self.constant(*constant),
            Expr::Op(op, operands) => self.operation(op, operands),
            Expr::Match(arms) if arms.len() > 1 => self.first_arm(arms),
            Expr::Collect { ty, steps, items } if steps.is_empty() => {
                let (ty, items) = (self.ty(ty), self.values(items));
                quote!(<#ty>::from_iter([#(#items),*]))
            }
            _ => {
                let body = self.body(expr);
                quote!({ #body })
            }
        }
    }

    pub fn values(&mut self, exprs: &[Expr]) -> Vec<TokenStream> {
        exprs.iter().map(|expr| self.value(expr)).collect()
    }

    fn constant(&mut self, constant: Const) -> TokenStream {
        match constant {
            Const::Bool(value) => quote!(#value),
            Const::Int(i64::MIN) => quote!(i64::MIN),
            Const::Int(value) => Literal::i64_suffixed(value).into_token_stream(),
            Const::Real(value) if value.is_finite() => quote!(Real(#value)),
            Const::Real(value) => {
                let bits = value.to_bits();
                quote!(Real(f64::from_bits(#bits)))
            }
            Const::Text(text) => self.text(text),
        }
    }
}

/// One expression, wherever it is spliced in. The printer adds the parentheses that this takes.
fn grouped(tokens: TokenStream) -> TokenStream {
    Group::new(Delimiter::None, tokens).into_token_stream()
}
