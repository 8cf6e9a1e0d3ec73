//! Bounds that turn a hang or a stack overflow into a fault.

mod settings;

use std::cell::{Cell, RefCell};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;

pub use settings::*;

use crate::fault::Fault;

const DEPTH_PER_NODE: u64 = 4;
const INSTANCES_PER_NODE: usize = 100;
const TICKS_BETWEEN_CLOCK_READS: u32 = 1024;
const STACK_RED_ZONE: usize = 256 * 1024;
const STACK_SEGMENT: usize = 8 * 1024 * 1024;

thread_local! {
    static DEADLINE: Cell<Option<Instant>> = const { Cell::new(None) };
    static CANCELLED: RefCell<Option<Arc<AtomicBool>>> = const { RefCell::new(None) };
    static TICKS: Cell<u32> = const { Cell::new(0) };
    static DEPTH_LEFT: Cell<u64> = const { Cell::new(DEFAULT_CALL_DEPTH as u64) };
    static ENDLESS_TAIL_CALLS: Cell<bool> = const { Cell::new(false) };
}

/// Sets this thread's limits for a run over a tree of `nodes` nodes.
pub fn start(deadline: Option<Instant>, nodes: usize) {
    DEADLINE.set(deadline);
    TICKS.set(0);
    DEPTH_LEFT.set((CALL_DEPTH.get() as u64).saturating_add(DEPTH_PER_NODE * nodes as u64));
}

/// Runs `work`, in which a solver faults soon after another thread sets `is_cancelled`.
pub fn unless_cancelled<T>(is_cancelled: &Arc<AtomicBool>, work: impl FnOnce() -> T) -> T {
    struct Restore(Option<Arc<AtomicBool>>);
    impl Drop for Restore {
        fn drop(&mut self) {
            CANCELLED.set(self.0.take());
        }
    }
    let _outer = Restore(CANCELLED.replace(Some(is_cancelled.clone())));
    work()
}

/// Faults once the deadline has passed, or the work is cancelled. Cheap enough for inner loops.
#[inline]
pub fn tick() {
    let ticks = TICKS.get();
    TICKS.set(ticks.wrapping_add(1));
    if ticks.is_multiple_of(TICKS_BETWEEN_CLOCK_READS) {
        check_deadline();
    }
}

#[cold]
fn check_deadline() {
    if DEADLINE.get().is_some_and(|deadline| Instant::now() >= deadline) {
        Fault::limit("the analysis did not finish in time").help("`--timeout` sets the limit").raise();
    }
    if CANCELLED.with_borrow(|flag| flag.as_ref().is_some_and(|flag| flag.load(Ordering::Relaxed))) {
        Fault::limit("the analysis was cancelled").raise();
    }
}

/// Runs one level of a recursion in `name`, on a stack that grows as needed.
#[inline]
pub fn recurse<T>(name: &str, work: impl FnOnce() -> T) -> T {
    tick();
    let left = DEPTH_LEFT.get();
    if left == 0 {
        too_deep(name);
    }
    DEPTH_LEFT.set(left - 1);
    let result = with_stack(work);
    DEPTH_LEFT.set(left);
    result
}

/// A program that is run may rightly loop for ever. In an analysis, such a loop is a mistake.
pub fn allow_endless_tail_calls(are_allowed: bool) {
    ENDLESS_TAIL_CALLS.set(are_allowed);
}

/// Counts one more of the tail calls that a call of `name` has led to.
#[inline]
pub fn tail_call(name: &str, calls: &mut u64) {
    tick();
    *calls += 1;
    if *calls > DEPTH_LEFT.get() && !ENDLESS_TAIL_CALLS.get() {
        too_deep(name);
    }
}

/// Runs `work`, which may catch the unwinding of some levels of a recursion.
#[inline]
pub fn keeping_depth<T>(work: impl FnOnce() -> T) -> T {
    let left = DEPTH_LEFT.get();
    let result = work();
    DEPTH_LEFT.set(left);
    result
}

/// Faults if attributes over a tree of `nodes` nodes have made too many of `what`.
#[inline]
pub fn check_instances(count: usize, nodes: usize, what: &str) {
    if count > ATTRIBUTE_VALUES.get().saturating_add(INSTANCES_PER_NODE * nodes) {
        let advice = "look for an `asa` whose condition never holds, or a tree shape with no end";
        Fault::limit(format!("there are more than {ATTRIBUTE_VALUES} {what}"))
            .help(ATTRIBUTE_VALUES.help_after(advice))
            .raise();
    }
}

/// Runs `work` with stack to spare, for a recursion that is known to end.
#[inline]
pub fn with_stack<T>(work: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(STACK_RED_ZONE, STACK_SEGMENT, work)
}

#[cold]
fn too_deep(name: &str) -> ! {
    let advice = "look for a recursion with no base case, or an equation whose key changes for ever";
    Fault::limit(format!("calls of `{name}` nest more than {CALL_DEPTH} deep"))
        .help(CALL_DEPTH.help_after(advice))
        .raise()
}

/// Faults if a set of `count` elements is too large to build.
pub fn check_enumeration(count: u128) {
    if count > SET_SIZE.get() as u128 {
        Fault::limit(format!("a set of {count} elements is too large to list; the limit is {SET_SIZE}"))
            .help(SET_SIZE.help())
            .raise();
    }
}
