//! Holds `--timeout` where no solver is looking at the clock, such as in a front end.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};
use std::{process, thread};

use rabbit_runtime::fault::Fault;

use crate::{Failure, interrupt};

/// A solver that notices the deadline gets this long to say so itself.
const GRACE: Duration = Duration::from_millis(250);

/// Runs `work`, and ends the process if it outlasts `deadline`. So `work` must write no results.
pub fn guard<T>(deadline: Option<Instant>, work: impl FnOnce() -> T) -> T {
    let Some(deadline) = deadline else { return work() };
    let (_working, finished) = mpsc::channel::<()>();
    thread::spawn(move || {
        let patience = deadline.saturating_duration_since(Instant::now()) + GRACE;
        if finished.recv_timeout(patience) == Err(RecvTimeoutError::Timeout) {
            let fault =
                Fault::limit("the analysis did not finish in time").help("`--timeout` sets the limit");
            interrupt::stop(|| process::exit(Failure::from(fault).announce() as i32));
        }
    });
    work()
}
