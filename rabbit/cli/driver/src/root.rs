//! Names for files that stay the same wherever the checkout is, and from whichever folder Rabbit runs.

use std::env;
use std::path::{Component, Path, PathBuf};

pub(crate) use rabbit_targets::files::real_path as real;

use crate::config;

/// A folder, by its real and absolute path.
#[derive(Clone, Debug)]
pub struct Root(PathBuf);

impl Root {
    /// The nearest folder around the program that has a `rabbit.toml` or a `.git`. Without one, the
    /// baseline's folder if the program is in it, or else the current folder.
    pub fn of_project(program: &Path, baseline: Option<&Path>) -> Self {
        let program = real(program);
        let marked = program.ancestors().find(|it| it.join(config::FILE_NAME).is_file() || is_repository(it));
        let beside_baseline = baseline.and_then(|file| real(file).parent().map(Path::to_owned));
        let folder = marked.map(Path::to_owned).or(beside_baseline.filter(|it| program.starts_with(it)));
        Root(folder.unwrap_or_else(|| real(&env::current_dir().unwrap_or_default())))
    }

    /// The repository around this folder, or else the folder itself.
    pub fn repository(&self) -> Root {
        Root(self.0.ancestors().find(|folder| is_repository(folder)).unwrap_or(&self.0).to_owned())
    }

    pub fn path(&self) -> &Path {
        &self.0
    }

    /// The way from here to a file, with `/` between its parts on every system.
    pub fn name_of(&self, file: &str) -> String {
        let file = real(Path::new(file));
        let shared = self.0.components().zip(file.components()).take_while(|(a, b)| a == b).count();
        let up = self.0.components().skip(shared).map(|_| Component::ParentDir);
        let parts = up.chain(file.components().skip(shared)).map(|part| part.as_os_str().to_string_lossy());
        parts.collect::<Vec<_>>().join("/")
    }
}

fn is_repository(folder: &Path) -> bool {
    folder.join(".git").exists()
}
