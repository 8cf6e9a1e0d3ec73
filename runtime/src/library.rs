//! The operations that specs are built from, where they are more than a method of a value.

use std::collections::VecDeque;

use hashbrown::HashMap;
use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};
use smallvec::SmallVec;

use crate::datum::Datum;
use crate::fault::{Fault, Site};
use crate::lattice::{Element, Interval, List, Map, Real, Set};
use crate::searches::Seen;
pub use crate::searches::{labelled_paths, nearest};
use crate::{Symbol, limits};

/// Stands for a value of any type, and faults.
#[cold]
pub fn fail<T>(message: Symbol, site: Site) -> T {
    Fault::spec(message.as_str()).at(site).raise()
}

#[cold]
fn arithmetic_fault(left: i64, operator: &str, right: i64, site: Site) -> i64 {
    let cause = if right == 0 { "division by zero" } else { "integer overflow" };
    Fault::spec(format!("{cause} in {left} {operator} {right}")).at(site).raise()
}

#[inline]
pub fn add(left: i64, right: i64, site: Site) -> i64 {
    left.checked_add(right).unwrap_or_else(|| arithmetic_fault(left, "+", right, site))
}

#[inline]
pub fn subtract(left: i64, right: i64, site: Site) -> i64 {
    left.checked_sub(right).unwrap_or_else(|| arithmetic_fault(left, "-", right, site))
}

#[inline]
pub fn multiply(left: i64, right: i64, site: Site) -> i64 {
    left.checked_mul(right).unwrap_or_else(|| arithmetic_fault(left, "*", right, site))
}

/// Rounds towards zero.
#[inline]
pub fn divide(left: i64, right: i64, site: Site) -> i64 {
    left.checked_div(right).unwrap_or_else(|| arithmetic_fault(left, "div", right, site))
}

/// Has the sign of `left`.
#[inline]
pub fn remainder(left: i64, right: i64, site: Site) -> i64 {
    if right == 0 { arithmetic_fault(left, "mod", right, site) } else { left.wrapping_rem(right) }
}

pub fn range(low: i64, high: i64) -> impl Iterator<Item = i64> {
    limits::check_enumeration(if low > high { 0 } else { u128::from(high.abs_diff(low)) + 1 });
    low..=high
}

/// Adds an item to what a comprehension has made so far.
#[inline]
pub fn push<T>(items: &mut Vec<T>, item: T) {
    if items.len() == items.capacity() {
        limits::check_enumeration(items.len() as u128);
    }
    items.push(item);
}

/// What a comprehension has made so far. Most make few items, and then allocate nothing.
pub struct Items<T>(SmallVec<[T; 4]>);

impl<T> Items<T> {
    #[inline]
    pub fn new() -> Self {
        Items(SmallVec::new())
    }

    #[inline]
    pub fn push(&mut self, item: T) {
        if self.0.len() == self.0.capacity() {
            limits::check_enumeration(self.0.len() as u128);
        }
        self.0.push(item);
    }
}

impl<T> Default for Items<T> {
    fn default() -> Self {
        Items::new()
    }
}

impl<T> IntoIterator for Items<T> {
    type Item = T;
    type IntoIter = smallvec::IntoIter<[T; 4]>;

    #[inline]
    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter()
    }
}

pub fn found<T: Clone>(value: Option<&T>, site: Site) -> T {
    value.cloned().unwrap_or_else(|| Fault::spec("the map has no entry for this key").at(site).raise())
}

/// The map from each key to the union of its sets, which `wrap` makes the engine's values.
pub fn union_by_key<K: Element, T: Element, V: Clone + Eq>(
    entries: impl Iterator<Item = (K, Set<T>)>,
    wrap: impl Fn(Set<T>) -> V,
) -> Map<K, V> {
    let mut entries: Vec<(K, Set<T>)> = entries.collect();
    entries.sort_by(|(one, _), (other, _)| one.cmp(other));
    let unite = |group: &[(K, Set<T>)]| {
        (group[0].0.clone(), wrap(Set::union_all(group.iter().map(|(_, set)| set.clone()))))
    };
    Map::from_sorted(wrap(Set::new()), entries.chunk_by(|(one, _), (other, _)| one == other).map(unite))
}

pub fn head<T: Clone>(list: &List<T>) -> T {
    list.head().expect("a list is tested before it is taken apart").clone()
}

pub fn reverse<T: Clone>(list: &List<T>) -> List<T> {
    list.iter().fold(List::new(), |reversed, item| List::cons(item.clone(), &reversed))
}

pub fn nth<T: Clone>(list: &List<T>, position: i64, site: Site) -> T {
    let item = usize::try_from(position).ok().and_then(|position| list.iter().nth(position));
    item.cloned().unwrap_or_else(|| {
        Fault::spec(format!("a list of {} items has none at position {position}", list.len()))
            .at(site)
            .raise()
    })
}

pub fn take<T: Clone>(list: &List<T>, count: i64) -> List<T> {
    list.iter().take(count.try_into().unwrap_or(0)).cloned().collect()
}

/// A shortest path to each state that the starts lead to, nearest first. Each path is reversed, so that
/// it begins with its state and shares its tail with the path that it extends.
pub fn paths<T: Element>(
    starts: &Set<T>,
    successors: impl Fn(&T) -> Set<T>,
) -> impl Iterator<Item = List<T>> {
    let mut seen = Seen::default();
    let mut queue: VecDeque<List<T>> = VecDeque::new();
    seen.visit(starts, |start| queue.push_back(List::from_iter([start])));
    std::iter::from_fn(move || {
        limits::tick();
        limits::check_enumeration(seen.len as u128);
        let path = queue.pop_front()?;
        seen.visit(&successors(path.head()?), |next| queue.push_back(List::cons(next, &path)));
        Some(path)
    })
}

/// A shortest path from a start to a goal, both included. It is empty if there is none.
pub fn path<T: Element>(
    starts: &Set<T>,
    successors: impl Fn(&T) -> Set<T>,
    is_goal: impl Fn(&T) -> bool,
) -> List<T> {
    let found = paths(starts, successors).find(|path| path.head().is_some_and(&is_goal));
    reverse(&found.unwrap_or_default())
}

/// The strongly connected components that the starts lead to, each after those that it leads to.
pub fn components<T: Element>(starts: &Set<T>, successors: impl Fn(&T) -> Set<T>) -> Vec<List<T>> {
    let mut graph = DiGraph::<T, ()>::new();
    let mut vertices: HashMap<T, NodeIndex> =
        starts.iter().map(|it| (it.clone(), graph.add_node(it))).collect();
    let mut explored = 0;
    while explored < graph.node_count() {
        limits::tick();
        limits::check_enumeration(graph.node_count() as u128);
        let source = NodeIndex::new(explored);
        for next in successors(&graph[source]).iter() {
            let target = *vertices.entry(next).or_insert_with_key(|next| graph.add_node(next.clone()));
            graph.add_edge(source, target, ());
        }
        explored += 1;
    }
    let members = |component: Vec<NodeIndex>| component.into_iter().map(|it| graph[it].clone()).collect();
    kosaraju_scc(&graph).into_iter().map(members).collect()
}

pub fn show_real(value: Real) -> Datum {
    Datum::Real(Symbol::new(&format!("{:?}", value.0)))
}

pub fn show_set(elements: impl Iterator<Item = Datum>) -> Datum {
    let mut elements: Vec<Datum> = elements.collect();
    elements.sort();
    Datum::Set(elements)
}

pub fn show_map(entries: impl Iterator<Item = (Datum, Datum)>) -> Datum {
    let mut entries: Vec<(Datum, Datum)> = entries.collect();
    entries.sort();
    Datum::Map(entries)
}

pub fn render(datum: &Datum) -> Symbol {
    Symbol::new(&datum.to_string())
}

pub fn append(left: Symbol, right: Symbol) -> Symbol {
    limits::check_enumeration((left.as_str().len() + right.as_str().len()) as u128);
    Symbol::new(&format!("{left}{right}"))
}

/// Positions and lengths count characters, and are cut to fit.
pub fn substring(text: Symbol, start: i64, length: i64) -> Symbol {
    let [start, length] = [start, length].map(|count| usize::try_from(count).unwrap_or(0));
    Symbol::new(&text.as_str().chars().skip(start).take(length).collect::<String>())
}

/// Never negative, except for the one result that does not fit.
pub fn gcd(left: i64, right: i64) -> i64 {
    if right == 0 { left.wrapping_abs() } else { gcd(right, left.wrapping_rem(right)) }
}

/// An infinite or missing bound is the least integer.
pub fn low(interval: Interval) -> i64 {
    interval.low().unwrap_or(i64::MIN)
}

/// An infinite or missing bound is the greatest integer.
pub fn high(interval: Interval) -> i64 {
    interval.high().unwrap_or(i64::MAX)
}
