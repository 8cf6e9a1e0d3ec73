//! cppo: conditionals, `#include` and macros. Where the build may go several ways, so does the text.

mod condition;
mod cover;
mod evaluate;
mod files;
mod macros;
mod read;
mod run;
#[cfg(test)]
mod tests;
mod tree;
mod world;

use rabbit_runtime::diagnostic::Diagnostic;
use rabbit_runtime::source::Span;

use super::Mapped;
use super::scan::Scanner;
use crate::ocaml::version::Versions;
use cover::Search;
use files::Files;

#[derive(Clone, Debug)]
pub struct CppoOptions {
    /// As after `-D`: `NAME`, or `NAME body`.
    pub defines: Vec<String>,
    pub undefines: Vec<String>,
    /// They give `OCAML_VERSION`, `OCAML_MAJOR` and the rest, unless those are in the lists above.
    pub versions: Versions,
    /// Whether the lists are all that the build gives. If not, any other name may be defined or not.
    pub is_complete: bool,
}

#[derive(Debug)]
pub struct Expanded {
    /// At least one. Each branch that some build takes is in one of them, or has an assumption.
    pub variants: Vec<Mapped>,
    pub assumptions: Vec<(Span, String)>,
}

/// `include` is given the name of a file as it is written, and the place of the directive.
pub fn cppo(
    source: &Mapped,
    options: &CppoOptions,
    include: &mut dyn FnMut(&str, Span) -> Option<Mapped>,
) -> Result<Expanded, Diagnostic> {
    let mut include = |name: &str, place: Span| include(name, place);
    let mut files = Files::new(&mut include);
    let file = files.add(source.clone(), false, None)?;
    let mut command_line = Mapped::default();
    for (word, operands) in [("define", &options.defines), ("undef", &options.undefines)] {
        for operand in operands {
            command_line.insert(&format!("#{word} {operand}\n"), source.span(0..0));
        }
    }
    let given = files.add(command_line, true, None)?;
    Search::new(files, [given, file], options).expand()
}

/// Whether a line starts with a directive, outside strings and comments.
pub fn has_cppo_directives(text: &str) -> bool {
    let scanner = Scanner::new(text);
    let mut at = 0;
    while at < text.len() {
        // The other words can be methods, in a call that is split over lines. None is much use without these.
        if let Some(directive) = read::directive_at(text, at)
            && matches!(directive.word, "if" | "ifdef" | "ifndef" | "include" | "define" | "enddef" | "ext")
        {
            return true;
        }
        at = scanner.step(at).1;
    }
    false
}
