//! Traces as text.

use std::collections::HashSet;

use rabbit_runtime::Symbol;
use rabbit_runtime::source::{FileId, Origin, Sources};

use super::text::{BOLD, DIM};
use super::{excerpt, printable};
use crate::report::Place;

/// How many steps a long trace keeps at each end.
const KEPT_STEPS: usize = 8;

type Step = (Place, Symbol);

/// Prints the traces of one entry, which quote each line of source once.
pub struct Steps<'a> {
    sources: &'a Sources,
    /// Unless it is set, long traces lose their middle.
    all: bool,
    quoted: HashSet<(FileId, u32)>,
}

impl<'a> Steps<'a> {
    pub fn new(sources: &'a Sources, all: bool) -> Self {
        Steps { sources, all, quoted: HashSet::new() }
    }

    /// Nothing, if there is no step.
    pub fn list(&mut self, title: &str, trace: &[Step]) -> String {
        if trace.is_empty() {
            return String::new();
        }
        let distinct = trace.chunk_by(|left, right| left == right).map(|repeats| &repeats[0]);
        let numbered: Vec<(usize, &Step)> = (1..).zip(distinct).collect();
        let mut text = printable(&format!("  {title}:\n"));
        if self.all || numbered.len() <= 2 * KEPT_STEPS + 1 {
            return text + &self.run(&numbered);
        }
        let hidden = numbered.len() - 2 * KEPT_STEPS;
        text += &self.run(&numbered[..KEPT_STEPS]);
        text += &format!("      {DIM}... {hidden} more steps; `--all` shows them{DIM:#}\n");
        text + &self.run(&numbered[KEPT_STEPS + hidden..])
    }

    fn run(&mut self, steps: &[(usize, &Step)]) -> String {
        let mut text = String::new();
        for on_line in steps.chunk_by(|(_, left), (_, right)| line_of(&left.0) == line_of(&right.0)) {
            let (number, (place, message)) = on_line[0];
            text += &printable(&format!("{number:>4}. {}: {message}\n", place.location));
            for (number, (place, message)) in &on_line[1..] {
                text += &printable(&format!("{number:>4}. column {}: {message}\n", place.location.column));
            }
            text += &self.quote(place);
        }
        text
    }

    /// A step in a library's model gets no excerpt, since that is not the library's real code.
    fn quote(&mut self, place: &Place) -> String {
        let file = &self.sources[place.span.file];
        if file.origin == Origin::Library || !self.quoted.insert(line_of(place)) {
            return String::new();
        }
        let [before, within, after] = excerpt::line(file, place.span);
        format!("        {DIM}{before}{DIM:#}{BOLD}{within}{BOLD:#}{DIM}{after}{DIM:#}\n")
    }
}

fn line_of(place: &Place) -> (FileId, u32) {
    (place.span.file, place.location.line)
}
