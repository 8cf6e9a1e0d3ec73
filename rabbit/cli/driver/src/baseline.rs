//! The findings that a project has accepted for now, so that only new ones fail it.

use std::collections::{BTreeSet, HashMap};
use std::path::Path;

use rabbit_runtime::diagnostic::{Diagnostic, Diagnostics};
use rabbit_runtime::findings::Severity;
use rabbit_runtime::source::{SourceFile, Sources, Span};
use rabbit_targets::text;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::context::Context;
use crate::files;
use crate::identity::{self, Identity};
use crate::render::json;
use crate::report::{Finding, Report, Waiver};
use crate::root::Root;

const VERSION: u32 = 1;

/// Equal findings have an entry each, and an entry covers one finding.
#[derive(Debug, Default, Deserialize)]
pub struct Baseline {
    #[serde(rename = "baseline")]
    entries: Vec<Entry>,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
struct Entry {
    #[serde(flatten)]
    identity: Identity,
    #[serde(with = "StoredSeverity")]
    severity: Severity,
    context: String,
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
        if version != VERSION {
            let message = format!("`{}` has version {version}, but this Rabbit reads {VERSION}", file.path);
            return Err(Diagnostic::error("baseline", message).help("upgrade Rabbit").into());
        }
        parse(&file)
    }

    /// One entry to a line and sorted, so that changes merge and review well.
    pub fn write(&self, path: &Path) -> Result<(), Diagnostic> {
        let lines = self.entries.iter().map(|entry| format!("\n    {}", json::compact(entry)));
        let entries = lines.collect::<Vec<_>>().join(",");
        let text = format!("{{\n  \"version\": {VERSION},\n  \"baseline\": [{entries}\n  ]\n}}\n");
        files::write(path, text.as_bytes())
    }

    pub fn size(&self) -> usize {
        self.entries.len()
    }

    /// Replaces what the run covers with what it found.
    pub fn update(&mut self, report: &Report, coverage: &Coverage) {
        self.entries.retain(|entry| !coverage.includes(&entry.identity));
        self.entries.extend(report.findings.iter().map(|it| Entry::of(it, report.sources, coverage.root)));
        self.entries.sort();
    }

    /// Waives the findings that have an entry, and counts the entries that have no finding.
    pub fn apply(&self, report: &mut Report, coverage: &Coverage) {
        let mut unused: HashMap<String, Vec<&Entry>> = HashMap::new();
        for entry in &self.entries {
            unused.entry(entry.identity.fingerprint()).or_default().push(entry);
        }
        let found: Vec<Entry> =
            report.findings.iter().map(|it| Entry::of(it, report.sources, coverage.root)).collect();
        let mut waivers = vec![None; found.len()];
        // The closest pairs go first, so that of equal findings it is the added one that remains.
        let likenesses: [fn(&Entry, &Entry) -> bool; 3] = [
            |old, new| old.severity == new.severity && old.context == new.context,
            |old, new| old.severity == new.severity,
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
        report.stale = Some(unused.values().flatten().filter(|it| coverage.includes(&it.identity)).count());
    }
}

impl Entry {
    fn of(finding: &Finding, sources: &Sources, root: &Root) -> Self {
        let (identity, context) = (Identity::of(finding, sources, root), identity::context(finding, sources));
        Entry { identity, severity: finding.severity, context }
    }
}

impl<'a> Coverage<'a> {
    pub fn new(root: &'a Root, analyses: Vec<&'a str>, sources: &Sources, context: &Context) -> Self {
        let used = sources.iter().filter(|(file, _)| !context.unused_files.contains(file));
        Coverage { root, analyses, files: used.map(|(_, file)| root.name_of(&file.path)).collect() }
    }

    /// Every run covers a file that is gone.
    fn includes(&self, Identity { file, analysis, .. }: &Identity) -> bool {
        self.analyses.contains(&analysis.as_str())
            && (self.files.contains(file) || !self.root.path().join(file).is_file())
    }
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
