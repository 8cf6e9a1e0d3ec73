//! Adding a language from outside. A whole analyzer over the Rust trait is tested in `examples/embedded`.

mod grammar;
mod json;
mod rust;
mod tree_sitter;
