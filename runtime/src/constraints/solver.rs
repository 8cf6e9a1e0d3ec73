//! The solver's face: naming, collecting and stating constraints, and reading the solution.

use std::cell::{Cell, RefCell};

use super::graph::{Graph, Pace};
use super::names::Register;
use super::profile::Profile;
use super::rope::Rope;
use super::rules::Rules;
use super::saturation::Saturation;
use super::sieves::Sieves;
use super::stated::Stated;
use super::{Constraints, Constructor, ConstructorId, Family, FamilyId, RuleId, Source, Term, Var};
use crate::analyzer::Stat;
use crate::fault::Fault;
use crate::lattice::{Element, Set};
use crate::limits;

/// How many watchers, and how many constraints that rules must see, there may be for each of [`limits::TERMS`].
const RECORDS_PER_NAME: usize = 4;
const SET_BYTES_PER_NAME: usize = 256;

/// Rules get a `&C`, through which they may call any method of the solver but [`Solver::close`].
pub struct Solver<C> {
    pub(super) graph: RefCell<Graph>,
    pub(super) rules: Rules<C>,
    pub(super) saturation: Saturation<C>,
    pub(super) sieves: Sieves,
    pub(super) profile: Profile,
    pub(super) variables: Register,
    atomic_terms: Register,
    other_terms: Register,
    families: Cell<u32>,
    /// Whether each constructor is atomic.
    constructors: RefCell<Vec<bool>>,
    rope: RefCell<Rope>,
    stated: RefCell<Stated>,
    limit: u32,
}

impl<C> Default for Solver<C> {
    fn default() -> Self {
        Solver::new()
    }
}

impl<C> Solver<C> {
    pub fn new() -> Self {
        Solver::with_limit(limits::TERMS.get().try_into().unwrap_or(u32::MAX))
    }

    /// A solver that takes a closure with more variables or terms than `limit` for a runaway.
    pub fn with_limit(limit: u32) -> Self {
        Solver {
            graph: RefCell::default(),
            rules: Rules::new(),
            saturation: Saturation::new(),
            sieves: Sieves::default(),
            profile: Profile::new(),
            variables: Register::starting_at(0),
            atomic_terms: Register::by_words(),
            other_terms: Register::starting_at(Term::FIRST_NON_ATOMIC),
            families: Cell::new(0),
            constructors: RefCell::default(),
            rope: RefCell::new(Rope::new()),
            stated: RefCell::default(),
            limit: limit.min(Term::FIRST_NON_ATOMIC - 1),
        }
    }

    pub fn family<I: Element>(&self) -> Family<I> {
        Family::new(FamilyId(self.families.replace(self.families.get() + 1)), &self.variables)
    }

    /// Only the terms of an atomic constructor flow along edges.
    pub fn constructor<A: Element>(&self, atomic: bool) -> Constructor<A> {
        self.constructors.borrow_mut().push(atomic);
        Constructor::new(self.graph.borrow_mut().watchers.add_constructor(), self.register(atomic))
    }

    #[inline]
    pub fn family_of(&self, var: Var) -> FamilyId {
        FamilyId(self.variables.place(var.0).table)
    }

    #[inline]
    pub fn constructor_of(&self, term: Term) -> ConstructorId {
        ConstructorId(self.register(term.is_atomic()).place(term.0).table)
    }

    /// `into <- from` as a value. Like the other collecting methods, it leaves the solution alone.
    #[inline]
    pub fn edge(&self, into: Var, from: Var) -> Constraints {
        self.rope.borrow_mut().one(into, Source::Var(from))
    }

    /// `into <- term` as a value.
    #[inline]
    pub fn member(&self, into: Var, term: Term) -> Constraints {
        self.rope.borrow_mut().one(into, Source::Term(term))
    }

    /// Takes constant time.
    #[inline]
    pub fn union(&self, left: Constraints, right: Constraints) -> Constraints {
        self.rope.borrow_mut().union(left, right)
    }

    /// Whether each constraint of `small` is in `big`. If both were built alike, it costs what was rebuilt.
    pub fn covers(&self, big: Constraints, small: Constraints) -> bool {
        self.rope.borrow_mut().covers(big, small)
    }

    /// Each constraint once, in the order of collection.
    pub fn list(&self, constraints: Constraints) -> Vec<(Var, Source)> {
        self.rope.borrow_mut().list(constraints)
    }

    pub fn add(&self, constraints: Constraints) {
        self.rope.borrow_mut().state(constraints, |into, source| match source {
            Source::Var(from) => self.add_edge(into, from),
            Source::Term(term) => self.add_term(into, term),
        });
    }

    /// Adds what `collect` gives, and then forgets all that it collected. It must keep none of that.
    #[inline]
    pub fn add_and_forget(&self, collect: impl FnOnce() -> Constraints) {
        let kept = self.rope.borrow().len();
        self.add(collect());
        self.rope.borrow_mut().truncate(kept);
    }

    #[inline]
    pub fn add_edge(&self, into: Var, from: Var) {
        self.graph.borrow_mut().add_edge(into, from);
        if self.has_edge_rule(into, from) {
            self.record(into, Source::Var(from));
        }
    }

    #[inline]
    pub fn add_term(&self, into: Var, term: Term) {
        if term.is_atomic() {
            self.graph.borrow_mut().add_term(into, term);
        } else {
            self.record(into, Source::Term(term));
        }
    }

    /// Runs to the fixpoint. More constraints may be added and closed afterwards.
    pub fn close(&self, cx: &C) {
        // Each phase runs dry before the other starts, so that terms travel in the largest batches.
        // Large sets wait until there is nothing else to do, since each wave of them costs far more.
        let mut pace = Pace::Small;
        loop {
            limits::tick();
            self.profile.charge(Profile::PROPAGATION, || self.propagate(cx, pace));
            let set_bytes = self.graph.borrow().set_bytes();
            self.check_limit("bytes of sets", set_bytes, SET_BYTES_PER_NAME);
            pace = match (self.fire_rules(cx), pace) {
                (true, _) => Pace::Small,
                (false, Pace::Small) => Pace::Middle,
                (false, Pace::Middle) => Pace::All,
                (false, Pace::All) => return self.rope.borrow_mut().keep_all(),
            };
        }
    }

    /// The atomic terms of a variable, with all that its stand-ins stand for. They are complete after
    /// [`Solver::close`].
    pub fn terms(&self, var: Var) -> Set<Term> {
        self.terms_as(var)
    }

    /// The same, for an engine whose own dense elements stand for terms.
    pub fn terms_as<T: Element>(&self, var: Var) -> Set<T> {
        let held = self.graph.borrow_mut().terms(var).clone();
        self.with_members(held).to_set()
    }

    /// The atomic terms that a variable itself holds: stand-ins, but not what they stand for.
    pub fn held<T: Element>(&self, var: Var) -> Set<T> {
        self.graph.borrow_mut().terms(var).to_set()
    }

    pub fn has(&self, var: Var, term: Term) -> bool {
        if term.is_atomic() {
            self.terms(var).contains(&term)
        } else {
            self.stated.borrow().has_term(var, term)
        }
    }

    /// Opens a line in [`Solver::stats`].
    pub fn rule(&self, name: &str) -> RuleId {
        self.profile.open(name)
    }

    /// Firings are always counted. Timing them costs two readings of the clock for each batch.
    pub fn set_timed(&self, is_timed: bool) {
        self.profile.is_timed.set(is_timed);
    }

    /// A line for each rule, and a last one for propagation.
    pub fn stats(&self) -> Vec<Stat> {
        self.profile.stats()
    }

    pub(super) fn is_atomic(&self, constructor: ConstructorId) -> bool {
        self.constructors.borrow()[constructor.0 as usize]
    }

    pub(super) fn admit_variable(&self, family: FamilyId, var: Var) {
        self.check_limit("variables", var.0 as usize + 1, 1);
        self.graph.borrow_mut().add_variable(self.saturation.groups_of(family) != 0);
        self.watch_for_family(family, var);
    }

    pub(super) fn admit_term(&self, constructor: ConstructorId, term: Term) {
        self.check_limit("terms", (term.0 % Term::FIRST_NON_ATOMIC) as usize + 1, 1);
        if term.is_atomic() {
            self.graph.borrow_mut().watchers.add_term(constructor, term);
        }
    }

    #[inline]
    pub(super) fn check_records(&self, what: &str, count: usize) {
        self.check_limit(what, count, RECORDS_PER_NAME);
    }

    /// Returns how many vertices that visited.
    fn propagate(&self, cx: &C, pace: Pace) -> usize {
        let mut visits = 0;
        loop {
            visits += self.graph.borrow_mut().propagate(pace);
            let Some((var, terms)) = self.graph.borrow_mut().next_held_back() else { return visits };
            self.receive(cx, var, &terms);
        }
    }

    fn record(&self, into: Var, source: Source) {
        let mut stated = self.stated.borrow_mut();
        if stated.insert(into, source) {
            self.check_records("constraints", stated.len());
            self.rules.announce(into, source);
        }
    }

    #[inline]
    fn register(&self, atomic: bool) -> &Register {
        if atomic { &self.atomic_terms } else { &self.other_terms }
    }

    #[inline]
    fn check_limit(&self, what: &str, count: usize, per_name: usize) {
        let limit = self.limit as usize * per_name;
        if count > limit {
            self.runaway(what, limit);
        }
    }

    #[cold]
    fn runaway(&self, what: &str, limit: usize) -> ! {
        let culprit = self.profile.busiest_rule().map_or_else(String::new, |rule| {
            format!("; the busiest rule is `{}`, which fired {} times", rule.name, rule.evaluations)
        });
        let advice = "look for a rule that builds a new term or index from the one that it matched";
        Fault::limit(format!("the constraints grew to more than {limit} {what}{culprit}"))
            .help(limits::TERMS.help_after(advice))
            .raise()
    }
}
