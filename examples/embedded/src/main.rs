//! An analyzer for a language that Rabbit does not know, with the command line of any built analyzer.

mod front_end;
mod schema;

mod division {
    include!(concat!(env!("OUT_DIR"), "/division.rs"));
}

fn main() -> std::process::ExitCode {
    rabbit_targets::register(&front_end::Postfix);
    rabbit_driver::standalone::main(&[&division::Generated])
}
