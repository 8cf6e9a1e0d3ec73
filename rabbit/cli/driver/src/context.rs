//! The project that the findings of a report are about.

use std::collections::{BTreeMap, BTreeSet};

use rabbit_runtime::source::FileId;
use rabbit_targets::project::Program;

use crate::report::{Finding, Key};

#[derive(Debug, Default)]
pub struct Context {
    pub programs: Vec<Program>,
    /// What the user should know about what was and was not analyzed.
    pub remarks: Vec<String>,
    /// The files that were read, but not analyzed.
    pub unused_files: BTreeSet<FileId>,
    /// The positions of the programs that have each finding, if they were analyzed apart.
    pub found_in: BTreeMap<Key, BTreeSet<usize>>,
}

impl Context {
    /// None, unless the project has several and they were analyzed apart.
    pub fn programs_of(&self, finding: &Finding) -> Vec<&Program> {
        let positions = self.found_in.get(&finding.key()).into_iter().flatten();
        positions.map(|&position| &self.programs[position]).collect()
    }

    /// Whether only tests, benchmarks or examples reach it.
    pub fn is_auxiliary(&self, finding: &Finding) -> bool {
        let programs = self.programs_of(finding);
        !programs.is_empty() && programs.iter().all(|program| program.is_auxiliary)
    }
}
