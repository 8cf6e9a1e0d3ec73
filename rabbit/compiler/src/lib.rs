//! The Rabbit language: from a `.rbt` file to something that runs.
//!
//! [`compile`] is the pipeline: load and parse, check, lower. The [`Spec`] that it returns runs at once on
//! the interpreter, or writes itself out as Rust.

mod arena;
mod check;
mod emit;
mod host;
mod interpret;
mod ir;
mod laws;
mod load;
mod lower;
mod natives;
mod stack;
mod suggest;
pub mod syntax;
mod targets;
mod typed;
pub mod verify;

use std::sync::Arc;

use rabbit_runtime::analyzer::{Analyzer, Goal, Options, Outcome};
use rabbit_runtime::diagnostic::{Diagnostic, Diagnostics};
use rabbit_runtime::fault::Fault;
use rabbit_runtime::findings::{Annex, Severity};
use rabbit_runtime::source::SourceFile;
use rabbit_runtime::tree::{Schema, Tree};

pub use self::host::{Host, SimpleHost};
use self::stack::with_deep_stack;

/// A spec that has passed every check. As an [`Analyzer`], it runs on the interpreter.
pub struct Spec {
    name: String,
    /// That of its target, unless it reads no tree.
    schema: Option<Arc<Schema>>,
    programs_apart: bool,
    program: ir::Program,
    warnings: Diagnostics,
    /// Empty unless it was compiled to be verified.
    obligations: verify::Obligations,
}

/// The error holds any warnings too.
pub fn compile(file: SourceFile, host: &dyn Host) -> Result<Spec, Diagnostics> {
    compile_for(Purpose::Running, file, host)
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Purpose {
    Running,
    Verifying,
}

fn compile_for(purpose: Purpose, file: SourceFile, host: &dyn Host) -> Result<Spec, Diagnostics> {
    with_deep_stack(|| {
        let name = host::spec_name(&file);
        let mut loaded = load::load(file, host);
        let schemas = targets::candidate_schemas(&mut loaded, host);
        if !loaded.errors.is_empty() {
            return Err(Diagnostics { sources: loaded.sources, list: loaded.errors });
        }
        let (checked, schema) = targets::check_against(&loaded, schemas);
        let mut list = checked.diagnostics;
        let program = (error_count(&list) == 0).then(|| {
            let lowered = lower::lower(&checked.program, &loaded.sources, schema.as_deref(), purpose);
            list.extend(lowered.diagnostics.iter().cloned());
            if error_count(&list) == 0 && purpose == Purpose::Running {
                list.extend(laws::check(&lowered));
            }
            (lowered.program, lowered.obligations)
        });
        list.sort_by_key(|diagnostic| (std::cmp::Reverse(diagnostic.severity), diagnostic.span()));
        let program = program.filter(|_| error_count(&list) == 0);
        let warnings = Diagnostics { sources: loaded.sources, list };
        let is_named =
            !loaded.grammars.is_empty() || loaded.files.iter().any(|(_, file)| file.target.is_some());
        let schema = schema.filter(|_| checked.reads_tree || is_named);
        let programs_apart = loaded.files.iter().any(|(_, file)| file.programs_apart);
        match program {
            Some((program, obligations)) => {
                Ok(Spec { obligations, name, schema, programs_apart, program, warnings })
            }
            None => Err(warnings),
        }
    })
}

impl Spec {
    pub fn warnings(&self) -> &Diagnostics {
        &self.warnings
    }

    pub fn has_reports(&self) -> bool {
        self.program.findings.is_some()
    }

    /// The intermediate form, as text.
    pub fn ir(&self) -> String {
        with_deep_stack(|| self.program.to_string())
    }

    /// A Rust module that needs only `rabbit_runtime`. Its `Generated` is the spec as an [`Analyzer`].
    pub fn to_rust(&self) -> String {
        with_deep_stack(|| emit::module(self))
    }
}

impl Analyzer for Spec {
    fn name(&self) -> &str {
        &self.name
    }

    fn target(&self) -> Option<&str> {
        Some(&self.schema.as_ref()?.target)
    }

    fn grammar(&self) -> Option<&str> {
        self.schema.as_ref()?.grammar.as_deref()
    }

    fn fingerprint(&self) -> Option<u64> {
        self.schema.as_deref().map(Schema::fingerprint)
    }

    fn takes_programs_apart(&self) -> bool {
        self.programs_apart
    }

    fn rules(&self) -> Vec<&str> {
        self.program.reported_rules()
    }

    fn run(&self, tree: &Arc<Tree>, options: &Options) -> Result<Outcome, Fault> {
        Ok(self.run_with_annex(tree, options)?.0)
    }

    fn run_with_annex(&self, tree: &Arc<Tree>, options: &Options) -> Result<(Outcome, Annex), Fault> {
        let entry = match options.goal {
            Goal::Findings => self.program.findings,
            Goal::Values => self.program.values,
            Goal::Tables => self.program.tables,
            Goal::Flows => self.program.flows,
            Goal::Main => Some(self.program.main.ok_or_else(rabbit_runtime::console::no_main)?),
        };
        interpret::run(&self.program, entry, tree, options)
    }
}

fn error_count(diagnostics: &[Diagnostic]) -> usize {
    diagnostics.iter().filter(|diagnostic| diagnostic.severity == Severity::Error).count()
}
