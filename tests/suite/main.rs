//! The end-to-end tests. Paths start at this crate's folder.
//!
//! `RABBIT_TESTS=TEXT` keeps only the test files whose path holds `TEXT`.

mod cfa;
mod ctl;
mod docs;
mod engines;
mod files;
#[path = "../generate/mod.rs"]
mod generate;
mod generated;
mod languages;
