//! The programs that are analyzed. All but OCaml's own sources are generated from a fixed seed.

use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use fastrand::Rng;

pub const VARIABLES: usize = 100;

pub fn save(folder: &Path, name: &str, text: &str) -> String {
    fs::write(folder.join(name), text).unwrap();
    folder.join(name).display().to_string()
}

/// A closed term of so many nodes, with each on a line of its own.
pub fn lambda_term(nodes: usize) -> String {
    fn term(random: &mut Rng, nodes: usize, bound: usize, text: &mut String) {
        if nodes == 1 && bound > 0 {
            writeln!(text, "x{}", random.usize(..bound)).unwrap();
        } else if nodes <= 2 || bound == 0 || random.u8(..5) < 2 {
            writeln!(text, "(\\x{bound}.").unwrap();
            term(random, (nodes - 1).max(1), bound + 1, text);
            text.push(')');
        } else {
            let left = random.usize(1..nodes - 1);
            text.push_str("(\n");
            term(random, left, bound, text);
            term(random, nodes - 1 - left, bound, text);
            text.push(')');
        }
    }
    // The two halves are applied to each other, so that the term does something.
    let (random, mut text) = (&mut Rng::with_seed(1), String::new());
    (0..2).for_each(|_| term(random, nodes / 2, 0, &mut text));
    text
}

/// So many statements over the variables, with loops and branches up to three deep.
pub fn while_program(statements: usize) -> String {
    fn block(random: &mut Rng, mut statements: usize, depth: u32, text: &mut String) {
        text.push_str("{\n");
        while statements > 0 {
            let inner = random.usize(2..=40 >> depth).min(statements - 1);
            statements -= 1;
            match random.u8(..12) {
                0 if depth < 3 => {
                    text.push_str("while ");
                    block(random, inner, depth + 1, text);
                    statements -= inner;
                }
                1 if depth < 3 => {
                    text.push_str("if ");
                    block(random, inner / 2, depth + 1, text);
                    text.push_str("else ");
                    block(random, inner - inner / 2, depth + 1, text);
                    statements -= inner;
                }
                _ => text.push_str(&assignment(random)),
            }
        }
        text.push_str("}\n");
    }
    let mut body = String::new();
    block(&mut Rng::with_seed(1), statements - VARIABLES, 0, &mut body);
    let start: String = (0..VARIABLES).map(|variable| format!("v{variable} := {variable};\n")).collect();
    format!("{{\n{start}{}", &body[2..])
}

fn assignment(random: &mut Rng) -> String {
    let [target, left, right] = [(); 3].map(|()| random.usize(..VARIABLES));
    let number = random.u8(..10);
    match random.u8(..20) {
        0 => format!("v{target} := ?;\n"),
        1..=9 => format!("v{target} := {number};\n"),
        10..=16 => format!("v{target} := v{left} + {number};\n"),
        _ => format!("v{target} := v{left} - v{right};\n"),
    }
}

/// Modules of 20 lines, each of which runs, and calls an earlier one.
pub fn ocaml_program(lines: usize) -> String {
    let mut text = "module M0 = struct let run n = n end\n".to_owned();
    for number in 1..=lines / 20 {
        text += &include_str!("module.ml")
            .replace("THIS", &number.to_string())
            .replace("BEFORE", &(number / 8).to_string());
    }
    text
}

pub fn long_list(elements: usize) -> String {
    let elements = lines(elements, |number| format!("(\"key {number}\", {number});"));
    format!("let table = [{elements}]\nlet () = print_int (List.assoc (read_line ()) table)\n")
}

pub fn chained_lets(count: usize) -> String {
    let lets = lines(count, |number| format!("let x{} = x{number} + 1 in", number + 1));
    format!("let f x0 = {lets} 1 / x{count}\nlet () = print_int (f (read_int ()))\n")
}

/// Each arm is for a constructor of its own, and each constructor is passed to the match.
pub fn long_match(arms: usize) -> String {
    let constructors = lines(arms, |number| format!("| C{number}"));
    let calls = lines(arms, |number| format!("let () = print_int (f C{number})"));
    let arms = lines(arms, |number| format!("| C{number} -> {number}"));
    format!("type t = {constructors}let f = function {arms}{calls}")
}

/// Each function is stored in one `ref`, which as many places call.
pub fn crowded_ref(functions: usize) -> String {
    let stores = lines(functions, |number| {
        format!("let () = hook := fun x -> if x = {number} then raise Exit else x")
    });
    let calls = lines(functions, |number| format!("let () = print_int (!hook {number})"));
    format!("let hook = ref succ\n{stores}{calls}")
}

fn lines(count: usize, line: impl Fn(usize) -> String) -> String {
    (0..count).map(|number| line(number) + "\n").collect()
}

/// Unpacks `typing/` of the archive that Debian's ocaml-source package installs.
pub fn typing(folder: &Path) -> PathBuf {
    let script = "tar xOf /usr/src/ocaml-source-*.tar --wildcards '*.orig.tar.gz' \
                  | tar xz --strip-components=1 --wildcards 'ocaml-*/typing/*.ml*' --exclude=testsuite";
    let status = Command::new("sh").args(["-c", script]).current_dir(folder).status();
    assert!(status.is_ok_and(|it| it.success()), "OCaml's sources are missing: `scripts/test` installs them");
    folder.join("typing")
}
