//! The points at which attributes have values. Places and times are numbered, so that they are cheap as keys.
//!
//! A *place* is a node of the infinite tree in which every node has a child of each rank. The program's nodes are
//! the first places. A *time* is an endless list of counters, the innermost first, of which almost all are 0.

use std::cell::{OnceCell, RefCell};
use std::sync::Arc;

use hashbrown::HashMap;

use crate::lattice::List;
use crate::tree::{FieldType, Node, Tree};
use crate::{Symbol, limits};

/// A place, a time and an identifier.
pub type Context = (i64, i64, Symbol);

/// The root, and also the time at which all counters are 0.
const ORIGIN: i64 = 0;

pub struct Dimensions {
    tree: Arc<Tree>,
    shape: OnceCell<Shape>,
    /// The places that are not nodes of the program, by parent and rank.
    places: Pairs,
    /// By the outer time and the innermost counter.
    times: Pairs,
}

/// What the tree would have to search for.
struct Shape {
    children: Vec<Vec<Node>>,
    ranks: Vec<u32>,
    /// Which field of its parent holds each node.
    fields: Vec<u32>,
}

/// Numbers pairs as they are met, from `first` on.
struct Pairs {
    first: i64,
    numbers: RefCell<HashMap<(i64, i64), i64>>,
    pairs: RefCell<Vec<(i64, i64)>>,
}

impl Dimensions {
    pub fn new(tree: &Arc<Tree>) -> Self {
        let places = Pairs::starting_at(tree.nodes().len().max(1) as i64);
        Dimensions { tree: tree.clone(), shape: OnceCell::new(), places, times: Pairs::starting_at(1) }
    }

    #[inline]
    pub fn is_node(&self, place: i64) -> bool {
        place < self.tree.nodes().len() as i64
    }

    /// The root stands in for a place that is no node.
    #[inline]
    pub fn node(&self, place: i64) -> Node {
        if self.is_node(place) { Node(place as u32) } else { self.tree.root() }
    }

    #[inline]
    pub fn place(&self, node: Node) -> i64 {
        node.0.into()
    }

    /// The root is its own parent.
    pub fn parent(&self, place: i64) -> i64 {
        match place {
            ORIGIN => ORIGIN,
            _ if self.is_node(place) => {
                self.tree.parent(self.node(place)).map_or(ORIGIN, |it| self.place(it))
            }
            _ => self.places.pair(place).0,
        }
    }

    /// Which child of its parent a place is, from 0.
    pub fn rank(&self, place: i64) -> i64 {
        match place {
            ORIGIN => 0,
            _ if self.is_node(place) => self.shape().ranks[place as usize].into(),
            _ => self.places.pair(place).1,
        }
    }

    /// Which field of its parent holds a node.
    pub fn field(&self, place: i64) -> i64 {
        self.shape().fields[self.node(place).index()].into()
    }

    pub fn child(&self, place: i64, rank: i64) -> i64 {
        let children = self.shape().children.get(place as usize);
        let node = children.and_then(|children| children.get(usize::try_from(rank).ok()?));
        node.map_or_else(|| self.places.number((place, rank)), |&node| self.place(node))
    }

    pub fn next_sibling(&self, place: i64) -> i64 {
        self.child(self.parent(place), self.rank(place).saturating_add(1))
    }

    /// The ranks on the way from a place up to the root.
    pub fn index(&self, place: i64) -> List<i64> {
        let upwards = std::iter::successors(Some(place), |&it| Some(self.parent(it)));
        upwards.take_while(|&it| it != ORIGIN).map(|it| self.rank(it)).collect()
    }

    pub fn at_index(&self, index: &List<i64>) -> i64 {
        let ranks: Vec<i64> = index.iter().copied().collect();
        ranks.into_iter().rfold(ORIGIN, |place, rank| self.child(place, rank))
    }

    /// The innermost counter of a time.
    pub fn counter(&self, time: i64) -> i64 {
        if time == ORIGIN { 0 } else { self.times.pair(time).1 }
    }

    /// A time without its innermost counter.
    pub fn outer_time(&self, time: i64) -> i64 {
        if time == ORIGIN { ORIGIN } else { self.times.pair(time).0 }
    }

    pub fn time(&self, outer: i64, counter: i64) -> i64 {
        if (outer, counter) == (ORIGIN, 0) { ORIGIN } else { self.times.number((outer, counter)) }
    }

    /// Leaves out the time and the identifier if they are the first ones.
    pub fn describe(&self, &(place, time, identifier): &Context) -> String {
        let mut text = match self.is_node(place) {
            true => self.tree.show(self.node(place)).to_string(),
            false => format!("{:?}", self.index(place)),
        };
        if time != ORIGIN {
            let outwards = std::iter::successors(Some(time), |&it| Some(self.outer_time(it)));
            let counters: Vec<i64> =
                outwards.take_while(|&it| it != ORIGIN).map(|it| self.counter(it)).collect();
            text += &format!(", time {counters:?}");
        }
        if !identifier.as_str().is_empty() {
            text += &format!(", identifier {identifier:?}");
        }
        text
    }

    fn shape(&self) -> &Shape {
        self.shape.get_or_init(|| Shape::of(&self.tree))
    }
}

impl Shape {
    fn of(tree: &Tree) -> Self {
        let count = tree.nodes().len();
        let children: Vec<Vec<Node>> = tree.nodes().map(|node| tree.children(node).collect()).collect();
        let (mut ranks, mut fields) = (vec![0; count], vec![0; count]);
        for node in tree.nodes() {
            for (rank, child) in (0..).zip(&children[node.index()]) {
                ranks[child.index()] = rank;
            }
            for (position, (_, ty)) in tree.constructor(node).fields.iter().enumerate() {
                let held = match ty {
                    FieldType::Child(_) => &[tree.node(node, position)][..],
                    FieldType::Children(_) => tree.list(node, position),
                    _ => &[],
                };
                held.iter().for_each(|child| fields[child.index()] = position as u32);
            }
        }
        Shape { children, ranks, fields }
    }
}

impl Pairs {
    fn starting_at(first: i64) -> Self {
        Pairs { first, numbers: RefCell::default(), pairs: RefCell::default() }
    }

    fn number(&self, pair: (i64, i64)) -> i64 {
        *self.numbers.borrow_mut().entry(pair).or_insert_with(|| {
            let mut pairs = self.pairs.borrow_mut();
            limits::check_instances(pairs.len(), self.first as usize, "places or times");
            pairs.push(pair);
            self.first + pairs.len() as i64 - 1
        })
    }

    fn pair(&self, number: i64) -> (i64, i64) {
        self.pairs.borrow()[(number - self.first) as usize]
    }
}
