//! The primitive operations, as calls into the runtime.

use proc_macro2::{Group, Literal, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};

use super::Emitter;
use crate::ir::{Arithmetic, Comparison, Expr, FunctionId, Op, Type, Variant};
use crate::natives::{self, NativeId};

/// Emits a template after its operands, in order: `v` takes one by value, `r` by reference, and `m` as the
/// receiver of a method.
macro_rules! emit {
    (@v $emitter:expr, $operand:ident) => { $emitter.value($operand) };
    (@r $emitter:expr, $operand:ident) => { $emitter.reference($operand) };
    (@m $emitter:expr, $operand:ident) => { $emitter.receiver($operand) };
    ($emitter:expr, $operands:expr, [$($mode:ident $name:ident),*], $($template:tt)*) => {{
        let [$($name),*] = $operands else { unreachable!("an operation gets all of its operands") };
        $(let $name = emit!(@$mode $emitter, $name);)*
        quote!($($template)*)
    }};
}

// These come after the macro, so that they can use it.
mod collections;
mod flow;
mod output;
mod semantics;
mod solvers;
mod tree;

impl Emitter<'_> {
    pub fn operation(&mut self, op: &Op, operands: &[Expr]) -> TokenStream {
        match op {
            Op::Tuple => {
                let items = self.values(operands);
                quote!((#(#items),*))
            }
            Op::Field(position) => {
                let position = Literal::usize_unsuffixed(*position);
                emit!(self, operands, [v tuple], #tuple.#position)
            }
            Op::Variant(Variant::Bottom(content)) => self.flat_end(content, quote!(Bottom)),
            Op::Variant(Variant::Top(content)) => self.flat_end(content, quote!(Top)),
            Op::Variant(variant) => {
                let (variant, payload) = (self.variant(variant), self.values(operands));
                quote!(#variant #((#payload))*)
            }
            Op::Call(function) => {
                let arguments = self.arguments(&self.program.functions[*function].parameters, operands);
                let name = &self.names.functions[*function];
                quote!(self.#name(#(#arguments),*))
            }
            Op::Closure(function) => self.closure(*function, operands),
            Op::Apply => emit!(self, operands, [m function, r argument], #function.call(self, #argument)),
            Op::Native(native) => self.native(*native, operands),
            Op::Fail(site, ty) => {
                let (site, ty) = (self.site(*site), self.ty(ty));
                emit!(self, operands, [v message], library::fail::<#ty>(#message, #site))
            }
            Op::Not => emit!(self, operands, [v test], !#test),
            Op::And => emit!(self, operands, [v left, v right], #left && #right),
            Op::Or => emit!(self, operands, [v left, v right], #left || #right),
            Op::Compare(comparison) => {
                let (left, right) = (self.compared(&operands[0]), self.compared(&operands[1]));
                match comparison {
                    Comparison::Equal => quote!(#left == #right),
                    Comparison::Less => quote!(#left < #right),
                    Comparison::LessOrEqual => quote!(#left <= #right),
                }
            }
            Op::Arithmetic(operation, site) => {
                let (function, site) = (arithmetic(*operation), self.site(*site));
                emit!(self, operands, [v left, v right], library::#function(#left, #right, #site))
            }
            _ => self.collection_operation(op, operands),
        }
    }

    fn flat_end(&self, content: &Type, end: TokenStream) -> TokenStream {
        let content = self.ty(content);
        quote!(Flat::<#content>::#end)
    }

    pub fn variant(&self, variant: &Variant) -> TokenStream {
        let Variant::Data(data, position) = variant else { return quote!(Flat::Value) };
        let (ty, variants) = &self.names.data[*data];
        let name = &variants[*position];
        quote!(#ty::#name)
    }

    fn native(&mut self, native: NativeId, operands: &[Expr]) -> TokenStream {
        let (parameters, body) = natives::get(native).rust;
        let arguments: Vec<_> = parameters.iter().copied().zip(self.values(operands)).collect();
        substitute(body.parse().expect("a native's body is Rust"), &arguments)
    }

    /// Statements that copy what a closure captures, and a call that passes them after `first`.
    fn capturing(
        &mut self,
        function: FunctionId,
        first: TokenStream,
        captured: &[Expr],
    ) -> (TokenStream, TokenStream) {
        let parameters = &self.program.functions[function].parameters[1..];
        let (mut copies, mut arguments) = (Vec::new(), Vec::new());
        for (position, (&parameter, value)) in parameters.iter().zip(captured).enumerate() {
            if self.is_copy(&self.program.locals[parameter].ty) {
                arguments.push(self.value(value));
            } else {
                let (name, value) = (format_ident!("_captured{position}"), self.value(value));
                copies.push(quote!(let #name = #value;));
                arguments.push(quote!(&#name));
            }
        }
        let name = &self.names.functions[function];
        (quote!(#(#copies)*), quote!(cx.#name(#first, #(#arguments),*)))
    }

    fn closure(&mut self, id: FunctionId, captured: &[Expr]) -> TokenStream {
        let function = &self.program.functions[id];
        let argument = self.program.locals[function.parameters[0]].ty.clone();
        let (result, bounces) = match &function.result {
            Type::Bounce(result) => (result.clone(), true),
            result => (Box::new(result.clone()), false),
        };
        let ty = self.ty(&Type::Function(argument.into(), result));
        let (pattern, name) = self.by_reference(&function.parameters[..1]);
        let (copies, call) = self.capturing(id, quote!(#(#name)*), captured);
        let call = if bounces { call } else { quote!(Bounce::Done(#call)) };
        quote!({ #copies <#ty>::new(move |cx: &Solution, #(#pattern)*| #call) })
    }
}

fn arithmetic(operation: Arithmetic) -> TokenStream {
    match operation {
        Arithmetic::Add => quote!(add),
        Arithmetic::Subtract => quote!(subtract),
        Arithmetic::Multiply => quote!(multiply),
        Arithmetic::Divide => quote!(divide),
        Arithmetic::Remainder => quote!(remainder),
    }
}

fn substitute(template: TokenStream, arguments: &[(&str, TokenStream)]) -> TokenStream {
    let replace = |token: TokenTree| match &token {
        TokenTree::Group(group) => {
            Group::new(group.delimiter(), substitute(group.stream(), arguments)).into_token_stream()
        }
        TokenTree::Ident(name)
            if let Some((_, value)) = arguments.iter().find(|(parameter, _)| name == parameter) =>
        {
            value.clone()
        }
        _ => token.into_token_stream(),
    };
    template.into_iter().map(replace).collect()
}
