//! Decides the goals that need a guess, so that the typing has the fewest casts.
//!
//! This is AND/OR search. It guesses the type that the most goals mention, splits what remains into groups
//! that share no unknown, solves each alone, and remembers the answers. Specs are mostly trees hung on a few
//! function types, so the groups get small quickly.

use hashbrown::HashMap;
use petgraph::unionfind::UnionFind;
use rabbit_runtime::diagnostic::Diagnostic;
use rabbit_runtime::source::Span;

use super::goals::{Goal, Need, Progress};
use crate::check::Checker;
use crate::typed::{Head, Ty};

/// Attempts at goals, after which the search settles for any typing. It gives up at twice this.
const BUDGET: u64 = 3_000_000;

/// A type, and what it could be, best first.
type Choice = (Ty, Vec<Ty>);

#[derive(Clone, Default)]
struct Typing {
    cost: u64,
    guesses: Vec<(Ty, Ty)>,
}

struct Search {
    goals: Vec<(Goal, Span)>,
    attempts: u64,
    /// Unknowns from this one on were made by guesses.
    first_guessed: u32,
    /// By the goals of a group and their types.
    known: HashMap<(Vec<usize>, Vec<Ty>), Option<Typing>>,
}

impl Checker<'_> {
    /// Decides every waiting goal, and reports those that fail.
    pub fn finish_inference(&mut self) {
        let mut goals = std::mem::take(&mut self.inference.waiting);
        // A need for equality never picks a type, and would only tie groups together.
        let checks: Vec<_> =
            goals.extract_if(.., |(goal, _)| matches!(goal, Goal::Has(_, Need::Equality))).collect();
        let first_guessed = self.program.solutions.len() as u32;
        let mut search = Search { attempts: 0, first_guessed, known: HashMap::new(), goals };
        let all = (0..search.goals.len()).collect();
        let waiting = self.propagate_and_report(&search, all);
        for group in self.groups(&search, waiting) {
            self.settle(&mut search, group);
        }
        // Nothing constrains what is left, so any type will do.
        for solution in self.program.solutions.iter_mut().filter(|solution| solution.is_none()) {
            *solution = Some(Head::Unit.ty());
        }
        for (goal, span) in checks {
            self.require(goal, span);
        }
        self.inference.trail.clear();
    }

    fn settle(&mut self, search: &mut Search, mut group: Vec<usize>) {
        search.attempts = 0;
        let best = self.best_typing(search, &group);
        if best.is_some() && search.attempts > BUDGET {
            let message = "there are too many typings to compare, so this one may not have the fewest casts";
            let warning = Diagnostic::warning("many-typings", message).at(search.goals[group[0]].1);
            self.complain(warning.help("annotate the parameters and results of functions"));
        }
        for (ty, guess) in best.into_iter().flat_map(|typing| typing.guesses) {
            self.unify(&guess, &ty);
        }
        // If there is no typing, follow the likeliest guesses to find the goals that fail.
        loop {
            group = self.propagate_and_report(search, group);
            if group.is_empty() {
                return;
            }
            let (ty, candidates) = self.choose(search, &group);
            let harmless = candidates.iter().find(|candidate| {
                let mark = self.inference.trail.len();
                let fits = self.guess(candidate, &ty) && self.propagate(search, &group).is_some();
                self.undo_to(mark);
                fits
            });
            if !harmless.or(candidates.first()).is_some_and(|guess| self.guess(guess, &ty)) {
                let (goal, span) = &search.goals[group.remove(0)];
                self.report_failure(goal, *span);
            }
        }
    }

    /// A guess that solves no unknown is of no use: the same choice would come up again, for ever.
    fn guess(&mut self, candidate: &Ty, ty: &Ty) -> bool {
        let solved = self.inference.trail.len();
        self.unify(candidate, ty) && self.inference.trail.len() > solved
    }

    /// Leaves every unknown as it found it.
    fn best_typing(&mut self, search: &mut Search, group: &[usize]) -> Option<Typing> {
        let types = group.iter().flat_map(|&goal| self.types_of(&search.goals[goal].0));
        let key = (group.to_vec(), types.map(|ty| self.program.resolve(&ty)).collect());
        if let Some(known) = search.known.get(&key) {
            return known.clone();
        }
        let (ty, candidates) = self.choose(search, group);
        let mut best: Option<Typing> = None;
        for candidate in candidates {
            let good_enough = best.as_ref().is_some_and(|best| best.cost == 0 || search.attempts > BUDGET);
            if good_enough || search.attempts > 2 * BUDGET {
                break;
            }
            let mark = self.inference.trail.len();
            let bound = best.as_ref().map_or(u64::MAX, |best| best.cost);
            best = self.typing_with(search, group, (ty.clone(), candidate), bound).or(best);
            self.undo_to(mark);
        }
        search.known.insert(key, best.clone());
        best
    }

    /// The best typing that starts with one guess, if it costs less than `bound`.
    fn typing_with(
        &mut self,
        search: &mut Search,
        group: &[usize],
        guess: (Ty, Ty),
        bound: u64,
    ) -> Option<Typing> {
        if !self.guess(&guess.1, &guess.0) {
            return None;
        }
        let (cost, waiting) = self.propagate(search, group)?;
        let mut typing = Typing { cost, guesses: vec![guess] };
        for group in self.groups(search, waiting) {
            if typing.cost >= bound {
                return None;
            }
            let part = self.best_typing(search, &group)?;
            typing.cost += part.cost;
            typing.guesses.extend(part.guesses);
        }
        (typing.cost < bound).then_some(typing)
    }

    /// Decides what can be decided. Returns its cost and the goals that still wait, or `None` if one fails.
    fn propagate(&mut self, search: &mut Search, group: &[usize]) -> Option<(u64, Vec<usize>)> {
        let mut cost = 0;
        let mut waiting = group.to_vec();
        loop {
            let solved = self.inference.trail.len();
            search.attempts += waiting.len() as u64;
            for goal in std::mem::take(&mut waiting) {
                match self.attempt(&search.goals[goal].0) {
                    Progress::Met(more) => cost += more,
                    Progress::Waiting => waiting.push(goal),
                    Progress::Failed => return None,
                }
            }
            if self.inference.trail.len() == solved {
                waiting.sort_unstable();
                return Some((cost, waiting));
            }
            // Types flow both down and up a term, so sweep in each direction by turns.
            waiting.reverse();
        }
    }

    fn propagate_and_report(&mut self, search: &Search, mut waiting: Vec<usize>) -> Vec<usize> {
        loop {
            let solved = self.inference.trail.len();
            for index in std::mem::take(&mut waiting) {
                let (goal, span) = &search.goals[index];
                match self.attempt(goal) {
                    Progress::Met(_) => {}
                    Progress::Waiting => waiting.push(index),
                    Progress::Failed => self.report_failure(goal, *span),
                }
            }
            if self.inference.trail.len() == solved {
                return waiting;
            }
        }
    }

    fn unknowns_of(&self, goal: &Goal) -> Vec<u32> {
        let mut unknowns = Vec::new();
        for ty in self.types_of(goal) {
            self.collect_unknowns(&ty, &mut unknowns);
        }
        unknowns
    }

    /// Divides goals into groups that share no unknown.
    fn groups(&self, search: &Search, goals: Vec<usize>) -> Vec<Vec<usize>> {
        let mut sets = UnionFind::new(goals.len());
        let mut first_mention = HashMap::new();
        for (position, &goal) in goals.iter().enumerate() {
            for unknown in self.unknowns_of(&search.goals[goal].0) {
                sets.union(position, *first_mention.entry(unknown).or_insert(position));
            }
        }
        let mut groups = vec![Vec::new(); goals.len()];
        for (position, &goal) in goals.iter().enumerate() {
            groups[sets.find_mut(position)].push(goal);
        }
        groups.retain(|group| !group.is_empty());
        groups
    }

    /// What to guess next.
    fn choose(&mut self, search: &Search, group: &[usize]) -> Choice {
        let goals: Vec<&Goal> = group.iter().map(|&goal| &search.goals[goal].0).collect();
        if let Some(choice) = self.choose_cast(&goals) {
            return choice;
        }
        let ranked = goals.iter().filter_map(|goal| self.choose_default(goal));
        if let Some((_, choice)) = ranked.min_by_key(|(rank, _)| *rank) {
            return choice;
        }
        let unknown = goals.iter().flat_map(|goal| self.unknowns_of(goal)).next();
        match unknown {
            Some(unknown) => {
                // No goal is used up by this guess, so guessing a set of sets of sets would never end.
                let element = if unknown < search.first_guessed { self.fresh() } else { Head::Unit.ty() };
                (crate::typed::Type::Unknown(unknown).into(), self.any_type(element))
            }
            None => (Head::Unit.ty(), Vec::new()),
        }
    }

    /// Of the unknowns that casts link to a known type, the one that the most goals mention.
    fn choose_cast(&mut self, goals: &[&Goal]) -> Option<Choice> {
        let casts: Vec<(Ty, Ty)> = goals
            .iter()
            .filter_map(|goal| match goal {
                Goal::Cast { from, to, .. } => Some((self.expose(from), self.expose(to))),
                _ => None,
            })
            .collect();
        let mut mentions: HashMap<u32, usize> = HashMap::new();
        for unknown in goals.iter().flat_map(|goal| self.unknowns_of(goal)) {
            *mentions.entry(unknown).or_default() += 1;
        }
        let anchors = anchors(&casts);
        let sides = casts.iter().flat_map(|(from, to)| [from, to]);
        let anchored = sides.filter(|side| side.unknown().is_some_and(|it| anchors.contains_key(&it)));
        let Some(hub) = anchored.rev().max_by_key(|side| side.unknown().map(|it| mentions[&it])) else {
            let (from, to) = casts.iter().find(|(from, to)| from.head().is_some() && to.head().is_some())?;
            return Some(self.cast_candidates(from, to));
        };
        let is_beside_known = |(from, to): &&(Ty, Ty)| {
            (from.same(hub) && to.head().is_some()) || (to.same(hub) && from.head().is_some())
        };
        // The hub takes its tags from the candidate, so prefer a neighbour that has some.
        let neighbour = casts
            .iter()
            .filter(is_beside_known)
            .min_by_key(|(a, b)| a.tags().is_empty() && b.tags().is_empty());
        Some(match neighbour {
            Some((from, to)) => self.cast_candidates(from, to),
            None => (hub.clone(), self.relatives(&anchors[&hub.unknown()?])),
        })
    }

    /// The types that casts, in either direction, connect with `ty`.
    fn relatives(&mut self, ty: &Ty) -> Vec<Ty> {
        let mut relatives = self.cast_sources(ty);
        let mut targets = self.inference.cast_targets.clone();
        while let Some(position) = targets.iter().position(|target| {
            let sources = self.cast_sources(target);
            relatives.iter().any(|relative| !self.fitting(relative, &sources).is_empty())
        }) {
            relatives.extend(self.cast_sources(&targets.remove(position)));
        }
        let any = self.fresh();
        self.fitting(&any, &relatives)
    }

    /// What a goal suggests when no cast does. A lower rank is tried first.
    fn choose_default(&mut self, goal: &Goal) -> Option<(u8, Choice)> {
        let mut shapes = |ty: &Ty, heads: [(Head, usize); 2]| {
            let shapes =
                heads.map(|(head, arity)| head.of((0..arity).map(|_| self.fresh()).collect::<Vec<_>>()));
            (ty.clone(), shapes.to_vec())
        };
        Some(match goal {
            Goal::OneOf { ty, candidates, .. } => (0, (ty.clone(), self.fitting(ty, candidates))),
            Goal::Apply { callee, .. } => (1, shapes(callee, [(Head::Function, 2), (Head::Map, 2)])),
            Goal::Elements { collection: ty, .. }
            | Goal::SameCollection(ty, _)
            | Goal::Has(ty, Need::Sized) => (2, shapes(ty, [(Head::Power, 1), (Head::List, 1)])),
            Goal::Has(ty, Need::SetOrMap) => (3, shapes(ty, [(Head::Power, 1), (Head::Map, 2)])),
            Goal::Solution { equation, key: Some(key), .. } if self.program.split(*equation).is_some() => {
                (4, (key.clone(), self.fitting(key, &self.selectors(*equation))))
            }
            Goal::Has(ty, Need::Lattice) if self.expose(ty).head().is_none() => {
                let element = self.fresh();
                (5, (ty.clone(), self.lattices(element)))
            }
            Goal::Cast { from, to, .. } => (6, (to.clone(), vec![from.clone()])),
            _ => return None,
        })
    }

    /// The declared lattices, latest first, and then the sets of `element`.
    fn lattices(&mut self, element: Ty) -> Vec<Ty> {
        let mut lattices = self.visible_domains();
        lattices.retain(|ty| ty.is_lattice() == Some(true));
        lattices.push(Head::Power.of([element]));
        lattices
    }

    /// For an unknown that only needs are stated of.
    fn any_type(&mut self, element: Ty) -> Vec<Ty> {
        let mut types = vec![Head::Int.ty()];
        types.extend(self.schema.iter().map(|schema| Head::Node(schema.root).ty()));
        types.extend(self.program.systems.ids().rev().map(|system| Head::Constraint(system).ty()));
        types.extend(self.lattices(element));
        types
    }
}

/// For each unknown that a chain of casts links to a known type, one such type.
fn anchors(casts: &[(Ty, Ty)]) -> HashMap<u32, Ty> {
    let mut neighbours: HashMap<u32, Vec<u32>> = HashMap::new();
    let mut pending = std::collections::VecDeque::new();
    for (from, to) in casts {
        for (one, other) in [(from, to), (to, from)] {
            match (one.unknown(), other.unknown()) {
                (Some(one), Some(other)) => neighbours.entry(one).or_default().push(other),
                (Some(one), None) => pending.push_back((one, other.clone())),
                _ => {}
            }
        }
    }
    let mut anchors = HashMap::new();
    while let Some((unknown, anchor)) = pending.pop_front() {
        if !anchors.contains_key(&unknown) {
            pending
                .extend(neighbours.get(&unknown).into_iter().flatten().map(|&next| (next, anchor.clone())));
            anchors.insert(unknown, anchor);
        }
    }
    anchors
}
