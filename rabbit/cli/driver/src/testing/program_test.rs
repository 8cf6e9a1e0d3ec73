//! A program whose comments say which findings belong on their line.

use std::path::{Path, PathBuf};

use rabbit_runtime::analyzer::Analyzer;
use rabbit_runtime::diagnostic::Diagnostic;
use rabbit_runtime::findings::Severity;
use rabbit_runtime::source::SourceFile;
use rabbit_targets::text;

use super::{is_spec, specs_in, walk};
use crate::report::{Finding, Place, Report};
use crate::survey::{Survey, Surveyor};
use crate::{Analyzers, Failure, Flags, ProjectFlags, Stats, program, progress};

#[derive(Default)]
pub struct ProgramTest {
    analyses: Vec<PathBuf>,
    expectations: Vec<Expectation>,
    malformed: Vec<String>,
}

struct Expectation {
    file: PathBuf,
    line: u32,
    verdict: Verdict,
    /// A rule or a subject. Without one, any finding is meant.
    name: Option<String>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Verdict {
    MustWarn,
    NoWarn,
    /// A false alarm that is tolerated. It is asserted, so that a gain in precision announces itself.
    Imprecise,
}

const VERDICTS: [(&str, Verdict); 3] =
    [("must-warn", Verdict::MustWarn), ("no-warn", Verdict::NoWarn), ("imprecise", Verdict::Imprecise)];

impl ProgramTest {
    pub fn read(path: &Path) -> Result<Self, Diagnostic> {
        let mut files = vec![path.to_owned()];
        if path.is_dir() {
            files = walk(path, None)?;
            files.retain(|file| file.is_file() && rabbit_targets::for_path(file).is_some());
        }
        let mut test = ProgramTest::default();
        for file in files {
            for (line, directive) in directives(&text::read(&file)?) {
                test.add(&file, line, directive);
            }
        }
        Ok(test)
    }

    fn add(&mut self, file: &Path, line: u32, directive: &str) {
        let (keyword, names) = directive.split_once(':').unwrap_or((directive, ""));
        let names: Vec<&str> = names.split(',').filter_map(|name| name.split_whitespace().next()).collect();
        if let Some(&(_, verdict)) = VERDICTS.iter().find(|(word, _)| *word == keyword.trim()) {
            let names =
                names.iter().map(|&name| Some(name.to_owned())).chain(names.is_empty().then_some(None));
            self.expectations.extend(names.map(|name| Expectation {
                file: file.to_owned(),
                line,
                verdict,
                name,
            }));
        } else if keyword == "analysis" {
            let locate =
                |name: &str| if is_spec(Path::new(name)) { file.with_file_name(name) } else { name.into() };
            self.analyses.extend(names.into_iter().map(locate));
        } else if keyword.starts_with("must-warn") || keyword.starts_with("no-warn") {
            self.malformed
                .push(format!("{}:{line}: `{directive}` needs a colon before the name", file.display()));
        }
    }

    pub fn expects_something(&self) -> bool {
        !(self.expectations.is_empty() && self.analyses.is_empty() && self.malformed.is_empty())
    }

    pub fn specs(&self, path: &Path) -> Vec<PathBuf> {
        if !self.analyses.is_empty() {
            return self.analyses.clone();
        }
        let beside = if path.is_dir() { Some(path) } else { path.parent() };
        let beside = beside.filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        let above =
            beside.parent().filter(|_| beside.file_name().is_some() && beside.components().count() > 1);
        let above = above.map_or(beside.join(".."), Path::to_owned);
        let nearest = [beside, &above].into_iter().map(specs_in).find(|specs| !specs.is_empty());
        nearest.filter(|specs| specs.len() == 1).unwrap_or_else(|| {
            let defaults = rabbit_targets::for_path(path).map(|target| target.default_analyses());
            defaults.unwrap_or_default().iter().map(PathBuf::from).collect()
        })
    }

    pub fn run(
        &self,
        path: &Path,
        analyzers: &[&dyn Analyzer],
        flags: &Flags,
        project: &ProjectFlags,
    ) -> Result<Vec<String>, Failure> {
        let options = flags.options();
        let mut opened = program::open(&[path.to_owned()], &flags.input, project, analyzers)?;
        let Survey { sources, tally, .. } = progress::show(|progress| {
            let analyzers = Analyzers::Local(analyzers);
            let surveyor = Surveyor { analyzers, options: &options, jobs: project.jobs, progress };
            surveyor.survey(&mut *opened, &mut Stats::default())
        })?;
        let (Report { findings, .. }, _) = tally.into_report(&sources);
        let missing = self.expectations.iter().filter_map(|expectation| expectation.unmet(&findings));
        let unexpected = findings.iter().filter(|finding| !self.allows(finding)).map(|finding| {
            let Finding { place, severity, rule, message, .. } = finding;
            let place = place.as_ref().map_or(path.display().to_string(), |it| it.location.to_string());
            format!("{place}: unexpected {severity}[{rule}]: {message}")
        });
        Ok(self.malformed.iter().cloned().chain(missing).chain(unexpected).collect())
    }

    /// A note needs no mention, but `no-warn` forbids it too.
    fn allows(&self, finding: &Finding) -> bool {
        let mut verdicts =
            self.expectations.iter().filter(|it| it.covers(finding)).map(|it| it.verdict).peekable();
        (verdicts.peek().is_some() || finding.severity == Severity::Note)
            && verdicts.all(|verdict| verdict != Verdict::NoWarn)
    }
}

impl Expectation {
    fn covers(&self, finding: &Finding) -> bool {
        // A finding with no place may be expected on any line.
        let is_here = |Place { location, .. }: &Place| {
            location.line == self.line && plain(Path::new(&location.file)) == plain(&self.file)
        };
        let names_it = |name: &String| {
            let qualifier = finding.subject.as_str().strip_suffix(name);
            finding.rule.as_str() == name || qualifier.is_some_and(|it| it.is_empty() || it.ends_with('.'))
        };
        finding.place.as_ref().is_none_or(is_here) && self.name.as_ref().is_none_or(names_it)
    }

    fn unmet(&self, findings: &[Finding]) -> Option<String> {
        let name = self.name.as_ref().map_or("a finding".to_owned(), |name| format!("`{name}`"));
        let problem = match self.verdict {
            _ if findings.iter().any(|finding| self.covers(finding)) => return None,
            Verdict::NoWarn => return None,
            Verdict::MustWarn => format!("{name} was not reported"),
            Verdict::Imprecise => format!("{name} is no longer reported: change `imprecise` to `no-warn`"),
        };
        Some(format!("{}:{}: {problem}", self.file.display(), self.line))
    }
}

fn plain(path: &Path) -> &Path {
    path.strip_prefix(".").unwrap_or(path)
}

/// How comments open and close, in whatever language.
const COMMENTS: [(&str, &str); 4] = [("(*", "*)"), ("/*", "*/"), ("#", "\n"), ("//", "\n")];

/// The parts of each comment, split at semicolons, with the line on which the comment starts.
fn directives(file: &SourceFile) -> impl Iterator<Item = (u32, &str)> {
    (1..).zip(file.text.lines()).flat_map(|(number, line)| {
        let comments = COMMENTS.iter().flat_map(move |&(open, close)| {
            line.split(open).skip(1).map(move |rest| rest.split_once(close).map_or(rest, |(text, _)| text))
        });
        comments.flat_map(|comment| comment.split(';')).map(move |directive| (number, directive.trim()))
    })
}
