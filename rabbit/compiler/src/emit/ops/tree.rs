//! Operations on the program's tree.

use proc_macro2::{Literal, TokenStream};
use quote::quote;
use rabbit_runtime::tree::{FieldType, Sort};

use crate::emit::{Emitter, names};
use crate::ir::{Expr, Op};

impl Emitter<'_> {
    pub fn tree_operation(&mut self, op: &Op, operands: &[Expr]) -> TokenStream {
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
            Op::ChildCount(field) => {
                let field = Literal::usize_unsuffixed(*field);
                emit!(self, operands, [v node], #tree.list(#node, #field).len() as i64)
            }
            Op::Child { field, position } => {
                let [field, position] = [*field, *position].map(Literal::usize_unsuffixed);
                emit!(self, operands, [v node], #tree.list(#node, #field)[#position])
            }
            Op::Nodes(_) => quote!(Set::from_iter(#tree.nodes_of(#sort))),
            Op::Ancestors(_) => {
                emit!(self, operands, [v node], List::from_iter(#tree.ancestors(#node, #sort)))
            }
            Op::Children(_) => {
                emit!(self, operands, [v node], List::from_iter(#tree.nearest_below(#node, #sort)))
            }
            Op::Subtree(_) => {
                let has_sort = quote!(|&a| #tree.sort(a) == #sort);
                emit!(self, operands, [v node], List::from_iter(#tree.subtree(#node).filter(#has_sort)))
            }
            Op::NodeNumber => emit!(self, operands, [v node], i64::from(#node.0)),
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

    /// The nodes below or above one, as an iterator, with no list made of them.
    pub fn walk_of_tree(&mut self, list: &Expr) -> Option<TokenStream> {
        let Expr::Op(op @ (Op::Subtree(sort) | Op::Ancestors(sort)), node) = list else { return None };
        let (sort, node) = (Literal::u16_unsuffixed(sort.0), self.value(&node[0]));
        Some(match op {
            Op::Subtree(_) => {
                quote!(self.engine.tree.subtree(#node).filter(|&a| self.engine.tree.sort(a) == Sort(#sort)))
            }
            _ => quote!(self.engine.tree.ancestors(#node, Sort(#sort))),
        })
    }

    /// The first few ancestors of a node, with no list made of the others.
    pub fn nearest_ancestors(&mut self, sort: Sort, node: &Expr, count: &Expr) -> TokenStream {
        let (sort, node, count) = (Literal::u16_unsuffixed(sort.0), self.value(node), self.value(count));
        quote! {
            List::from_iter(self.engine.tree.ancestors(#node, Sort(#sort)).take(usize::try_from(#count).unwrap_or(0)))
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
