//! The project that the findings of a report are about.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::LazyLock;

use rabbit_runtime::source::FileId;
use rabbit_targets::project::Program;

use crate::calls::Call;
use crate::details::Details;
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
    pub details: BTreeMap<Key, Details>,
    pub calls: BTreeSet<Call>,
}

impl Context {
    pub fn details_of(&self, finding: &Finding) -> &Details {
        static NONE: LazyLock<Details> = LazyLock::new(Details::default);
        self.details.get(&finding.key()).unwrap_or(&NONE)
    }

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
