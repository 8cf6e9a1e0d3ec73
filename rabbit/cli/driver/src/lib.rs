//! What `rabbit` and the analyzers that it builds share: loading programs, running analyzers, rendering
//! results and judging tests. It sees a spec only as an [`Analyzer`](rabbit_runtime::analyzer::Analyzer),
//! and knows nothing of the compiler.

mod failure;
mod flags;
mod job;
pub mod output;
pub mod program;
pub mod render;
pub mod report;
pub mod standalone;
mod stats;
pub mod testing;
mod watchdog;

pub use failure::{Failure, Status, conclude};
pub use flags::{Flags, Format, InputFlags, LimitFlags};
pub use job::{Job, Task};
pub use stats::Stats;

/// This crate's manifest and folders, from which `rabbit build` compiles it again.
#[cfg(feature = "sources")]
pub static SOURCES: (&str, &[(&str, include_dir::Dir)]) =
    (include_str!("../Cargo.toml"), &[("src", include_dir::include_dir!("$CARGO_MANIFEST_DIR/src"))]);
