//! The example language definitions, run on both engines.

mod picojava;
mod samples;
mod while_loops;

use std::fs;
use std::path::Path;
use std::sync::Arc;

use rabbit_runtime::analyzer::{Analyzer, Goal, Options};
use rabbit_runtime::console::Streams;
use rabbit_runtime::datum::Datum;
use rabbit_runtime::source::{Origin, SourceFile};
use rabbit_runtime::tree::Tree;
use rabbit_targets::grammar::GrammarTarget;

use crate::engines::BothEngines;

struct Language {
    spec: BothEngines,
    parser: GrammarTarget,
}

impl Language {
    fn named(name: &str) -> Self {
        let spec = BothEngines::compile(Path::new(name), None).unwrap();
        let parser = GrammarTarget::decode(spec.interpreted.grammar().unwrap()).unwrap();
        Language { spec, parser }
    }

    fn parse(&self, program: &str) -> Arc<Tree> {
        let parsed = self.parser.parse(SourceFile::new("program", program.to_owned(), Origin::User));
        Arc::new(parsed.unwrap_or_else(|errors| panic!("{errors}in:\n{program}")))
    }

    /// What the program prints, or else each of its errors after its line.
    fn run(&self, program: &str, input: &str) -> Result<String, String> {
        let tree = self.parse(program);
        let findings = self.spec.run(&tree, &Options::default()).unwrap().findings;
        if !findings.is_empty() {
            let errors = findings.iter().map(|it| format!("{}: {}", tree.position(it.node).0, it.message));
            return Err(errors.collect::<Vec<_>>().join("\n"));
        }
        let options =
            Options { goal: Goal::Main, streams: Streams::Recorded(input.to_owned()), ..Options::default() };
        match self.spec.run(&tree, &options) {
            Ok(outcome) => Ok(outcome.printed),
            Err(fault) => Err(format!("{}: {}", fault.site.map_or(0, |site| site.line), fault.message)),
        }
    }
}

fn sample(name: &str) -> String {
    fs::read_to_string(Path::new("../analyses/examples/programs").join(name)).unwrap()
}

fn value<'a>(values: &'a [(String, Datum)], name: &str) -> &'a Datum {
    &values.iter().find(|(found, _)| found == name).unwrap().1
}
