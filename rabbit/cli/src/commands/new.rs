use std::fs;
use std::path::{Path, PathBuf};

use clap::Args;
use rabbit_driver::{Failure, Status};
use rabbit_runtime::diagnostic::Diagnostic;

use crate::files::{self, Files};

const SPEC: &str = include_str!("../../templates/starter.rbt");
const PROGRAM: &str = include_str!("../../templates/example.ml");
const MODEL_HEADING: &str =
    "(* A draft. Replace each [Prim.unknown] by what the function calls and returns. *)";

/// Start an analysis of OCaml: a folder with a spec and a test that passes. Or draft a model
#[derive(Args)]
#[command(
    after_help = "Example:\n  rabbit new my-analysis && rabbit test my-analysis\n  rabbit new models --from cache.mli"
)]
pub struct New {
    /// The folder to make; the spec is named after it
    name: PathBuf,

    /// Draft a model of this interface in the folder, which may be there already
    #[arg(long, value_name = "FILE.mli")]
    from: Option<PathBuf>,
}

impl New {
    pub fn run(self) -> Result<Status, Failure> {
        // An interface is no name for an analysis, so it can only be meant as the source of a model.
        let is_interface = self.name.extension().is_some_and(|extension| extension == "mli");
        match &self.from {
            Some(interface) => return draft_model(interface, &self.name),
            None if is_interface => return draft_model(&self.name, Path::new("models")),
            None => {}
        }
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

fn draft_model(interface: &Path, folder: &Path) -> Result<Status, Failure> {
    let text = rabbit_targets::ocaml::draft_model(interface)?;
    let model = folder.join(interface.with_extension("ml").file_name().unwrap_or_default());
    if model.exists() {
        let message = format!("`{}` is there already", model.display());
        return Err(Diagnostic::error("unwritable", message).help("a draft never replaces a model").into());
    }
    let unwritable =
        |error| Diagnostic::error("unwritable", format!("cannot make `{}`: {error}", folder.display()));
    fs::create_dir_all(folder).map_err(unwritable)?;
    files::write(&model, format!("{MODEL_HEADING}\n\n{text}").as_bytes())?;
    let (model, folder) = (model.display(), folder.display());
    super::print(&format!("Wrote {model}. Fill it in, and try:\n  rabbit analyze . --models {folder}\n"))
}
