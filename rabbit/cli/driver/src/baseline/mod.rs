//! The findings that a project has accepted for now, so that only new ones fail it.

mod calls;

use std::collections::{BTreeSet, HashMap};
use std::path::Path;

use rabbit_runtime::diagnostic::{Diagnostic, Diagnostics};
use rabbit_runtime::findings::{Evidence, Severity};
use rabbit_runtime::source::{SourceFile, Sources, Span};
use rabbit_targets::text;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use self::calls::KnownCalls;
use crate::context::Context;
use crate::files;
use crate::identity::{self, Identity};
use crate::render::json;
use crate::report::{Finding, Report, Waiver};
use crate::root::Root;

/// Version 1 has neither calls nor evidence.
const VERSION: u32 = 2;

/// Equal findings have an entry each, and an entry covers one finding.
#[derive(Debug, Default, Deserialize)]
pub struct Baseline {
    #[serde(rename = "baseline")]
    entries: Vec<Entry>,
    #[serde(default)]
    calls: Vec<KnownCalls>,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
struct Entry {
    #[serde(flatten)]
    identity: Identity,
    #[serde(with = "StoredSeverity")]
    severity: Severity,
    context: String,
    /// `None` in an entry that comes from version 1.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    evidence: Option<String>,
}

#[derive(Serialize, Deserialize)]
#[serde(remote = "Severity", rename_all = "lowercase")]
enum StoredSeverity {
    Note,
    Warning,
    Error,
}

#[derive(Deserialize)]
struct Header {
    version: u32,
}

/// What a run looked at. It says nothing about other entries, so they are neither stale nor dropped.
pub struct Coverage<'a> {
    root: &'a Root,
    analyses: Vec<&'a str>,
    files: BTreeSet<String>,
}

impl Baseline {
    pub fn read(path: &Path) -> Result<Self, Diagnostics> {
        let file = text::read(path).map_err(|error| match error.code {
            "missing-file" => error.help("`--update-baseline` makes it"),
            _ => error,
        })?;
        let Header { version } = parse(&file)?;
        if !(1..=VERSION).contains(&version) {
            let message =
                format!("`{}` has version {version}, but this Rabbit reads 1 to {VERSION}", file.path);
            return Err(Diagnostic::error("baseline", message).help("upgrade Rabbit").into());
        }
        parse(&file)
    }

    /// One entry to a line and sorted, so that changes merge and review well.
    pub fn write(&self, path: &Path) -> Result<(), Diagnostic> {
        let (entries, calls) = (array(&self.entries), array(&self.calls));
        let text =
            format!("{{\n  \"version\": {VERSION},\n  \"baseline\": {entries},\n  \"calls\": {calls}\n}}\n");
        files::write(path, text.as_bytes())
    }

    pub fn size(&self) -> usize {
        self.entries.len()
    }

    /// Replaces what the run covers with what it found.
    pub fn update(&mut self, report: &Report, context: &Context, coverage: &Coverage) {
        self.entries.retain(|entry| !entry.is_in(coverage));
        self.entries.extend(Entry::all_of(report, context, coverage.root));
        self.entries.sort();
        self.calls.retain(|known| !coverage.includes(&known.file, &known.analysis));
        self.calls.extend(calls::record(report, context, coverage));
        self.calls.sort();
    }

    /// Waives the findings that are known, and adds one for each new call that leads to them.
    pub fn apply(&self, report: &mut Report, context: &mut Context, coverage: &Coverage) {
        self.waive(report, context, coverage);
        let mut findings = Vec::new();
        for (finding, details) in calls::added(&self.calls, report, context, coverage) {
            context.details.entry(finding.key()).or_insert(details);
            findings.push(finding);
        }
        report.add(findings, context);
    }

    /// Waives the findings that have an entry, and counts the entries that have no finding.
    fn waive(&self, report: &mut Report, context: &Context, coverage: &Coverage) {
        let mut unused: HashMap<String, Vec<&Entry>> = HashMap::new();
        for entry in &self.entries {
            unused.entry(entry.identity.fingerprint()).or_default().push(entry);
        }
        let found = Entry::all_of(report, context, coverage.root);
        let mut waivers = vec![None; found.len()];
        // The closest pairs go first, so that of equal findings it is the added one that remains.
        let likenesses: [fn(&Entry, &Entry) -> bool; 5] = [
            |old, new| old.severity == new.severity && old.context == new.context,
            |old, new| old.is_raised_by_evidence(new) && old.context == new.context,
            |old, new| old.severity == new.severity,
            Entry::is_raised_by_evidence,
            |old, new| old.severity > new.severity,
        ];
        for is_like in likenesses {
            for (new, waiver) in found.iter().zip(&mut waivers).filter(|(_, waiver)| waiver.is_none()) {
                if let Some(equals) = unused.get_mut(&new.identity.fingerprint())
                    && let Some(position) = equals.iter().position(|old| is_like(old, new))
                {
                    equals.swap_remove(position);
                    *waiver = Some(Waiver::Baseline);
                }
            }
        }
        report.waive(waivers);
        report.stale = Some(unused.values().flatten().filter(|it| it.is_in(coverage)).count());
    }
}

impl Entry {
    fn all_of(report: &Report, context: &Context, root: &Root) -> Vec<Self> {
        let entry = |finding: &Finding| Entry {
            identity: Identity::of(finding, report.sources, root),
            severity: finding.severity,
            context: identity::context(finding, report.sources),
            evidence: Some(context.details_of(finding).evidence.to_string()),
        };
        report.findings.iter().map(entry).collect()
    }

    fn is_in(&self, coverage: &Coverage) -> bool {
        coverage.includes(&self.identity.file, &self.identity.analysis)
    }

    /// Whether `new` may be a warning only because it is likely, which version 1 recorded as a note.
    fn is_raised_by_evidence(&self, new: &Entry) -> bool {
        (self.severity, new.severity) == (Severity::Note, Severity::Warning)
            && self.evidence.is_none()
            && new.evidence == Some(Evidence::Likely.to_string())
    }
}

impl<'a> Coverage<'a> {
    pub fn new(root: &'a Root, analyses: Vec<&'a str>, sources: &Sources, context: &Context) -> Self {
        let used = sources.iter().filter(|(file, _)| !context.unused_files.contains(file));
        Coverage { root, analyses, files: used.map(|(_, file)| root.name_of(&file.path)).collect() }
    }

    /// Every run covers a file that is gone.
    fn includes(&self, file: &str, analysis: &str) -> bool {
        self.analyses.contains(&analysis)
            && (self.files.contains(file) || !self.root.path().join(file).is_file())
    }
}

fn array(items: &[impl Serialize]) -> String {
    let lines: Vec<_> = items.iter().map(|item| format!("\n    {}", json::compact(item))).collect();
    format!("[{}\n  ]", lines.join(","))
}

fn parse<T: DeserializeOwned>(file: &SourceFile) -> Result<T, Diagnostics> {
    serde_json::from_str(&file.text).map_err(|error| {
        let line = file.line_bytes(error.line().max(1) as u32);
        let offset = file.text.floor_char_boundary(line.start + error.column().saturating_sub(1));
        let mut sources = Sources::default();
        let span = Span::new(sources.add(file.clone()), offset..offset);
        let cause = error.to_string();
        let cause = cause.rsplit_once(" at line ").map_or(cause.as_str(), |(cause, _)| cause);
        let error = Diagnostic::error("baseline", format!("`{}` is not a baseline: {cause}", file.path));
        let help = "repair it, or remove it and make a new one with `--update-baseline`";
        Diagnostics { sources, list: vec![error.at(span).help(help)] }
    })
}
