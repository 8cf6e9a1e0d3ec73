//! The unknowns of one equation, with their values.

use std::cell::RefCell;
use std::rc::Rc;

use super::domain::{Domain, Grown, Unary};
use super::slot::{Call, Slot, State};
use super::solver::{Id, Phase, Solver, Table};
use crate::chunked::Chunked;
use crate::datum::Datum;
use crate::fault::{Fault, Site};
use crate::index::Index;
use crate::lattice::Element;

/// A value that has grown this often is widened even where no cycle was seen, so that every chain ends.
const STEPS_BEFORE_WIDENING_ANYWHERE: u32 = 40;
/// A user's narrowing need not end by itself.
const MAX_SHRINKS: u8 = 40;
const SHOWN_CHARACTERS: usize = 160;

pub type Body<C, K, P, Q> = Box<dyn Fn(&C, &K, &P) -> Q>;

/// An equation from keys `K` and pre-states `P` to post-states `Q`.
pub struct Definition<C, K, P, Q> {
    pub name: &'static str,
    pub site: Site,
    pub body: Body<C, K, P, Q>,
    pub show_key: Unary<C, K, Datum>,
    /// `None` if the whole argument is the key.
    pub pre: Option<Domain<C, P>>,
    /// `None` if the result is not a lattice. The equation is then a cached function, and a cycle is a fault.
    pub post: Option<Domain<C, Q>>,
}

pub struct Equation<C, K, P, Q>(Rc<Unknowns<C, K, P, Q>>);

struct Unknowns<C, K, P, Q> {
    definition: Definition<C, K, P, Q>,
    number: u32,
    index: RefCell<Index<K>>,
    slots: RefCell<Chunked<Slot<P, Q>>>,
}

impl<C, K, P, Q> Equation<C, K, P, Q>
where
    C: 'static,
    K: Element,
    P: Clone + 'static,
    Q: Clone + PartialEq + 'static,
{
    pub fn new(solver: &Solver<C>, definition: Definition<C, K, P, Q>) -> Self {
        Equation(solver.register(|number| Unknowns {
            definition,
            number,
            index: RefCell::default(),
            slots: RefCell::default(),
        }))
    }

    /// Joins `pre` into the unknown that `key` selects, and yields its post-state.
    /// From outside any equation, this solves the system first.
    pub fn call(&self, solver: &Solver<C>, cx: &C, key: K, pre: P) -> Q {
        let table = &*self.0;
        let (slot, id) = table.intern(solver, key);
        if let Some(post) = table.with(slot, |it| it.post.value.as_ref().filter(|_| it.is_constant).cloned())
        {
            return post;
        }
        match solver.phase() {
            Phase::Checking => table.check_call(cx, slot, &pre),
            phase => {
                table.pass(solver, cx, slot, pre, phase);
                solver.demand(cx, id);
            }
        }
        let post = table.with(slot, |it| it.post.value.clone());
        post.unwrap_or_else(|| table.before_first_result(cx, slot))
    }

    /// The keys that were reached, in the order of discovery.
    pub fn keys(&self) -> Vec<K> {
        let (slots, index) = (self.0.slots.borrow(), self.0.index.borrow());
        let reached = slots.iter().zip(index.entries().iter()).filter(|(slot, _)| slot.pre.value.is_some());
        reached.map(|(_, (key, _))| key.clone()).collect()
    }

    /// `None` if the key was not reached.
    pub fn pre(&self, key: &K) -> Option<P> {
        let slot = self.0.index.borrow().get(key)?;
        self.0.with(slot, |it| it.pre.value.clone())
    }

    /// `None` if the key was not reached.
    pub fn post(&self, key: &K) -> Option<Q> {
        let slot = self.0.index.borrow().get(key)?;
        self.0.with(slot, |it| it.post.value.clone())
    }
}

impl<C, K: Element, P: Clone, Q: Clone + PartialEq> Unknowns<C, K, P, Q> {
    #[inline]
    fn intern(&self, solver: &Solver<C>, key: K) -> (u32, Id) {
        let (mut slots, mut index) = (self.slots.borrow_mut(), self.index.borrow_mut());
        let slot = index.get(&key).unwrap_or_else(|| {
            let slot = index.add(key);
            let (id, pre, post) = (solver.add_unknown(self.number, slot), State::default(), State::default());
            slots.push(Slot { id, pre, post, is_constant: false, fresh_pre: false, calls: Vec::new() });
            slot
        });
        (slot, slots[slot as usize].id)
    }

    #[inline]
    fn key(&self, slot: u32) -> K {
        self.index.borrow().entries()[slot as usize].0.clone()
    }

    #[inline]
    fn pass(&self, solver: &Solver<C>, cx: &C, slot: u32, pre: P, phase: Phase) {
        let (id, reached) = self.with(slot, |it| (it.id, it.pre.value.is_some()));
        if solver.narrows() && (self.definition.pre.is_some() || solver.current().is_none()) {
            self.record_call(solver, slot, pre.clone());
        }
        let changed = if phase == Phase::Descending && reached {
            self.shrink_pre(solver, cx, slot)
        } else {
            self.grow_pre(solver, cx, slot, pre, solver.closes_cycle(id))
        };
        if changed {
            solver.invalidate(id);
        }
    }

    /// The nth call of an evaluation replaces the nth call of the caller's evaluation before.
    fn record_call(&self, solver: &Solver<C>, slot: u32, passed: P) {
        let caller = solver.current();
        let is_earlier = |call: &&mut Call<P>| match (call.caller, caller) {
            (Some(earlier), Some(now)) => earlier.unknown == now.unknown && earlier.number != now.number,
            (None, None) => self.definition.pre.is_none(),
            _ => false,
        };
        self.with(slot, |it| match it.calls.iter_mut().find(is_earlier) {
            Some(earlier) => *earlier = Call { caller, passed },
            None => {
                // Most unknowns have one caller, and a `Vec` would start with room for four.
                it.calls.reserve_exact(usize::from(it.calls.is_empty()));
                it.calls.push(Call { caller, passed });
            }
        });
    }

    #[inline]
    fn grow_pre(&self, solver: &Solver<C>, cx: &C, slot: u32, pre: P, at_head: bool) -> bool {
        let Some(domain) = &self.definition.pre else {
            return self.with(slot, |it| it.pre.value.replace(pre).is_none());
        };
        let changed = self.grow(solver, cx, domain, (slot, Slot::pre), pre, at_head);
        self.with(slot, |it| it.fresh_pre |= changed);
        changed
    }

    /// The table is not borrowed while a lattice operation runs, since a user's join may call equations.
    fn grow<T: Clone>(
        &self,
        solver: &Solver<C>,
        cx: &C,
        domain: &Domain<C, T>,
        (slot, side): (u32, impl Fn(&mut Slot<P, Q>) -> &mut State<T>),
        new: T,
        at_head: bool,
    ) -> bool {
        // Most unknowns get one value and keep it.
        let mut new = Some(new);
        self.with(slot, |it| {
            let state = side(it);
            if state.value.is_none() && domain.coarsen.is_none() {
                (state.value, state.steps) = (new.take(), 1);
            }
        });
        let Some(new) = new else { return true };
        let (old, cap, steps) = self.with(slot, |it| {
            let state = side(it);
            (state.value.clone(), state.cap.clone(), state.steps)
        });
        let (cap, earlier_uncapped) = cap.map_or((None, None), |cap| (Some(cap.value), cap.uncapped));
        let at_head = at_head || steps >= STEPS_BEFORE_WIDENING_ANYWHERE;
        let grown = match &old {
            Some(old) => domain.grow(cx, old, &new, at_head, cap.as_ref()),
            None => Some(domain.first(cx, new, cap.as_ref())),
        };
        let Some(Grown { value, widened, uncapped }) = grown else { return false };
        let uncapped = earlier_uncapped.into_iter().chain(uncapped).reduce(|a, b| (domain.join)(cx, &a, &b));
        if let Some(old) = old.filter(|_| steps >= solver.max_chain().saturating_add(domain.height)) {
            self.endless_chain(cx, slot, steps, [&old, &value].map(|it| (domain.show)(cx, it)));
        }
        if widened {
            solver.note_widening();
        }
        self.with(slot, |it| {
            let state = side(it);
            state.value = Some(value);
            state.set_uncapped(uncapped);
            state.steps += 1;
            state.widened |= widened;
        });
        true
    }

    fn shrink<T: Clone>(
        &self,
        cx: &C,
        domain: &Domain<C, T>,
        (slot, side): (u32, impl Fn(&mut Slot<P, Q>) -> &mut State<T>),
        new: T,
    ) -> bool {
        let (old, mut uncapped, shrinks, widened) = self.with(slot, |it| {
            let state = side(it);
            (
                state.value.clone(),
                state.cap.as_ref().and_then(|cap| cap.uncapped.clone()),
                state.shrinks,
                state.widened,
            )
        });
        let value = match old {
            Some(_) if shrinks >= MAX_SHRINKS => None,
            Some(old) => domain.shrink(cx, &old, new, widened, &mut uncapped),
            None => Some(new),
        };
        let Some(value) = value else { return false };
        self.with(slot, |it| {
            let state = side(it);
            state.value = Some(value);
            state.set_uncapped(uncapped);
            state.shrinks += 1;
        });
        true
    }

    /// A pre-state can always grow, and a coarsened value can be narrowed.
    fn may_be_constant(&self) -> bool {
        let Definition { pre, post, .. } = &self.definition;
        pre.is_none() && post.as_ref().is_none_or(|domain| domain.coarsen.is_none())
    }

    fn before_first_result(&self, cx: &C, slot: u32) -> Q {
        let Some(domain) = &self.definition.post else {
            Fault::spec(format!(
                "{} depends on itself, but its result is not a lattice",
                self.describe(cx, slot)
            ))
            .at(self.definition.site)
            .help("a cycle needs a bottom to start from: make the result a lattice, such as a `flat` one")
            .raise()
        };
        (domain.bottom)(cx)
    }

    fn check_call(&self, cx: &C, slot: u32, passed: &P) {
        let covered = match (self.with(slot, |it| it.pre.value.clone()), &self.definition.pre) {
            (Some(solution), Some(domain)) => domain.covers(cx, &solution, passed),
            (solution, _) => solution.is_some(),
        };
        if !covered {
            self.not_a_fixpoint(cx, slot, "pre-state");
        }
    }

    fn check_result(&self, cx: &C, slot: u32, result: &Q) {
        let covered = match (self.with(slot, |it| it.post.value.clone()), &self.definition.post) {
            (Some(solution), Some(domain)) => domain.covers(cx, &solution, result),
            (solution, _) => solution.as_ref() == Some(result),
        };
        if !covered {
            self.not_a_fixpoint(cx, slot, "result");
        }
    }

    fn not_a_fixpoint(&self, cx: &C, slot: u32, side: &str) -> ! {
        Fault::limit(format!("the fixpoint check failed at the {side} of {}", self.describe(cx, slot)))
            .at(self.definition.site)
            .help("a user-defined join that breaks the lattice laws can cause this")
            .raise()
    }

    fn endless_chain(&self, cx: &C, slot: u32, steps: u32, last: [Datum; 2]) -> ! {
        let [before, latest] = last.map(|value| abridge(&value.to_string()));
        let unknown = self.describe(cx, slot);
        Fault::limit(format!("{unknown} is still growing after {steps} steps; its last values were {before} and {latest}"))
            .at(self.definition.site)
            .help("add a widening, as in `widen L with (old, new) => top`; if the chain does end, raise `--max-chain`")
            .raise()
    }

    fn describe(&self, cx: &C, slot: u32) -> String {
        let name = self.definition.name;
        match (self.definition.show_key)(cx, &self.key(slot)) {
            Datum::Tuple(items) if items.is_empty() => format!("`{name}`"),
            key => format!("`{name}` at {}", abridge(&key.to_string())),
        }
    }

    #[inline]
    fn with<T>(&self, slot: u32, access: impl FnOnce(&mut Slot<P, Q>) -> T) -> T {
        access(&mut self.slots.borrow_mut()[slot as usize])
    }
}

impl<C, K: Element, P: Clone, Q: Clone + PartialEq> Table<C> for Unknowns<C, K, P, Q> {
    fn name(&self) -> &str {
        self.definition.name
    }

    fn evaluate(&self, solver: &Solver<C>, cx: &C, slot: u32, repeated: bool) -> bool {
        let key = self.key(slot);
        let (pre, fresh_pre) =
            self.with(slot, |it| (it.pre.value.clone(), std::mem::take(&mut it.fresh_pre)));
        let result = (self.definition.body)(cx, &key, &pre.expect("only a reached unknown is evaluated"));
        if self.may_be_constant() && solver.finish_if_constant() {
            self.with(slot, |it| (it.is_constant, it.calls) = (true, Vec::new()));
        }
        match (solver.phase(), &self.definition.post) {
            (Phase::Checking, _) => {
                self.check_result(cx, slot, &result);
                false
            }
            (_, None) => self.with(slot, |it| it.post.value.replace(result) != it.post.value),
            (Phase::Descending, Some(domain)) => self.shrink(cx, domain, (slot, Slot::post), result),
            // Growth that comes from the pre-state was widened there, if it had to be.
            (Phase::Ascending, Some(domain)) => {
                self.grow(solver, cx, domain, (slot, Slot::post), result, repeated && !fresh_pre)
            }
        }
    }

    fn replay(&self, solver: &Solver<C>, cx: &C, slot: u32) {
        let (id, passed): (Id, Vec<P>) = self.with(slot, |it| {
            (
                it.id,
                it.calls
                    .iter()
                    .filter(|call| call.caller.is_none())
                    .map(|call| call.passed.clone())
                    .collect(),
            )
        });
        for pre in passed {
            if self.grow_pre(solver, cx, slot, pre, false) {
                solver.invalidate(id);
            }
        }
    }

    fn shrink_pre(&self, solver: &Solver<C>, cx: &C, slot: u32) -> bool {
        let Some(domain) = &self.definition.pre else { return false };
        let passed: Vec<P> = self.with(slot, |it| {
            it.calls.retain(|call| call.caller.is_none_or(|caller| !solver.is_superseded(caller)));
            it.calls.iter().map(|call| call.passed.clone()).collect()
        });
        let joined = passed.into_iter().reduce(|joined, pre| (domain.join)(cx, &joined, &pre));
        let joined = joined.unwrap_or_else(|| (domain.bottom)(cx));
        self.shrink(cx, domain, (slot, Slot::pre), joined)
    }

    fn restart(&self, slot: u32) {
        self.with(slot, |slot| {
            slot.pre.restart();
            slot.post.restart();
            slot.calls.retain(|call| call.caller.is_none());
        });
    }

    fn narrows(&self) -> bool {
        let Definition { pre, post, .. } = &self.definition;
        pre.as_ref().is_some_and(|it| it.narrow.is_some())
            || post.as_ref().is_some_and(|it| it.narrow.is_some())
    }
}

/// Keeps both ends of a long text, since a chain may grow at either.
fn abridge(text: &str) -> String {
    let length = text.chars().count();
    if length <= SHOWN_CHARACTERS {
        return text.to_owned();
    }
    let head: String = text.chars().take(SHOWN_CHARACTERS / 2).collect();
    let tail: String = text.chars().skip(length - SHOWN_CHARACTERS / 2).collect();
    format!("{head} ... {tail}")
}
