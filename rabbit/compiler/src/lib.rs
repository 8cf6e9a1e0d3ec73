//! The Rabbit language.

pub mod syntax;
