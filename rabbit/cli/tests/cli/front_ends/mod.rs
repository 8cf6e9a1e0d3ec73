//! Adding a language from outside. The fourth way, the Rust trait, is tested in `examples/embedded`.

mod grammar;
mod json;
mod tree_sitter;
