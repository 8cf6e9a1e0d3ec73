//! Where the values of locals are, while a function is compiled.

use super::Value;
use super::operand::Operand;
use crate::ir::LocalId;

#[derive(Clone)]
pub enum Place {
    Slot(usize),
    /// A component of the tuple in a slot.
    Part(usize, usize),
    Const(Value),
    /// A tuple that is never made, since only its components are read.
    Unpacked(Vec<Place>),
}

impl Place {
    pub fn operand(&self) -> Operand {
        match *self {
            Place::Slot(slot) => Operand::Slot(slot),
            Place::Part(slot, position) => Operand::Part(slot, position),
            Place::Const(ref value) => Operand::Const(value.clone()),
            Place::Unpacked(_) => unreachable!("a tuple that is read whole is not unpacked"),
        }
    }

    /// `None` if it takes code to reach the component.
    pub fn component(&self, position: usize) -> Option<Operand> {
        match self {
            Place::Slot(slot) => Some(Operand::Part(*slot, position)),
            Place::Unpacked(places) => Some(places[position].operand()),
            Place::Part(..) | Place::Const(_) => None,
        }
    }
}

/// Slots are taken and given back as on a stack, so the arms of a match share theirs.
#[derive(Default)]
pub struct Scope {
    names: Vec<(LocalId, Place)>,
    taken: usize,
    pub frame_size: usize,
}

#[derive(Clone, Copy)]
pub struct Mark {
    names: usize,
    taken: usize,
}

impl Scope {
    pub fn take_slot(&mut self) -> usize {
        self.taken += 1;
        self.frame_size = self.frame_size.max(self.taken);
        self.taken - 1
    }

    pub fn name(&mut self, local: LocalId, place: Place) {
        self.names.push((local, place));
    }

    /// Gives a local a slot of its own.
    pub fn bind(&mut self, local: LocalId) -> usize {
        let slot = self.take_slot();
        self.name(local, Place::Slot(slot));
        slot
    }

    pub fn find(&self, local: LocalId) -> &Place {
        let found = self.names.iter().rfind(|(bound, _)| *bound == local);
        &found.expect("every local is bound before it is used").1
    }

    pub fn mark(&self) -> Mark {
        Mark { names: self.names.len(), taken: self.taken }
    }

    pub fn return_to(&mut self, mark: Mark) {
        self.names.truncate(mark.names);
        self.taken = mark.taken;
    }
}
