//! Compiles the benchmarks' specs to Rust, as `rabbit build` would.

mod specs;

use std::path::PathBuf;
use std::{env, fs};

fn main() {
    println!("cargo::rerun-if-changed=specs");
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    for name in ["lambda-cfa", "ocaml-cfa", "constants", "ranges", "liveness"] {
        let rust = specs::compile(name).to_rust();
        fs::write(out.join(name).with_extension("rs"), rust).expect("OUT_DIR can be written");
    }
}
