//! What the readers share in writing code and in complaining.

use std::ops::Range;

use rabbit_runtime::diagnostic::Diagnostic;
use rabbit_runtime::source::Span;

use super::Mapped;

/// How deep a reader's input may nest. The readers recurse, and a thread's stack is small.
pub const DEEPEST: usize = 100;

pub const ANY_CASE: &str = "match Model_generated.any_int () with";

pub fn syntax_error(source: &Mapped, bytes: Range<usize>, message: impl Into<String>) -> Diagnostic {
    error_at(source.span(bytes), message)
}

pub fn error_at(place: Span, message: impl Into<String>) -> Diagnostic {
    Diagnostic::error("syntax", message).at(place)
}

/// The start of one of the `count` cases after [`ANY_CASE`]. The last makes the match complete.
pub fn case(index: usize, count: usize) -> String {
    if index + 1 == count { "\n  | _ -> ".to_owned() } else { format!("\n  | {index} -> ") }
}

/// Copies a header or a trailer. It may start with an expression, and start or end with a directive for cppo.
pub fn copy_items(output: &mut Mapped, source: &Mapped, bytes: Range<usize>) {
    output.insert(";;\n", source.span(bytes.start..bytes.start));
    output.copy(source, bytes.clone());
    output.insert("\n;;\n", source.span(bytes.end..bytes.end));
}
