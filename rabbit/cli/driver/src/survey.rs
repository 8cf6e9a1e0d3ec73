//! Runs analyzers over every program of a project, and merges what they find.

use std::sync::Arc;

use rabbit_runtime::Symbol;
use rabbit_runtime::analyzer::{Analyzer, Options, Outcome};
use rabbit_runtime::tree::Tree;
use rabbit_targets::project::Project;

use crate::report::{Context, Finding, Place, Report, VACUOUS};
use crate::{Failure, Stats, program, progress, render};

/// What was found, without the trees, of which a project may have hundreds.
pub struct Survey {
    /// The last. It has the files of all the others.
    pub tree: Arc<Tree>,
    findings: Vec<Finding>,
    assumptions: Vec<(Place, &'static str)>,
    context: Context,
}

impl Survey {
    pub fn of(
        project: &mut dyn Project,
        analyzers: &[&dyn Analyzer],
        options: &Options,
        stats: &mut Stats,
    ) -> Result<Survey, Failure> {
        let programs = project.programs();
        let is_apart = |analyzer: &&dyn Analyzer| analyzer.takes_programs_apart() && programs.len() > 1;
        let (apart, together): (Vec<&dyn Analyzer>, Vec<_>) = analyzers.iter().copied().partition(is_apart);
        // With no program, a round is about the whole project.
        let mut rounds: Vec<_> = (0..programs.len()).map(|program| (Some(program), &apart)).collect();
        rounds.push((None, &together));
        rounds.retain(|(_, analyzers)| !analyzers.is_empty());

        let context = Context::new(programs.clone());
        let mut survey =
            Survey { tree: Arc::new(Tree::empty()), findings: Vec::new(), assumptions: Vec::new(), context };
        for (position, &(program, analyzers)) in rounds.iter().enumerate() {
            let title = program.map(|program| format!(" {}", programs[program].name)).unwrap_or_default();
            let load = || match program {
                Some(program) => project.tree(program),
                None => project.whole(),
            };
            let phase = format!("lower{title}");
            survey.tree = Arc::new(stats.time(&phase, || progress::during(&phase, load))?);
            let options = Options {
                is_last_run: options.is_last_run && position + 1 == rounds.len(),
                ..options.clone()
            };
            let outcomes = solve(&survey.tree, analyzers, &options, stats)?;
            survey.add(analyzers, outcomes, program, project);
        }
        survey.drop_vacuous_if_used(programs.len());
        survey.context.remarks = project.remarks();
        let files = survey.tree.sources().iter().map(|(file, _)| file);
        survey.context.unused_files = files.filter(|&file| project.is_unused(file)).collect();
        Ok(survey)
    }

    pub fn report(&self) -> Report<'_> {
        Report::merged(
            self.tree.sources(),
            self.findings.clone(),
            self.assumptions.clone(),
            self.context.clone(),
        )
    }

    fn add(
        &mut self,
        analyzers: &[&dyn Analyzer],
        outcomes: Vec<Outcome>,
        program: Option<usize>,
        project: &dyn Project,
    ) {
        let batches: Vec<_> =
            analyzers.iter().zip(outcomes).map(|(by, outcome)| (by.name(), outcome.findings)).collect();
        let Report { mut findings, assumptions, .. } = Report::new(&self.tree, &batches);
        // That a vendored library has more than the project needs is not for its maintainers to mend.
        let is_vendored = |place: &Place| project.is_vendored(place.span.file);
        findings
            .retain(|it| it.analysis.as_str() != "dead-code" || !it.place.as_ref().is_some_and(is_vendored));
        // No call of the user's leads to what an installed library does as it starts.
        let sources = self.tree.sources();
        findings.retain(|it| !it.place.as_ref().is_some_and(|place| sources[place.span.file].is_installed));
        if let Some(program) = program {
            findings.iter().for_each(|finding| self.context.found_in(finding, program));
        }
        self.findings.extend(findings);
        self.assumptions
            .extend(assumptions.into_iter().map(|(place, subject)| (place, Symbol::new(subject).as_str())));
    }

    /// An invariant is vacuous only if its premise occurs in none of the programs.
    fn drop_vacuous_if_used(&mut self, programs: usize) {
        let context = &self.context;
        let is_partial = |finding: &Finding| (1..programs).contains(&context.programs_of(finding).len());
        self.findings.retain(|finding| finding.rule.as_str() != VACUOUS || !is_partial(finding));
    }
}

/// Runs each analyzer on one tree.
pub fn solve(
    tree: &Arc<Tree>,
    analyzers: &[&dyn Analyzer],
    options: &Options,
    stats: &mut Stats,
) -> Result<Vec<Outcome>, Failure> {
    let mut outcomes = Vec::new();
    for (position, &analyzer) in analyzers.iter().enumerate() {
        let options = Options {
            is_last_run: options.is_last_run && position + 1 == analyzers.len(),
            ..options.clone()
        };
        let phase = format!("solve {} ({})", analyzer.name(), render::count(tree.nodes().len(), "node"));
        let solve = || progress::during(&phase, || program::run(analyzer, tree, &options));
        let mut outcome = stats.time(&phase, solve)?;
        stats.detail(std::mem::take(&mut outcome.stats));
        outcomes.push(outcome);
    }
    Ok(outcomes)
}
