use std::path::PathBuf;

use clap::Args;
use rabbit_driver::{Failure, Status};
use rabbit_runtime::diagnostic::Diagnostic;

use crate::files::{self, Files};

const SPEC: &str = include_str!("../../templates/starter.rbt");
const PROGRAM: &str = include_str!("../../templates/example.ml");

/// Start an analysis of OCaml: a folder with a spec and a test that passes
#[derive(Args)]
#[command(after_help = "Example:\n  rabbit new my-analysis && rabbit test my-analysis")]
pub struct New {
    /// The folder to make; the spec is named after it
    name: PathBuf,
}

impl New {
    pub fn run(self) -> Result<Status, Failure> {
        let folder = if rabbit_driver::testing::is_spec(&self.name) {
            self.name.with_extension("")
        } else {
            self.name
        };
        let Some(name) = folder.file_name() else {
            let message = format!("`{}` is not a name for an analysis", folder.display());
            return Err(Diagnostic::error("usage", message).into());
        };
        let spec = format!("{}.rbt", name.display());
        let files = Files::from([(spec.clone().into(), SPEC.into()), ("example.ml".into(), PROGRAM.into())]);
        files::write_folder(&folder, &files)?;
        let (spec, program) = (folder.join(spec), folder.join("example.ml"));
        let (folder, spec, program) = (folder.display(), spec.display(), program.display());
        super::print(&format!(
            "Wrote {spec} and {program}. Try:\n  rabbit analyze {program} -a {spec}\n  rabbit test {folder}\n"
        ))
    }
}
