//! Data that `type` declares. Each payload is behind a shared link, so that it can hold the data itself.

use super::Lowerer;
use crate::ir::{self, Arm, Expr, Op, Step, Type, Variant};
use crate::typed::ty::untagged;
use crate::typed::{DataId, Head, Ty};

impl Lowerer<'_> {
    pub fn declared_data(&mut self, id: DataId, ty: &Ty) -> ir::DataId {
        if let Some(&known) = self.data.get(&untagged(ty)) {
            return known;
        }
        let data = &self.typed.data[id];
        let lowered = self.program.data.add(ir::Data { name: data.name.to_string(), variants: Vec::new() });
        self.data.insert(untagged(ty), lowered);
        for (position, (name, _)) in data.variants.iter().enumerate() {
            let payload = self.link_type(ty, position);
            self.program.data[lowered].variants.push((name.to_string(), Some(payload)));
        }
        lowered
    }

    pub fn construct(&mut self, ty: &Ty, position: usize, payload: Expr) -> Expr {
        self.variant(ty, position).of([Op::Share.of([payload])])
    }

    /// Adds a step that fails unless the value has this constructor, and returns the payload.
    pub fn destruct(&mut self, value: Expr, ty: &Ty, position: usize, steps: &mut Vec<Step>) -> Expr {
        let (variant, link) = (self.variant(ty, position), self.link_type(ty, position));
        Op::Unshare.of([self.unwrap(value, variant, link, steps)])
    }

    pub fn show_data(&mut self, value: Expr, id: DataId, ty: &Ty) -> Expr {
        let mut arms = Vec::new();
        for (position, (name, _)) in self.typed.data[id].variants.iter().enumerate() {
            let (payload_type, mut steps) = (self.payload_type(ty, position), Vec::new());
            let payload = self.destruct(value.clone(), ty, position, &mut steps);
            let body = self.sharing(payload, &payload_type, |lowerer, payload| {
                Op::ShowTerm
                    .of([vec![Expr::text(name.as_str())], lowerer.show_row(payload, &payload_type)].concat())
            });
            arms.push(Arm { steps, body });
        }
        Op::ShowNested.of([super::show::exhaustive(arms)])
    }

    fn variant(&mut self, ty: &Ty, position: usize) -> Variant {
        Variant::Data(self.declared_data(data_of(ty), ty), position)
    }

    fn payload_type(&self, ty: &Ty, position: usize) -> Ty {
        let (_, payload) = &self.typed.data[data_of(ty)].variants[position];
        payload.as_ref().map_or_else(|| Head::Unit.ty(), |payload| self.resolve(payload))
    }

    fn link_type(&mut self, ty: &Ty, position: usize) -> Type {
        Type::Shared(Box::new(self.ty(&self.payload_type(ty, position))))
    }
}

fn data_of(ty: &Ty) -> DataId {
    match ty.head() {
        Some(Head::Data { id, .. }) => id,
        _ => unreachable!("a constructor is checked to have its data's type"),
    }
}
