//! Code as it could be written against version 0.1: literals that name every field, matches with no wildcard,
//! and traits with only their first methods. It must keep compiling, so it is never adapted to a change.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::rc::Rc;
use std::sync::Arc;

use rabbit_driver::report::{self, Place, Report, Waiver};
use rabbit_driver::root::Root;
use rabbit_driver::standalone::{self, Request};
use rabbit_driver::testing::Test;
use rabbit_driver::{
    FailOn, Failure, Flags, Format, GateFlags, GraphFlags, InputFlags, Invocation, Job, LimitFlags, Review,
    Stats, Status, Task, program, render,
};
use rabbit_runtime::analyzer::{Analyzer, Goal, Options, Outcome};
use rabbit_runtime::diagnostic::Diagnostics;
use rabbit_runtime::fault::{Fault, FaultKind};
use rabbit_runtime::findings::{Finding, Severity};
use rabbit_runtime::source::{Location, Origin, SourceFile, Sources, Span};
use rabbit_runtime::tree::{Constructor, Field, FieldType, Schema, Sort, Tree, TreeBuilder};
use rabbit_targets::{Input, Target};

type Analyzers<'a> = &'a [&'a dyn Analyzer];
type Loaded = Result<Arc<Tree>, Diagnostics>;
type Configured = Result<(Job, Vec<PathBuf>), Diagnostics>;

const _: fn(Analyzers) -> ExitCode = standalone::main;
const _: fn(&[PathBuf], &InputFlags, Analyzers) -> Loaded = program::load;
const _: fn(&dyn Target, &[PathBuf], &InputFlags) -> Loaded = program::read;
const _: fn(Invocation, Option<GateFlags>) -> Configured = Invocation::configure;
const _: fn(&Test, Analyzers, &Flags) -> Vec<String> = Test::run;
const _: fn(&Report, &Root) -> String = render::sarif::findings;
const _: fn(&Report, bool, bool) -> String = render::text::findings_and_notes;

const _: fn(Request) = |(Request::Job(_) | Request::Test(_, _))| ();
const _: fn(Task) = |(Task::Findings(_) | Task::Values(GraphFlags { names: _ }) | Task::Run)| ();
const _: fn(Format) = |(Format::Text | Format::Json | Format::Sarif | Format::Html | Format::Dot)| ();
const _: fn(FailOn) = |(FailOn::Note | FailOn::Warning | FailOn::Error | FailOn::Never)| ();
const _: fn(Status) = |(Status::Success | Status::GateFailed | Status::BadInput | Status::Unfinished)| ();
const _: fn(Failure) = |(Failure::Input(_) | Failure::Fault(_))| ();
const _: fn(Waiver) = |(Waiver::Comment { place: _, reason: _ } | Waiver::Baseline)| ();
const _: fn(GateFlags) = |GateFlags { fail_on: _ }| ();
const _: fn(Goal) = |(Goal::Findings | Goal::Values | Goal::Tables | Goal::Flows | Goal::Main)| ();
const _: fn(Origin) = |(Origin::User | Origin::Library)| ();
const _: fn(Severity) = |(Severity::Note | Severity::Warning | Severity::Error)| ();
const _: fn(Fault) = |Fault { kind: FaultKind::Spec | FaultKind::Limit, message: _, site: _, help: _ }| ();
const _: fn(Field) =
    |(Field::Node(_) | Field::Nodes(_) | Field::Int(_) | Field::Bool(_) | Field::Text(_))| ();
const _: fn(FieldType) = |ty| match ty {
    FieldType::Child(_) | FieldType::Children(_) | FieldType::Link(_) => (),
    FieldType::Int | FieldType::Bool | FieldType::Text => (),
};

/// It cannot be shared between threads.
struct Roots(Rc<str>);

impl Analyzer for Roots {
    fn name(&self) -> &str {
        &self.0
    }

    fn target(&self) -> Option<&str> {
        Some("lambda")
    }

    fn rules(&self) -> Vec<&str> {
        vec!["root"]
    }

    fn run(&self, tree: &Arc<Tree>, _: &Options) -> Result<Outcome, Fault> {
        let (rule, severity, message) = ("root".into(), Severity::Warning, "it starts here".into());
        let findings =
            vec![Finding { rule, severity, subject: rule, message, node: tree.root(), trace: vec![] }];
        Ok(Outcome { findings, values: vec![], queries: vec![], stats: vec![], printed: String::new() })
    }
}

struct Words;

impl Target for Words {
    fn name(&self) -> &str {
        "words"
    }

    fn extensions(&self) -> &[&str] {
        &["words"]
    }

    fn schema(&self) -> Arc<Schema> {
        let fields = vec![("text".into(), FieldType::Text)];
        let word =
            Constructor { name: "Word".into(), sort: Sort(0), fields, admitted: vec![], doc: String::new() };
        Arc::new(Schema {
            target: "words".to_owned(),
            root: Sort(0),
            sorts: vec!["word".into()],
            constructors: vec![word],
            supertypes: vec![],
            exports: vec![],
            unparsed: None,
            grammar: None,
        })
    }

    fn load(&self, _: &Input) -> Result<Tree, Diagnostics> {
        let (mut sources, mut builder) = (Sources::default(), TreeBuilder::new(self.schema()));
        let file = sources.add(SourceFile::new("a.words", "hello", Origin::User));
        let kind = self.schema().find_kind("Word").unwrap();
        let root = builder.add(kind, Span { file, start: 0, end: 5 }, vec![Field::Text("hello".into())]);
        Ok(builder.finish(root, sources)?)
    }
}

fn flags(output: &Path) -> Flags {
    Flags {
        format: Format::Json,
        output: Some(output.to_owned()),
        all: false,
        stats: false,
        check_fixpoint: false,
        no_cache: false,
        trace_attributes: false,
        input: InputFlags {
            target: None,
            front_end: None,
            patience: Default::default(),
            models: vec![],
            exports: false,
        },
        limits: LimitFlags { timeout: None, max_chain: 100 },
    }
}

#[test]
fn a_job_that_is_spelt_out_runs() {
    let folder = tempfile::tempdir().unwrap();
    let (term, output) = (folder.path().join("a.lam"), folder.path().join("out.json"));
    fs::write(&term, "\\x. x").unwrap();
    let review = Review { fail_on: Some(FailOn::Warning), baseline: None, update_baseline: false };
    let job = Job { task: Task::Findings(review), paths: vec![term], flags: flags(&output) };
    assert_eq!(job.run(&[&Roots("roots".into())], Stats::default()).unwrap(), Status::GateFailed);
    assert!(fs::read_to_string(output).unwrap().contains("it starts here"));
}

#[test]
fn a_report_that_is_spelt_out_is_rendered() {
    let tree = Words.load(&Input { paths: vec![], models: vec![], exports: false }).unwrap();
    let options = Options {
        goal: Goal::Findings,
        check_fixpoint: false,
        stats: false,
        deadline: None,
        max_chain: 100,
        is_last_run: false,
        attributes: Default::default(),
        streams: Default::default(),
    };
    let (span, tree) = (tree.span(tree.root()), Arc::new(tree));
    let outcome = program::run(&Roots("roots".into()), &tree, &options).unwrap();
    let Finding { rule, severity, subject, message, .. } = outcome.findings[0];
    let place = Some(Place { location: Location { file: "a.words".to_owned(), line: 1, column: 1 }, span });
    let finding =
        report::Finding { place, analysis: "roots".into(), rule, severity, subject, message, trace: vec![] };
    let report = Report {
        sources: tree.sources(),
        findings: vec![finding],
        waived: vec![],
        stale: None,
        assumptions: vec![],
    };
    for rendered in [
        render::text::findings(&report, false),
        render::json::findings(&report),
        render::html::findings(&report),
    ] {
        assert!(rendered.contains("it starts here"), "{rendered}");
    }
}
