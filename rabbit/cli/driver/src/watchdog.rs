//! Holds `--timeout` and `--max-memory` from threads of their own, so they hold in a front end too, and cost
//! a solver nothing.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};
use std::{process, thread};

use rabbit_runtime::fault::Fault;
use rabbit_runtime::limits::{Bytes, MEMORY};
use sysinfo::{ProcessRefreshKind, ProcessesToUpdate, System};

use crate::{Failure, interrupt};

/// A solver that notices the deadline gets this long to say so itself.
const GRACE: Duration = Duration::from_millis(250);

const MEMORY_POLL: Duration = Duration::from_millis(25);

/// Of the memory that there is. The rest lets Rabbit give up before the system kills it.
const DEFAULT_PERCENT: u64 = 80;

/// Runs `work`, and ends the process if it outlasts `deadline`. So `work` must write no results.
pub fn guard<T>(deadline: Option<Instant>, work: impl FnOnce() -> T) -> T {
    let Some(deadline) = deadline else { return work() };
    let (_working, finished) = mpsc::channel::<()>();
    thread::spawn(move || {
        let patience = deadline.saturating_duration_since(Instant::now()) + GRACE;
        if finished.recv_timeout(patience) == Err(RecvTimeoutError::Timeout) {
            give_up(Fault::limit("the analysis did not finish in time").help("`--timeout` sets the limit"));
        }
    });
    work()
}

/// From now on, ends the process if it occupies more memory than it may.
pub fn watch_memory() {
    thread::spawn(|| {
        // Most commands are over by then.
        thread::sleep(MEMORY_POLL);
        let mut system = System::new();
        let Some(limit) = memory_limit(&mut system) else { return };
        while resident_bytes(&mut system).is_none_or(|bytes| bytes <= limit as u64) {
            thread::sleep(MEMORY_POLL);
        }
        give_up(out_of_memory(limit).help(MEMORY.help()));
    });
}

/// Whether the user has set a limit on memory.
pub fn is_memory_rationed() -> bool {
    #[cfg(unix)]
    if crate::address_space::is_supervised() {
        return true;
    }
    MEMORY.get() != MEMORY.default
}

pub fn out_of_memory(limit: usize) -> Fault {
    Fault::limit(format!("the analysis needs more memory than the limit of {}", Bytes(limit)))
}

/// `None` on a system that does not say how much it has.
fn memory_limit(system: &mut System) -> Option<usize> {
    if MEMORY.get() != MEMORY.default {
        return Some(MEMORY.get());
    }
    system.refresh_memory();
    let installed = Some(system.total_memory()).filter(|&bytes| bytes > 0)?;
    let total = system.cgroup_limits().map_or(installed, |container| container.total_memory);
    let mebibytes = (total >> 20) * DEFAULT_PERCENT / 100;
    usize::try_from(mebibytes << 20).ok()
}

fn resident_bytes(system: &mut System) -> Option<u64> {
    let own = sysinfo::get_current_pid().ok()?;
    let detail = ProcessRefreshKind::nothing().without_tasks().with_memory();
    system.refresh_processes_specifics(ProcessesToUpdate::Some(&[own]), false, detail);
    Some(system.process(own)?.memory())
}

fn give_up(fault: Fault) {
    interrupt::stop(|| process::exit(Failure::from(fault).announce() as i32));
}
