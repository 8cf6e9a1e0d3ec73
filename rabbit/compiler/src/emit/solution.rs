//! The `Solution` struct: its fields, and the constructor that hands equations and rules to the solvers.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

use super::{Emitter, index, optional};
use crate::ir::{self, EquationId, Event, FunctionId, Item};

impl Emitter<'_> {
    pub fn state(&self) -> TokenStream {
        let (program, names) = (self.program, &self.names);
        let mut fields: Vec<(&Ident, TokenStream)> = Vec::new();
        for id in self.live_equations() {
            let ir::Equation { key, pre, post, .. } = &program.equations[id];
            let [key, pre, post] = [key, pre, post].map(|ty| self.ty(ty));
            fields.push((&names.equations[id], quote!(Equation<Solution, #key, #pre, #post>)));
        }
        for id in self.live_attributes() {
            let [parameter, value] =
                [&program.attributes[id].parameter, &program.attributes[id].value].map(|ty| self.ty(ty));
            fields.push((&names.attributes[id], quote!(Attribute<Solution, #parameter, #value>)));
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

    pub fn constructor(&mut self) -> TokenStream {
        let program = self.program;
        let mut fields = Vec::new();
        for id in self.live_equations() {
            let (definition, name) = (self.definition(id), &self.names.equations[id]);
            fields.push(quote!(#name: Equation::new(&engine.equations, #definition)));
        }
        for id in self.live_attributes() {
            let (definition, name) = (self.attribute(id), &self.names.attributes[id]);
            fields.push(quote!(#name: Attribute::new(&engine.attributes, #definition)));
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
        let live_saturations =
            program.saturations.iter().filter(|it| self.live.contains(&Item::Global(it.closure)));
        let saturations = live_saturations.map(|saturation| self.saturation(saturation));
        let promise = (!program.findings_list_unknowns())
            .then(|| quote!(engine.equations.findings_list_no_unknowns();));
        let (rules, texts) = (program.rules.values(), self.texts.iter().map(|text| text.as_str()));
        quote! {
            pub fn new(tree: &Arc<Tree>, options: &Options) -> Self {
                let engine = Engine::new(tree, options);
                #promise
                let solution = Solution {
                    rules: [#(#rules),*].map(|name| engine.constraints.rule(name)),
                    texts: [#(#texts),*].map(Symbol::new),
                    #(#fields,)*
                    engine,
                };
                let solver = &solution.engine.constraints;
                #(#triggers)*
                #(#saturations)*
                solution
            }
        }
    }

    fn live_equations(&self) -> Vec<EquationId> {
        self.program.equations.ids().filter(|&id| self.live.contains(&Item::Equation(id))).collect()
    }

    fn live_attributes(&self) -> Vec<ir::AttributeId> {
        let is_live = |attribute: &ir::Attribute| self.live.contains(&Item::Function(attribute.body));
        self.program.attributes.iter().filter(|(_, it)| is_live(it)).map(|(id, _)| id).collect()
    }

    fn trigger(&self, trigger: &ir::Trigger) -> TokenStream {
        let family = |id| {
            let name = &self.names.families[id];
            quote!(solution.#name.id())
        };
        let terms_of = |constructor| self.constructor_id(quote!(solution), constructor);
        let (method, first, second) = match trigger.event {
            Event::Term(into, constructor) => (quote!(on_term), family(into), terms_of(constructor)),
            Event::Edge { into, from } => (quote!(on_edge), family(into), family(from)),
            Event::Use { using, constructor, takes_sets } => {
                let using = &self.names.constructors[using];
                let method = if takes_sets { quote!(on_use_of_sets) } else { quote!(on_use) };
                (method, quote!(solution.#using.id()), terms_of(constructor))
            }
        };
        let (rule, function) = (index(trigger.rule), &self.names.functions[trigger.function]);
        quote!(solver.#method(#first, #second, solution.rules[#rule], Self::#function);)
    }

    fn saturation(&self, saturation: &ir::Saturation) -> TokenStream {
        let families = saturation.families.iter().map(|&family| &self.names.families[family]);
        let families = quote!(vec![#(solution.#families.id()),*]);
        let boxed = |function: ir::FunctionId| {
            let name = &self.names.functions[function];
            quote!(Box::new(Self::#name))
        };
        let groups = saturation.groups.iter().map(|group| {
            let (limit, contains, stand_in) = (group.limit, boxed(group.contains), boxed(group.stand_in));
            let members = optional(group.members.map(boxed));
            quote! {
                rabbit_runtime::constraints::Group {
                    families: #families, limit: #limit, contains: #contains, stand_in: #stand_in, members: #members
                }
            }
        });
        quote!(#(solver.add_group(#groups);)*)
    }

    pub fn constructor_id(
        &self,
        solution: TokenStream,
        constructor: Option<ir::ConstructorId>,
    ) -> TokenStream {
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

    fn attribute(&mut self, id: ir::AttributeId) -> TokenStream {
        let attribute = &self.program.attributes[id];
        let ir::Attribute { name, is_cached, varies_in_time, varies_by_identifier, .. } = attribute;
        let site = self.site(attribute.site);
        let [body, show_argument, show] =
            [attribute.body, attribute.show_argument, attribute.show].map(|it| self.callback(it));
        let lattice = optional(attribute.lattice.as_ref().map(|it| self.domain(it)));
        quote! {
            attributes::Definition {
                name: #name, site: #site, body: #body, show_argument: #show_argument, show: #show,
                lattice: #lattice, is_cached: #is_cached,
                varies_in_time: #varies_in_time, varies_by_identifier: #varies_by_identifier,
            }
        }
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
}
