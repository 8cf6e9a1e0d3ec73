use std::fs::File;
use std::io::Read;
use std::process::Stdio;

use crate::{Folder, RABBIT, Run};

const ECHO: &str = r#"
fun echo () = case Io.read_word () of "" => () | word => let val () = Io.print word in echo () end
main = let val () = Io.print ("first: " + Io.read_line ()) in echo () end
"#;

const FOREVER: &str = "program while true do output 1";

#[test]
fn a_program_reads_standard_input() {
    let folder = Folder::with(&[("echo.rbt", ECHO), ("input", "a b\n  c\n\n d e")]);
    let input = File::open(folder.path().join("input")).unwrap();
    let run = Run::of(folder.command(RABBIT, "run echo.rbt").stdin(input)).exits(0);
    assert_eq!(run.stdout, "first: a b\nc\nd\ne\n");
}

#[test]
fn an_error_comes_before_any_output() {
    let folder = Folder::with(&[("p.small", "program output 1;\noutput x")]);
    assert_eq!(folder.rabbit("run small p.small").exits(2).complains("p.small:2:8").stdout, "");
}

#[test]
fn a_failure_at_run_time_keeps_the_output_and_names_the_programs_line() {
    let folder = Folder::with(&[("p.small", "program output 1;\noutput 1 / 0")]);
    assert_eq!(folder.rabbit("run small p.small").exits(2).complains("p.small:2:12").stdout, "1\n");
}

#[test]
fn a_spec_needs_a_main() {
    let folder = Folder::with(&[("values.rbt", "val x = 1")]);
    folder.rabbit("run values.rbt").exits(2).complains("no `main`");
    folder.rabbit("run values.rbt --format html").exits(2).complains("the program's own output");
}

#[test]
fn an_endless_program_ends_with_its_reader_or_its_time() {
    let folder = Folder::with(&[("p.small", FOREVER)]);
    folder.rabbit("run small p.small --timeout 200ms").exits(3).complains("did not finish in time");

    let mut child = folder.command(RABBIT, "run small p.small").stdout(Stdio::piped()).spawn().unwrap();
    let mut start = [0; 4];
    child.stdout.take().unwrap().read_exact(&mut start).unwrap();
    assert_eq!(&start, b"1\n1\n");
    assert!(child.wait().unwrap().success());
}
