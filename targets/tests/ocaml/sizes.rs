//! Generated code gives a tree in step with its size, and runaway expansion is refused.

use super::load_text;

fn repeat(count: usize, piece: impl Fn(usize) -> String) -> String {
    (0..count).map(piece).collect()
}

#[test]
fn long_and_deep_code_loads() {
    let programs = [
        format!("let l = [{}]", "1;".repeat(100_000)),
        format!("let f x = {} x", "let x = x + 1 in\n".repeat(20_000)),
        format!("let f = function {}", repeat(10_000, |n| format!("| {}, Some _ -> 0\n", 2 * n))),
        format!("let x = {}1{}", "(Some ".repeat(20_000), ")".repeat(20_000)),
        format!("let f = function [{}] -> 0", "1;".repeat(5_000)),
    ];
    for program in programs {
        let nodes = load_text(&program).unwrap().nodes().len();
        assert!((program.len() / 10..program.len() * 2).contains(&nodes), "{nodes} for {}", &program[..30]);
    }
}

#[test]
fn functors_that_double_are_refused() {
    let level =
        |n| format!("module F{} (X : S) = struct module A = F{n} (X) module B = F{n} (X) end\n", n + 1);
    let program = format!("module F0 (X : S) = struct let l = [{}] end\n", "1;".repeat(500));
    let error = load_text(&(program + &repeat(40, level) + "module M = F40 (List)")).unwrap_err();
    assert_eq!(error.list[0].code, "limit");
}

#[test]
fn a_functor_that_applies_itself_is_refused() {
    let error = load_text("module F (X : S) = X (X)\nmodule M = F (F)").unwrap_err();
    assert!(error.to_string().contains("nest more than"), "{error}");
}
