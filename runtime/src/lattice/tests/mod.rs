//! Each type is compared with an obvious counterpart, and each lattice is held to the same laws.

mod intervals;
mod laws;
mod lists;
mod maps;
mod sets;
mod zones;

use std::hash::{BuildHasher, Hash};

use foldhash::fast::FixedState;
use proptest::test_runner::{Config, RngSeed};

/// The same cases in every run.
pub fn seeded() -> Config {
    Config { cases: 300, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

fn hash(value: &impl Hash) -> u64 {
    FixedState::default().hash_one(value)
}
