//! Each limit names itself and its flag, and the flag moves it.

use crate::{Folder, RABBIT, Run};

/// Keeps a list that doubles, so it needs far more memory than any test allows.
const GREEDY: &str = "\
fun double (items, n) = if n = 0 then items else double ([ x + 1 | x from items ] + items, n - 1)
val count = size [ double ([k], 20) | k from {1 ... 100} ]";

/// The command is refused with the flag at `low`, and works with it at `high`.
#[track_caller]
fn moves(folder: &Folder, command: &str, flag: &str, [low, high]: [&str; 2], complaint: &str) {
    let refused = folder.rabbit(&format!("{command} {flag} {low}")).exits(3).complains(complaint);
    assert_eq!(refused.complains(&format!("`{flag}` sets the limit")).stdout, "");
    folder.rabbit(&format!("{command} {flag} {high}")).exits(0);
}

#[test]
fn file_size() {
    let folder = Folder::with(&[("a.lam", &format!("\\x. x{}", " ".repeat(2_000)))]);
    moves(
        &folder,
        "ast a.lam",
        "--max-file-size",
        ["1K", "2KiB"],
        "`a.lam` is larger than the limit of 1 KiB",
    );
    folder
        .rabbit("ast a.lam --front-end yes --max-file-size 1mb")
        .exits(3)
        .complains("wrote more than 1 MiB");
    for bad in ["0", "2G", "1X", "M", "99999999999999999999"] {
        folder.rabbit(&format!("ast a.lam --max-file-size {bad}")).exits(2).complains("invalid value");
    }
}

#[test]
fn nesting() {
    let folder = Folder::with(&[
        ("brackets.rbt", &format!("val x = {}1{}", "(".repeat(9_000), ")".repeat(9_000))),
        ("chain.rbt", &format!("val x = 1{}", " + 1".repeat(2_500))),
        ("a.ml", &format!("{}{}", "module M = struct ".repeat(1_200), "end ".repeat(1_200))),
    ]);
    moves(&folder, "solve brackets.rbt", "--max-nesting", ["1000", "10000"], "more than 1000 levels");
    moves(&folder, "solve chain.rbt", "--max-nesting", ["1000", "1500"], "more than 2000 deep");
    moves(&folder, "ast a.ml", "--max-nesting", ["1000", "1500"], "more than 1000 deep");
}

#[test]
fn functor_expansion() {
    let level =
        |n| format!("module F{} (X : S) = struct module A = F{n} (X) module B = F{n} (X) end\n", n + 1);
    let levels: String = (0..10).map(level).collect();
    let program =
        format!("module F0 (X : S) = struct let l = [1; 2; 3] end\n{levels}module M = F10 (String)");
    let folder = Folder::with(&[("a.ml", &program)]);
    moves(&folder, "ast a.ml", "--max-expansion", ["10000", "1000000"], "expanding functors and classes");
}

#[test]
fn set_enumeration() {
    let folder = Folder::with(&[("a.rbt", "val count = size {1 ... 500}")]);
    moves(&folder, "solve a.rbt", "--max-set-size", ["499", "500"], "the limit is 499");
}

#[test]
fn call_depth() {
    let folder =
        Folder::with(&[("a.rbt", "fun sum n = if n = 0 then 0 else n + sum (n - 1)\nval x = sum 500")]);
    moves(&folder, "solve a.rbt", "--max-call-depth", ["400", "600"], "`sum` nest more than 400 deep");
}

#[test]
fn constraint_terms() {
    let spec = "\
set Val = power /int/ constraint var = {X} rhs = num(/int/) : atomic
eqn start = { X <- num n | n from {1 ... 500} }
val count = size (post X)";
    let folder = Folder::with(&[("a.rbt", spec)]);
    moves(&folder, "solve a.rbt", "--max-terms", ["400", "600"], "more than 400 terms");
}

#[test]
fn collected_constraints() {
    let spec = |rounds: u32| {
        format!(
            "set Val = power /int/ constraint var = {{X}} rhs = num(/int/) : atomic
             eqn start = {{ X <- num n | n from {{1 ... 500}}, _round from {{1 ... {rounds}}} }}
             val count = size (post X)"
        )
    };
    let folder = Folder::with(&[("few.rbt", &spec(2)), ("billions.rbt", &spec(9_000_000))]);
    moves(&folder, "solve few.rbt", "--max-constraints", ["1000", "3000"], "more than 1000 constraints");
    folder.rabbit("solve billions.rbt --max-constraints 1000").exits(3).complains("again and again");
}

#[test]
fn attribute_values() {
    let spec = "target lambda\nattr count : int = 0 fby count + 1\nval x = count asa count = 2000";
    let folder = Folder::with(&[("a.rbt", spec), ("a.lam", "\\x. x")]);
    moves(&folder, "solve a.rbt a.lam", "--max-attribute-values", ["1000", "9000"], "more than 1000");
}

#[test]
fn memory() {
    let folder = Folder::with(&[("a.rbt", GREEDY)]);
    let run = folder.rabbit("solve a.rbt -o out.txt --max-memory 64M").exits(3);
    run.complains("more memory than the limit of 64 MiB").complains("`--max-memory` sets the limit");
    assert!(!folder.path().join("out.txt").exists());
}

#[cfg(target_os = "linux")]
fn under_ulimit(folder: &Folder, mebibytes: u32, arguments: &str) -> Run {
    let line = format!("ulimit -v {}; exec \"$0\" {arguments}", mebibytes << 10);
    Run::of(folder.command("sh", "-c").args([&line, RABBIT]))
}

/// Just above 1 GiB, the allocator could take all that there is at once.
#[cfg(target_os = "linux")]
#[test]
fn ordinary_runs_work_under_ulimit() {
    let folder = Folder::with(&[("a.ml", "let () = raise Exit"), ("a.rbt", "val x = 1 + 1")]);
    for mebibytes in [300, 1_200] {
        under_ulimit(&folder, mebibytes, "check a.ml").exits(1).prints("Exit");
        under_ulimit(&folder, mebibytes, "solve a.rbt").exits(0).prints("x = 2");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn outgrowing_ulimit_is_a_limit_and_no_abort() {
    let endless = "fun climb n = 1 + climb (n + 1)\nval summit = climb 0";
    let folder = Folder::with(&[("heap.rbt", GREEDY), ("stack.rbt", endless)]);
    for spec in ["heap.rbt", "stack.rbt --max-call-depth 1000000000"] {
        let run = under_ulimit(&folder, 300, &format!("solve {spec}")).exits(3);
        let run = run.complains("more memory than the limit of 300 MiB").complains("--max-memory");
        assert!(!run.complains("ulimit -v").stderr.contains("bug"));
    }
}
