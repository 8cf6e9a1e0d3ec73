//! OCaml, parsed with tree-sitter and lowered to a small resolved core.

pub mod schema;
