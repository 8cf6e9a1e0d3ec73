//! The Rust emitter. A spec becomes a `Solution` struct with a method for each function and value.

mod expr;
mod names;
mod ops;
mod parse;
mod steps;
mod types;

use std::collections::BTreeSet;

use hashbrown::HashSet;
use names::Names;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};
use rabbit_runtime::Symbol;
use rabbit_runtime::fault::Site;

use crate::ir::{self, Dependencies, EquationId, FunctionId, GlobalId, Item, LocalId, Source};

pub fn module(program: &ir::Program, name: &str, target: Option<&str>) -> String {
    let entries: Vec<Item> = program.findings.into_iter().chain(program.values).map(Item::Global).collect();
    let mut live = Dependencies::of(program).reach(entries.clone(), |_| true);
    live.extend(entries);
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
    let sections = emitter.sections(name, target).into_iter().filter(|section| !section.is_empty());
    let print = |section| prettyplease::unparse(&parse::file(section));
    let mut body = sections.map(print).collect::<Vec<_>>().join("\n");
    // The printer puts no blank line between methods.
    for start in ["fn ", "///"] {
        body = body.replace(&format!("\n    }}\n    {start}"), &format!("\n    }}\n\n    {start}"));
    }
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
    fn sections(&mut self, name: &str, target: Option<&str>) -> Vec<TokenStream> {
        let program = self.program;
        let globals: Vec<_> = self.live_globals().into_iter().map(|id| self.global(id)).collect();
        let live =
            program.functions.ids().filter(|&id| self.live.contains(&Item::Function(id))).collect::<Vec<_>>();
        let functions: Vec<_> = live.into_iter().map(|id| self.function(id)).collect();
        let constructor = self.constructor();
        let lenient = quote!(#[allow(unused, irrefutable_let_patterns, clippy::all)]);
        let mut sections = vec![imports(), self.analyzer(name, target)];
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

    fn live_equations(&self) -> Vec<EquationId> {
        self.program.equations.ids().filter(|&id| self.live.contains(&Item::Equation(id))).collect()
    }

    fn analyzer(&self, name: &str, target: Option<&str>) -> TokenStream {
        let target = optional(target.map(|target| quote!(#target)));
        let [findings, values] = [self.program.findings, self.program.values].map(|entry| {
            let method = entry.map(|entry| self.names.globals[entry].clone()).into_iter();
            quote!({ #(solution.#method();)* })
        });
        quote! {
            /// The whole analysis, for a driver to run.
            pub struct Generated;

            impl Analyzer for Generated {
                fn name(&self) -> &str { #name }

                fn target(&self) -> Option<&str> { #target }

                fn run(&self, tree: &Arc<Tree>, options: &Options) -> Result<Outcome, Fault> {
                    fault::catch(|| {
                        let solution = Solution::new(tree, options);
                        match options.goal {
                            Goal::Findings => #findings,
                            Goal::Values => #values,
                        }
                        solution.engine.finish(&solution)
                    })
                }
            }
        }
    }

    fn state(&self) -> TokenStream {
        let (program, names) = (self.program, &self.names);
        let mut fields: Vec<(&Ident, TokenStream)> = Vec::new();
        for id in self.live_equations() {
            let ir::Equation { key, pre, post, .. } = &program.equations[id];
            let [key, pre, post] = [key, pre, post].map(|ty| self.ty(ty));
            fields.push((&names.equations[id], quote!(Equation<Solution, #key, #pre, #post>)));
        }
        let mut add = |name, wrapper: TokenStream, ty| {
            let ty = self.ty(ty);
            fields.push((name, quote!(#wrapper<#ty>)));
        };
        program.families.iter().for_each(|(id, it)| add(&names.families[id], quote!(Family), &it.index));
        program
            .constructors
            .iter()
            .for_each(|(id, it)| add(&names.constructors[id], quote!(Constructor), &it.argument));
        self.live_globals()
            .into_iter()
            .for_each(|id| add(&names.globals[id], quote!(OnceCell), &program.globals[id].ty));
        let (names, types): (Vec<_>, Vec<_>) = fields.into_iter().unzip();
        let [rules, texts] = [program.rules.values().len(), self.texts.len()].map(Literal::usize_unsuffixed);
        quote! {
            /// The analysis of one program. Each value is computed when it is first asked for.
            /// Ask inside `fault::catch`, which turns a failure of the spec into an `Err`.
            #[allow(unused, clippy::all)]
            pub struct Solution {
                engine: Engine<Solution>,
                rules: [RuleId; #rules],
                texts: [Symbol; #texts],
                #(#names: #types,)*
            }
        }
    }

    fn constructor(&mut self) -> TokenStream {
        let program = self.program;
        let mut fields = Vec::new();
        for id in self.live_equations() {
            let (definition, name) = (self.definition(id), &self.names.equations[id]);
            fields.push(quote!(#name: Equation::new(&engine.equations, #definition)));
        }
        fields.extend(self.names.families.values().map(|name| quote!(#name: engine.constraints.family())));
        for (name, ir::Constructor { atomic, .. }) in
            self.names.constructors.values().zip(program.constructors.values())
        {
            fields.push(quote!(#name: engine.constraints.constructor(#atomic)));
        }
        let globals = self.live_globals().into_iter().map(|id| &self.names.globals[id]);
        fields.extend(globals.map(|name| quote!(#name: OnceCell::new())));
        let live_triggers =
            program.triggers.iter().filter(|it| self.live.contains(&Item::Global(it.closure)));
        let triggers = live_triggers.map(|trigger| self.trigger(trigger));
        let (rules, texts) = (program.rules.values(), self.texts.iter().map(|text| text.as_str()));
        quote! {
            pub fn new(tree: &Arc<Tree>, options: &Options) -> Self {
                let engine = Engine::new(tree, options);
                let solution = Solution {
                    rules: [#(#rules),*].map(|name| engine.constraints.rule(name)),
                    texts: [#(#texts),*].map(Symbol::new),
                    #(#fields,)*
                    engine,
                };
                let solver = &solution.engine.constraints;
                #(#triggers)*
                solution
            }
        }
    }

    fn trigger(&self, trigger: &ir::Trigger) -> TokenStream {
        let (family, function) =
            (&self.names.families[trigger.family], &self.names.functions[trigger.function]);
        let rule = index(trigger.rule);
        let (method, source) = match trigger.source {
            Source::Term(constructor) => {
                (quote!(on_term), self.constructor_id(quote!(solution), constructor))
            }
            Source::Variable(from) => {
                let from = &self.names.families[from];
                (quote!(on_edge), quote!(solution.#from.id()))
            }
        };
        quote!(solver.#method(solution.#family.id(), #source, solution.rules[#rule], Self::#function);)
    }

    fn constructor_id(&self, solution: TokenStream, constructor: Option<ir::ConstructorId>) -> TokenStream {
        optional(constructor.map(|id| &self.names.constructors[id]).map(|name| quote!(#solution.#name.id())))
    }

    fn definition(&mut self, id: EquationId) -> TokenStream {
        let equation = &self.program.equations[id];
        let (name, site) = (&equation.name, self.site(equation.site));
        let (body, show_key) = (self.callback(equation.body), self.callback(equation.show_key));
        let [pre, post] = [&equation.pre_domain, &equation.post_domain]
            .map(|it| optional(it.as_ref().map(|it| self.domain(it))));
        quote!(Definition { name: #name, site: #site, body: #body, show_key: #show_key, pre: #pre, post: #post })
    }

    fn domain(&self, domain: &ir::Domain) -> TokenStream {
        let [bottom, join, leq, show] =
            [domain.bottom, domain.join, domain.leq, domain.show].map(|it| self.callback(it));
        let optionals = [domain.meet, domain.coarsen, domain.widen, domain.narrow];
        let [meet, coarsen, widen, narrow] =
            optionals.map(|function| optional(function.map(|it| self.callback(it))));
        let height = Literal::u32_unsuffixed(domain.height);
        quote! {
            Domain {
                bottom: #bottom, join: #join, leq: #leq, show: #show, height: #height,
                meet: #meet, coarsen: #coarsen, widen: #widen, narrow: #narrow,
            }
        }
    }

    /// A boxed function of the solution and of references to the arguments.
    fn callback(&self, function: FunctionId) -> TokenStream {
        let name = &self.names.functions[function];
        let parameters = &self.program.functions[function].parameters;
        if parameters.iter().all(|&local| !self.is_copy(&self.program.locals[local].ty)) {
            return quote!(Box::new(Self::#name));
        }
        let (patterns, arguments) = self.by_reference(parameters);
        quote!(Box::new(|cx: &Solution, #(#patterns),*| cx.#name(#(#arguments),*)))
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

    fn constants(&self) -> TokenStream {
        let kinds = self.kinds.iter().map(|&(number, name)| {
            let (number, name) = (Literal::u16_unsuffixed(number), names::kind_constant(number, name));
            quote!(const #name: Kind = Kind(#number);)
        });
        let sites = self.sites.iter().enumerate().map(|(position, site)| {
            let (name, file) = (site_constant(position), site.file);
            let [line, column] = [site.line, site.column].map(Literal::u32_unsuffixed);
            quote!(const #name: Site = Site { file: #file, line: #line, column: #column };)
        });
        quote!(#(#kinds)* #(#sites)*)
    }

    fn site(&mut self, site: Site) -> Ident {
        site_constant(position_in(&mut self.sites, site))
    }
}

fn imports() -> TokenStream {
    quote! {
        #[allow(unused_imports)]
        use {
            rabbit_runtime::analyzer::{Analyzer, Goal, Options, Outcome},
            rabbit_runtime::constraints::{Constraints, Constructor, Family, RuleId, Source, Term, Var},
            rabbit_runtime::datum::Datum,
            rabbit_runtime::engine::Engine,
            rabbit_runtime::equations::{Definition, Domain, Equation},
            rabbit_runtime::fault::{self, Fault, Site},
            rabbit_runtime::lattice::{Element, Flat, Interval, List, Map, Real, Set},
            rabbit_runtime::tree::{Field, Kind, Node, Sort, Tree},
            rabbit_runtime::{Symbol, library, limits},
            std::{cell::OnceCell, rc::Rc, sync::Arc},
        };
    }
}

fn site_constant(position: usize) -> Ident {
    format_ident!("SITE_{position}")
}

fn optional(value: Option<TokenStream>) -> TokenStream {
    value.map_or(quote!(None), |value| quote!(Some(#value)))
}

fn index(id: impl crate::arena::Id) -> Literal {
    Literal::usize_unsuffixed(id.index())
}

/// Adds the item if it is new.
fn position_in<T: PartialEq>(items: &mut Vec<T>, item: T) -> usize {
    items.iter().position(|known| *known == item).unwrap_or_else(|| {
        items.push(item);
        items.len() - 1
    })
}
