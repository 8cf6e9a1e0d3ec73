//! Runs analyzers over every program of a project, and merges what they find.

use std::num::NonZeroUsize;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};
use std::thread;
use std::time::Instant;

use rabbit_runtime::analyzer::{Analyzer, Options, Outcome};
use rabbit_runtime::findings::Annex;
use rabbit_runtime::source::Sources;
use rabbit_runtime::tree::Tree;
use rabbit_targets::project::{Program, Project};

use crate::context::Context;
use crate::details::Found;
use crate::pool::{Pool, lock};
use crate::progress::Progress;
use crate::report::{Finding, VACUOUS};
use crate::tally::Tally;
use crate::{Analyzers, Failure, Stats, program, render, watchdog};

/// Each job holds a tree, or what it takes to lower one.
const DEFAULT_JOBS: usize = 4;

/// A solver's memory grows with its tree, so this bounds what solving side by side adds to the peak.
const NODES_AT_ONCE: usize = 2_000_000;

/// What was found, without the trees, of which a project may have hundreds.
pub struct Survey {
    /// The last. It has all of the user's files.
    pub tree: Arc<Tree>,
    /// The files of all the trees.
    pub sources: Sources,
    pub tally: Tally,
}

/// How a survey is made.
pub struct Surveyor<'a> {
    pub analyzers: Analyzers<'a>,
    pub options: &'a Options,
    /// How many programs may be solved at once, if the user says.
    pub jobs: Option<NonZeroUsize>,
    pub progress: &'a Progress,
}

/// One tree, and the analyzers that run on it.
struct Round {
    /// With none, it is about the whole project.
    program: Option<usize>,
    /// By position.
    analyzers: Vec<usize>,
    stats: Mutex<Stats>,
}

/// A survey under way.
struct Rounds<'a> {
    list: Vec<Round>,
    programs: Vec<Program>,
    options: &'a Options,
    progress: &'a Progress,
    tally: Mutex<Tally>,
    sources: Mutex<Sources>,
    last_tree: OnceLock<Arc<Tree>>,
}

impl Surveyor<'_> {
    pub fn survey(&self, project: &mut dyn Project, stats: &mut Stats) -> Result<Survey, Failure> {
        let programs = project.programs();
        let rounds = Rounds {
            list: plan(programs.len(), &self.analyzers.list()),
            tally: Mutex::new(Tally::new(Context { programs: programs.clone(), ..Context::default() })),
            programs,
            options: self.options,
            progress: self.progress,
            sources: Mutex::default(),
            last_tree: OnceLock::new(),
        };
        if rounds.list.len() > 1 {
            project.share();
        }
        let start = Instant::now();
        let ending = self.run(&rounds, project);
        let phases = rounds.list.iter().map(|round| std::mem::take(&mut *lock(&round.stats)));
        stats.add_side_by_side(phases, start.elapsed());
        ending?;

        let tree = rounds.last_tree.into_inner().unwrap_or_else(|| Arc::new(Tree::empty()));
        let sources = rounds.sources.into_inner().unwrap_or_else(PoisonError::into_inner);
        let mut tally = rounds.tally.into_inner().unwrap_or_else(PoisonError::into_inner);
        tally.retain(|finding, found_in| {
            is_worth_telling(finding, found_in, &rounds.programs, project, &sources)
        });
        tally.context.remarks = project.remarks();
        let files = sources.iter().map(|(file, _)| file);
        tally.context.unused_files = files.filter(|&file| project.is_unused(file)).collect();
        Ok(Survey { tree, sources, tally })
    }

    fn run(&self, rounds: &Rounds, project: &dyn Project) -> Result<(), Failure> {
        let Analyzers::Shared(shared) = self.analyzers else {
            let analyzers = self.analyzers.list();
            let round = |position| rounds.solve(position, rounds.lower(position, project)?, &analyzers);
            return (0..rounds.list.len()).try_for_each(round);
        };
        let lower = |position| {
            let tree = rounds.lower(position, project)?;
            let nodes = tree.nodes().len();
            Ok((tree, nodes))
        };
        let solve = |position, tree| rounds.solve(position, tree, &Analyzers::Shared(shared).list());
        Pool { threads: self.threads(), capacity: NODES_AT_ONCE }.run(rounds.list.len(), lower, solve)
    }

    fn threads(&self) -> usize {
        match self.jobs {
            // The lines of two traces would mix.
            _ if self.options.attributes.trace.is_some() => 1,
            Some(jobs) => jobs.get(),
            // Whether a run fits must not depend on which programs happen to be solved together.
            None if watchdog::is_memory_rationed() => 1,
            None => thread::available_parallelism().map_or(1, |cores| cores.get().min(DEFAULT_JOBS)),
        }
    }
}

fn plan(programs: usize, analyzers: &[&dyn Analyzer]) -> Vec<Round> {
    let is_apart = |&position: &usize| analyzers[position].takes_programs_apart() && programs > 1;
    let (apart, together): (Vec<usize>, Vec<usize>) = (0..analyzers.len()).partition(is_apart);
    let round = |program, analyzers| Round { program, analyzers, stats: Mutex::default() };
    let mut rounds: Vec<Round> = (0..programs).map(|program| round(Some(program), apart.clone())).collect();
    rounds.push(round(None, together));
    rounds.retain(|round| !round.analyzers.is_empty());
    rounds
}

impl Rounds<'_> {
    fn lower(&self, position: usize, project: &dyn Project) -> Result<Tree, Failure> {
        let Round { program, stats, .. } = &self.list[position];
        let phase = match *program {
            Some(program) => format!("lower {}", self.programs[program].name),
            None => "lower".to_owned(),
        };
        let lower = || match *program {
            Some(program) => project.tree(program),
            None => project.whole(),
        };
        let progress = self.progress.of_round(position, self.list.len());
        Ok(lock(stats).time(&phase, || progress.during(&phase, lower))?)
    }

    fn solve(&self, position: usize, tree: Tree, all: &[&dyn Analyzer]) -> Result<(), Failure> {
        let (round, tree) = (&self.list[position], Arc::new(tree));
        let is_last = position + 1 == self.list.len();
        let options = Options { is_last_run: self.options.is_last_run && is_last, ..self.options.clone() };
        let analyzers: Vec<&dyn Analyzer> = round.analyzers.iter().map(|&it| all[it]).collect();
        let progress = self.progress.of_round(position, self.list.len());
        let outcomes = solve(&tree, &analyzers, &options, &mut lock(&round.stats), &progress)?;
        let mut found = Found::default();
        for (analyzer, (outcome, annex)) in analyzers.iter().zip(outcomes) {
            found.add(&tree, analyzer.name(), &outcome, &annex);
        }
        lock(&self.tally).add(&tree, found, round.program);
        lock(&self.sources).include(tree.sources());
        if is_last {
            self.last_tree.get_or_init(|| tree);
        }
        Ok(())
    }
}

/// `found_in` counts the programs that have the finding.
fn is_worth_telling(
    finding: &Finding,
    found_in: usize,
    programs: &[Program],
    project: &dyn Project,
    sources: &Sources,
) -> bool {
    // An invariant is vacuous only if its premise occurs in none of the programs.
    if finding.rule.as_str() == VACUOUS && (1..programs.len()).contains(&found_in) {
        return false;
    }
    let Some(file) = finding.place.as_ref().map(|place| place.span.file) else { return true };
    // That a vendored library has more than the project needs is not for its maintainers to mend.
    let is_surplus = finding.analysis.as_str() == "dead-code" && project.is_vendored(file);
    // No call of the user's leads to what an installed library does as it starts.
    !is_surplus && !sources[file].is_installed
}

/// Runs each analyzer on one tree.
pub fn solve(
    tree: &Arc<Tree>,
    analyzers: &[&dyn Analyzer],
    options: &Options,
    stats: &mut Stats,
    progress: &Progress,
) -> Result<Vec<(Outcome, Annex)>, Failure> {
    let mut outcomes = Vec::new();
    for (position, &analyzer) in analyzers.iter().enumerate() {
        let options = Options {
            is_last_run: options.is_last_run && position + 1 == analyzers.len(),
            ..options.clone()
        };
        let phase = format!("solve {} ({})", analyzer.name(), render::count(tree.nodes().len(), "node"));
        let solve = || progress.during(&phase, || program::run_with_annex(analyzer, tree, &options));
        let (mut outcome, annex) = stats.time(&phase, solve)?;
        stats.detail(std::mem::take(&mut outcome.stats));
        outcomes.push((outcome, annex));
    }
    Ok(outcomes)
}
