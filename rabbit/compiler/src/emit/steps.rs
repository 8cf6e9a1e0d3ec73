//! Control flow: matches, loops and comprehensions.

use proc_macro2::{Literal, Span, TokenStream};
use quote::quote;

use super::Emitter;
use crate::ir::{Arm, Collection, Expr, LocalId, Op, Step};

impl Emitter<'_> {
    /// The statements of a block that has the value of `expr`.
    pub fn body(&mut self, expr: &Expr) -> TokenStream {
        match expr {
            Expr::Match(arms) if arms.len() == 1 => {
                self.steps(&arms[0].steps, &mut |it| it.body(&arms[0].body))
            }
            Expr::Loop(steps) => self.steps(steps, &mut |_| quote!()),
            Expr::Fold { accumulator, initial, steps, next } => {
                let (initial, name) = (self.value(initial), self.bind(*accumulator, false));
                let steps = self.steps(steps, &mut |it| {
                    let next = it.value(next);
                    quote!(#name = #next;)
                });
                quote!(let mut #name = #initial; #steps #name)
            }
            Expr::Collect { ty, steps, items } if !steps.is_empty() => {
                let steps = self.steps(steps, &mut |it| {
                    let items = it.values(items);
                    quote!(#(items.push(#items);)*)
                });
                let ty = self.ty(ty);
                quote!(let mut items = library::Items::new(); #steps <#ty>::from_iter(items))
            }
            _ => self.value(expr),
        }
    }

    /// Statements that run `inner` each time the steps succeed.
    fn steps(&mut self, steps: &[Step], inner: &mut dyn FnMut(&mut Self) -> TokenStream) -> TokenStream {
        let Some((step, rest)) = steps.split_first() else { return inner(self) };
        match step {
            Step::Let(..) | Step::Do(_) => {
                let straight = steps.iter().take_while(|step| !step.can_fail()).count();
                let statements: Vec<_> = steps[..straight].iter().map(|step| self.statement(step)).collect();
                let rest = self.steps(&steps[straight..], inner);
                quote!(#(#statements)* #rest)
            }
            Step::Each(local, kind, collection) => {
                let (pattern, elements) = self.iteration(*local, *kind, collection);
                let rest = self.steps(rest, inner);
                quote!(for #pattern in #elements { limits::tick(); #rest })
            }
            Step::Test(_) | Step::Unwrap(..) => {
                let (condition, rest) = self.condition(steps);
                let rest = self.steps(rest, inner);
                quote!(if #condition { #rest })
            }
        }
    }

    fn statement(&mut self, step: &Step) -> TokenStream {
        let statement = match step {
            Step::Let(local, value) => self.binding(*local, value),
            Step::Do(nothing) if *nothing == Expr::UNIT => return quote!(),
            // A block of its own is only needed to end the scope of a `let`.
            Step::Do(Expr::Loop(steps)) if !steps.iter().any(|step| matches!(step, Step::Let(..))) => {
                return self.steps(steps, &mut |_| quote!());
            }
            _ => self.receiver(step.expr()),
        };
        quote!(#statement;)
    }

    /// Borrows what already has a home. Returns whether it does.
    fn bound_value(&mut self, value: &Expr) -> (TokenStream, bool) {
        let is_reference = self.place(value).is_some_and(|place| !place.is_copy);
        (if is_reference { self.reference(value) } else { self.value(value) }, is_reference)
    }

    fn binding(&mut self, local: LocalId, value: &Expr) -> TokenStream {
        let (value, is_reference) = self.bound_value(value);
        let name = self.bind(local, is_reference);
        quote!(let #name = #value)
    }

    /// The leading steps as one condition, up to the last that can fail before a loop or an effect, and the rest.
    fn condition<'s>(&mut self, steps: &'s [Step]) -> (TokenStream, &'s [Step]) {
        let plain = steps.iter().take_while(|step| fits_in_condition(step)).count();
        let (chain, rest) = steps.split_at(past_last_failing(&steps[..plain]));
        let link = |step: &Step| match step {
            Step::Let(local, value) => self.binding(*local, value),
            Step::Unwrap(local, variant, value) => {
                let (variant, (value, is_reference)) = (self.variant(variant), self.bound_value(value));
                let is_copy = self.is_copy(&self.program.locals[*local].ty);
                let name = self.bind(*local, is_reference && !is_copy);
                let dereference = (is_reference && is_copy).then(|| quote!(&));
                quote!(let #dereference #variant(#name) = #value)
            }
            _ => self.value(step.expr()),
        };
        let links: Vec<TokenStream> = chain.iter().map(link).collect();
        (quote!(#(#links)&&*), rest)
    }

    fn iteration(
        &mut self,
        local: LocalId,
        kind: Collection,
        collection: &Expr,
    ) -> (TokenStream, TokenStream) {
        if let Some(items) = self.unlisted(collection) {
            let name = self.bind(local, false);
            return (quote!(#name), items);
        }
        let elements = match (collection, kind) {
            // The tree's own slice will do, with no list made of it.
            (Expr::Op(Op::NodeField(position, _), node), _) => {
                let (node, position) = (self.value(&node[0]), Literal::usize_unsuffixed(*position));
                quote!(self.engine.tree.list(#node, #position))
            }
            (_, Collection::Map) => {
                let map = self.receiver(collection);
                quote!(#map.iter().map(|(a, b)| (a.clone(), b.clone())))
            }
            _ => {
                let collection = self.receiver(collection);
                quote!(#collection.iter())
            }
        };
        let (yields_references, is_copy) =
            (kind == Collection::List, self.is_copy(&self.program.locals[local].ty));
        let name = self.bind(local, yields_references && !is_copy);
        (if yields_references && is_copy { quote!(&#name) } else { quote!(#name) }, elements)
    }

    /// A chain of `if`s, or where an arm has to search, a labelled block that each arm breaks out of.
    pub fn first_arm(&mut self, arms: &[Arm]) -> TokenStream {
        let Some((last, arms)) = arms.split_last() else { unreachable!("a match has an arm") };
        if arms.iter().all(|arm| arm.steps[..past_last_failing(&arm.steps)].iter().all(fits_in_condition)) {
            let branch = |arm: &Arm| {
                let (condition, rest) = self.condition(&arm.steps);
                let body = self.steps(rest, &mut |it| it.body(&arm.body));
                quote!(if #condition { #body } else)
            };
            let branches: Vec<TokenStream> = arms.iter().map(branch).collect();
            let last = self.steps(&last.steps, &mut |it| it.body(&last.body));
            return quote!(#(#branches)* { #last });
        }
        self.labels += 1;
        let label = syn::Lifetime::new(&format!("'found{}", self.labels), Span::call_site());
        let attempt = |arm: &Arm| {
            let statements = self.steps(&arm.steps, &mut |it| {
                let value = it.value(&arm.body);
                quote!(break #label #value;)
            });
            // Its bindings must not outlive it.
            if arm.steps[0].can_fail() { statements } else { quote!({ #statements }) }
        };
        let attempts: Vec<TokenStream> = arms.iter().map(attempt).collect();
        let last = self.steps(&last.steps, &mut |it| it.body(&last.body));
        quote!(#label: { #(#attempts)* #last })
    }
}

fn fits_in_condition(step: &Step) -> bool {
    !matches!(step, Step::Each(..) | Step::Do(_))
}

fn past_last_failing(steps: &[Step]) -> usize {
    steps.iter().rposition(Step::can_fail).map_or(0, |last| last + 1)
}
