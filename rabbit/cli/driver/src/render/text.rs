//! Results for a person to read.

use anstyle::Style;
use rabbit_runtime::Symbol;
use rabbit_runtime::datum::Datum;
use rabbit_runtime::diagnostic::Label;
use rabbit_runtime::findings::Severity;
use rabbit_runtime::source::{Origin, Sources};

use super::{count, excerpt, finish, printable, titled};
use crate::context::Context;
use crate::report::{Finding, Place, Report, Waiver};

const BOLD: Style = Style::new().bold();
const DIM: Style = Style::new().dimmed();

/// How many steps a long trace keeps at each end.
const KEPT_STEPS: usize = 8;
/// How many of the programs that share a finding are named.
const KEPT_PROGRAMS: usize = 3;
/// How many of the libraries behind the assumptions are named.
const NAMED_LIBRARIES: usize = 3;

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
    findings_in(report, &Context::default(), all, notes)
}

pub(crate) fn findings_in(report: &Report, context: &Context, all: bool, notes: bool) -> String {
    let notes = all || notes;
    let shown: Vec<&Finding> =
        report.findings.iter().filter(|it| notes || it.severity > Severity::Note).collect();
    let mut blocks = Vec::new();
    let heading = |finding: &Finding| (finding.subject, context.is_auxiliary(finding));
    for group in shown.chunk_by(|left, right| heading(left) == heading(right)) {
        let (subject, is_auxiliary) = heading(group[0]);
        let (subject, size) = (printable(subject.as_str()), count(group.len(), "finding"));
        let reach = if is_auxiliary { ", only in tests, benchmarks or examples" } else { "" };
        if !subject.is_empty() {
            blocks.push(format!("{BOLD}== {subject}{BOLD:#} ({size}{reach})\n"));
        }
        blocks.extend(group.iter().map(|it| finding(report.sources, context, it, all)));
    }
    if all && !report.waived.is_empty() {
        blocks.push(waived(report));
    }
    if all && !report.assumptions.is_empty() {
        blocks.push(assumptions(report));
    }
    blocks.push(summary(report, context, all, notes));
    blocks.join("\n")
}

fn finding(sources: &Sources, context: &Context, finding: &Finding, all: bool) -> String {
    let label = finding.place.as_ref().map(|place| Label { span: place.span, text: String::new() });
    let group = titled(finding.severity, finding.rule.as_str(), finding.message.as_str());
    let mut text = finish(group.elements(excerpt::snippets(sources, label.as_slice())), None);
    text += &programs(context, finding, all);
    let length = finding.trace.len();
    if length > 0 {
        text += "  trace:\n";
    }
    let hidden = if all || length <= 2 * KEPT_STEPS + 1 { 0..0 } else { KEPT_STEPS..length - KEPT_STEPS };
    for (index, (place, message)) in finding.trace.iter().enumerate() {
        if !hidden.contains(&index) {
            text += &step(sources, index + 1, place, *message);
        } else if index == hidden.start {
            text += &format!("      {DIM}... {} more steps; `--all` shows them{DIM:#}\n", hidden.len());
        }
    }
    text
}

fn programs(context: &Context, finding: &Finding, all: bool) -> String {
    let names: Vec<&str> = context.programs_of(finding).iter().map(|it| it.name.as_str()).collect();
    match names.len() {
        0 => String::new(),
        length if all || length <= KEPT_PROGRAMS + 1 => printable(&format!("  in: {}\n", names.join(", "))),
        length => {
            let (first, others) = (names[..KEPT_PROGRAMS].join(", "), length - KEPT_PROGRAMS);
            printable(&format!("  in: {first} and {others} more\n"))
        }
    }
}

/// A step in a library's model gets no excerpt, since that is not the library's real code.
fn step(sources: &Sources, number: usize, place: &Place, message: Symbol) -> String {
    let heading = printable(&format!("{number:>4}. {}: {message}\n", place.location));
    let file = &sources[place.span.file];
    if file.origin == Origin::Library {
        return heading;
    }
    let [before, within, after] = excerpt::line(file, place.span);
    format!("{heading}        {DIM}{before}{DIM:#}{BOLD}{within}{BOLD:#}{DIM}{after}{DIM:#}\n")
}

fn waived(report: &Report) -> String {
    let lines = report.waived.iter().map(|(Finding { place, rule, message, .. }, waiver)| {
        let place = place.as_ref().map(|place| format!("{}: ", place.location)).unwrap_or_default();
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
