//! The analyzers of one run.

use rabbit_runtime::analyzer::Analyzer;

#[derive(Clone, Copy)]
#[non_exhaustive]
pub enum Analyzers<'a> {
    /// They stay on the caller's thread, so they solve one program at a time.
    Local(&'a [&'a dyn Analyzer]),
    /// They may solve several programs of a project at once.
    Shared(&'a [&'a (dyn Analyzer + Sync)]),
}

impl<'a> Analyzers<'a> {
    pub fn list(self) -> Vec<&'a dyn Analyzer> {
        match self {
            Analyzers::Local(analyzers) => analyzers.to_vec(),
            Analyzers::Shared(analyzers) => analyzers.iter().map(|&it| it as &dyn Analyzer).collect(),
        }
    }
}
