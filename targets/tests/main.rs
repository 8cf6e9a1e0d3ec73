//! The front ends, tested through `Target::load`.

mod ocaml;
