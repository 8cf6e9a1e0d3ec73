//! What `rabbit` and the analyzers that it builds share: loading programs, running analyzers, rendering
//! results and judging tests. It sees a spec only as an [`Analyzer`](rabbit_runtime::analyzer::Analyzer),
//! and knows nothing of the compiler.

#[cfg(unix)]
mod address_space;
mod analyzers;
mod baseline;
mod cache;
mod calls;
mod completions;
mod config;
mod context;
mod details;
mod failure;
pub mod files;
mod flags;
mod gate;
mod identity;
mod interrupt;
mod invocation;
mod job;
pub mod output;
mod patience;
mod pool;
pub mod program;
mod progress;
mod project_flags;
pub mod render;
pub mod report;
mod review;
pub mod root;
mod running;
mod size_flags;
pub mod standalone;
mod stats;
mod suppression;
mod survey;
mod tally;
pub mod testing;
mod watchdog;

pub use analyzers::Analyzers;
pub use cache::cache_folder;
pub use completions::Completions;
pub use failure::{Failure, Status, conclude};
pub use flags::{Flags, Format, GraphFlags, InputFlags, LimitFlags};
pub use gate::{FailOn, GateFlags};
pub use invocation::Invocation;
pub use job::{Job, Task};
/// For a binary to choose. Solvers make many small values, and the system's allocator is slow to free them.
pub use mimalloc::MiMalloc as Allocator;
pub use project_flags::ProjectFlags;
pub use review::Review;
pub use size_flags::SizeFlags;
pub use stats::Stats;

/// This crate's manifest and folders, from which `rabbit build` compiles it again.
#[cfg(feature = "sources")]
pub static SOURCES: (&str, &[(&str, include_dir::Dir)]) =
    (include_str!("../Cargo.toml"), &[("src", include_dir::include_dir!("$CARGO_MANIFEST_DIR/src"))]);
