//! Variables and terms, and the tables that number them.

use std::cell::RefCell;
use std::rc::Rc;

use super::Solver;
use crate::chunked::Chunked;
use crate::index::Index;
use crate::lattice::{Element, dense_elements};

/// Variables are numbered densely from 0, across all families.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Var(pub u32);

/// Atomic terms are numbered from 0, and others from [`Term::FIRST_NON_ATOMIC`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Term(pub u32);

dense_elements!(Var, Term);

impl Term {
    /// No number of a term or a variable needs more than 28 bits, which leaves an engine room for a tag.
    pub const FIRST_NON_ATOMIC: u32 = 1 << 27;

    #[inline]
    pub fn is_atomic(self) -> bool {
        self.0 < Term::FIRST_NON_ATOMIC
    }
}

/// Families are numbered from 0, in the order of their creation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FamilyId(pub u32);

/// Constructors are numbered from 0, in the order of their creation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ConstructorId(pub u32);

/// The variables `X@i` of one `X`. Clones share them.
#[derive(Clone)]
pub struct Family<I>(Rc<Table<I>>);

impl<I: Element> Family<I> {
    pub(super) fn new(id: FamilyId, variables: &Register) -> Self {
        Family(Table::new(id.0, variables))
    }

    #[inline]
    pub fn id(&self) -> FamilyId {
        FamilyId(self.0.id)
    }

    #[inline]
    pub fn var<C>(&self, solver: &Solver<C>, index: I) -> Var {
        Var(self.0.intern(index, |var| solver.admit_variable(self.id(), Var(var))))
    }

    #[inline]
    pub fn find(&self, index: &I) -> Option<Var> {
        self.0.find(index).map(Var)
    }

    /// `var` must belong to this family.
    #[inline]
    pub fn index(&self, var: Var) -> I {
        self.0.key(var.0)
    }

    #[inline]
    pub fn owns<C>(&self, solver: &Solver<C>, var: Var) -> bool {
        solver.family_of(var) == self.id()
    }

    /// In the order of their creation.
    pub fn vars(&self) -> Vec<Var> {
        self.0.keys.borrow().entries().iter().map(|&(_, number)| Var(number)).collect()
    }
}

/// The terms `c(a)` of one `c`. Clones share them.
#[derive(Clone)]
pub struct Constructor<A>(Rc<Table<A>>);

impl<A: Element> Constructor<A> {
    pub(super) fn new(id: ConstructorId, terms: &Register) -> Self {
        Constructor(Table::new(id.0, terms))
    }

    #[inline]
    pub fn id(&self) -> ConstructorId {
        ConstructorId(self.0.id)
    }

    #[inline]
    pub fn term<C>(&self, solver: &Solver<C>, arguments: A) -> Term {
        Term(self.0.intern(arguments, |term| solver.admit_term(self.id(), Term(term))))
    }

    /// This constructor must have built `term`.
    #[inline]
    pub fn arguments(&self, term: Term) -> A {
        self.0.key(term.0)
    }

    #[inline]
    pub fn built<C>(&self, solver: &Solver<C>, term: Term) -> bool {
        solver.constructor_of(term) == self.id()
    }
}

/// Hands out the numbers from `first` on to several tables, and remembers where each one went.
#[derive(Clone)]
pub(super) struct Register {
    first: u32,
    /// How many numbers in a row go to one table.
    run: u32,
    places: Rc<RefCell<Chunked<Place>>>,
}

#[derive(Clone, Copy)]
pub(super) struct Place {
    pub table: u32,
    entry: u32,
}

impl Register {
    pub fn starting_at(first: u32) -> Self {
        Register { first, run: 1, places: Rc::default() }
    }

    /// Sets mostly hold terms of one constructor, which take few words if their numbers are neighbours.
    pub fn by_words() -> Self {
        Register { run: u64::BITS, ..Register::starting_at(0) }
    }

    #[inline]
    pub fn place(&self, number: u32) -> Place {
        self.places.borrow()[(number - self.first) as usize]
    }

    pub fn has_served(&self, table: u32) -> bool {
        self.places.borrow().iter().any(|place| place.table == table)
    }

    /// `latest` is the number that the table got before.
    fn assign(&self, place: Place, latest: Option<u32>) -> u32 {
        let mut places = self.places.borrow_mut();
        let next = latest.map(|number| number + 1 - self.first).filter(|next| next & (self.run - 1) != 0);
        let position = next.map_or(places.len(), |next| next as usize);
        match places.get_mut(position) {
            Some(reserved) => *reserved = place,
            None => places.fill_to(position + self.run as usize, place),
        }
        self.first + position as u32
    }
}

struct Table<K> {
    id: u32,
    register: Register,
    keys: RefCell<Index<K>>,
}

impl<K: Element> Table<K> {
    fn new(id: u32, register: &Register) -> Rc<Self> {
        Rc::new(Table { id, register: register.clone(), keys: RefCell::new(Index::roomy()) })
    }

    #[inline]
    fn intern(&self, key: K, admit: impl FnOnce(u32)) -> u32 {
        self.find(&key).unwrap_or_else(|| {
            let number = self.add(key);
            admit(number);
            number
        })
    }

    #[inline]
    fn find(&self, key: &K) -> Option<u32> {
        self.keys.borrow().get(key)
    }

    #[inline]
    fn key(&self, number: u32) -> K {
        let place = self.register.place(number);
        debug_assert_eq!(place.table, self.id, "number {number} belongs to another table");
        self.keys.borrow().entries()[place.entry as usize].0.clone()
    }

    fn add(&self, key: K) -> u32 {
        let mut keys = self.keys.borrow_mut();
        let place = Place { table: self.id, entry: keys.entries().len() as u32 };
        let number = self.register.assign(place, keys.entries().last().map(|&(_, number)| number));
        keys.insert(key, number);
        number
    }
}
