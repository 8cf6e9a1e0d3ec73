//! The instances of one attribute, with their values.

use std::cell::RefCell;
use std::hash::Hash;
use std::rc::Rc;

use hashbrown::HashMap;

use super::Context;
use super::evaluator::{Evaluator, Id, Table};
use crate::Symbol;
use crate::datum::Datum;
use crate::engine::Engine;
use crate::equations::{Domain, Unary};
use crate::fault::{Fault, Site};
use crate::lattice::Flat;

/// A trace is indented no further than this many levels.
const MAX_INDENT: usize = 40;

/// Gives `Flat::Bottom` for `eod`.
pub type Body<C, P, V> = Box<dyn Fn(&C, &Context, &P) -> Flat<V>>;

/// An attribute with parameters `P` and values `V`.
pub struct Definition<C, P, V> {
    pub name: &'static str,
    pub site: Site,
    pub body: Body<C, P, V>,
    pub show_argument: Unary<C, P, Datum>,
    pub show: Unary<C, V, Datum>,
    /// `None` if the values are no lattice, so that a cycle is a fault.
    pub lattice: Option<Domain<C, V>>,
    pub is_cached: bool,
    /// In a dimension where it cannot vary, all points share one instance.
    pub varies_in_time: bool,
    pub varies_by_identifier: bool,
}

pub struct Attribute<C, P, V>(Rc<Instances<C, P, V>>);

struct Instances<C, P, V> {
    definition: Definition<C, P, V>,
    number: u32,
    no_identifier: Symbol,
    index: RefCell<HashMap<(Context, P), u32>>,
    slots: RefCell<Vec<Slot<P, V>>>,
}

struct Slot<P, V> {
    id: Id,
    key: (Context, P),
    /// `None` until its first evaluation ends.
    value: Option<Flat<V>>,
    steps: u32,
}

impl<C: 'static, P: Clone + Eq + Hash + 'static, V: Clone + 'static> Attribute<C, P, V> {
    pub fn new(evaluator: &Evaluator<C>, definition: Definition<C, P, V>) -> Self {
        Attribute(evaluator.register(|number| Instances {
            definition,
            number,
            no_identifier: Symbol::new(""),
            index: RefCell::default(),
            slots: RefCell::default(),
        }))
    }

    /// `Flat::Bottom` is `eod`.
    pub fn demand(&self, engine: &Engine<C>, cx: &C, context: Context, argument: P) -> Flat<V> {
        let table = &*self.0;
        let (slot, id) = table.intern(&engine.attributes, context, argument);
        engine.attributes.demand(engine, cx, id);
        let value = table.with(slot, |it| it.value.clone());
        value.unwrap_or_else(|| {
            let lattice = table.definition.lattice.as_ref().expect("any other cycle is refused");
            Flat::Value((lattice.bottom)(cx))
        })
    }
}

impl<C, P: Clone + Eq + Hash, V: Clone> Instances<C, P, V> {
    fn intern(&self, evaluator: &Evaluator<C>, (place, time, identifier): Context, argument: P) -> (u32, Id) {
        let time = if self.definition.varies_in_time { time } else { 0 };
        let identifier = if self.definition.varies_by_identifier { identifier } else { self.no_identifier };
        let (mut index, mut slots) = (self.index.borrow_mut(), self.slots.borrow_mut());
        let slot = *index.entry(((place, time, identifier), argument)).or_insert_with_key(|key| {
            let slot = slots.len() as u32;
            let id = evaluator.add_instance(self.number, slot);
            slots.push(Slot { id, key: key.clone(), value: None, steps: 0 });
            slot
        });
        (slot, slots[slot as usize].id)
    }

    /// Joins a result into the value so far, and returns whether that grew.
    fn grow(&self, engine: &Engine<C>, cx: &C, slot: u32, lattice: &Domain<C, V>, result: Flat<V>) -> bool {
        let (id, old, steps) = self.with(slot, |it| (it.id, it.value.clone(), it.steps));
        let fault = |fault: fn(String) -> Fault, problem: &str| {
            fault(format!("{} {problem}", self.describe(engine, cx, slot))).at(self.definition.site)
        };
        let Flat::Value(new) = result else {
            fault(Fault::spec, "is on a cycle, but is `eod`").help("on a cycle, use `bottom` instead").raise()
        };
        if steps >= engine.attributes.max_chain.saturating_add(lattice.height) {
            fault(Fault::limit, &format!("is still growing after {steps} steps"))
                .help("add a widening; if the chain does end, raise `--max-chain`")
                .raise();
        }
        let old = if let Some(Flat::Value(old)) = old { old } else { (lattice.bottom)(cx) };
        let grown = lattice.grown(cx, &old, &new, engine.attributes.heads_cycle(id));
        let grew = grown.is_some();
        self.with(slot, |it| {
            it.value = Some(Flat::Value(grown.unwrap_or(old)));
            it.steps += u32::from(grew);
        });
        grew
    }

    fn trace_line(&self, engine: &Engine<C>, cx: &C, slot: u32) -> String {
        let value = match self.with(slot, |it| it.value.clone()) {
            Some(Flat::Value(value)) => (self.definition.show)(cx, &value).to_string(),
            _ => "eod".to_owned(),
        };
        let indent = "  ".repeat((engine.attributes.depth() - 1).min(MAX_INDENT));
        format!("{indent}{} = {value}\n", self.describe(engine, cx, slot))
    }

    #[inline]
    fn with<T>(&self, slot: u32, access: impl FnOnce(&mut Slot<P, V>) -> T) -> T {
        access(&mut self.slots.borrow_mut()[slot as usize])
    }
}

impl<C, P: Clone + Eq + Hash, V: Clone> Table<C> for Instances<C, P, V> {
    fn name(&self) -> &'static str {
        self.definition.name
    }

    fn site(&self) -> Site {
        self.definition.site
    }

    fn is_lattice(&self) -> bool {
        self.definition.lattice.is_some()
    }

    fn is_cached(&self) -> bool {
        self.definition.is_cached
    }

    fn evaluate(&self, engine: &Engine<C>, cx: &C, slot: u32) -> bool {
        let (context, argument) = self.with(slot, |it| it.key.clone());
        let result = (self.definition.body)(cx, &context, &argument);
        let grew = match &self.definition.lattice {
            Some(lattice) if engine.attributes.is_on_cycle() => self.grow(engine, cx, slot, lattice, result),
            _ => {
                self.with(slot, |it| it.value = Some(result));
                false
            }
        };
        if let Some(trace) = engine.attributes.options.trace {
            trace(&self.trace_line(engine, cx, slot));
        }
        grew
    }

    fn describe(&self, engine: &Engine<C>, cx: &C, slot: u32) -> String {
        let (context, argument) = self.with(slot, |it| it.key.clone());
        let argument = match (self.definition.show_argument)(cx, &argument) {
            Datum::Tuple(items) if items.is_empty() => String::new(),
            argument => format!(" {argument}"),
        };
        format!("{}{argument} at {}", self.definition.name, engine.dimensions.describe(&context))
    }
}
