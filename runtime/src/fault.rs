//! Failures of a running analysis.
//!
//! A fault unwinds to the nearest [`catch`], as cancellation does in salsa. That keeps `Result` out of
//! every lattice operation and out of generated code. It is no panic: the panic hook does not run.

use std::fmt;
use std::panic::{self, AssertUnwindSafe};

use crate::Symbol;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FaultKind {
    /// The spec is wrong: an overflow, a failed match, a division by zero.
    Spec,
    /// A limit was reached, so the analysis did not finish.
    Limit,
}

/// A place in a spec. It needs no source text, so generated code can hold one as a constant.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Site {
    pub file: &'static str,
    pub line: u32,
    pub column: u32,
}

impl Site {
    pub fn new(file: &str, line: u32, column: u32) -> Self {
        Site { file: Symbol::new(file).as_str(), line, column }
    }
}

impl fmt::Display for Site {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}:{}", self.file, self.line, self.column)
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fault {
    pub kind: FaultKind,
    pub message: String,
    pub site: Option<Site>,
    pub help: Option<String>,
}

impl Fault {
    pub fn spec(message: impl Into<String>) -> Self {
        Fault { kind: FaultKind::Spec, message: message.into(), site: None, help: None }
    }

    pub fn limit(message: impl Into<String>) -> Self {
        Fault { kind: FaultKind::Limit, ..Fault::spec(message) }
    }

    pub fn at(self, site: Site) -> Self {
        Fault { site: Some(site), ..self }
    }

    pub fn help(self, help: impl Into<String>) -> Self {
        Fault { help: Some(help.into()), ..self }
    }

    /// Stops the analysis.
    #[cold]
    pub fn raise(self) -> ! {
        panic::resume_unwind(Box::new(self))
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(site) = self.site {
            write!(f, "{site}: ")?;
        }
        f.write_str(&self.message)
    }
}

impl std::error::Error for Fault {}

/// Runs `work`, and returns the fault that it raises, if any. Solvers that it used are then spent.
pub fn catch<T>(work: impl FnOnce() -> T) -> Result<T, Fault> {
    panic::catch_unwind(AssertUnwindSafe(work)).map_err(|payload| match payload.downcast::<Fault>() {
        Ok(fault) => *fault,
        Err(other) => panic::resume_unwind(other),
    })
}
