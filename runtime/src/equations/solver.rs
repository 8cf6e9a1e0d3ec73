//! Decides what to evaluate next. It sees unknowns as numbers; their values are in typed tables.

use std::cell::{Cell, RefCell};
use std::collections::BinaryHeap;
use std::num::NonZeroU32;
use std::rc::Rc;
use std::time::{Duration, Instant};

use smallvec::SmallVec;

use crate::analyzer::{Goal, Options, Stat};
use crate::chunked::Chunked;
use crate::limits;

/// Each round narrows and then restarts. Later rounds help only with deeply nested loops.
const NARROWING_ROUNDS: usize = 4;

/// Unknowns are numbered as they are discovered, so a callee is usually later than its caller.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Id(u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Phase {
    Ascending,
    Descending,
    Checking,
}

/// One evaluation of one unknown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Evaluation {
    pub unknown: Id,
    pub number: NonZeroU32,
}

/// What the solver asks of an equation, whatever its types.
pub(super) trait Table<C> {
    fn name(&self) -> &str;
    /// Evaluates a right-hand side and stores the result. Returns whether the post-state changed.
    fn evaluate(&self, solver: &Solver<C>, cx: &C, slot: u32, repeated: bool) -> bool;
    /// Passes again what was passed to an unknown from outside any equation.
    fn replay(&self, solver: &Solver<C>, cx: &C, slot: u32);
    /// Recomputes a pre-state from the calls that are still made. Returns whether it shrank.
    fn shrink_pre(&self, solver: &Solver<C>, cx: &C, slot: u32) -> bool;
    /// Forgets an unknown's values, and keeps each as the cap for widening.
    fn restart(&self, slot: u32);
    fn narrows(&self) -> bool;
}

#[derive(Default)]
struct Unknown {
    table: u32,
    slot: u32,
    evaluations: u32,
    /// The evaluations that read the post-state. One that is no longer its unknown's latest is stale.
    readers: SmallVec<[Evaluation; 2]>,
    reached: bool,
    root: bool,
    /// It has no pre-state and read only constants, as most do. It keeps no readers, and is never evaluated again.
    is_constant: bool,
    dirty: bool,
    /// Its component is being stabilized.
    active: bool,
    /// Its right-hand side is on the stack.
    evaluating: bool,
    /// A caller read its post-state and then made it grow, so its pre-state is on a cycle.
    fed_back: bool,
}

#[derive(Clone, Copy, Default)]
struct Work {
    evaluations: u64,
    time: Duration,
}

pub struct Solver<C> {
    tables: RefCell<Vec<Rc<dyn Table<C>>>>,
    work: RefCell<Vec<Work>>,
    unknowns: RefCell<Chunked<Unknown>>,
    queue: RefCell<BinaryHeap<Id>>,
    current: Cell<Option<Evaluation>>,
    phase: Cell<Phase>,
    narrows: Cell<bool>,
    /// Whether the current evaluation has read an unknown that is no constant.
    has_read_variable: Cell<bool>,
    wants_findings: bool,
    /// Whether anything asks which unknowns were reached. Narrowing must then find each of them again.
    lists_reached: Cell<bool>,
    widened: Cell<bool>,
    changed: Cell<bool>,
    batching: Cell<bool>,
    /// So many unknowns were narrowed after earlier calls, and none of them has been evaluated since.
    /// Leaving them alone keeps a long row of calls from outside linear.
    settled: Cell<u32>,
    /// When time was last charged to an equation, if time is measured.
    clock: Cell<Option<Instant>>,
    max_chain: u32,
}

impl<C> Solver<C> {
    /// A chain of sets of nodes can rightly take a step for each of the tree's `nodes`.
    pub fn new(options: &Options, nodes: usize) -> Self {
        Solver {
            tables: RefCell::default(),
            work: RefCell::default(),
            unknowns: RefCell::default(),
            queue: RefCell::default(),
            current: Cell::new(None),
            phase: Cell::new(Phase::Ascending),
            narrows: Cell::new(false),
            has_read_variable: Cell::new(false),
            wants_findings: options.goal == Goal::Findings,
            lists_reached: Cell::new(true),
            widened: Cell::new(false),
            changed: Cell::new(false),
            batching: Cell::new(false),
            settled: Cell::new(0),
            clock: Cell::new(options.stats.then(Instant::now)),
            max_chain: options.max_chain.saturating_add(nodes as u32),
        }
    }

    /// Says that the findings only call equations, and never ask which unknowns were reached.
    pub fn findings_list_no_unknowns(&self) {
        self.lists_reached.set(!self.wants_findings);
    }

    /// Narrows once after all the calls in `calls`, not after each. Their results are not yet narrowed.
    pub fn batch(&self, cx: &C, calls: impl FnOnce()) {
        let outer = self.batching.replace(true);
        calls();
        self.batching.set(outer);
        self.narrow(cx);
    }

    /// Evaluates every unknown once more, and faults unless the solution covers what that gives.
    pub fn check(&self, cx: &C) {
        self.phase.set(Phase::Checking);
        self.settled.set(0);
        for id in self.reached() {
            self.evaluate(cx, id, false);
        }
        self.phase.set(Phase::Ascending);
    }

    /// The number of the unknown whose right-hand side is being evaluated.
    pub(crate) fn evaluating(&self) -> Option<u32> {
        self.current.get().map(|evaluation| evaluation.unknown.0)
    }

    pub fn stats(&self) -> Vec<Stat> {
        let stat = |(table, work): (&Rc<dyn Table<C>>, &Work)| Stat {
            name: format!("eqn {}", table.name()),
            evaluations: work.evaluations,
            time: work.time,
        };
        self.tables.borrow().iter().zip(self.work.borrow().iter()).map(stat).collect()
    }

    /// Brings an unknown up to date for a caller that is about to read it.
    pub(super) fn demand(&self, cx: &C, id: Id) {
        let Some(reader) = self.current.get() else { return self.solve_root(cx, id) };
        self.stabilize(cx, id);
        let mut unknowns = self.unknowns.borrow_mut();
        if unknowns[id.0 as usize].is_constant {
            return;
        }
        self.has_read_variable.set(true);
        let readers = &mut unknowns[id.0 as usize].readers;
        // Of two evaluations of one unknown, the earlier is stale.
        if readers.last().is_some_and(|last| last.unknown == reader.unknown) {
            readers.pop();
        }
        if readers.len() < readers.capacity() {
            readers.push(reader);
            return;
        }
        let mut readers = std::mem::take(readers);
        readers.retain(|it| unknowns[it.unknown.0 as usize].evaluations == it.number.get());
        readers.reserve(readers.len());
        readers.push(reader);
        unknowns[id.0 as usize].readers = readers;
    }

    fn solve_root(&self, cx: &C, id: Id) {
        self.with(id, |unknown| unknown.root = true);
        self.stabilize(cx, id);
        self.drain(cx, None);
        self.narrow(cx);
    }

    /// Evaluates `id` until neither it nor anything discovered after it is dirty.
    fn stabilize(&self, cx: &C, id: Id) {
        if !self.with(id, |unknown| unknown.dirty && !std::mem::replace(&mut unknown.active, true)) {
            return;
        }
        // Being dirty again at once shows that the unknown heads a cycle. The first evaluation only takes in
        // what changed outside the cycle, and widening that would spoil an inner loop for the outer one's sake.
        let mut repeated = false;
        while self.with(id, |unknown| std::mem::take(&mut unknown.dirty)) {
            if self.evaluate(cx, id, repeated) {
                self.changed.set(true);
                self.wake_readers(id);
            }
            self.drain(cx, Some(id));
            repeated = true;
        }
        self.with(id, |unknown| unknown.active = false);
    }

    /// Stabilizes the queued unknowns that were discovered after `bound`, latest first.
    fn drain(&self, cx: &C, bound: Option<Id>) {
        loop {
            let mut queue = self.queue.borrow_mut();
            let Some(id) = queue.peek().copied().filter(|&id| Some(id) > bound) else { return };
            queue.pop();
            drop(queue);
            limits::with_stack(|| self.stabilize(cx, id));
        }
    }

    #[inline]
    fn evaluate(&self, cx: &C, id: Id, repeated: bool) -> bool {
        let (table, slot, number) = self.with(id, |unknown| {
            let number = NonZeroU32::MIN.saturating_add(unknown.evaluations);
            unknown.evaluations = number.get();
            unknown.evaluating = true;
            (unknown.table as usize, unknown.slot, number)
        });
        if id.0 < self.settled.get() {
            self.settled.set(0);
        }
        self.work.borrow_mut()[table].evaluations += 1;
        let table = self.tables.borrow()[table].clone();
        let caller = self.switch_to(Some(Evaluation { unknown: id, number }));
        let caller_has_read = self.has_read_variable.replace(false);
        let changed = limits::recurse(table.name(), || table.evaluate(self, cx, slot, repeated));
        self.has_read_variable.set(caller_has_read);
        self.switch_to(caller);
        self.with(id, |unknown| unknown.evaluating = false);
        changed
    }

    /// Charges the time since the last switch to the evaluation that is left, and returns that one.
    #[inline]
    fn switch_to(&self, next: Option<Evaluation>) -> Option<Evaluation> {
        let previous = self.current.replace(next);
        if let Some(since) = self.clock.get() {
            self.charge(previous, since);
        }
        previous
    }

    #[cold]
    fn charge(&self, evaluation: Option<Evaluation>, since: Instant) {
        let now = Instant::now();
        self.clock.set(Some(now));
        if let Some(evaluation) = evaluation {
            let table = self.with(evaluation.unknown, |unknown| unknown.table as usize);
            self.work.borrow_mut()[table].time += now - since;
        }
    }

    #[inline]
    fn wake_readers(&self, id: Id) {
        let readers = self.with(id, |unknown| std::mem::take(&mut unknown.readers));
        let mut fed_back = false;
        for &reader in readers.iter().filter(|&&reader| self.is_latest(reader)) {
            fed_back |= reader.unknown != id && self.with(reader.unknown, |unknown| unknown.evaluating);
            self.enqueue(reader.unknown);
        }
        self.with(id, |unknown| unknown.fed_back |= fed_back);
    }

    fn enqueue(&self, id: Id) {
        // An active unknown looks at its own flag before it returns.
        if self.with(id, |unknown| !std::mem::replace(&mut unknown.dirty, true) && !unknown.active) {
            self.queue.borrow_mut().push(id);
        }
    }

    /// A descent alone cannot shrink a value that feeds itself, as the state after a loop does. So the system is
    /// then solved again from bottom, with the descended values as caps on widening. Since the last phase that
    /// changes anything ascends, the result is a post-fixpoint whatever the user's narrowing does.
    fn narrow(&self, cx: &C) {
        if self.batching.get() || !self.narrows.get() {
            return;
        }
        for _ in 0..NARROWING_ROUNDS {
            if !self.widened.get() || !self.descend(cx) {
                break;
            }
            self.restart(cx);
        }
        self.widened.set(false);
        self.settled.set(self.unknowns.borrow().len() as u32);
    }

    /// Returns whether any value changed.
    fn descend(&self, cx: &C) -> bool {
        self.phase.set(Phase::Descending);
        self.changed.set(false);
        let mut reached = self.reached();
        reached.retain(|&id| !self.with(id, |unknown| unknown.is_constant));
        for &id in &reached {
            self.with(id, |unknown| unknown.dirty = true);
        }
        for &id in &reached {
            self.stabilize(cx, id);
            self.drain(cx, None);
        }
        // A call that is no longer made has not told its callee.
        for &id in &reached {
            let (table, slot) = self.place(id);
            if table.shrink_pre(self, cx, slot) {
                self.invalidate(id);
                self.stabilize(cx, id);
                self.drain(cx, None);
            }
        }
        self.phase.set(Phase::Ascending);
        self.changed.get()
    }

    fn restart(&self, cx: &C) {
        let mut roots = Vec::new();
        for id in self.unsettled().filter(|&id| !self.with(id, |unknown| unknown.is_constant)) {
            let (table, slot) = self.place(id);
            table.restart(slot);
            self.with(id, |unknown| {
                // Counting on makes every recorded read and call stale.
                unknown.evaluations += 1;
                unknown.reached = false;
                unknown.fed_back = false;
                roots.extend(unknown.root.then_some(id));
            });
        }
        for id in roots {
            let (table, slot) = self.place(id);
            table.replay(self, cx, slot);
            self.stabilize(cx, id);
            self.drain(cx, None);
        }
    }

    fn unsettled(&self) -> impl Iterator<Item = Id> + use<C> {
        (self.settled.get()..self.unknowns.borrow().len() as u32).map(Id)
    }

    /// Without the settled ones.
    fn reached(&self) -> Vec<Id> {
        self.unsettled().filter(|&id| self.with(id, |unknown| unknown.reached)).collect()
    }

    fn place(&self, id: Id) -> (Rc<dyn Table<C>>, u32) {
        let (table, slot) = self.with(id, |unknown| (unknown.table, unknown.slot));
        (self.tables.borrow()[table as usize].clone(), slot)
    }

    #[inline]
    fn with<T>(&self, id: Id, access: impl FnOnce(&mut Unknown) -> T) -> T {
        access(&mut self.unknowns.borrow_mut()[id.0 as usize])
    }
}

/// What tables ask of the solver.
impl<C> Solver<C> {
    pub(super) fn register<T: Table<C> + 'static>(&self, make: impl FnOnce(u32) -> T) -> Rc<T> {
        let mut tables = self.tables.borrow_mut();
        let table = Rc::new(make(tables.len() as u32));
        self.narrows.set(self.narrows.get() || table.narrows());
        tables.push(table.clone());
        self.work.borrow_mut().push(Work::default());
        table
    }

    #[inline]
    pub(super) fn add_unknown(&self, table: u32, slot: u32) -> Id {
        let mut unknowns = self.unknowns.borrow_mut();
        unknowns.push(Unknown { table, slot, ..Unknown::default() });
        Id(unknowns.len() as u32 - 1)
    }

    /// Notes that an unknown was reached or that its pre-state changed. The caller goes on to demand it.
    #[inline]
    pub(super) fn invalidate(&self, id: Id) {
        self.changed.set(true);
        self.with(id, |unknown| {
            unknown.reached = true;
            unknown.dirty = true;
        });
    }

    /// At the end of a right-hand side that has no pre-state: whether its result is final.
    #[inline]
    pub(super) fn finish_if_constant(&self) -> bool {
        let may_restart = self.narrows.get() && self.lists_reached.get();
        let is_settled =
            self.phase.get() == Phase::Ascending && !self.has_read_variable.get() && !may_restart;
        let first = self.current.get().filter(|it| is_settled && it.number == NonZeroU32::MIN);
        first.inspect(|it| self.with(it.unknown, |unknown| unknown.is_constant = true)).is_some()
    }

    /// Whether a call of `id` now closes a cycle through its pre-state.
    #[inline]
    pub(super) fn closes_cycle(&self, id: Id) -> bool {
        self.with(id, |unknown| unknown.active || unknown.fed_back)
    }

    #[inline]
    pub(super) fn is_latest(&self, evaluation: Evaluation) -> bool {
        self.with(evaluation.unknown, |unknown| unknown.evaluations == evaluation.number.get())
    }

    /// Whether an evaluation was followed by a complete one of the same unknown.
    pub(super) fn is_superseded(&self, evaluation: Evaluation) -> bool {
        self.with(evaluation.unknown, |unknown| {
            evaluation.number.get() + u32::from(unknown.evaluating) < unknown.evaluations
        })
    }

    pub(super) fn current(&self) -> Option<Evaluation> {
        self.current.get()
    }

    pub(super) fn phase(&self) -> Phase {
        self.phase.get()
    }

    pub(super) fn narrows(&self) -> bool {
        self.narrows.get()
    }

    pub(super) fn note_widening(&self) {
        self.widened.set(true);
    }

    pub(super) fn max_chain(&self) -> u32 {
        self.max_chain
    }
}
