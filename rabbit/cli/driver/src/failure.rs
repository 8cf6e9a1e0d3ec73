//! How a command ends.

use std::panic;
use std::process::ExitCode;

use rabbit_runtime::diagnostic::{Diagnostic, Diagnostics};
use rabbit_runtime::fault::{Fault, FaultKind};

use crate::{SizeFlags, interrupt, output, render, watchdog};

/// The exit codes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Success = 0,
    /// `check` found a warning, or a test failed.
    GateFailed = 1,
    BadInput = 2,
    /// A limit was reached, or the analysis did not finish.
    Unfinished = 3,
}

impl Status {
    pub fn of_gate(passed: bool) -> Self {
        if passed { Status::Success } else { Status::GateFailed }
    }

    pub fn from_code(code: i32) -> Option<Self> {
        let all = [Status::Success, Status::GateFailed, Status::BadInput, Status::Unfinished];
        all.into_iter().find(|&status| status as i32 == code)
    }
}

/// Why a command has no result.
#[derive(Debug)]
pub enum Failure {
    Input(Diagnostics),
    Fault(Fault),
}

impl Failure {
    pub fn status(&self) -> Status {
        match self {
            Failure::Fault(Fault { kind: FaultKind::Limit, .. }) => Status::Unfinished,
            Failure::Input(errors) if errors.list.iter().any(|error| error.code == "limit") => {
                Status::Unfinished
            }
            _ => Status::BadInput,
        }
    }

    /// Tells the user, on standard error.
    pub fn announce(&self) -> Status {
        output::complain(&match self {
            Failure::Input(diagnostics) => render::diagnostics(diagnostics),
            Failure::Fault(fault) => render::fault(fault),
        });
        self.status()
    }
}

/// One line for each cause, with no excerpts.
impl std::fmt::Display for Failure {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Failure::Input(diagnostics) => f.write_str(diagnostics.to_string().trim_end()),
            Failure::Fault(fault) => fault.fmt(f),
        }
    }
}

impl std::error::Error for Failure {}

impl From<Diagnostics> for Failure {
    fn from(diagnostics: Diagnostics) -> Self {
        Failure::Input(diagnostics)
    }
}

impl From<Diagnostic> for Failure {
    fn from(diagnostic: Diagnostic) -> Self {
        Failure::Input(diagnostic.into())
    }
}

impl From<Fault> for Failure {
    fn from(fault: Fault) -> Self {
        Failure::Fault(fault)
    }
}

/// Runs a whole command. A bug in Rabbit ends as an analysis that did not finish, so it never looks like a pass.
pub fn conclude(
    sizes: SizeFlags,
    command: impl FnOnce() -> Result<Status, Failure> + panic::UnwindSafe,
) -> ExitCode {
    panic::set_hook(Box::new(|panic| {
        #[cfg(unix)]
        crate::address_space::abort_if_exhausted(panic);
        let bug = Fault::limit(format!("internal error: {panic}")).help("this is a bug in Rabbit");
        Failure::from(bug).announce();
    }));
    interrupt::listen();
    sizes.apply();
    let ending = panic::catch_unwind(|| {
        #[cfg(unix)]
        if let Some(ending) = crate::address_space::supervise() {
            return ending;
        }
        watchdog::watch_memory();
        command()
    });
    // A command whose children were ended under it has no result to tell.
    let _uninterrupted = interrupt::postpone();
    let status = match ending {
        Ok(result) => result.unwrap_or_else(|failure| failure.announce()),
        Err(payload) => match payload.downcast::<Fault>() {
            Ok(fault) => Failure::from(*fault).announce(),
            Err(_) => Status::Unfinished,
        },
    };
    ExitCode::from(status as u8)
}
