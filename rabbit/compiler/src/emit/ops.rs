//! The primitive operations, as calls into the runtime.

use proc_macro2::{Group, Literal, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use rabbit_runtime::tree::FieldType;

use super::{Emitter, index, names};
use crate::ir::{Arithmetic, Collection, Comparison, Expr, FunctionId, Op, Type, Variant};
use crate::natives::{self, NativeId};
use crate::syntax::ast::Side;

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
            Op::Apply => emit!(self, operands, [m function, r argument], (#function)(self, #argument)),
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

    fn of_type(&self, ty: &Type, member: TokenStream) -> TokenStream {
        let ty = self.ty(ty);
        quote!(<#ty>::#member)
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
        let ty = self.ty(&Type::Function(argument.into(), function.result.clone().into()));
        let (pattern, name) = self.by_reference(&function.parameters[..1]);
        let (copies, call) = self.capturing(id, quote!(#(#name)*), captured);
        quote!({ #copies Rc::new(move |cx: &Solution, #(#pattern)*| #call) as #ty })
    }

    /// A Rust closure over references that calls a function.
    fn pointwise(&self, function: FunctionId) -> TokenStream {
        let (patterns, arguments) = self.by_reference(&self.program.functions[function].parameters);
        let name = &self.names.functions[function];
        quote!(|#(#patterns),*| self.#name(#(#arguments),*))
    }

    fn collection_operation(&mut self, op: &Op, operands: &[Expr]) -> TokenStream {
        match op {
            Op::Empty(Type::Constraints) => quote!(Constraints::EMPTY),
            Op::Empty(ty @ Type::Map(..)) => match self.values(operands).pop() {
                Some(default) => self.of_type(ty, quote!(with_default(#default))),
                None => self.of_type(ty, quote!(partial())),
            },
            Op::Empty(ty) => self.of_type(ty, quote!(new())),
            Op::Size(_) => emit!(self, operands, [m collection], #collection.len() as i64),
            Op::Everything(ty) => self.of_type(ty, quote!(all())),
            Op::IsEverything => emit!(self, operands, [m set], #set.is_all()),
            Op::Range => emit!(self, operands, [v low, v high], Set::from_iter(library::range(#low, #high))),
            Op::Union => emit!(self, operands, [m left, r right], #left.union(#right)),
            Op::UnionAll => emit!(self, operands, [m sets], Set::union_all(#sets.iter().cloned())),
            Op::Intersection => emit!(self, operands, [m left, r right], #left.intersection(#right)),
            Op::Difference => emit!(self, operands, [m left, r right], #left.difference(#right)),
            Op::Subset => emit!(self, operands, [m left, r right], #left.is_subset(#right)),
            Op::Contains => emit!(self, operands, [m set, r element], #set.contains(#element)),

            Op::Cons => emit!(self, operands, [v head, r tail], List::cons(#head, #tail)),
            Op::Head => emit!(self, operands, [r list], library::head(#list)),
            Op::Tail => emit!(self, operands, [m list], #list.tail()),
            Op::Append => emit!(self, operands, [m left, r right], #left.append(#right)),
            Op::Reverse => emit!(self, operands, [r list], library::reverse(#list)),
            Op::Nth(site) => {
                let site = self.site(*site);
                emit!(self, operands, [r list, v position], library::nth(#list, #position, #site))
            }
            Op::Take => emit!(self, operands, [r list, v count], library::take(#list, #count)),
            Op::Indexed => {
                emit!(self, operands, [m list], List::from_iter((0i64..).zip(#list.iter().cloned())))
            }
            Op::Zip => {
                emit!(self, operands, [m a, m b], List::from_iter(#a.iter().cloned().zip(#b.iter().cloned())))
            }
            Op::Paths => emit!(self, operands, [r starts, r successors], {
                let (a, b) = (#starts, #successors);
                List::from_iter(library::paths(a, |a| b(self, a)))
            }),
            Op::Path => emit!(self, operands, [r starts, r successors, r is_goal], {
                let (a, b, term) = (#starts, #successors, #is_goal);
                library::path(a, |a| b(self, a), |a| term(self, a))
            }),

            Op::FlatJoin => emit!(self, operands, [m left, r right], #left.join(#right)),
            Op::FlatMeet => emit!(self, operands, [m left, r right], #left.meet(#right)),
            Op::FlatLeq => emit!(self, operands, [m left, r right], #left.leq(#right)),
            _ => self.map_operation(op, operands),
        }
    }

    fn map_operation(&mut self, op: &Op, operands: &[Expr]) -> TokenStream {
        let pointwise =
            op.function().filter(|_| !matches!(op, Op::Watch { .. })).map(|it| self.pointwise(it));
        match op {
            Op::Lookup(site) => {
                let site = self.site(*site);
                emit!(self, operands, [m map, r key], library::found(#map.get(#key), #site))
            }
            Op::HasKey => emit!(self, operands, [m map, r key], #map.get(#key).is_some()),
            Op::Insert => emit!(self, operands, [m map, v key, v value], #map.insert(#key, #value)),
            Op::Default => emit!(self, operands, [m map], List::from_iter(#map.default_value().cloned())),
            Op::MapValues(_) => emit!(self, operands, [m map], #map.map_values(#pointwise)),
            Op::Merge(_) => emit!(self, operands, [m left, r right], #left.merge(#right, #pointwise)),
            Op::MapJoin(_) => {
                emit!(self, operands, [m left, r right, r bottom], #left.join(#right, #bottom, #pointwise))
            }
            Op::MapLeq(_) => {
                emit!(self, operands, [m left, r right, r bottom], #left.leq(#right, #bottom, #pointwise))
            }
            _ => self.tree_operation(op, operands),
        }
    }

    fn tree_operation(&mut self, op: &Op, operands: &[Expr]) -> TokenStream {
        let tree = quote!(self.engine.tree);
        let sort = match op {
            Op::HasSort(sort)
            | Op::Nodes(sort)
            | Op::Ancestors(sort)
            | Op::Children(sort)
            | Op::Subtree(sort) => {
                let number = Literal::u16_unsuffixed(sort.0);
                quote!(Sort(#number))
            }
            _ => quote!(),
        };
        match op {
            Op::Root => quote!(#tree.root()),
            Op::HasKind(kind, name) => {
                self.kinds.insert((kind.0, *name));
                let kind = names::kind_constant(kind.0, *name);
                emit!(self, operands, [v node], #tree.kind(#node) == #kind)
            }
            Op::HasSort(_) => emit!(self, operands, [v node], #tree.sort(#node) == #sort),
            Op::NodeField(position, ty) => {
                let position = Literal::usize_unsuffixed(*position);
                let (_, accessor) = field_names(*ty);
                let field = emit!(self, operands, [v node], #tree.#accessor(#node, #position));
                if matches!(ty, FieldType::Children(_)) {
                    quote!(List::from_iter(#field.iter().copied()))
                } else {
                    field
                }
            }
            Op::Nodes(_) => quote!(Set::from_iter(#tree.nodes_of(#sort))),
            Op::Ancestors(_) => {
                emit!(self, operands, [v node], List::from_iter(#tree.ancestors(#node, #sort)))
            }
            Op::Children(_) => {
                emit!(self, operands, [v node], List::from_iter(#tree.nearest_below(#node, #sort)))
            }
            Op::Subtree(_) => {
                emit!(self, operands, [v node], List::from_iter(#tree.subtree(#node).filter(|&a| #tree.sort(a) == #sort)))
            }
            Op::Line => emit!(self, operands, [v node], i64::from(#tree.position(#node).0)),
            Op::Column => emit!(self, operands, [v node], i64::from(#tree.position(#node).1)),
            Op::KindName => emit!(self, operands, [v node], #tree.constructor(#node).name),
            Op::IsLibrary => emit!(self, operands, [v node], #tree.is_library(#node)),
            Op::Export { position, parameters, result } => {
                self.export(*position, parameters, *result, operands)
            }
            _ => self.output_operation(op, operands),
        }
    }

    fn export(
        &mut self,
        position: usize,
        parameters: &[FieldType],
        result: FieldType,
        operands: &[Expr],
    ) -> TokenStream {
        let fields = parameters.iter().zip(self.values(operands)).map(|(&ty, value)| {
            let (variant, _) = field_names(ty);
            match ty {
                FieldType::Children(_) => quote!(Field::#variant(#value.iter().copied().collect())),
                _ => quote!(Field::#variant(#value)),
            }
        });
        let (position, (variant, _)) = (Literal::usize_unsuffixed(position), field_names(result));
        let value =
            if matches!(result, FieldType::Children(_)) { quote!(List::from_iter(a)) } else { quote!(a) };
        quote! {
            match self.engine.tree.call(#position, &[#(#fields),*]) {
                Field::#variant(a) => #value,
                _ => unreachable!("the front end broke its schema"),
            }
        }
    }

    fn output_operation(&mut self, op: &Op, operands: &[Expr]) -> TokenStream {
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
            Op::Report => emit!(self, operands, [v rule, v rank, v subject, v message, v node, r trace],
                self.engine.report(#rule, #rank, #subject, #message, #node, #trace)),
            _ => self.equation_operation(op, operands),
        }
    }

    fn equation_operation(&mut self, op: &Op, operands: &[Expr]) -> TokenStream {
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
            Op::Close => quote!(#solver.close(self)),
            Op::Terms(_) => emit!(self, operands, [v var], #solver.terms(#var)),
            Op::Watch { rule, constructor, once, function } => {
                let (var, rule) = (self.value(&operands[0]), index(*rule));
                let constructor = self.constructor_id(quote!(self), *constructor);
                let (copies, call) = self.capturing(*function, quote!(term), &operands[1..]);
                let watch = if *once { quote!(watch_first) } else { quote!(watch) };
                quote!({ #copies #solver.#watch(#var, #constructor, self.rules[#rule], move |cx, term| #call) })
            }
            _ => unreachable!("{op:?} is emitted elsewhere"),
        }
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

/// The variant of `Field` that holds such a field, and the tree's method that reads one.
fn field_names(ty: FieldType) -> (TokenStream, TokenStream) {
    match ty {
        FieldType::Child(_) | FieldType::Link(_) => (quote!(Node), quote!(node)),
        FieldType::Children(_) => (quote!(Nodes), quote!(list)),
        FieldType::Int => (quote!(Int), quote!(int)),
        FieldType::Bool => (quote!(Bool), quote!(bool)),
        FieldType::Text => (quote!(Text), quote!(text)),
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
