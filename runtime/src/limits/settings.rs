//! The limits that a flag can change. They hold for the whole process, so nothing has to pass them along.

use std::fmt;
use std::sync::atomic::{AtomicUsize, Ordering};

/// The bytes of one file, or of what a front-end command prints.
pub static FILE_SIZE: Limit = Limit::new("--max-file-size", 256 << 20);
/// The levels of brackets in a spec, and of modules, functors and classes in a program.
pub static NESTING: Limit = Limit::new("--max-nesting", 1_000);
/// The nodes that copying functors and classes makes, before the allowance for the size of the source.
pub static EXPANSION: Limit = Limit::new("--max-expansion", 3_000_000);
/// The elements that a range, a finite domain or a comprehension is expanded to.
pub static SET_SIZE: Limit = Limit::new("--max-set-size", 10_000_000);
/// How deep calls nest, before the allowance for the size of the program.
pub static CALL_DEPTH: Limit = Limit::new("--max-call-depth", DEFAULT_CALL_DEPTH);
pub(super) const DEFAULT_CALL_DEPTH: usize = 250_000;
/// The variables, and the terms of each kind, that closing constraints builds.
pub static TERMS: Limit = Limit::new("--max-terms", 16_000_000);
/// The constraints that are collected as values, and the unions of them.
pub static CONSTRAINTS: Limit = Limit::new("--max-constraints", 1 << 27);
/// The values of attributes that are kept, before the allowance for the size of the program.
pub static ATTRIBUTE_VALUES: Limit = Limit::new("--max-attribute-values", 5_000_000);
/// The bytes that the process occupies. The driver holds it, and reads the default as a share of the machine.
pub static MEMORY: Limit = Limit::new("--max-memory", usize::MAX);

pub struct Limit {
    pub flag: &'static str,
    pub default: usize,
    value: AtomicUsize,
}

impl Limit {
    const fn new(flag: &'static str, default: usize) -> Self {
        Limit { flag, default, value: AtomicUsize::new(default) }
    }

    #[inline]
    pub fn get(&self) -> usize {
        self.value.load(Ordering::Relaxed)
    }

    /// For before any work starts.
    pub fn set(&self, value: usize) {
        self.value.store(value, Ordering::Relaxed);
    }

    pub fn help(&self) -> String {
        format!("`{}` sets the limit", self.flag)
    }

    /// For a limit that a mistake reaches more often than a large input does.
    pub fn help_after(&self, advice: &str) -> String {
        format!("{advice}; {}", self.help())
    }
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.get().fmt(f)
    }
}

/// Shown in the largest unit that divides it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bytes(pub usize);

impl Bytes {
    pub const UNITS: [(&str, usize); 4] = [("GiB", 1 << 30), ("MiB", 1 << 20), ("KiB", 1 << 10), ("B", 1)];
}

impl fmt::Display for Bytes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let divisor = Bytes::UNITS.into_iter().find(|&(_, size)| self.0.is_multiple_of(size));
        let (unit, size) = divisor.expect("the last unit is 1");
        write!(f, "{} {unit}", self.0 / size)
    }
}
