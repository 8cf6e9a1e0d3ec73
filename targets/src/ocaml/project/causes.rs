//! Why a file that is named as OCaml may not parse.

use rabbit_runtime::Symbol;
use rabbit_runtime::source::{SourceFile, Span};

/// What gives a kind of text away on the line of the error, and what to say of it.
const MARKS: &[(&[&str], &str)] = &[
    (
        &["[<", "<:", "EXTEND", "IFDEF", "INCLUDE", "TYPE_CONV_PATH", "lwt "],
        "it seems to need Camlp4 or Camlp5",
    ),
    (&["<%", "%>", "{{", "%%", "${", "</"], "it seems to be a template"),
    (&["#if", "#else", "#endif", "#define", "#include"], "it seems to need a preprocessor"),
    (&["=> {", ") =>"], "it seems to be Reason or ReScript"),
];

pub fn likely_cause(file: &SourceFile, error: Span, preprocessor: Option<Symbol>) -> Option<String> {
    if let Some(tool) = preprocessor {
        return Some(format!("the build runs it through `{tool}`, which Rabbit does not know"));
    }
    if file.text.lines().any(|line| line.starts_with("<<<<<<< ")) {
        return Some("it has the markers of a merge conflict".to_owned());
    }
    let line = &file.text[file.line_bytes(file.position(error.start).0)];
    let is_placeholder = |word: &str| word.len() > 2 && word.starts_with('@') && word.ends_with('@');
    if line.split_whitespace().any(is_placeholder) {
        return Some("it seems to be a template that `configure` fills in".to_owned());
    }
    let marked = MARKS.iter().find(|(marks, _)| marks.iter().any(|mark| line.contains(mark)));
    marked.map(|&(_, cause)| cause.to_owned())
}
