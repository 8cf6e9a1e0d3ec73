use std::path::Path;

use crate::{Folder, RABBIT, Run};

#[test]
fn the_emitted_crate_builds_by_itself() {
    let folder = Folder::with(&[("2 sums.rbt", "val x = + {1 ... 4} main = x + 1")]);
    Run::of(folder.command(RABBIT, "build --emit rust -o out").arg("2 sums.rbt")).exits(0);
    let mut cargo =
        folder.command(env!("CARGO"), "run --quiet --offline --release --manifest-path out/Cargo.toml");
    cargo.env("CARGO_TARGET_DIR", Path::new(env!("CARGO_TARGET_TMPDIR")).join("cache/target"));
    assert_eq!(Run::of(cargo.args(["--", "solve"])).exits(0).stdout, "x = 10\nmain = 11\n");
    let built = Path::new(env!("CARGO_TARGET_TMPDIR")).join("cache/target/release/sums-analyzer");
    assert_eq!(Run::of(&mut folder.command(&built, "run")).exits(0).stdout, "11\n");
    Run::of(&mut folder.command(&built, "solve --max-set-size 3")).exits(3).complains("--max-set-size");
    Run::of(&mut folder.command(built, "check .")).exits(2).complains("has no `report`");
}

/// The workspace has an example's binary too, and the README's first command names none.
#[test]
fn cargo_run_means_rabbit() {
    let mut cargo = std::process::Command::new(env!("CARGO"));
    let workspace =
        Run::of(cargo.args(["metadata", "--no-deps", "--offline", "--format-version", "1"])).json();
    let packages = workspace["packages"].as_array().unwrap();
    let defaults: Vec<_> = packages.iter().filter_map(|package| package["default_run"].as_str()).collect();
    assert_eq!(defaults, ["rabbit"]);
}
