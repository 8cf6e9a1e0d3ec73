//! Operations that drive the solvers of equations and of constraints.

use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::{Emitter, index};
use crate::ir::{Expr, Firing, Op};
use crate::syntax::ast::Side;

impl Emitter<'_> {
    pub fn equation_operation(&mut self, op: &Op, operands: &[Expr]) -> TokenStream {
        let equation = match op {
            Op::Solve(id) | Op::Keys(id) | Op::Read(id, _) => Some(self.names.equations[*id].clone()),
            _ => None,
        };
        match op {
            Op::Solve(_) => {
                emit!(self, operands, [v key, v pre], self.#equation.call(&self.engine.equations, self, #key, #pre))
            }
            Op::Batch => {
                let calls = self.body(&operands[0]);
                quote!(self.engine.equations.batch(self, || { #calls }))
            }
            Op::Keys(_) => quote!(List::from_iter(self.#equation.keys())),
            Op::Read(_, side) => {
                let side = if *side == Side::Pre { quote!(pre) } else { quote!(post) };
                emit!(self, operands, [r key, v other], self.#equation.#side(#key).unwrap_or_else(|| #other))
            }
            _ => self.constraint_operation(op, operands),
        }
    }

    fn constraint_operation(&mut self, op: &Op, operands: &[Expr]) -> TokenStream {
        let solver = quote!(self.engine.constraints);
        let table = match op {
            Op::Variable(id) | Op::IsVariable(id) | Op::IndexOf(id) | Op::Variables(id, _) => {
                Some(self.names.families[*id].clone())
            }
            Op::Term(id) | Op::IsTerm(id) | Op::ArgumentOf(id) => Some(self.names.constructors[*id].clone()),
            _ => None,
        };
        match op {
            Op::Variable(_) => emit!(self, operands, [v index], self.#table.var(&#solver, #index)),
            Op::IsVariable(_) => emit!(self, operands, [v var], self.#table.owns(&#solver, #var)),
            Op::IndexOf(_) => emit!(self, operands, [v var], self.#table.index(#var)),
            Op::Variables(..) => quote!(List::from_iter(self.#table.vars())),
            Op::Term(_) => emit!(self, operands, [v argument], self.#table.term(&#solver, #argument)),
            Op::IsTerm(_) => emit!(self, operands, [v term], self.#table.built(&#solver, #term)),
            Op::ArgumentOf(_) => emit!(self, operands, [v term], self.#table.arguments(#term)),
            Op::Edge => emit!(self, operands, [v into, v from], #solver.edge(#into, #from)),
            Op::Member => emit!(self, operands, [v into, v term], #solver.member(#into, #term)),
            Op::Gather => emit!(self, operands, [v left, v right], #solver.union(#left, #right)),
            Op::Covers => emit!(self, operands, [v big, v small], #solver.covers(#big, #small)),
            Op::Edges | Op::Members => {
                let source = if *op == Op::Edges { quote!(Source::Var) } else { quote!(Source::Term) };
                let select = quote!(|(a, b)| if let #source(b) = b { Some((a, b)) } else { None });
                emit!(self, operands, [v all], List::from_iter(#solver.list(#all).into_iter().filter_map(#select)))
            }
            Op::StateEdge => emit!(self, operands, [v into, v from], #solver.add_edge(#into, #from)),
            Op::StateMember => emit!(self, operands, [v into, v term], #solver.add_term(#into, #term)),
            Op::State => emit!(self, operands, [v constraints], #solver.add(#constraints)),
            Op::StateAndForget => {
                let constraints = self.value(&operands[0]);
                quote!(#solver.add_and_forget(|| #constraints))
            }
            Op::Close => quote!(#solver.close(self)),
            Op::Terms(_) => emit!(self, operands, [v var], #solver.terms(#var)),
            Op::Held(_) => emit!(self, operands, [v var], #solver.held::<Term>(#var)),
            Op::StateMembers => emit!(self, operands, [v into, r terms], #solver.add_terms(#into, #terms)),
            Op::Sift(test) => {
                let (name, terms) = (self.value(&operands[0]), self.value(&operands[1]));
                let (copies, call) = self.capturing(*test, quote!(term), &operands[2..]);
                quote!({ #copies let cx = self; #solver.sift(#name, &#terms, |term| #call) })
            }
            Op::Watch { rule, constructor, firing, function } => {
                let (var, rule) = (self.value(&operands[0]), index(*rule));
                let constructor = self.constructor_id(quote!(self), *constructor);
                let first = if *firing == Firing::EachSet { quote!(&term) } else { quote!(term) };
                let (copies, call) = self.capturing(*function, first, &operands[1..]);
                let watch = match firing {
                    Firing::FirstTerm => quote!(watch_first),
                    Firing::EachTerm => quote!(watch),
                    Firing::EachSet => quote!(watch_sets),
                };
                quote!({ #copies #solver.#watch(#var, #constructor, self.rules[#rule], move |cx, term| #call) })
            }
            _ => unreachable!("{op:?} is emitted elsewhere"),
        }
    }
}
