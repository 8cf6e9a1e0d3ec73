//! Which engine runs each spec.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use rabbit_compiler::Spec;
use rabbit_driver::testing::Test;
use rabbit_driver::{Analyzers, Failure, Flags, Job, ProjectFlags, Stats, Status};
use rabbit_runtime::analyzer::Analyzer;
use rabbit_runtime::diagnostic::{Diagnostic, Diagnostics};
use rabbit_targets::Target;

use crate::{native, specs};

#[derive(Args)]
pub struct Selection {
    /// A bundled analysis or a spec file, to run in place of the default; may be repeated
    #[arg(short, long = "analysis", value_name = "NAME|SPEC")]
    pub analyses: Vec<PathBuf>,

    #[command(flatten)]
    pub engine: EngineFlag,
}

#[derive(Args)]
pub struct EngineFlag {
    /// How to run specs [default: native for a bundled analysis, interp for a file]
    #[arg(long, value_enum)]
    engine: Option<Engine>,
}

#[derive(ValueEnum, Clone, Copy, PartialEq, Eq)]
enum Engine {
    /// Start at once
    Interp,
    /// Run as compiled Rust; a spec file is built first, with cargo
    Native,
}

/// Specs that are ready to run together.
pub struct Plan {
    /// Compiled into `rabbit` itself, or else by it.
    members: Vec<Member>,
    /// Whether they run in an analyzer that is built for them.
    needs_build: bool,
}

enum Member {
    Linked(&'static (dyn Analyzer + Sync)),
    Compiled(Box<Spec>),
}

impl EngineFlag {
    pub fn compile_and_run(
        &self,
        names: &[PathBuf],
        target: Option<&dyn Target>,
        mut job: Job,
        project: &ProjectFlags,
    ) -> Result<Status, Failure> {
        let mut stats = Stats::default();
        let plan = stats.time("compile", || job.flags.limits.spend(|| self.plan(names, target)))?;
        plan.specs().into_iter().for_each(specs::show_warnings);
        plan.run(job, project, stats)
    }

    pub fn plan(&self, names: &[PathBuf], target: Option<&dyn Target>) -> Result<Plan, Diagnostics> {
        let linked = |name: &PathBuf| specs::bundled(name).and_then(|bundled| bundled.native);
        let needs_build =
            self.engine == Some(Engine::Native) && names.iter().any(|name| linked(name).is_none());
        let member = |name| match linked(name).filter(|_| !needs_build && self.engine != Some(Engine::Interp))
        {
            Some(analyzer) => Ok(Member::Linked(analyzer)),
            None => specs::compile(name, target).map(|spec| Member::Compiled(Box::new(spec))),
        };
        Ok(Plan { members: names.iter().map(member).collect::<Result<_, _>>()?, needs_build })
    }
}

impl Plan {
    /// The specs that were compiled from their source just now.
    fn specs(&self) -> Vec<&Spec> {
        let compiled = self.members.iter().filter_map(|member| match member {
            Member::Compiled(spec) => Some(&**spec),
            Member::Linked(_) => None,
        });
        compiled.collect()
    }

    fn run(&self, job: Job, project: &ProjectFlags, stats: Stats) -> Result<Status, Failure> {
        match self.needs_build {
            true => native::build(&self.specs())?.run(job, project),
            false => job.run_in(project, Analyzers::Shared(&self.analyzers()), stats),
        }
    }

    /// The test's problems.
    pub fn test(
        &self,
        test: &Test,
        flags: &Flags,
        project: &ProjectFlags,
    ) -> Result<Vec<String>, Diagnostic> {
        let mut problems = match self.needs_build && !test.expects_refusal() {
            true => native::build(&self.specs())?.test(test, flags, project)?,
            false => test.run_in(project, &Analyzers::Shared(&self.analyzers()).list(), flags),
        };
        problems.extend(self.specs().iter().flat_map(|spec| test.warned(spec.warnings())));
        Ok(problems)
    }

    fn analyzers(&self) -> Vec<&(dyn Analyzer + Sync)> {
        let analyzers = self.members.iter().map(|member| match member {
            Member::Linked(analyzer) => *analyzer,
            Member::Compiled(spec) => &**spec,
        });
        analyzers.collect()
    }
}
