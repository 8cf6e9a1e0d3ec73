//! The end-to-end tests. Paths start at this crate's folder.
//!
//! `RABBIT_TESTS=TEXT` keeps only the test files whose path holds `TEXT`.

mod cfa;
mod docs;
mod engines;
mod files;
mod languages;
