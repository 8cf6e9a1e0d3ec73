//! Operations on sets, lists, flat values and maps.

use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::Emitter;
use crate::ir::{Expr, FunctionId, Op, Type};

impl Emitter<'_> {
    pub fn collection_operation(&mut self, op: &Op, operands: &[Expr]) -> TokenStream {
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
            Op::Take if let Expr::Op(Op::Ancestors(sort), node) = &operands[0] => {
                self.nearest_ancestors(*sort, &node[0], &operands[1])
            }
            Op::Take => emit!(self, operands, [r list, v count], library::take(#list, #count)),
            Op::Indexed | Op::Zip => {
                let pairs = self.pairs(op, operands);
                quote!(List::from_iter(#pairs))
            }
            Op::Flow(op) => self.flow_operation(*op, operands),
            Op::Components => emit!(self, operands, [r starts, r successors], {
                let (a, b) = (#starts, #successors);
                List::from_iter(library::components(a, |a| b.call(self, a)))
            }),
            Op::Paths => emit!(self, operands, [r starts, r successors], {
                let (a, b) = (#starts, #successors);
                List::from_iter(library::paths(a, |a| b.call(self, a)))
            }),
            Op::LabelledPaths => emit!(self, operands, [r starts, r labels, r edges], {
                let (a, term, b) = (#starts, #labels, #edges);
                List::from_iter(library::labelled_paths(a, term, |a| b.call(self, a)))
            }),
            Op::Nearest => emit!(self, operands, [r starts, r goals, r edges], {
                let (a, term, b) = (#starts, #goals, #edges);
                List::from_iter(library::nearest(a, |a| term.call(self, a), |a| b.call(self, a)))
            }),
            Op::Path => emit!(self, operands, [r starts, r successors, r is_goal], {
                let (a, b, term) = (#starts, #successors, #is_goal);
                library::path(a, |a| b.call(self, a), |a| term.call(self, a))
            }),

            Op::FlatJoin => emit!(self, operands, [m left, r right], #left.join(#right)),
            Op::FlatMeet => emit!(self, operands, [m left, r right], #left.meet(#right)),
            Op::FlatLeq => emit!(self, operands, [m left, r right], #left.leq(#right)),
            _ => self.map_operation(op, operands),
        }
    }

    /// The items of a list as an iterator, if they can be had with no list made of them.
    pub fn unlisted(&mut self, list: &Expr) -> Option<TokenStream> {
        match list {
            Expr::Op(op @ (Op::Indexed | Op::Zip), operands) => Some(self.pairs(op, operands)),
            _ => self.walk_of_tree(list),
        }
    }

    fn pairs(&mut self, op: &Op, operands: &[Expr]) -> TokenStream {
        match op {
            Op::Indexed => emit!(self, operands, [m list], (0i64..).zip(#list.iter().cloned())),
            _ => emit!(self, operands, [m a, m b], #a.iter().cloned().zip(#b.iter().cloned())),
        }
    }

    fn map_operation(&mut self, op: &Op, operands: &[Expr]) -> TokenStream {
        let pointwise = op
            .function()
            .filter(|_| !matches!(op, Op::Watch { .. } | Op::Sift(_) | Op::Defer(_)))
            .map(|it| self.pointwise(it));
        match op {
            Op::Lookup(site) => {
                let site = self.site(*site);
                emit!(self, operands, [m map, r key], library::found(#map.get(#key), #site))
            }
            Op::HasKey => emit!(self, operands, [m map, r key], #map.get(#key).is_some()),
            Op::Insert => emit!(self, operands, [m map, v key, v value], #map.insert(#key, #value)),
            Op::Default => emit!(self, operands, [m map], List::from_iter(#map.default_value().cloned())),
            Op::UnionByKey => {
                emit!(self, operands, [m entries], library::union_by_key(#entries.iter().cloned(), |a| a))
            }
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

    fn of_type(&self, ty: &Type, member: TokenStream) -> TokenStream {
        let ty = self.ty(ty);
        quote!(<#ty>::#member)
    }

    /// A Rust closure over references that calls a function.
    fn pointwise(&self, function: FunctionId) -> TokenStream {
        let (patterns, arguments) = self.by_reference(&self.program.functions[function].parameters);
        let name = &self.names.functions[function];
        quote!(|#(#patterns),*| self.#name(#(#arguments),*))
    }
}
