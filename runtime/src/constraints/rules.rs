//! Closure rules: registering continuations, and firing them.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::Rc;

use super::graph::{Interest, Notice};
use super::numbers::Numbers;
use super::{ConstructorId, FamilyId, RuleId, Solver, Source, Term, Var};
use crate::chunked::Chunked;
use crate::lattice::{BitSet, Element, Set};
use crate::limits;

pub(super) struct Rules<C> {
    /// By family.
    on_term: RefCell<Vec<Vec<TermRule<C>>>>,
    /// The constructors that those rules name.
    named_by_families: RefCell<BitSet>,
    on_edge: RefCell<Vec<EdgeRule<C>>>,
    /// By the constructor of the use.
    on_use: RefCell<Vec<Vec<UseRule<C>>>>,
    /// What each of the graph's watchers stands for.
    actions: RefCell<Chunked<Action<C>>>,
    /// Edges and non-atomic terms that the rules have yet to see.
    news: RefCell<VecDeque<(Var, Source)>>,
}

type OnSource<C, S> = Box<dyn Fn(&C, Var, S)>;
/// It returns how many evaluations it made.
type Continuation<C> = Rc<dyn Fn(&C, &Numbers) -> usize>;

struct TermRule<C> {
    constructor: Option<ConstructorId>,
    is_atomic: bool,
    rule: RuleId,
    run: OnSource<C, Term>,
}

/// Of a variable, a non-atomic term in it, and atomic ones. It returns how many evaluations it made.
type OnUse<C> = Box<dyn Fn(&C, Var, Term, &Numbers) -> usize>;

struct UseRule<C> {
    constructor: Option<ConstructorId>,
    rule: RuleId,
    run: OnUse<C>,
}

struct EdgeRule<C> {
    families: (FamilyId, FamilyId),
    rule: RuleId,
    run: OnSource<C, Var>,
}

enum Action<C> {
    /// Run the rules of this variable's family.
    Family(Var),
    /// Run the rules for this non-atomic term of this variable.
    Use(Var, Term),
    Continue(RuleId, Continuation<C>),
    Spent,
}

impl<C> Rules<C> {
    pub fn new() -> Self {
        Rules {
            on_term: RefCell::default(),
            named_by_families: RefCell::default(),
            on_edge: RefCell::default(),
            on_use: RefCell::default(),
            actions: RefCell::default(),
            news: RefCell::default(),
        }
    }

    pub fn announce(&self, into: Var, source: Source) {
        self.news.borrow_mut().push_back((into, source));
    }

    /// A watcher that is `last` called now gives up its action.
    fn action(&self, watcher: u32, last: bool) -> Action<C> {
        match &mut self.actions.borrow_mut()[watcher as usize] {
            Action::Family(var) => Action::Family(*var),
            Action::Use(var, term) => Action::Use(*var, *term),
            Action::Continue(rule, run) if !last => Action::Continue(*rule, run.clone()),
            action => std::mem::replace(action, Action::Spent),
        }
    }
}

impl<C> Solver<C> {
    /// Fires once for each variable of the family and each matching term in it. No constructor means
    /// any atomic term. A non-atomic term is only in the variables that it was added to.
    ///
    /// The family must have no variable yet.
    pub fn on_term(
        &self,
        family: FamilyId,
        constructor: Option<ConstructorId>,
        rule: RuleId,
        run: impl Fn(&C, Var, Term) + 'static,
    ) {
        assert!(!self.variables.has_served(family.0), "a rule came after the variables that it matches");
        let is_atomic = constructor.is_none_or(|it| self.is_atomic(it));
        if let Some(constructor) = constructor {
            self.rules.named_by_families.borrow_mut().insert(constructor.0);
        }
        let mut families = self.rules.on_term.borrow_mut();
        let len = families.len().max(family.0 as usize + 1);
        families.resize_with(len, Vec::new);
        families[family.0 as usize].push(TermRule { constructor, is_atomic, rule, run: Box::new(run) });
    }

    /// Fires once for each non-atomic term of `using` in any variable, and each matching atomic term of that variable.
    ///
    /// That is what [`Solver::on_term`] and then [`Solver::watch`] would do. But all such rules share one watcher,
    /// which holds no continuation. `using` must have no term yet.
    pub fn on_use(
        &self,
        using: ConstructorId,
        constructor: Option<ConstructorId>,
        rule: RuleId,
        run: impl Fn(&C, Var, Term, Term) + 'static,
    ) {
        let run: OnUse<C> =
            Box::new(move |cx, var, using, terms| each(terms, |term| run(cx, var, using, term)));
        self.add_use_rule(using, UseRule { constructor, rule, run });
    }

    /// Like [`Solver::on_use`], but fires once for all the atomic terms that come together.
    pub fn on_use_of_sets<T: Element>(
        &self,
        using: ConstructorId,
        constructor: Option<ConstructorId>,
        rule: RuleId,
        run: impl Fn(&C, Var, Term, &Set<T>) + 'static,
    ) {
        let run: OnUse<C> = Box::new(move |cx, var, using, terms| {
            run(cx, var, using, &terms.to_set());
            1
        });
        self.add_use_rule(using, UseRule { constructor, rule, run });
    }

    fn add_use_rule(&self, using: ConstructorId, rule: UseRule<C>) {
        let mut uses = self.rules.on_use.borrow_mut();
        let len = uses.len().max(using.0 as usize + 1);
        uses.resize_with(len, Vec::new);
        uses[using.0 as usize].push(rule);
    }

    /// Fires once for each distinct edge that is added between these families, with `into` first.
    ///
    /// One of the families must have no variable yet.
    pub fn on_edge(
        &self,
        into: FamilyId,
        from: FamilyId,
        rule: RuleId,
        run: impl Fn(&C, Var, Var) + 'static,
    ) {
        let is_late = self.variables.has_served(into.0) && self.variables.has_served(from.0);
        assert!(!is_late, "a rule came after the variables that it matches");
        self.rules.on_edge.borrow_mut().push(EdgeRule { families: (into, from), rule, run: Box::new(run) });
    }

    /// Fires once for each matching atomic term that `var` has or gets, but never before this call returns.
    #[inline]
    pub fn watch(
        &self,
        var: Var,
        constructor: Option<ConstructorId>,
        rule: RuleId,
        run: impl Fn(&C, Term) + 'static,
    ) {
        self.attach(var, Interest { constructor, once: false }, Action::Continue(rule, for_each(run)));
    }

    /// Like [`Solver::watch`], but fires once for all the terms that come together.
    pub fn watch_sets<T: Element>(
        &self,
        var: Var,
        constructor: Option<ConstructorId>,
        rule: RuleId,
        run: impl Fn(&C, Set<T>) + 'static,
    ) {
        let run = Rc::new(move |cx: &C, terms: &Numbers| {
            run(cx, terms.to_set());
            1
        });
        self.attach(var, Interest { constructor, once: false }, Action::Continue(rule, run));
    }

    /// Like [`Solver::watch`], but fires for one matching term only, and is then dropped.
    #[inline]
    pub fn watch_first(
        &self,
        var: Var,
        constructor: Option<ConstructorId>,
        rule: RuleId,
        run: impl Fn(&C, Term) + 'static,
    ) {
        self.attach(var, Interest { constructor, once: true }, Action::Continue(rule, for_each(run)));
    }

    /// Gives a new variable one watcher for all the rules of its family that want atomic terms.
    pub(super) fn watch_for_family(&self, family: FamilyId, var: Var) {
        let families = self.rules.on_term.borrow();
        let rules = families.get(family.0 as usize).into_iter().flatten();
        let wanted = rules.filter(|rule| rule.is_atomic).map(|rule| rule.constructor);
        if let Some(constructor) = wanted.reduce(common) {
            self.attach(var, Interest { constructor, once: false }, Action::Family(var));
        }
    }

    #[inline]
    pub(super) fn has_edge_rule(&self, into: Var, from: Var) -> bool {
        let rules = self.rules.on_edge.borrow();
        rules.iter().any(|rule| rule.families == (self.family_of(into), self.family_of(from)))
    }

    /// Fires until nothing is due, and returns whether anything was.
    pub(super) fn fire_rules(&self, cx: &C) -> bool {
        let mut has_fired = false;
        loop {
            limits::tick();
            let news = self.rules.news.borrow_mut().pop_front();
            match news {
                Some((into, Source::Var(from))) => self.fire_edge(cx, into, from),
                Some((into, Source::Term(term))) => self.fire_non_atomic(cx, into, term),
                None => {
                    let Some(notice) = self.graph.borrow_mut().next_notice() else { return has_fired };
                    self.fire_watcher(cx, &notice);
                }
            }
            has_fired = true;
        }
    }

    fn attach(&self, var: Var, interest: Interest, action: Action<C>) {
        let watcher = self.graph.borrow_mut().watch(var, interest) as usize;
        self.check_records("rules that wait for terms", watcher + 1);
        self.rules.actions.borrow_mut().put(watcher, action);
    }

    fn fire_watcher(&self, cx: &C, notice: &Notice) {
        match self.rules.action(notice.watcher, notice.is_last) {
            Action::Continue(rule, run) => self.profile.charge(rule, || run(cx, &notice.terms)),
            Action::Family(var) => {
                let families = self.rules.on_term.borrow();
                for rule in families[self.family_of(var).0 as usize].iter().filter(|rule| rule.is_atomic) {
                    let terms = self.graph.borrow().watchers.matching(&notice.terms, rule.constructor);
                    self.fire(rule.rule, &terms, |term| (rule.run)(cx, var, term));
                }
            }
            Action::Use(var, using) => {
                for rule in &self.rules.on_use.borrow()[self.constructor_of(using).0 as usize] {
                    let terms = self.built_by(&notice.terms, rule.constructor);
                    if !terms.is_empty() {
                        self.profile.charge(rule.rule, || (rule.run)(cx, var, using, &terms));
                    }
                }
            }
            Action::Spent => unreachable!("a watcher got a notice after its last"),
        }
    }

    #[inline]
    fn built_by(&self, terms: &Numbers, constructor: Option<ConstructorId>) -> Numbers {
        match constructor {
            Some(wanted) if !terms.is_many() => {
                terms.few_that(|term| self.constructor_of(Term(term)) == wanted)
            }
            _ => self.graph.borrow().watchers.matching(terms, constructor),
        }
    }

    fn fire_non_atomic(&self, cx: &C, into: Var, term: Term) {
        let using = self.constructor_of(term);
        let uses = self.rules.on_use.borrow();
        let wanted = uses.get(using.0 as usize).into_iter().flatten().map(|rule| rule.constructor);
        if let Some(constructor) = wanted.reduce(common) {
            self.attach(into, Interest { constructor, once: false }, Action::Use(into, term));
        }
        if !self.rules.named_by_families.borrow().contains(using.0) {
            return;
        }
        let families = self.rules.on_term.borrow();
        let rules = families.get(self.family_of(into).0 as usize).into_iter().flatten();
        for rule in rules.filter(|rule| rule.constructor == Some(using)) {
            self.fire(rule.rule, &Numbers::one(term.0), |term| (rule.run)(cx, into, term));
        }
    }

    fn fire_edge(&self, cx: &C, into: Var, from: Var) {
        let families = (self.family_of(into), self.family_of(from));
        for rule in self.rules.on_edge.borrow().iter().filter(|rule| rule.families == families) {
            self.profile.charge(rule.rule, || {
                (rule.run)(cx, into, from);
                1
            });
        }
    }

    #[inline]
    fn fire(&self, rule: RuleId, terms: &Numbers, run: impl Fn(Term)) {
        self.profile.charge(rule, || each(terms, run));
    }
}

/// The interest that covers two others.
fn common(one: Option<ConstructorId>, other: Option<ConstructorId>) -> Option<ConstructorId> {
    one.filter(|_| one == other)
}

/// Returns how many terms there are.
#[inline]
fn each(terms: &Numbers, run: impl Fn(Term)) -> usize {
    terms.for_each(|term| {
        limits::tick();
        run(Term(term));
    });
    terms.len()
}

#[inline]
fn for_each<C>(run: impl Fn(&C, Term) + 'static) -> Continuation<C> {
    Rc::new(move |cx, terms| each(terms, |term| run(cx, term)))
}
