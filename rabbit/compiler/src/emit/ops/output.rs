//! Operations that show values and record findings.

use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::Emitter;
use crate::ir::{Collection, Expr, Op, Type};

impl Emitter<'_> {
    pub fn output_operation(&mut self, op: &Op, operands: &[Expr]) -> TokenStream {
        match op {
            Op::ShowScalar(Type::Bool) => emit!(self, operands, [v value], Datum::Bool(#value)),
            Op::ShowScalar(Type::Int) => emit!(self, operands, [v value], Datum::Int(#value)),
            Op::ShowScalar(Type::Real) => emit!(self, operands, [v value], library::show_real(#value)),
            Op::ShowScalar(Type::Text) => emit!(self, operands, [v value], Datum::Text(#value)),
            Op::ShowScalar(_) => emit!(self, operands, [v value], #value.show()),
            Op::ShowNode => emit!(self, operands, [v node], self.engine.tree.show(#node)),
            Op::ShowName => emit!(self, operands, [v name], Datum::Name(#name)),
            Op::ShowTuple => {
                let items = self.values(operands);
                quote!(Datum::Tuple(Vec::from([#(#items),*])))
            }
            Op::ShowTerm => {
                let (name, arguments) = (self.value(&operands[0]), self.values(&operands[1..]));
                quote!(Datum::Term(#name, Vec::from([#(#arguments),*])))
            }
            Op::ShowAll(Collection::List) => {
                emit!(self, operands, [m data], Datum::List(#data.iter().cloned().collect()))
            }
            Op::ShowAll(Collection::Set) => {
                emit!(self, operands, [m data], library::show_set(#data.iter().cloned()))
            }
            Op::ShowAll(Collection::Map) => {
                emit!(self, operands, [m data], library::show_map(#data.iter().cloned()))
            }
            Op::Render => emit!(self, operands, [r datum], library::render(#datum)),
            Op::Output => emit!(self, operands, [v name, v datum], self.engine.output(#name, #datum)),
            Op::OutputQuery => {
                emit!(self, operands, [v name, v keys], self.engine.output_query(#name, #keys))
            }
            Op::Report => emit!(self, operands, [v rule, v rank, v subject, v message, v node, r trace],
                self.engine.report(#rule, #rank, #subject, #message, #node, #trace)),
            Op::ReportDetails => emit!(self, operands, [v rank, r input, r cause, v within],
                self.engine.report_details(#rank, #input, #cause, #within)),
            Op::ReportCall => {
                emit!(self, operands, [v rule, v subject, v message, v node, v within, v callee],
                self.engine.report_call(#rule, #subject, #message, #node, #within, #callee))
            }
            _ => self.semantic_operation(op, operands),
        }
    }
}
