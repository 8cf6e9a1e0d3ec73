use insta::assert_snapshot;

use crate::{Folder, RABBIT, REDEXES, Run};

#[test]
fn bad_usage_exits_with_2_and_names_the_cause() {
    let files = [("r.rbt", REDEXES), ("v.rbt", "val x = 1"), ("a.lam", "\\x. x"), ("a.txt", "")];
    let folder = Folder::with(&files);
    for (arguments, cause) in [
        ("analyze gone.ml", "cannot read `gone.ml`: there is no such file"),
        ("lint gone.rbt", "cannot read `gone.rbt`: there is no such file"),
        ("analyze a.lam -a r", "did you mean `r.rbt`?"),
        ("solve simultanous", "did you mean `simultaneous`?"),
        ("analyze a.txt", "cannot tell the language of `a.txt`"),
        ("analyze r.rbt", "that is a spec"),
        ("analyze a.lam", "has no default analysis"),
        ("analyze a.lam --timeout soon", "expected a positive time"),
        ("check a.lam -a v.rbt", "has no `report`"),
        ("solve r.rbt", "none was given"),
        ("schema cobol", "no target is named `cobol`"),
        ("build r.rbt -o r.rbt", "the name of a source file"),
        ("build r.rbt -o .", "is not a file"),
    ] {
        assert_eq!(folder.rabbit(arguments).exits(2).complains(cause).stdout, "");
    }
}

#[test]
fn syntax_errors_in_a_spec_come_together() {
    let spec = "analysis A =\n  ana\n    val x = (1, 2\n    fun f y = case y of 0 -> 1\n  end\n";
    assert_snapshot!(Folder::with(&[("a.rbt", spec)]).rabbit("lint a.rbt").exits(2).stderr);
}

#[test]
fn a_type_error_has_its_place() {
    let folder = Folder::with(&[("a.rbt", "val x = 1\nval y = x + true\n")]);
    folder.rabbit("solve a.rbt").exits(2).complains("a.rbt:2:").complains("bool");
}

#[test]
fn a_wrong_spec_exits_with_2_and_a_limit_with_3() {
    let endless = "lattice L = order /int/ with join (a, b) => if a < b then b else a\n\
        fun next (n : /int/) = n + 1 | next _ = 0\neqn x = (next x : L)";
    let slow = "fun f n = if n = 0 then 1 else f (n - 1) * f (n - 1)\nval x = f 99";
    let folder =
        Folder::with(&[("zero.rbt", "val x = 1 div 0"), ("endless.rbt", endless), ("slow.rbt", slow)]);
    folder.rabbit("solve zero.rbt").exits(2).complains("zero.rbt:1:");
    folder.rabbit("solve endless.rbt --max-chain 17").exits(3).complains("17");
    folder.rabbit("solve slow.rbt --timeout 50ms").exits(3).complains("--timeout");
}

#[test]
fn building_without_cargo_says_so_and_writes_nothing() {
    let folder = Folder::with(&[("r.rbt", REDEXES)]);
    let mut command = folder.command(RABBIT, "build r.rbt -o out");
    Run::of(command.env("PATH", "").env("RABBIT_CACHE_DIR", "cache")).exits(2).complains("it is not on PATH");
    assert!(!folder.path().join("out").exists());
}

#[test]
fn nesting_past_the_limit_exits_with_3_and_a_short_excerpt() {
    let folder = Folder::with(&[("a.rbt", &format!("val x = {}", "(".repeat(5_000)))]);
    assert_snapshot!(folder.rabbit("lint a.rbt").exits(3).stderr);
}

#[test]
fn a_comparison_that_starts_a_definition_is_explained() {
    let lint = |spec| Folder::with(&[("a.rbt", spec)]).rabbit("lint a.rbt").exits(2);
    let help = "starts a new definition of `f`; to compare, write `and (f ... = ...)`";
    lint("fun f x = x\nfun g (a, y) = a and f a = y").complains(help);
    lint("fun f x = x\neqn e (a, y) = a and f a = y").complains(help);
    lint("fun f x = x > 0 and f (x - 1) = true").complains(help);
    assert!(!lint("fun g a = a and f a = y").stderr.contains("to compare"));
}

#[test]
fn verify_says_how_to_install_z3() {
    let folder = Folder::with(&[("a.rbt", "lattice L = flat int")]);
    folder.rabbit("verify a.rbt --z3 ./missing").exits(2).complains("pip install z3-solver");
}
