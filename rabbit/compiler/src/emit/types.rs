//! Rust types.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::Emitter;
use crate::ir::{DataId, Type};

impl Emitter<'_> {
    pub fn ty(&self, ty: &Type) -> TokenStream {
        let applied = |name: TokenStream, arguments: &[&Type]| {
            let arguments = arguments.iter().map(|argument| self.ty(argument));
            quote!(#name<#(#arguments),*>)
        };
        match ty {
            Type::Bool => quote!(bool),
            Type::Int => quote!(i64),
            Type::Real => quote!(Real),
            Type::Text => quote!(Symbol),
            Type::Node => quote!(Node),
            Type::Var => quote!(Var),
            Type::Term => quote!(Term),
            Type::Constraints => quote!(Constraints),
            Type::Interval => quote!(Interval),
            Type::Zone => quote!(Zone),
            Type::Datum => quote!(Datum),
            Type::State => quote!(rabbit_runtime::ctl::State),
            Type::Graph(key) => applied(quote!(rabbit_runtime::ctl::Graph), &[key]),
            Type::List(element) => applied(quote!(List), &[element]),
            Type::Set(element) => applied(quote!(Set), &[element]),
            Type::Flat(content) => applied(quote!(Flat), &[content]),
            Type::Map(key, value) => applied(quote!(Map), &[key, value]),
            Type::Data(data) => {
                let (name, _) = &self.names.data[*data];
                quote!(#name)
            }
            Type::Tuple(items) => {
                let items = items.iter().map(|item| self.ty(item));
                quote!((#(#items),*))
            }
            Type::Function(argument, result) => {
                let (argument, result) = (self.ty(argument), self.ty(result));
                quote!(Function<Solution, #argument, #result>)
            }
            Type::Shared(content) => applied(quote!(Shared), &[content]),
            Type::Bounce(result) => {
                let result = self.ty(result);
                quote!(Bounce<Solution, #result>)
            }
        }
    }

    /// Values of these types are passed by value, and all others by reference.
    pub fn is_copy(&self, ty: &Type) -> bool {
        match ty {
            Type::List(_) | Type::Set(_) | Type::Map(..) | Type::Function(..) | Type::Zone => false,
            Type::Datum | Type::Graph(_) | Type::Shared(_) | Type::Bounce(_) => false,
            Type::Flat(content) => self.is_copy(content),
            Type::Tuple(items) => items.iter().all(|item| self.is_copy(item)),
            Type::Data(data) => {
                self.program.data[*data].variants.iter().flat_map(|(_, it)| it).all(|it| self.is_copy(it))
            }
            _ => true,
        }
    }

    pub fn data(&self, id: DataId) -> TokenStream {
        let (name, variants) = &self.names.data[id];
        let payloads: Vec<_> =
            self.program.data[id].variants.iter().flat_map(|(_, it)| it).map(|it| self.ty(it)).collect();
        let copy = self.is_copy(&Type::Data(id)).then(|| quote!(Copy,));
        let derive = quote! {
            #[derive(Clone, #copy Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
            #[allow(unused, non_camel_case_types, clippy::all)]
        };
        if !payloads.is_empty() {
            return quote! {
                #derive pub enum #name { #(#variants(#payloads)),* }
                impl Element for #name {}
            };
        }
        let count = Literal::usize_unsuffixed(variants.len());
        quote! {
            #derive pub enum #name { #(#variants),* }
            impl Element for #name {
                fn dense(&self) -> Option<u32> { Some(*self as u32) }

                fn from_dense(index: u32) -> Self {
                    const ALL: [#name; #count] = [#(#name::#variants),*];
                    ALL[index as usize]
                }
            }
        }
    }
}
