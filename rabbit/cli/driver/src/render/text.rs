//! Results for a person to read.

use anstyle::Style;
use rabbit_runtime::datum::Datum;
use rabbit_runtime::findings::Severity;

use super::{count, listing, printable};
use crate::FailOn;
use crate::context::Context;
use crate::report::{Finding, Report, Waiver};

pub(super) const BOLD: Style = Style::new().bold();
pub(super) const DIM: Style = Style::new().dimmed();

/// How many entries `analyze` and `check` show in full.
const KEPT_ENTRIES: usize = 20;
/// How many of the libraries behind the assumptions are named.
const NAMED_LIBRARIES: usize = 3;

/// How much of a report is shown.
#[derive(Clone, Copy)]
pub(crate) struct View {
    pub all: bool,
    /// What fails a check is never left out.
    pub fail_on: FailOn,
    /// Whether only the first entries are shown in full.
    pub is_brief: bool,
}

impl View {
    pub(super) fn fails_on(self, severity: Severity) -> bool {
        self.fail_on.includes(severity)
    }

    pub(super) fn shows_notes(self) -> bool {
        self.all || self.fails_on(Severity::Note)
    }

    pub(super) fn most_entries(self) -> usize {
        if self.is_brief && !self.all { KEPT_ENTRIES } else { usize::MAX }
    }
}

pub fn values(values: &[(String, Datum)]) -> String {
    let line = |(name, value): &(String, Datum)| {
        format!("{BOLD}{}{BOLD:#} = {}\n", printable(name), printable(&value.to_string()))
    };
    values.iter().map(line).collect()
}

/// Unless `all` is set, notes and assumptions are only counted, and long traces lose their middle.
pub fn findings(report: &Report, all: bool) -> String {
    findings_and_notes(report, all, false)
}

/// With `notes`, those are shown even without `all`.
pub fn findings_and_notes(report: &Report, all: bool, notes: bool) -> String {
    let fail_on = if notes { FailOn::Note } else { FailOn::Never };
    findings_in(report, &Context::default(), View { all, fail_on, is_brief: false })
}

pub(crate) fn findings_in(report: &Report, context: &Context, view: View) -> String {
    let (all, notes) = (view.all, view.shows_notes());
    let mut blocks = listing::blocks(report, context, view);
    if all && !report.waived.is_empty() {
        blocks.push(waived(report));
    }
    if all && !report.assumptions.is_empty() {
        blocks.push(assumptions(report));
    }
    blocks.push(summary(report, context, all, notes));
    blocks.join("\n")
}

fn waived(report: &Report) -> String {
    let lines = report.waived.iter().map(|(finding @ Finding { rule, message, .. }, waiver)| {
        let place = listing::prefix(finding);
        match waiver {
            Waiver::Comment { reason, .. } => format!("  {place}[{rule}] {message} (suppressed: {reason})\n"),
            Waiver::Baseline => format!("  {place}[{rule}] {message} (in the baseline)\n"),
        }
    });
    format!("{BOLD}== Not counted{BOLD:#}\n") + &printable(&lines.collect::<String>())
}

fn assumptions(report: &Report) -> String {
    let lines =
        report.assumptions.iter().map(|(place, subject)| format!("  {}: {subject}\n", place.location));
    let heading = format!("{BOLD}== Assumptions{BOLD:#} (not seen, so treated conservatively)\n");
    heading + &printable(&lines.collect::<String>())
}

fn summary(report: &Report, context: &Context, all: bool, notes: bool) -> String {
    let hint = match (report.count(Severity::Note) > 0 && !notes, !report.assumptions.is_empty() && !all) {
        (true, true) => " (`--all` shows notes and assumptions)",
        (true, false) => " (`--all` shows notes)",
        (false, true) => " (`--all` shows assumptions)",
        (false, false) => "",
    };
    let stale = match report.stale {
        None | Some(0) => String::new(),
        Some(1) => "1 entry of the baseline is stale; `--update-baseline` drops it\n".to_owned(),
        Some(stale) => format!("{stale} entries of the baseline are stale; `--update-baseline` drops them\n"),
    };
    let remarks: String = remarks(report, context).iter().map(|remark| printable(remark) + "\n").collect();
    format!("{remarks}{BOLD}{}{BOLD:#}{hint}\n{stale}", counts(report, context))
}

/// The sentences that go with the counts.
pub(super) fn remarks(report: &Report, context: &Context) -> Vec<String> {
    let ranked = report.assumed_libraries().into_iter().take(NAMED_LIBRARIES);
    let libraries: Vec<String> = ranked.map(|(name, count)| format!("{name} ({count})")).collect();
    let most = (!libraries.is_empty() && report.assumptions.len() > 1)
        .then(|| format!("Most assumptions are about {}", libraries.join(", ")));
    context.remarks.iter().cloned().chain(most).collect()
}

pub(super) fn counts(report: &Report, context: &Context) -> String {
    let [errors, warnings, notes] =
        [Severity::Error, Severity::Warning, Severity::Note].map(|it| report.count(it));
    let known = report.waived.iter().filter(|(_, waiver)| *waiver == Waiver::Baseline).count();
    let suppressed = report.waived.len() - known;
    let parts = [
        (errors > 0).then(|| count(errors, "error")),
        Some(count(warnings, "warning")),
        (notes > 0).then(|| count(notes, "note")),
        Some(count(report.assumptions.len(), "assumption")),
        (suppressed > 0).then(|| format!("{suppressed} suppressed")),
        report.stale.map(|_| format!("{known} in the baseline")),
    ];
    let programs = context.programs.len();
    let reach = if programs > 1 { format!(" in {programs} programs") } else { String::new() };
    parts.into_iter().flatten().collect::<Vec<_>>().join(", ") + &reach
}
