//! Programs with known answers and known errors.

use rabbit_runtime::analyzer::{Goal, Options};

use super::{Language, sample};

#[track_caller]
fn prints(language: &Language, program: &str, output: &str) {
    assert_eq!(language.run(program, "").as_deref(), Ok(output));
}

#[track_caller]
fn stops(language: &Language, program: &str, errors: &str) {
    assert_eq!(language.run(program, ""), Err(errors.to_owned()));
}

/// The second bit of the fraction needs the whole way down, up and down again.
#[test]
fn attributes_on_a_tree_100_000_deep() {
    prints(&Language::named("binary"), &format!("10.01{}", "0".repeat(100_000)), "2.25\n");
}

#[test]
fn constants_without_a_value() {
    let constants = Language::named("constants");
    stops(
        &constants,
        "a = b;\nb = a;\nc = 1;",
        "1: `a` depends on itself, or on a name with no value\n2: `b` depends on itself, or on a name with no value",
    );
    stops(&constants, "a = 1;\na = 2;", "2: `a` is declared twice");
    prints(&constants, "CONST a = (b - 1) * b; b = 3;", "a = 6\nb = 3\n");
}

#[test]
fn while_loops() {
    let language = Language::named("while");
    prints(&language, &sample("zero-rounds.while"), "a = 0\nb = 7\n");
    prints(&language, &sample("counting.while"), "half = 5\ni = 10\nsum = 291\n");
    stops(&language, "a = 1;\nb = c;", "2: `c` has no value yet");
}

#[test]
fn small_reads_and_prints() {
    let (small, program) = (Language::named("small"), sample("factorials.small"));
    assert_eq!(small.run(&program, "0 5\n20 -1").unwrap(), "1\n120\n2432902008176640000\n");
    assert_eq!(small.run(&program, "3").unwrap_err(), "11: there is no more input");
    assert_eq!(small.run(&program, "true").unwrap_err(), "3: expected an integer");
}

#[test]
fn small_is_checked_before_it_runs() {
    let small = Language::named("small");
    stops(
        &small,
        &sample("ill-typed.small"),
        "4: expected a boolean, found an integer\n4: expected an integer, found a boolean",
    );
    for (body, error) in [
        ("output x", "`x` is not declared"),
        ("const c := 1; c := 2", "only a variable or an element of an array can be assigned to"),
        ("func f(n): n; f(1) := 2", "only a variable or an element of an array can be assigned to"),
        ("array a(1); output a(true)", "expected an integer, found a boolean"),
        ("int n := 1; output n(1)", "expected a function or an array, found an integer"),
        ("func f(n): n; f(1)", "expected a procedure, found a function"),
        ("proc p(n): output n; output p", "expected an integer or a boolean, found a procedure"),
        ("output if true then 1 else false", "expected an integer, found a boolean"),
        ("output 1 = true", "expected an integer, found a boolean"),
    ] {
        stops(&small, &format!("program begin {body} end"), &format!("1: {error}"));
    }
}

#[test]
fn small_checks_the_rest_as_it_runs() {
    let small = Language::named("small");
    for (body, error) in [
        ("array a(2); output a(2)", "the index 2 is outside an array of length 2"),
        ("proc p(n): n := 1; p(2)", "this is not a variable"),
        ("bool b := true; proc p(n): n := 1; p(b)", "this variable cannot hold a value of another type"),
        ("output 1 / 0", "division by zero"),
    ] {
        stops(&small, &format!("program begin {body} end"), &format!("1: {error}"));
    }
}

/// Both engines make more tail calls than calls may nest. The faster one goes the whole way.
#[test]
fn small_loops_take_no_stack() {
    let (small, million) = (Language::named("small"), sample("million.small"));
    prints(&small, &million.replace("1000000", "20000"), "20000\n");
    let native = rabbit_tests::native("../analyses/examples/small.rbt");
    let outcome = native.run(&small.parse(&million), &Options { goal: Goal::Main, ..Options::default() });
    assert_eq!(outcome.unwrap().printed, "1000000\n");
}

#[test]
fn uf_modules() {
    let uf = Language::named("uf");
    prints(&uf, &sample("parity.uf"), "⟨#t, ⟨#f, 3628800⟩⟩\n");
    stops(&uf, &sample("missing.uf"), "2: the module has no member `triple`");
    prints(&uf, "let make = λn module get = λx n end in (make 1).get #u + import make 2 in get #u", "3\n");
    stops(&uf, "left 1", "1: expected a pair, found 1");
    stops(&uf, "import module end in x", "1: `x` is not bound");
}

/// The continuation is dropped unused, with all those that it holds.
#[test]
fn uf_drops_a_deep_continuation() {
    let program = "rec down (λn if n = 0 then left #u else 1 + down (n - 1)) 30000";
    stops(&Language::named("uf"), program, "1: expected a pair, found #u");
}
