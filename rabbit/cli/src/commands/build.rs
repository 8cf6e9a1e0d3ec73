use std::path::PathBuf;

use clap::{Args, ValueEnum};
use rabbit_driver::testing::is_spec;
use rabbit_driver::{Failure, Status};
use rabbit_runtime::diagnostic::Diagnostic;

use crate::{files, native, specs};

const EXAMPLES: &str = "\
Examples:
  rabbit build mine.rbt -o mine && ./mine prog.ml
  rabbit build mine.rbt --emit rust -o mine-crate";

/// Compile a spec to a standalone native analyzer (needs cargo)
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Build {
    /// A spec file, or a bundled analysis
    spec: PathBuf,

    /// The executable to write or, with `--emit rust`, the folder
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,

    /// What to write
    #[arg(long, value_enum, default_value_t = Emit::Executable)]
    emit: Emit,

    /// The target, if the spec has no `target` line or names one that is not built in
    #[arg(long, value_name = "NAME|PATH")]
    target: Option<String>,
}

#[derive(ValueEnum, Clone, Copy)]
enum Emit {
    /// An analyzer that takes the flags of `rabbit analyze`
    Executable,
    /// Its crate, which is also a library
    Rust,
}

impl Build {
    pub fn run(self) -> Result<Status, Failure> {
        let target = self.target.as_deref().map(specs::named_target).transpose()?;
        let spec = specs::compile(&self.spec, target)?;
        specs::show_warnings(&spec);
        match self.emit {
            Emit::Rust => files::write_folder(&self.output, &native::self_contained_crate(&spec))?,
            Emit::Executable => {
                self.check_output()?;
                files::copy(native::build(&[&spec])?.path(), &self.output)?;
            }
        }
        super::print(&format!("Wrote {}\n", self.output.display()))
    }

    fn check_output(&self) -> Result<(), Diagnostic> {
        files::check_replaceable(&self.output)?;
        if is_spec(&self.output) || rabbit_targets::for_path(&self.output).is_some() {
            let message = format!("`{}` is the name of a source file", self.output.display());
            return Err(Diagnostic::error("unwritable", message).help("`-o` names the executable to write"));
        }
        Ok(())
    }
}
