//! Saturation: a variable that gets too many terms of one group holds a stand-in for them instead.
//!
//! Terms that crowd a variable join one class, as in Steensgaard's analysis (1996), and classes that crowd one
//! are united. Unlike there, a variable with few terms keeps them exactly, whichever classes they are in. A class
//! that was united into another stays as it was for the variables that already hold its stand-in.
//!
//! The invariant: each term that reached a variable is in it, or is a member of a class whose stand-in is.

use std::cell::RefCell;

use hashbrown::HashMap;
use smallvec::{SmallVec, smallvec};

use super::numbers::Numbers;
use super::{FamilyId, Solver, Term, Var};
use crate::lattice::BitSet;

/// Each variable has a bit for each group.
pub const MOST_GROUPS: usize = 16;

pub type OfTerm<C, T> = Box<dyn Fn(&C, Term) -> T>;

/// The terms that may be merged with each other.
pub struct Group<C> {
    /// The variables that do so.
    pub families: Vec<FamilyId>,
    /// How many of them a variable keeps apart.
    pub limit: usize,
    pub contains: OfTerm<C, bool>,
    /// Of the first term of a class or, if there are no `members`, of each term.
    pub stand_in: OfTerm<C, Term>,
    /// Of the first term of a class: the variable that gets all of them.
    pub members: Option<OfTerm<C, Var>>,
}

pub(super) struct Saturation<C> {
    groups: RefCell<Vec<Group<C>>>,
    /// By family, a bit for each group that saturates it.
    families: RefCell<Vec<u16>>,
    classes: RefCell<Classes>,
}

type ClassId = u32;

struct Class {
    parent: ClassId,
    size: usize,
    stand_in: Term,
    members: Var,
}

#[derive(Default)]
struct Classes {
    all: Vec<Class>,
    stand_ins: BitSet,
    /// By group, the terms that are known to be in it. A crowded variable has no term whose group is unknown.
    sorted: [BitSet; MOST_GROUPS],
    /// For some groups, terms that are known to be in none of them.
    unmergeable: HashMap<u16, BitSet>,
    /// By term.
    places: Vec<Place>,
    /// Each stand-in, with the variables whose terms it stands for.
    meanings: HashMap<Term, Vec<Var>>,
}

/// About as many as a variable keeps of one group.
type Several<T> = SmallVec<[T; 32]>;

#[derive(Clone, Copy, PartialEq, Eq)]
struct Member {
    group: u8,
    term: u32,
}

#[derive(Clone, Copy, Default)]
struct Place {
    /// Whether its group, or its lack of one, is known.
    is_sorted: bool,
    is_stand_in: bool,
    group: Option<u8>,
    class: Option<ClassId>,
}

impl<C> Saturation<C> {
    pub fn new() -> Self {
        Saturation { groups: RefCell::default(), families: RefCell::default(), classes: RefCell::default() }
    }

    #[inline]
    pub fn groups_of(&self, family: FamilyId) -> u16 {
        self.families.borrow().get(family.0 as usize).copied().unwrap_or(0)
    }
}

impl Classes {
    fn place_mut(&mut self, term: u32) -> &mut Place {
        if self.places.len() <= term as usize {
            self.places.resize(term as usize + 1, Place::default());
        }
        &mut self.places[term as usize]
    }

    fn sort(&mut self, term: u32, group: Option<usize>) {
        if let Some(group) = group {
            self.sorted[group].insert(term);
        }
        let place = self.place_mut(term);
        place.is_sorted = true;
        place.group = group.map(|group| group as u8);
    }

    /// Classes are united by size, so the way up is short.
    fn root_of(&self, term: u32) -> Option<ClassId> {
        let mut class = self.places[term as usize].class?;
        while self.all[class as usize].parent != class {
            class = self.all[class as usize].parent;
        }
        Some(class)
    }
}

impl<C> Solver<C> {
    /// A term belongs to the first group that contains it. There may be [`MOST_GROUPS`], and their families must have
    /// no variable yet.
    pub fn add_group(&self, group: Group<C>) {
        let (mut groups, mut families) =
            (self.saturation.groups.borrow_mut(), self.saturation.families.borrow_mut());
        assert!(groups.len() < MOST_GROUPS, "there are too many groups of terms");
        for family in &group.families {
            assert!(!self.variables.has_served(family.0), "a group came after the variables that it is for");
            let len = families.len().max(family.0 as usize + 1);
            families.resize(len, 0);
            families[family.0 as usize] |= 1 << groups.len();
        }
        self.graph.borrow_mut().hold_back_past(group.limit);
        groups.push(group);
    }

    /// `held`, and all that the stand-ins among them stand for.
    pub(super) fn with_members(&self, held: Numbers) -> Numbers {
        let classes = self.saturation.classes.borrow();
        let mut all = held.clone();
        held.within(&classes.stand_ins).for_each(|stand_in| {
            for &members in &classes.meanings[&Term(stand_in)] {
                all.union_with(self.graph.borrow_mut().terms(members));
            }
        });
        all
    }

    /// Lets in the terms that the graph held back from a variable, or else their stand-ins.
    pub(super) fn receive(&self, cx: &C, var: Var, terms: &Numbers) {
        let groups = self.saturation.groups_of(self.family_of(var));
        let earlier = self.graph.borrow_mut().take_unsorted(var);
        earlier.for_each(|term| _ = self.group_of(cx, term));
        let mut new = self.mergeable(cx, terms, groups);
        if new.is_empty() {
            return self.graph.borrow_mut().admit(var, terms);
        }
        if new.len() < terms.len() {
            let others = terms.without(&new.iter().map(|member| member.term).collect());
            self.graph.borrow_mut().admit(var, &others);
        }
        self.drop_covered(var, &mut new);
        new.sort_by_key(|member| member.group);
        for alike in new.chunk_by(|one, other| one.group == other.group) {
            self.receive_of_group(cx, var, alike);
        }
    }

    /// Those of the terms whose group has its bit in `groups`.
    fn mergeable(&self, cx: &C, terms: &Numbers, groups: u16) -> Several<Member> {
        let candidates = match self.saturation.classes.borrow().unmergeable.get(&groups) {
            Some(known) if terms.is_many() => terms.outside(known),
            _ => terms.clone(),
        };
        let mut found = Several::new();
        candidates.for_each(|term| {
            match self.group_of(cx, term).filter(|group| groups & (1 << group) != 0) {
                Some(group) => found.push(Member { group, term }),
                None if terms.is_many() => {
                    self.saturation.classes.borrow_mut().unmergeable.entry(groups).or_default().insert(term);
                }
                None => {}
            }
        });
        found
    }

    #[inline]
    fn group_of(&self, cx: &C, term: u32) -> Option<u8> {
        let place = *self.saturation.classes.borrow_mut().place_mut(term);
        if place.is_sorted {
            return place.group;
        }
        let group = self.saturation.groups.borrow().iter().position(|it| (it.contains)(cx, Term(term)));
        self.saturation.classes.borrow_mut().sort(term, group);
        group.map(|group| group as u8)
    }

    /// The commonest case, told quickly: the variable holds the term, or the newest stand-in for its class.
    fn drop_covered(&self, var: Var, new: &mut Several<Member>) {
        let (classes, mut graph) = (self.saturation.classes.borrow(), self.graph.borrow_mut());
        let held = graph.terms(var);
        new.retain(|member| {
            let stand_in = classes.root_of(member.term).map(|root| classes.all[root as usize].stand_in);
            !stand_in.is_some_and(|stand_in| held.contains(stand_in.0)) && !held.contains(member.term)
        });
    }

    fn held_of_group(&self, var: Var, group: usize) -> Several<u32> {
        let mut held = Several::new();
        let sorted = &self.saturation.classes.borrow().sorted[group];
        self.graph.borrow_mut().terms(var).for_each_within(sorted, |term| held.push(term));
        held
    }

    fn receive_of_group(&self, cx: &C, var: Var, new: &[Member]) {
        let (groups, position) = (self.saturation.groups.borrow(), usize::from(new[0].group));
        let (group, before) = (&groups[position], self.held_of_group(var, position));
        let mut kept =
            self.without_covered(before.iter().copied().chain(new.iter().map(|it| it.term)).collect());
        if kept.len() > group.limit || self.graph.borrow().is_saturated(var, position) {
            self.graph.borrow_mut().set_saturated(var, position);
            kept = match &group.members {
                Some(members) => smallvec![self.merge(cx, position, &kept, &group.stand_in, members)],
                None => kept.into_iter().map(|term| (group.stand_in)(cx, Term(term)).0).collect(),
            };
        }
        let is_new = |term: &u32| !before.contains(term);
        let added: Numbers = kept.iter().copied().filter(is_new).collect();
        added.for_each(|term| _ = self.group_of(cx, term));
        let mut graph = self.graph.borrow_mut();
        graph.withdraw(var, &before.iter().copied().filter(|term| !kept.contains(term)).collect());
        graph.admit(var, &added);
    }

    /// What is left of the terms, if a stand-in among them takes the place of each other term of its class.
    fn without_covered(&self, mut terms: Several<u32>) -> Several<u32> {
        let classes = self.saturation.classes.borrow();
        let stand_ins: Several<u32> =
            terms.iter().copied().filter(|&it| classes.places[it as usize].is_stand_in).collect();
        let mut graph = self.graph.borrow_mut();
        for stand_in in stand_ins {
            let place = classes.places[stand_in as usize];
            let (Some(own), Some(root)) = (place.class, classes.root_of(stand_in)) else { continue };
            if !terms.contains(&stand_in) {
                continue;
            }
            let members = graph.terms(classes.all[own as usize].members);
            terms.retain(|&mut term| term == stand_in || !members.contains(term));
            let count = terms.len();
            terms.retain(|&mut term| classes.root_of(term) != Some(root));
            let is_alone = terms.len() + 1 == count;
            terms.push(if is_alone { stand_in } else { classes.all[root as usize].stand_in.0 });
        }
        terms
    }

    /// Puts the terms, of which there is at least one, into one class, and returns a stand-in for them.
    fn merge(
        &self,
        cx: &C,
        group: usize,
        terms: &[u32],
        stand_in: &OfTerm<C, Term>,
        members: &OfTerm<C, Var>,
    ) -> u32 {
        let classes = self.saturation.classes.borrow();
        if let &[only] = terms
            && classes.places[only as usize].is_stand_in
        {
            return only;
        }
        let roots = terms.iter().filter_map(|&term| classes.root_of(term));
        let largest = roots.max_by_key(|&class| (classes.all[class as usize].size, class));
        drop(classes);
        let first = Term(terms[0]);
        let root = largest.unwrap_or_else(|| self.found(group, stand_in(cx, first), members(cx, first)));

        let (mut classes, mut graph) = (self.saturation.classes.borrow_mut(), self.graph.borrow_mut());
        let into = classes.all[root as usize].members;
        for &term in terms {
            match classes.root_of(term) {
                None => {
                    classes.place_mut(term).class = Some(root);
                    classes.all[root as usize].size += 1;
                    graph.add_term(into, Term(term));
                }
                Some(other) if other != root => {
                    classes.all[other as usize].parent = root;
                    classes.all[root as usize].size += classes.all[other as usize].size;
                    graph.add_edge(into, classes.all[other as usize].members);
                }
                Some(_) => {}
            }
        }
        classes.all[root as usize].stand_in.0
    }

    fn found(&self, group: usize, stand_in: Term, members: Var) -> ClassId {
        let mut classes = self.saturation.classes.borrow_mut();
        let class = classes.all.len() as ClassId;
        classes.all.push(Class { parent: class, size: 0, stand_in, members });
        classes.sort(stand_in.0, Some(group));
        classes.stand_ins.insert(stand_in.0);
        classes.place_mut(stand_in.0).is_stand_in = true;
        classes.meanings.entry(stand_in).or_default().push(members);
        classes.place_mut(stand_in.0).class.get_or_insert(class);
        class
    }
}
