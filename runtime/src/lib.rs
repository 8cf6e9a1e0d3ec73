//! What every Rabbit analysis runs on: trees, lattices, solvers and findings.
//!
//! The interpreter and generated Rust both drive this crate. It knows no syntax and no target.

pub mod analyzer;
pub mod attributes;
pub mod calls;
mod chunked;
pub mod console;
pub mod constraints;
pub mod ctl;
pub mod datum;
pub mod diagnostic;
pub mod engine;
pub mod equations;
pub mod fault;
pub mod findings;
mod index;
pub mod lattice;
pub mod library;
pub mod limits;
mod searches;
pub mod shared;
pub mod source;
mod symbol;
pub mod tree;

pub use symbol::Symbol;

/// This crate's manifest and folders, from which `rabbit build` compiles it again.
#[cfg(feature = "sources")]
pub static SOURCES: (&str, &[(&str, include_dir::Dir)]) =
    (include_str!("../Cargo.toml"), &[("src", include_dir::include_dir!("$CARGO_MANIFEST_DIR/src"))]);
