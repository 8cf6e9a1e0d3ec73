use crate::{Folder, Run};

const SUMS: &str = r#"grammar sums
  extension "sum"
  token NUMBER : int = '[0-9]+'
  nonassoc "="
  left "+" "-"
  left "*"
  exp =
    | exp "=" exp => Equal | exp "+" exp => Add | exp "-" exp => Subtract | exp "*" exp => Multiply
    | NUMBER => Number | "(" exp ")" => exp
end
"#;

const EVALUATE: &str = r#"
fun evaluate (/Number(n)/) = n
  | evaluate (/Equal(a, b)/) = if evaluate a = evaluate b then 1 else 0
  | evaluate (/Add(a, b)/) = evaluate a + evaluate b
  | evaluate (/Subtract(a, b)/) = evaluate a - evaluate b
  | evaluate (/Multiply(a, b)/) = evaluate a * evaluate b
val value = evaluate Ast.root
report "zero" for value = 0 { at = Ast.root, message = "this comes to nothing" }
"#;

fn with_program(program: &str) -> Folder {
    let spec = format!("import \"sums.rbt\"{EVALUATE}");
    Folder::with(&[("sums.rbt", SUMS), ("value.rbt", &spec), ("apart.rbt", EVALUATE), ("a.sum", program)])
}

#[test]
fn a_grammar_serves_every_command() {
    let folder = with_program("2 * 3 - 6");
    folder.rabbit("check . -a value.rbt").exits(1).prints("comes to nothing");
    folder.rabbit("check a.sum -a apart.rbt --target sums.rbt").exits(1).prints("comes to nothing");
    folder.rabbit("schema sums.rbt").exits(0).prints("| Add(exp: exp, exp2: exp)");
    folder.rabbit("ast a.sum --target sums.rbt").exits(0).prints("exp2: Number@1:9 number=6");
    folder.rabbit("solve value.rbt a.sum --target lambda").exits(2).complains("`value` reads sums");
}

#[test]
fn programs_in_the_language_are_tests() {
    let sums = SUMS.replace("  token", "  skip '\\s+|#.*'\n  token");
    let folder = Folder::with(&[("sums.rbt", &(sums + EVALUATE)), ("a.sum", "1 - 1  # must-warn: zero")]);
    folder.rabbit("test --target sums.rbt").exits(0).prints("1 passed, 0 failed");
}

#[test]
fn a_built_analyzer_carries_its_grammar() {
    let folder = with_program("2 * 3 - 6");
    folder.rabbit("build value.rbt -o value").exits(0);
    Run::of(&mut folder.command(folder.path().join("value"), "check a.sum"))
        .exits(1)
        .prints("comes to nothing");
}

#[test]
fn a_syntax_error_says_all_that_could_have_come() {
    for (program, place, message) in [
        ("", "1:1", "expected NUMBER or `(`, found the end of the file"),
        ("(1 +\n 2\n", "2:3", "expected `=`, `+`, `-`, `*` or `)`, found the end of the file"),
        ("1 2", "1:3", "expected `=`, `+`, `-`, `*` or the end of the file, found `2`"),
        ("1 = 2 = 3", "1:7", "expected `+`, `-`, `*` or the end of the file, found `=`"),
        ("1 + é", "1:5", "expected NUMBER or `(`, found `é`"),
        ("99999999999999999999", "1:1", "is not an integer of 64 bits"),
    ] {
        let run = with_program(program).rabbit("solve value.rbt a.sum");
        run.exits(2).complains(&format!("a.sum:{place}")).complains(message);
    }
}

#[test]
fn a_precedence_that_reduces_for_ever_is_stopped() {
    let spec =
        r#"grammar loop left "x" left Gap  list = gap list "x" => More | "x" => Last  gap = => Gap end"#;
    let folder = Folder::with(&[("loop.rbt", spec), ("a.loop", "x")]);
    folder.rabbit("solve loop.rbt a.loop").exits(2).complains("for ever");
}

#[test]
fn depth_is_no_limit() {
    let program = format!("{}1{}", "1 + (".repeat(100_000), ")".repeat(100_000));
    with_program(&program).rabbit("solve value.rbt a.sum").exits(0).prints("value = 100001");
}

#[test]
fn precedence_agrees_with_a_sum_of_products() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..10 {
        let (mut text, mut value) = ("0".to_owned(), 0);
        for _ in 0..20 {
            let factors: Vec<i64> = (0..random.usize(1..4)).map(|_| random.i64(0..10)).collect();
            let (mark, sign) = if random.bool() { ('+', 1) } else { ('-', -1) };
            text += &format!(" {mark} {}", factors.iter().map(i64::to_string).collect::<Vec<_>>().join("*"));
            value += sign * factors.iter().product::<i64>();
        }
        assert_eq!(
            with_program(&text).rabbit("solve value.rbt a.sum").exits(0).stdout,
            format!("value = {value}\n")
        );
    }
}
