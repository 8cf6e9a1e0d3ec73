//! Seeded generators of specs. The build script compiles a few seeds to Rust, and the suite interprets many.

pub mod ctl;
pub mod specs;

use std::ops::Range;

/// The seeds that run on both engines. `RABBIT_SEEDS=100..160` tries others.
pub fn native_seeds() -> Range<u64> {
    let Some(seeds) = option_env!("RABBIT_SEEDS") else { return 0..4 };
    let bound = |text: &str| text.parse().expect("RABBIT_SEEDS is FIRST..END");
    let (first, end) = seeds.split_once("..").expect("RABBIT_SEEDS is FIRST..END");
    bound(first)..bound(end)
}
