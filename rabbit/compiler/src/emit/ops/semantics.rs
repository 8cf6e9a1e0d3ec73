//! Operations that language definitions need: attributes, recursive data, tail calls, input and output.

use heck::ToSnakeCase;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use crate::emit::Emitter;
use crate::ir::{Dimension, Expr, FunctionId, Op};

impl Emitter<'_> {
    pub fn semantic_operation(&mut self, op: &Op, operands: &[Expr]) -> TokenStream {
        match op {
            Op::Demand(attribute) => {
                let table = self.names.attributes[*attribute].clone();
                emit!(self, operands, [v place, v time, v identifier, v argument],
                    self.#table.demand(&self.engine, self, (#place, #time, #identifier), #argument))
            }
            Op::Dimension(Dimension::AtIndex) => {
                emit!(self, operands, [r index], self.engine.dimensions.at_index(#index))
            }
            Op::Dimension(dimension) => {
                let method = format_ident!("{}", format!("{dimension:?}").to_snake_case());
                let operands = self.values(operands);
                quote!(self.engine.dimensions.#method(#(#operands),*))
            }
            Op::Eod(what, site, ty) => {
                let (what, site, ty) = (what.as_str(), self.site(*site), self.ty(ty));
                emit!(self, operands, [v place, v time, v identifier],
                    self.engine.eod::<#ty>(#what, (#place, #time, #identifier), #site))
            }
            Op::CatchEod => {
                let lifted = self.body(&operands[0]);
                quote!(self.engine.catch_eod(|| { #lifted }))
            }

            Op::Share => emit!(self, operands, [v value], Shared::new(#value)),
            Op::Unshare => emit!(self, operands, [m link], Clone::clone(#link.get())),
            Op::ShowNested => {
                let show = self.body(&operands[0]);
                quote!(shared::show_nested(|| { #show }))
            }

            Op::Done => emit!(self, operands, [v result], Bounce::Done(#result)),
            Op::Defer(function) => self.deferred(*function, operands),
            Op::DeferApply => emit!(self, operands, [v function, v argument], #function.tail_call(#argument)),
            Op::Finish(name) => {
                let name = name.as_str();
                emit!(self, operands, [v step], #step.finish(self, #name))
            }

            Op::Print(site) => {
                let site = self.site(*site);
                emit!(self, operands, [v text], self.engine.console(#site).print(#text))
            }
            Op::ReadWord(site) | Op::ReadLine(site) => {
                let method =
                    if matches!(op, Op::ReadWord(_)) { quote!(read_word) } else { quote!(read_line) };
                let site = self.site(*site);
                emit!(self, operands, [v unit], { let () = #unit; self.engine.console(#site).#method() })
            }
            Op::FailAt(ty) => {
                let ty = self.ty(ty);
                emit!(self, operands, [v node, v message], console::fail_at::<#ty>(&self.engine.tree, #node, #message))
            }
            _ => self.equation_operation(op, operands),
        }
    }

    /// The call outlives its caller, so it owns its arguments.
    fn deferred(&mut self, function: FunctionId, arguments: &[Expr]) -> TokenStream {
        let (program, values) = (self.program, self.values(arguments));
        let names: Vec<_> = (0..values.len()).map(|position| format_ident!("_argument{position}")).collect();
        let passed = program.functions[function].parameters.iter().zip(&names).map(|(&parameter, name)| {
            if self.is_copy(&program.locals[parameter].ty) { quote!(#name) } else { quote!(&#name) }
        });
        let step = &self.names.functions[function];
        quote!({
            #(let #names = #values;)*
            Bounce::later(move |cx: &Solution| cx.#step(#(#passed),*))
        })
    }
}
