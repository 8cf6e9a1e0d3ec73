//! Results in each format. Text carries colour, which [`crate::output`] strips where it is not wanted.

pub mod dot;
mod entries;
mod excerpt;
pub mod html;
pub mod json;
mod listing;
pub mod sarif;
mod steps;
pub mod text;

use annotate_snippets::{Group, Level, Origin, Renderer};
use rabbit_runtime::datum::Datum;
use rabbit_runtime::diagnostic::Diagnostics;
use rabbit_runtime::fault::Fault;
use rabbit_runtime::findings::Severity;
use rabbit_runtime::tree::Node;

const MAX_DIAGNOSTICS: usize = 50;

pub fn diagnostics(diagnostics: &Diagnostics) -> String {
    let rendered = diagnostics.list.iter().take(MAX_DIAGNOSTICS).map(|diagnostic| {
        let group = titled(diagnostic.severity, diagnostic.code, &diagnostic.message)
            .elements(excerpt::snippets(&diagnostics.sources, &diagnostic.labels));
        finish(group, diagnostic.help.as_deref())
    });
    let hidden = diagnostics.list.len().saturating_sub(MAX_DIAGNOSTICS);
    let rest = (hidden > 0).then(|| format!("... and {hidden} more\n"));
    rendered.chain(rest).collect::<Vec<_>>().join("\n")
}

/// A fault has a place but no excerpt: a built analyzer does not hold the text of its spec.
pub fn fault(fault: &Fault) -> String {
    let origin = fault.site.map(|site| {
        Origin::path(printable(site.file)).line(site.line as usize).char_column(site.column as usize)
    });
    let group = Level::ERROR.primary_title(printable(&fault.message)).elements(origin);
    finish(group, fault.help.as_deref())
}

/// `text` with a visible stand-in for each character that a terminal would obey. Columns stay as they are.
pub fn printable(text: &str) -> String {
    let stand_in = |letter| match letter {
        _ if !is_unsafe(letter) => letter,
        '\0'..' ' => {
            char::from_u32(u32::from('␀') + u32::from(letter)).unwrap_or(char::REPLACEMENT_CHARACTER)
        }
        _ => char::REPLACEMENT_CHARACTER,
    };
    text.chars().map(stand_in).collect()
}

/// `1 warning`, `2 warnings`
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// The node that a key such as `(expression, context)` is about.
fn first_node(key: &Datum) -> Option<Node> {
    match key {
        Datum::Node { node, .. } => Some(*node),
        Datum::Tuple(parts) | Datum::Term(_, parts) => parts.iter().find_map(first_node),
        _ => None,
    }
}

fn is_unsafe(letter: char) -> bool {
    let reorders_text = matches!(letter, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}');
    reorders_text || (letter.is_control() && !matches!(letter, '\n' | '\t'))
}

fn titled(severity: Severity, code: &str, message: &str) -> Group<'static> {
    let level = match severity {
        Severity::Note => Level::NOTE,
        Severity::Warning => Level::WARNING,
        Severity::Error => Level::ERROR,
    };
    Group::with_title(level.primary_title(printable(message)).id(printable(code)))
}

fn finish(group: Group<'static>, help: Option<&str>) -> String {
    let help = help.map(|help| Level::HELP.message(printable(help)));
    Renderer::styled().term_width(excerpt::WIDTH).render(&[group.elements(help)]) + "\n"
}
