//! Tracks which instances are being evaluated, and finds their cycles. Their values are in typed tables.
//!
//! Components are found as in Tarjan's algorithm. An instance that has read one which is still being evaluated
//! is *provisional*. The first instance of its component is evaluated again, and the others with it, until a
//! whole round changes nothing.

use std::cell::{Cell, RefCell};
use std::rc::Rc;
use std::time::{Duration, Instant};

use super::Options;
use crate::analyzer::{self, Stat};
use crate::engine::Engine;
use crate::fault::{Fault, Site};
use crate::limits;

/// How many instances of a long cycle are listed at each end.
const LISTED_AT_EACH_END: usize = 10;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Id(u32);

/// What the evaluator asks of an attribute, whatever its types.
pub(super) trait Table<C> {
    fn name(&self) -> &'static str;
    fn site(&self) -> Site;
    fn is_lattice(&self) -> bool;
    fn is_cached(&self) -> bool;
    /// Evaluates the definition and stores the result. Returns whether a value on a cycle grew.
    fn evaluate(&self, engine: &Engine<C>, cx: &C, slot: u32) -> bool;
    fn describe(&self, engine: &Engine<C>, cx: &C, slot: u32) -> String;
}

struct Instance {
    table: u32,
    slot: u32,
    state: State,
    /// It was read while it was being evaluated, so it is where to widen.
    heads_cycle: bool,
}

/// Evaluations are numbered from 1 as they start.
#[derive(Clone, Copy)]
enum State {
    Wanted,
    Active { number: u64 },
    Provisional { number: u64, via: Id },
    Final,
}

struct Frame {
    id: Id,
    number: u64,
    /// The earliest unfinished evaluation that this one depends on, and the instance that leads there.
    earliest: Option<(u64, Id)>,
    /// The latest evaluation, up to this one, whose value is no lattice. No cycle may pass through it.
    barrier: u64,
    /// Whether a provisional value that it asked for grew.
    grew: bool,
}

#[derive(Clone, Copy, Default)]
struct Work {
    evaluations: u64,
    time: Duration,
}

pub struct Evaluator<C> {
    pub(super) options: Options,
    pub(super) max_chain: u32,
    nodes: usize,
    tables: RefCell<Vec<Rc<dyn Table<C>>>>,
    work: RefCell<Vec<Work>>,
    instances: RefCell<Vec<Instance>>,
    stack: RefCell<Vec<Frame>>,
    provisional: RefCell<Vec<Id>>,
    started: Cell<u64>,
    /// When time was last charged to an attribute, if time is measured.
    clock: Cell<Option<Instant>>,
}

impl<C> Evaluator<C> {
    pub fn new(options: &analyzer::Options, nodes: usize) -> Self {
        Evaluator {
            options: options.attributes,
            max_chain: options.max_chain.saturating_add(nodes as u32),
            nodes,
            tables: RefCell::default(),
            work: RefCell::default(),
            instances: RefCell::default(),
            stack: RefCell::default(),
            provisional: RefCell::default(),
            started: Cell::new(0),
            clock: Cell::new(options.stats.then(Instant::now)),
        }
    }

    pub fn stats(&self) -> Vec<Stat> {
        let stat = |(table, work): (&Rc<dyn Table<C>>, &Work)| Stat {
            name: format!("attr {}", table.name()),
            evaluations: work.evaluations,
            time: work.time,
        };
        self.tables.borrow().iter().zip(self.work.borrow().iter()).map(stat).collect()
    }

    /// Afterwards the instance's table holds its value or, on a cycle, the value so far.
    pub(super) fn demand(&self, engine: &Engine<C>, cx: &C, id: Id) {
        match self.with(id, |instance| instance.state) {
            State::Final => {}
            State::Wanted => while !self.evaluate(engine, cx, id) {},
            State::Provisional { number, .. } => self.close_cycle(engine, cx, id, number),
            State::Active { number } => {
                self.with(id, |instance| instance.heads_cycle = true);
                self.close_cycle(engine, cx, id, number);
            }
        }
    }

    /// Returns `false` if the instance is the first of a component that needs another round.
    fn evaluate(&self, engine: &Engine<C>, cx: &C, id: Id) -> bool {
        limits::tick();
        let (table, slot) = self.table_of(id);
        let first_member = self.provisional.borrow().len();
        self.enter(id, table.is_lattice());
        let grew = table.evaluate(engine, cx, slot);
        let frame = self.leave();
        let grew = grew || frame.grew;
        match frame.earliest {
            None if self.options.cache && table.is_cached() => self.set(id, State::Final),
            None => self.set(id, State::Wanted),
            Some((earliest, via)) if earliest < frame.number => {
                self.set(id, State::Provisional { number: frame.number, via });
                self.provisional.borrow_mut().push(id);
                self.depend_on(earliest, id, grew);
            }
            Some(_) => {
                let state = if grew { State::Wanted } else { State::Final };
                let members = self.provisional.borrow_mut().split_off(first_member);
                members.into_iter().chain([id]).for_each(|member| self.set(member, state));
                return !grew;
            }
        }
        true
    }

    fn enter(&self, id: Id, is_lattice: bool) {
        self.charge_time();
        let number = self.started.get() + 1;
        self.started.set(number);
        self.set(id, State::Active { number });
        self.work.borrow_mut()[self.with(id, |instance| instance.table) as usize].evaluations += 1;
        let mut stack = self.stack.borrow_mut();
        let barrier = if is_lattice { stack.last().map_or(0, |caller| caller.barrier) } else { number };
        stack.push(Frame { id, number, earliest: None, barrier, grew: false });
    }

    fn leave(&self) -> Frame {
        self.charge_time();
        self.stack.borrow_mut().pop().expect("an evaluation is left after it is entered")
    }

    fn charge_time(&self) {
        let Some(since) = self.clock.get() else { return };
        let now = Instant::now();
        self.clock.set(Some(now));
        if let Some(frame) = self.stack.borrow().last() {
            self.work.borrow_mut()[self.with(frame.id, |instance| instance.table) as usize].time +=
                now - since;
        }
    }

    fn close_cycle(&self, engine: &Engine<C>, cx: &C, id: Id, number: u64) {
        if self.stack.borrow().last().is_some_and(|reader| reader.barrier >= number) {
            self.refuse_cycle(engine, cx, id);
        }
        self.depend_on(number, id, false);
    }

    fn depend_on(&self, number: u64, via: Id, grew: bool) {
        if let Some(reader) = self.stack.borrow_mut().last_mut() {
            reader.grew |= grew;
            if reader.earliest.is_none_or(|(earliest, _)| number < earliest) {
                reader.earliest = Some((number, via));
            }
        }
    }

    /// The cycle runs from `read` through provisional instances to an active one, and then up the stack.
    #[cold]
    fn refuse_cycle(&self, engine: &Engine<C>, cx: &C, read: Id) -> ! {
        let onwards = |&id: &Id| match self.with(id, |instance| instance.state) {
            State::Provisional { via, .. } => Some(via),
            _ => None,
        };
        let mut cycle: Vec<Id> = std::iter::successors(Some(read), onwards).collect();
        let active = cycle.pop();
        cycle.extend(self.stack.borrow().iter().map(|frame| frame.id).skip_while(|&id| Some(id) != active));
        let culprit = cycle.iter().position(|&id| !self.table_of(id).0.is_lattice()).unwrap_or(0);
        cycle.rotate_left(culprit);
        cycle.push(cycle[0]);

        let hidden = LISTED_AT_EACH_END..cycle.len().saturating_sub(LISTED_AT_EACH_END);
        let line = |(position, &id): (usize, &Id)| {
            if hidden.contains(&position) {
                return (position == hidden.start).then(|| format!("... {} more", hidden.len()));
            }
            let (table, slot) = self.table_of(id);
            Some(table.describe(engine, cx, slot))
        };
        let lines: Vec<String> = cycle.iter().enumerate().filter_map(line).collect();
        let (table, _) = self.table_of(cycle[0]);
        Fault::spec(format!("`{}` depends on itself: {}", table.name(), lines.join(" -> ")))
            .at(table.site())
            .help("only a cycle of lattices has a least solution; to iterate other values, use `fby`")
            .raise()
    }

    fn table_of(&self, id: Id) -> (Rc<dyn Table<C>>, u32) {
        let (table, slot) = self.with(id, |instance| (instance.table, instance.slot));
        (self.tables.borrow()[table as usize].clone(), slot)
    }

    fn set(&self, id: Id, state: State) {
        self.with(id, |instance| instance.state = state);
    }

    #[inline]
    fn with<T>(&self, id: Id, access: impl FnOnce(&mut Instance) -> T) -> T {
        access(&mut self.instances.borrow_mut()[id.0 as usize])
    }
}

/// What tables ask of the evaluator.
impl<C> Evaluator<C> {
    pub(super) fn register<T: Table<C> + 'static>(&self, make: impl FnOnce(u32) -> T) -> Rc<T> {
        let mut tables = self.tables.borrow_mut();
        let table = Rc::new(make(tables.len() as u32));
        tables.push(table.clone());
        self.work.borrow_mut().push(Work::default());
        table
    }

    pub(super) fn add_instance(&self, table: u32, slot: u32) -> Id {
        let mut instances = self.instances.borrow_mut();
        limits::check_instances(instances.len(), self.nodes, "values of attributes");
        instances.push(Instance { table, slot, state: State::Wanted, heads_cycle: false });
        Id(instances.len() as u32 - 1)
    }

    /// Whether the current evaluation has read a value that may still grow.
    pub(super) fn is_on_cycle(&self) -> bool {
        self.stack.borrow().last().is_some_and(|frame| frame.earliest.is_some())
    }

    pub(super) fn heads_cycle(&self, id: Id) -> bool {
        self.with(id, |instance| instance.heads_cycle)
    }

    pub(crate) fn depth(&self) -> usize {
        self.stack.borrow().len()
    }
}
