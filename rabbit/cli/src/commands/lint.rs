use std::path::{Path, PathBuf};

use clap::Args;
use rabbit_driver::{Failure, Status, render};
use rabbit_targets::Target;

use crate::specs;

/// Find the errors and warnings in specs, without running them
#[derive(Args)]
#[command(after_help = "Example:\n  rabbit lint mine.rbt")]
pub struct Lint {
    /// Spec files, or bundled analyses
    #[arg(value_name = "SPEC", required = true)]
    specs: Vec<PathBuf>,

    /// The target, if the spec has no `target` line or names one that is not built in
    #[arg(long, value_name = "NAME|PATH")]
    target: Option<String>,

    /// Print the intermediate form that both engines run
    #[arg(long)]
    ir: bool,
}

impl Lint {
    pub fn run(self) -> Result<Status, Failure> {
        let target = self.target.as_deref().map(specs::named_target).transpose()?;
        let mut status = Status::Success;
        for name in &self.specs {
            if let Err(failure) = self.lint(name, target) {
                status = failure.announce();
            }
        }
        Ok(status)
    }

    fn lint(&self, name: &Path, target: Option<&dyn Target>) -> Result<Status, Failure> {
        let spec = specs::compile(name, target)?;
        specs::show_warnings(&spec);
        if self.ir {
            return super::print(&spec.ir());
        }
        let warnings = render::count(spec.warnings().list.len(), "warning");
        super::print(&format!("{}: no errors, {warnings}\n", name.display()))
    }
}
