//! The benchmarks. `scripts/bench` runs them, and docs/performance.md says what they measure.

mod chart;
mod groups;
mod inputs;
mod measure;
mod peers;
mod row;
mod sides;
#[path = "../../specs/mod.rs"]
mod specs;

use std::{env, fs};

use groups::Scale;

// As in `rabbit` and the analyzers that it builds. The peers get it too.
#[global_allocator]
static ALLOCATOR: rabbit_driver::Allocator = rabbit_driver::Allocator;

fn main() {
    let arguments: Vec<String> = env::args().skip(1).collect();
    if let [flag, job @ ..] = arguments.as_slice()
        && flag == measure::WORKER
    {
        return measure::serve(job);
    }
    // Cargo passes `--bench`, unless it is running tests.
    let scale = if arguments.iter().any(|it| it == "--bench") { Scale::Full } else { Scale::Tiny };
    let wanted: Vec<&String> = arguments.iter().filter(|it| !it.starts_with('-')).collect();
    let folder = tempfile::tempdir().expect("there is a folder for temporary files");

    let mut rows = Vec::new();
    println!("| Work | Beside | Rabbit | The other | Ratio | Target | |\n|---|---|--:|--:|--:|--:|---|");
    for (name, group) in groups::GROUPS {
        if wanted.is_empty() || wanted.iter().any(|it| *it == name) {
            let measured = group(folder.path(), scale);
            measured.iter().for_each(|row| println!("{row}"));
            rows.extend(measured);
        }
    }
    if let Some(path) = env::var_os("RABBIT_CHART") {
        fs::write(path, chart::svg(&rows)).expect("the chart can be written");
    }
}
