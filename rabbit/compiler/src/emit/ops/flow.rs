//! Operations on flow graphs.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use rabbit_runtime::ctl::{Operator, Paths};

use crate::emit::Emitter;
use crate::ir::{Expr, FlowOp};

impl Emitter<'_> {
    pub fn flow_operation(&mut self, op: FlowOp, operands: &[Expr]) -> TokenStream {
        match op {
            FlowOp::Graph(site) => {
                let site = self.site(site);
                emit!(self, operands, [r keys, r flow], {
                    let (a, b) = (#keys, #flow);
                    rabbit_runtime::ctl::Graph::new(a.iter().cloned(), |a| b.call(self, a), #site)
                })
            }
            FlowOp::States => emit!(self, operands, [m graph], Set::from_iter(#graph.states())),
            FlowOp::Key => emit!(self, operands, [m graph, v state], #graph.key(#state).clone()),
            FlowOp::Label(paths, operator) => {
                let operator = temporal(paths, operator);
                emit!(self, operands, [m graph, r condition, r goal], #graph.label(#operator, #condition, #goal))
            }
            FlowOp::Witness(paths, operator) => {
                let operator = temporal(paths, operator);
                emit!(self, operands, [m graph, r path, r condition, r goal, r holds],
                    #graph.witness(#operator, #path, [#condition, #goal, #holds]))
            }
        }
    }
}

fn temporal(paths: Paths, operator: Operator) -> TokenStream {
    let [paths, operator] =
        [format!("{paths:?}"), format!("{operator:?}")].map(|name| format_ident!("{name}"));
    quote!((rabbit_runtime::ctl::Paths::#paths, rabbit_runtime::ctl::Operator::#operator))
}
