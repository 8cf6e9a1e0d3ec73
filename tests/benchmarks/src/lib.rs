//! The benchmarks' specs, compiled. The benchmarks are in `benches/suite/`.

use rabbit_runtime::analyzer::Analyzer;

macro_rules! compiled {
    ($($module:ident: $name:literal),*) => {
        $(mod $module { include!(concat!(env!("OUT_DIR"), "/", $name, ".rs")); })*

        /// The analyzer of `specs/NAME.rbt`.
        pub fn native(name: &str) -> Option<&'static dyn Analyzer> {
            match name {
                $($name => Some(&$module::Generated),)*
                _ => None,
            }
        }
    };
}

compiled!(lambda_cfa: "lambda-cfa", ocaml_cfa: "ocaml-cfa", constants: "constants", ranges: "ranges", liveness: "liveness");
