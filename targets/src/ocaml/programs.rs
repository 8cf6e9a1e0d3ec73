//! The programs of an OCaml project, each lowered when it is asked for.

use rabbit_runtime::diagnostic::Diagnostics;
use rabbit_runtime::source::{FileId, Sources};
use rabbit_runtime::tree::Tree;
use rustc_hash::FxHashSet;

use super::lower;
use super::project::{self, Plan, Project};
use crate::Input;
use crate::project::{Program, Selection};

pub struct Programs {
    project: Project,
    /// Each tree has these, and the models and installed modules that it uses.
    sources: Sources,
    unused: FxHashSet<FileId>,
    vendored: FxHashSet<FileId>,
}

impl Programs {
    pub fn open(input: &Input, selection: &Selection) -> Result<Self, Diagnostics> {
        let (project, sources) = project::load(input, selection)?;
        let used = Plan::together(&project.plans).units;
        let unused = files_only_of(&project, |unit| !used.contains(&unit));
        let vendored = files_only_of(&project, |unit| project.layout.component(unit).is_vendored);
        Ok(Programs { project, sources, unused, vendored })
    }
}

impl crate::project::Project for Programs {
    fn programs(&self) -> Vec<Program> {
        self.project.plans.iter().map(|plan| plan.program.clone()).collect()
    }

    fn share(&mut self) {
        self.project.reserve_files(&mut self.sources);
    }

    fn tree(&self, program: usize) -> Result<Tree, Diagnostics> {
        lower::program(&self.project, &self.project.plans[program], &self.sources)
    }

    fn whole(&self) -> Result<Tree, Diagnostics> {
        lower::program(&self.project, &Plan::together(&self.project.plans), &self.sources)
    }

    fn remarks(&self) -> Vec<String> {
        [self.project.remarks.clone(), self.project.installed_remarks()].concat()
    }

    fn is_unused(&self, file: FileId) -> bool {
        self.unused.contains(&file)
    }

    fn is_vendored(&self, file: FileId) -> bool {
        self.vendored.contains(&file)
    }
}

/// A file can be in several units, as when it is copied or included.
fn files_only_of(project: &Project, is_chosen: impl Fn(usize) -> bool) -> FxHashSet<FileId> {
    let files = |wanted: bool| {
        let units = project.units.iter().enumerate().filter(|&(unit, _)| is_chosen(unit) == wanted);
        units.flat_map(|(_, unit)| unit.files.iter().copied()).collect::<FxHashSet<_>>()
    };
    &files(true) - &files(false)
}
