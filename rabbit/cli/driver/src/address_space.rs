//! Running under `ulimit -v`.
//!
//! There, one large allocation can fail long before the watchdog sees memory fill, and Rust and tree-sitter
//! both abort when one does. Only another process can then say why. So the command runs again as a child.

use std::env;
use std::os::unix::process::{CommandExt, ExitStatusExt, parent_id};
use std::panic::PanicHookInfo;
use std::process::{self, Command, ExitStatus};

use rabbit_runtime::fault::Fault;
use rabbit_runtime::limits::MEMORY;
use rustix::process::{Resource, getrlimit};
use signal_hook::consts::{SIGABRT, SIGINT, SIGTERM};

use crate::{Failure, Status, interrupt, watchdog};

/// Holds the id of the process that waits for this one.
const SUPERVISOR: &str = "RABBIT_SUPERVISOR";

/// Left alone, mimalloc reserves 1 GiB at a time. That leaves none for stacks.
const ALLOCATOR_RESERVE: &str = "32MiB";

/// How `stacker`, `std` and `rayon` say that there was no room for a stack.
const NO_STACK: [&str; 3] = ["failed to allocate stack", "failed to spawn thread", "ThreadPoolBuildError"];

/// How the command ended as a child, or `None` if this process should run it.
pub fn supervise() -> Option<Result<Status, Failure>> {
    let limit = usize::try_from(getrlimit(Resource::As).current?).ok()?;
    if is_supervised() {
        // It must not outlive a supervisor that is killed outright.
        #[cfg(target_os = "linux")]
        rustix::process::set_parent_process_death_signal(Some(rustix::process::Signal::TERM)).ok();
        return None;
    }
    let mut arguments = env::args_os();
    let mut command = Command::new(env::current_exe().ok()?);
    command.arg0(arguments.next()?).args(arguments);
    command.env(SUPERVISOR, process::id().to_string()).env("MIMALLOC_ARENA_RESERVE", ALLOCATOR_RESERVE);
    Some(explain(command.status().ok()?, limit))
}

/// A stack that cannot be had is a panic, where other memory is an abort. It is no bug, and ends the same way.
pub fn abort_if_exhausted(panic: &PanicHookInfo) {
    let message = panic.payload_as_str().unwrap_or_default();
    if is_supervised() && NO_STACK.iter().any(|words| message.contains(words)) {
        process::abort();
    }
}

pub fn is_supervised() -> bool {
    env::var(SUPERVISOR).is_ok_and(|id| id == parent_id().to_string())
}

fn explain(ending: ExitStatus, limit: usize) -> Result<Status, Failure> {
    if let Some(status) = ending.code().and_then(Status::from_code) {
        return Ok(status);
    }
    if let Some(signal @ (SIGINT | SIGTERM)) = ending.signal() {
        interrupt::die_of(signal);
    }
    interrupt::end_descendants();
    let fault = match ending.signal() {
        Some(SIGABRT) => watchdog::out_of_memory(limit)
            .help(format!("`ulimit -v` sets this limit, and `{}` cannot raise it", MEMORY.flag)),
        _ => Fault::limit(format!("the analysis did not finish ({ending})")),
    };
    Err(fault.into())
}
