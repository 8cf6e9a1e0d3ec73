//! The Rust emitter. A spec becomes a `Solution` struct with a method for each function and value.

mod constants;
mod expr;
mod layout;
mod names;
mod ops;
mod parse;
mod solution;
mod steps;
mod types;

use std::collections::BTreeSet;

use hashbrown::HashSet;
use names::Names;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};
use rabbit_runtime::Symbol;
use rabbit_runtime::fault::Site;
use rabbit_runtime::tree::Schema;

use crate::Spec;
use crate::ir::{self, Dependencies, FunctionId, GlobalId, Item, LocalId};

pub fn module(spec: &Spec) -> String {
    let Spec { program, name, .. } = spec;
    let entries = [program.findings, program.values, program.tables, program.flows, program.main];
    let entries: Vec<Item> = entries.into_iter().flatten().map(Item::Global).collect();
    let live = Dependencies::of(program).live(entries);
    let mut emitter = Emitter {
        program,
        names: Names::of(program),
        live,
        texts: Vec::new(),
        sites: Vec::new(),
        kinds: BTreeSet::new(),
        borrowed: HashSet::new(),
        labels: 0,
    };
    let sections = emitter.sections(spec).into_iter().filter(|section| !section.is_empty());
    let body = sections.map(layout::print).collect::<Vec<_>>().join("\n");
    format!(
        "// The analysis `{}`, compiled by Rabbit. To change it, change the spec.\n\n{body}",
        name.escape_debug()
    )
}

struct Emitter<'a> {
    program: &'a ir::Program,
    names: Names,
    live: BTreeSet<Item>,
    /// The string constants, places in the spec and kinds of node that the code mentions.
    texts: Vec<Symbol>,
    sites: Vec<Site>,
    kinds: BTreeSet<(u16, Symbol)>,
    /// The locals that hold a reference.
    borrowed: HashSet<LocalId>,
    /// How many the current function has.
    labels: usize,
}

impl Emitter<'_> {
    fn sections(&mut self, spec: &Spec) -> Vec<TokenStream> {
        let program = self.program;
        let globals: Vec<_> = self.live_globals().into_iter().map(|id| self.global(id)).collect();
        let live =
            program.functions.ids().filter(|&id| self.live.contains(&Item::Function(id))).collect::<Vec<_>>();
        let functions: Vec<_> = live.into_iter().map(|id| self.function(id)).collect();
        let constructor = self.constructor();
        let lenient = quote!(#[allow(unused, irrefutable_let_patterns, clippy::all)]);
        let mut sections = vec![imports(), self.analyzer(spec)];
        sections.extend(program.data.ids().map(|id| self.data(id)));
        sections.extend([
            self.state(),
            quote!(#lenient impl Solution { #constructor #(#globals)* }),
            quote!(#lenient impl Solution { #(#functions)* }),
            self.constants(),
        ]);
        sections
    }

    fn live_globals(&self) -> Vec<GlobalId> {
        self.program.globals.ids().filter(|&id| self.live.contains(&Item::Global(id))).collect()
    }

    fn analyzer(&self, spec: &Spec) -> TokenStream {
        let (name, schema, programs_apart) = (&spec.name, spec.schema.as_deref(), spec.programs_apart);
        let target = optional(schema.map(|Schema { target, .. }| quote!(#target)));
        let grammar = optional(schema.and_then(|it| it.grammar.as_ref()).map(|grammar| quote!(#grammar)));
        let fingerprint = optional(schema.map(Schema::fingerprint).map(|number| quote!(#number)));
        let rules = self.program.reported_rules();
        let ir::Program { findings, values, tables, flows, .. } = *self.program;
        let [findings, values, tables, flows] = [findings, values, tables, flows].map(|entry| {
            let method = entry.map(|entry| self.names.globals[entry].clone()).into_iter();
            quote!({ #(solution.#method();)* })
        });
        let main = self.program.main.map(|entry| &self.names.globals[entry]);
        let main = main.map_or(quote!(console::no_main().raise()), |method| quote!({ solution.#method(); }));
        quote! {
            /// The whole analysis, for a driver to run.
            pub struct Generated;

            impl Analyzer for Generated {
                fn name(&self) -> &str { #name }

                fn target(&self) -> Option<&str> { #target }

                fn grammar(&self) -> Option<&str> { #grammar }

                fn fingerprint(&self) -> Option<u64> { #fingerprint }

                fn takes_programs_apart(&self) -> bool { #programs_apart }

                fn rules(&self) -> Vec<&str> { Vec::from([#(#rules),*]) }

                fn run(&self, tree: &Arc<Tree>, options: &Options) -> Result<Outcome, Fault> {
                    Ok(self.run_with_annex(tree, options)?.0)
                }

                fn run_with_annex(
                    &self,
                    tree: &Arc<Tree>,
                    options: &Options,
                ) -> Result<(Outcome, rabbit_runtime::findings::Annex), Fault> {
                    fault::catch(|| {
                        let solution = Solution::new(tree, options);
                        match options.goal {
                            Goal::Findings => #findings,
                            Goal::Values => #values,
                            Goal::Tables => #tables,
                            Goal::Flows => #flows,
                            Goal::Main => #main,
                        }
                        let annex = solution.engine.take_annex();
                        (options.conclude(solution, |solution| solution.engine.finish(solution)), annex)
                    })
                }
            }
        }
    }

    /// The parameters of a closure that is given references, and the arguments that it passes on.
    fn by_reference(&self, parameters: &[LocalId]) -> (Vec<TokenStream>, Vec<Ident>) {
        let parameter = |(position, &local): (usize, &LocalId)| {
            let (name, ty) = (format_ident!("{}", ["a", "b"][position]), &self.program.locals[local].ty);
            let pattern = if self.is_copy(ty) { quote!(&#name) } else { quote!(#name) };
            let ty = self.ty(ty);
            (quote!(#pattern: &#ty), name)
        };
        parameters.iter().enumerate().map(parameter).unzip()
    }

    fn global(&mut self, id: GlobalId) -> TokenStream {
        let global = &self.program.globals[id];
        self.start_function();
        let (value, ty, name) = (self.body(&global.value), self.ty(&global.ty), &self.names.globals[id]);
        let doc = format!(" `{}`", global.name);
        let visibility =
            if self.program.exports.contains(&id) { quote!(#[doc = #doc] pub) } else { quote!() };
        quote! {
            #visibility fn #name(&self) -> &#ty {
                self.#name.get_or_init(|| { #value })
            }
        }
    }

    fn function(&mut self, id: FunctionId) -> TokenStream {
        let function = &self.program.functions[id];
        self.start_function();
        let mut parameters = Vec::new();
        for &local in &function.parameters {
            let ty = &self.program.locals[local].ty;
            let (is_borrowed, ty) = (!self.is_copy(ty), self.ty(ty));
            let name = self.bind(local, is_borrowed);
            parameters.push(if is_borrowed { quote!(#name: &#ty) } else { quote!(#name: #ty) });
        }
        let (mut body, spec_name) = (self.body(&function.body), &function.name);
        if function.is_recursive {
            body = quote!(limits::recurse(#spec_name, || { #body }));
        }
        let (name, result) = (&self.names.functions[id], self.ty(&function.result));
        let result = (function.result != ir::Type::UNIT).then(|| quote!(-> #result));
        quote!(fn #name(&self, #(#parameters),*) #result { #body })
    }

    fn start_function(&mut self) {
        self.names.forget_locals();
        self.borrowed.clear();
        self.labels = 0;
    }
}

fn imports() -> TokenStream {
    quote! {
        #[allow(unused_imports)]
        use {
            rabbit_runtime::analyzer::{Analyzer, Goal, Options, Outcome},
            rabbit_runtime::attributes::{self, Attribute},
            rabbit_runtime::calls::{Bounce, Function},
            rabbit_runtime::constraints::{Constraints, Constructor, Family, RuleId, Source, Term, Var},
            rabbit_runtime::datum::Datum,
            rabbit_runtime::engine::Engine,
            rabbit_runtime::equations::{Definition, Domain, Equation},
            rabbit_runtime::fault::{self, Fault, Site},
            rabbit_runtime::lattice::{Element, Flat, Interval, List, Map, Real, Set, Zone},
            rabbit_runtime::tree::{Field, Kind, Node, Sort, Tree},
            rabbit_runtime::shared::{self, Shared},
            rabbit_runtime::{Symbol, console, library, limits},
            std::{cell::OnceCell, rc::Rc, sync::Arc},
        };
    }
}

fn optional(value: Option<TokenStream>) -> TokenStream {
    value.map_or(quote!(None), |value| quote!(Some(#value)))
}

fn index(id: impl crate::arena::Id) -> Literal {
    Literal::usize_unsuffixed(id.index())
}
