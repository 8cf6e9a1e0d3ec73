//! The store before each statement: by a plain worklist, and by Ascent.

use std::cmp::Ordering;
use std::collections::BTreeSet;

use ascent::{Lattice, ascent_run, ascent_run_par};
use rabbit_runtime::tree::Tree;

use super::MODULUS;
use super::control_flow::Program;
use super::values::Value;
use crate::measure::{Measurement, timed};

pub fn solve<V: Value>(peer: &str, tree: &Tree) -> Measurement {
    let program = Program::of(tree);
    let (stores, measurement) =
        timed(|| if peer == "worklist" { worklist::<V>(&program) } else { in_ascent(peer, &program) });
    let assigned = program.points.iter().zip(&stores).filter_map(|(point, store)| {
        let (_, expression) = point.assignment.as_ref()?;
        Some(expression.value(store).digest() * point.line % MODULUS)
    });
    Measurement { answer: format!("{} {}", program.variables.len(), assigned.sum::<i64>()), ..measurement }
}

/// The earliest point goes first, so that a loop is done before what follows it.
fn worklist<V: Value>(program: &Program) -> Vec<Vec<V>> {
    let mut stores = vec![Vec::new(); program.points.len()];
    stores[0] = vec![V::BOTTOM; program.variables.len()];
    let (mut pending, mut after) = (BTreeSet::from([0]), Vec::new());
    while let Some(here) = pending.pop_first() {
        after.clone_from(&stores[here]);
        program.points[here].run(&mut after);
        for &next in &program.points[here].successors {
            let store = &mut stores[next];
            let has_grown = if store.is_empty() {
                store.clone_from(&after);
                true
            } else if next <= here {
                combine(store, &after, V::widen)
            } else {
                combine(store, &after, V::join)
            };
            if has_grown {
                pending.insert(next);
            }
        }
    }
    stores
}

fn combine<V: Value>(store: &mut [V], other: &[V], operation: impl Fn(V, V) -> V) -> bool {
    let mut has_grown = false;
    for (own, &other) in store.iter_mut().zip(other) {
        let combined = operation(*own, other);
        has_grown |= combined != std::mem::replace(own, combined);
    }
    has_grown
}

/// The whole store is one lattice value. A tuple for each point and variable would be a hundred times as many.
fn in_ascent<V: Value>(peer: &str, program: &Program) -> Vec<Vec<V>> {
    let after = |point: usize, store: &Store<V>| {
        let mut after = store.clone();
        program.points[point].run(&mut after.0);
        after
    };
    macro_rules! run {
        ($generator:ident) => {
            $generator! {
                struct Dataflow<V: Value>;
                lattice before(usize, Store<V>);
                before(0, Store(vec![V::BOTTOM; program.variables.len()]));
                before(*next, after(*point, store)) <-- before(point, store), for next in &program.points[*point].successors;
            }
            .before
        };
    }
    let mut stores: Vec<(usize, Store<V>)> = match peer {
        "ascent" => run!(ascent_run),
        _ => run!(ascent_run_par).into_iter().map(|row| row.into_inner().unwrap()).collect(),
    };
    stores.sort_by_key(|(point, _)| *point);
    stores.into_iter().map(|(_, store)| store.0).collect()
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Store<V>(Vec<V>);

impl<V: Value> PartialOrd for Store<V> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        let is_below =
            |low: &Self, high: &Self| low.0.iter().zip(&high.0).all(|(&low, &high)| low.join(high) == high);
        match (is_below(self, other), is_below(other, self)) {
            (true, true) => Some(Ordering::Equal),
            (true, false) => Some(Ordering::Less),
            (false, true) => Some(Ordering::Greater),
            (false, false) => None,
        }
    }
}

impl<V: Value> Lattice for Store<V> {
    fn join_mut(&mut self, other: Self) -> bool {
        combine(&mut self.0, &other.0, V::join)
    }

    fn meet_mut(&mut self, _: Self) -> bool {
        unreachable!("Ascent only joins")
    }
}
