//! The arguments of `analyze` and `check`, and how `rabbit.toml` fills in what they leave out.

use std::path::PathBuf;

use clap::Args;
use rabbit_runtime::diagnostic::{Diagnostic, Diagnostics};

use crate::config::ConfigFlags;
use crate::{Flags, GateFlags, Job, ProjectFlags, Review, Task};

#[derive(Args)]
pub struct Invocation {
    /// The files or folders of one program [default: `paths` in rabbit.toml]
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,

    #[command(flatten)]
    flags: Flags,

    /// Leave out the findings that this file records
    #[arg(long, value_name = "FILE")]
    baseline: Option<PathBuf>,

    /// Record today's findings in the baseline
    #[arg(long)]
    update_baseline: bool,

    #[command(flatten)]
    config: ConfigFlags,
}

impl Invocation {
    /// The job, which is a check if there is a `gate`, and the analyses that `rabbit.toml` names.
    pub fn configure(self, gate: Option<GateFlags>) -> Result<(Job, Vec<PathBuf>), Diagnostics> {
        self.configure_in(&mut ProjectFlags::default(), gate)
    }

    /// The same, and fills in `project` too.
    pub fn configure_in(
        self,
        project: &mut ProjectFlags,
        gate: Option<GateFlags>,
    ) -> Result<(Job, Vec<PathBuf>), Diagnostics> {
        let config = self.config.load()?;
        let paths = if self.paths.is_empty() { config.paths } else { self.paths };
        if paths.is_empty() {
            let error = Diagnostic::error("usage", "no program was given");
            return Err(error.help("name its files or folders, here or as `paths` in rabbit.toml").into());
        }
        let baseline = self.baseline.or(config.baseline);
        if self.update_baseline && baseline.is_none() {
            let error = Diagnostic::error("usage", "there is no baseline to update");
            return Err(error.help("name it with `--baseline FILE`, or as `baseline` in rabbit.toml").into());
        }
        let mut flags = self.flags;
        flags.input.exports |= config.exports;
        project.fill_in(config.project);
        if flags.input.models.is_empty() {
            flags.input.models = config.models;
        }
        let fail_on = gate.map(|gate| gate.fail_on.or(config.fail_on).unwrap_or_default());
        let review = Review { fail_on, baseline, update_baseline: self.update_baseline };
        Ok((Job { task: Task::Findings(review), paths, flags }, config.analyses))
    }
}
