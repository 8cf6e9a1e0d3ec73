use std::process::Command;

/// The exit code, and all that it wrote.
fn check(program: &str) -> (Option<i32>, String) {
    let output =
        Command::new(env!("CARGO_BIN_EXE_postfix-analyzer")).args(["check", program]).output().unwrap();
    (output.status.code(), String::from_utf8([output.stdout, output.stderr].concat()).unwrap())
}

#[test]
fn only_the_divisor_that_can_be_zero_is_reported() {
    let (code, text) = check("tests/risky.postfix");
    assert_eq!(code, Some(1), "{text}");
    assert!(text.contains("risky.postfix:1:15") && text.contains("1 warning"), "{text}");
}

#[test]
fn a_syntax_error_names_its_place() {
    let (code, text) = check("tests/broken.postfix");
    assert_eq!(code, Some(2), "{text}");
    assert!(text.contains("broken.postfix:1:3") && text.contains("two operands"), "{text}");
}
