//! Tasks that run side by side. Each is prepared, and then finished once there is room for its weight.
//!
//! The outcome is that of a plain loop: if several tasks fail, the earliest one's failure is given.

use std::collections::BTreeMap;
use std::panic::{self, AssertUnwindSafe};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::thread;

use rabbit_runtime::limits;

/// As much as a main thread has, so that no task depends on the thread that takes it.
const STACK: usize = 8 << 20;

pub struct Pool {
    pub threads: usize,
    /// The most that the tasks being finished may weigh together. A heavier task is finished alone.
    pub capacity: usize,
}

/// What the threads of a run share.
struct Shared<E> {
    /// The position of the next task.
    next: AtomicUsize,
    /// Held while waiting for room, so that light tasks do not keep passing a heavy one.
    turn: Mutex<()>,
    capacity: usize,
    /// The weight of the tasks that are being finished.
    load: Mutex<usize>,
    lightened: Condvar,
    /// For each task, whether an earlier one has failed.
    is_needless: Vec<Arc<AtomicBool>>,
    /// Errors and panics, by position.
    failures: Mutex<BTreeMap<usize, thread::Result<E>>>,
}

impl Pool {
    /// `prepare` gives a task with its weight. The caller's thread is one of the pool's.
    pub fn run<T, E: Send>(
        &self,
        count: usize,
        prepare: impl Fn(usize) -> Result<(T, usize), E> + Sync,
        finish: impl Fn(usize, T) -> Result<(), E> + Sync,
    ) -> Result<(), E> {
        let shared = Shared {
            next: AtomicUsize::new(0),
            turn: Mutex::new(()),
            capacity: self.capacity,
            load: Mutex::new(0),
            lightened: Condvar::new(),
            is_needless: (0..count).map(|_| Arc::default()).collect(),
            failures: Mutex::default(),
        };
        thread::scope(|scope| {
            for _ in 1..self.threads.min(count) {
                // The other threads do the work of one that cannot be had.
                thread::Builder::new()
                    .stack_size(STACK)
                    .spawn_scoped(scope, || shared.work(&prepare, &finish))
                    .ok();
            }
            shared.work(&prepare, &finish);
        });
        let earliest = lock(&shared.failures).pop_first();
        match earliest {
            None => Ok(()),
            Some((_, Ok(error))) => Err(error),
            Some((_, Err(panic))) => panic::resume_unwind(panic),
        }
    }
}

impl<E> Shared<E> {
    fn work<T>(
        &self,
        prepare: &impl Fn(usize) -> Result<(T, usize), E>,
        finish: &impl Fn(usize, T) -> Result<(), E>,
    ) {
        loop {
            let position = self.next.fetch_add(1, Ordering::Relaxed);
            let Some((task, weight)) = self.attempt(position, || prepare(position)) else { return };
            self.wait_for_room(weight);
            self.attempt(position, || finish(position, task));
            *lock(&self.load) -= weight;
            self.lightened.notify_all();
        }
    }

    fn wait_for_room(&self, weight: usize) {
        let _turn = lock(&self.turn);
        let is_full = |load: &mut usize| *load > 0 && *load + weight > self.capacity;
        let mut load =
            self.lightened.wait_while(lock(&self.load), is_full).unwrap_or_else(PoisonError::into_inner);
        *load += weight;
    }

    /// Gives nothing if there is no such task, if it is needless, or if the step fails.
    fn attempt<R>(&self, position: usize, step: impl FnOnce() -> Result<R, E>) -> Option<R> {
        let is_needless = self.is_needless.get(position).filter(|it| !it.load(Ordering::Relaxed))?;
        let step = || limits::unless_cancelled(is_needless, step);
        let failure = match panic::catch_unwind(AssertUnwindSafe(step)) {
            Ok(Ok(result)) => return Some(result),
            Ok(Err(error)) => Ok(error),
            Err(panic) => Err(panic),
        };
        lock(&self.failures).insert(position, failure);
        self.is_needless[position + 1..].iter().for_each(|later| later.store(true, Ordering::Relaxed));
        None
    }
}

/// A panic under a lock ends the run anyway, and that panic is the one to tell.
pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

#[cfg(test)]
mod tests {
    use std::sync::Barrier;

    use rabbit_runtime::fault;

    use super::*;

    const PAIR: Pool = Pool { threads: 2, capacity: 10 };

    fn light(_: usize) -> Result<((), usize), usize> {
        Ok(((), 1))
    }

    #[test]
    fn each_task_is_prepared_and_finished_beside_another() {
        let (finished, both) = (Mutex::new(Vec::new()), Barrier::new(2));
        let prepare = |position| {
            both.wait();
            light(position)
        };
        let finish = |position, ()| {
            both.wait();
            lock(&finished).push(position);
            Ok(())
        };
        assert_eq!(PAIR.run(6, prepare, finish), Ok(()));
        lock(&finished).sort();
        assert_eq!(*lock(&finished), [0, 1, 2, 3, 4, 5]);
    }

    #[test]
    fn heavy_tasks_are_finished_alone() {
        let running = AtomicUsize::new(0);
        let finish = |position, ()| {
            let others = running.fetch_add(1, Ordering::SeqCst);
            thread::yield_now();
            running.fetch_sub(1, Ordering::SeqCst);
            if others == 0 { Ok(()) } else { Err(position) }
        };
        assert_eq!(PAIR.run(500, |position| Ok(((), 6 + position % 9)), finish), Ok(()));
    }

    #[test]
    fn the_earliest_failure_is_given_even_if_it_comes_last() {
        let second_is_failing = Barrier::new(2);
        let finish = |position, ()| {
            second_is_failing.wait();
            Err(position)
        };
        assert_eq!(PAIR.run(9, light, finish), Err(0));
    }

    #[test]
    fn a_failure_stops_a_later_task_that_would_never_end() {
        let both = Barrier::new(2);
        let finish = |position, ()| {
            both.wait();
            if position == 1 {
                while fault::catch(limits::tick).is_ok() {}
            }
            Err(position)
        };
        assert_eq!(PAIR.run(9, light, finish), Err(0));
    }

    #[test]
    fn a_panic_reaches_the_caller() {
        let prepare =
            |position| if position == 3 { panic::resume_unwind(Box::new(7)) } else { light(position) };
        let payload = panic::catch_unwind(|| PAIR.run(9, prepare, |_, ()| Ok(()))).unwrap_err();
        assert_eq!(payload.downcast_ref(), Some(&7));
    }
}
