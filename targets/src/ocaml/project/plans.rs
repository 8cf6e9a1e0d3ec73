//! The programs of a project: each executable and test, and then what none of them links.

use std::collections::BTreeSet;
use std::path::Path;

use rabbit_runtime::Symbol;
use rabbit_runtime::diagnostic::Diagnostic;

use super::linking::Linker;
use super::{Layout, Unit};
use crate::ocaml::build::{Executable, Kind, Scope, normalize};
use crate::ocaml::syntax::capitalize;
use crate::project::Program;

/// One program, by the numbers of its units.
#[derive(Clone, Default)]
pub struct Plan {
    pub program: Program,
    /// The other names by which a user may choose it.
    aliases: Vec<String>,
    pub units: BTreeSet<usize>,
    /// The module that runs last.
    pub main: Option<usize>,
    /// Those that are compiled, but never run.
    pub dormant: BTreeSet<usize>,
    /// Those whose values the outside world may use.
    pub exported: BTreeSet<usize>,
    /// Those whose inline tests run.
    pub tested: BTreeSet<usize>,
}

pub struct Planner<'a> {
    layout: &'a Layout,
    units: &'a [Unit],
    scope: &'a Scope,
    linker: Linker<'a>,
}

impl Plan {
    /// All of `plans` as one program.
    pub fn together(plans: &[Plan]) -> Plan {
        let all = |part: fn(&Plan) -> &BTreeSet<usize>| {
            plans.iter().flat_map(part).copied().collect::<BTreeSet<_>>()
        };
        let running: BTreeSet<usize> =
            plans.iter().flat_map(|it| it.units.difference(&it.dormant)).copied().collect();
        Plan {
            units: all(|plan| &plan.units),
            main: plans.first().and_then(|only| only.main).filter(|_| plans.len() == 1),
            dormant: &all(|plan| &plan.dormant) - &running,
            exported: all(|plan| &plan.exported),
            tested: all(|plan| &plan.tested),
            ..Plan::default()
        }
    }

    fn is_called(&self, name: &str) -> bool {
        let plain = |name: &str| {
            let name = name.strip_suffix(".exe").or(name.strip_suffix(".ml")).unwrap_or(name);
            normalize(Path::new(name))
        };
        self.aliases.iter().chain([&self.program.name]).any(|known| plain(known) == plain(name))
    }
}

impl<'a> Planner<'a> {
    pub fn new(layout: &'a Layout, units: &'a [Unit], scope: &'a Scope) -> Self {
        Planner { layout, units, scope, linker: Linker::new(layout, units) }
    }

    /// The executables and the inline tests. Files that are named one by one are a single program.
    pub fn executables(&self) -> Vec<Plan> {
        let mut plans = Vec::new();
        let components =
            self.layout.components.iter().enumerate().filter(|_| self.scope.folders().next().is_some());
        for (index, component) in components.filter(|(_, component)| !component.is_vendored) {
            plans.extend(component.executables.iter().filter_map(|it| self.executable(index, it)));
            plans.extend(component.library.has_inline_tests.then(|| self.inline_tests(index)).flatten());
        }
        plans.sort_by_key(|plan| plan.program.is_auxiliary);
        plans
    }

    /// The modules of the product that no executable links. Its own inline tests do not give a library a caller.
    pub fn idle(&self, plans: &[Plan]) -> BTreeSet<usize> {
        let is_linked =
            |unit: &usize| plans.iter().any(|it| it.units.contains(unit) && !it.tested.contains(unit));
        let is_product = |&unit: &usize| !self.scope.is_auxiliary(&self.layout.component(unit).folder);
        self.own_units().filter(|unit| is_product(unit) && !is_linked(unit)).collect()
    }

    /// The programs for what `executables` leave over, and with `exports` for the libraries.
    pub fn rest(&self, executables: &[Plan], exports: bool) -> Vec<Plan> {
        let is_library =
            |&unit: &usize| !matches!(self.layout.component(unit).kind, Kind::Executables | Kind::Tests);
        let has_library = self.own_units().any(|unit| is_library(&unit));
        let is_exported =
            |unit: &usize| exports && (is_library(unit) || !has_library || self.units[*unit].is_named);
        let exported: BTreeSet<usize> = self.own_units().filter(is_exported).collect();
        let is_linked = |unit: &usize| executables.iter().any(|plan| plan.units.contains(unit));
        let is_root =
            |unit: &usize| !is_linked(unit) || exported.contains(unit) || self.units[*unit].is_named;
        let roots: BTreeSet<usize> = self.own_units().filter(is_root).collect();
        let plan = |is_auxiliary: bool| {
            let is_among =
                |&unit: &usize| self.scope.is_auxiliary(&self.layout.component(unit).folder) == is_auxiliary;
            let roots: BTreeSet<usize> = roots.iter().copied().filter(is_among).collect();
            let running =
                roots.iter().copied().filter(|it| exported.contains(it) || self.may_run(*it, executables));
            let units = self.linker.closure(roots.iter().copied(), None);
            let is_undeclared =
                |&unit: &usize| !self.layout.component(unit).is_stanza() || self.units[unit].is_named;
            let name = if is_auxiliary { "other tests and examples" } else { "other modules" };
            Plan {
                program: Program { name: name.to_owned(), is_auxiliary },
                dormant: &units - &self.linker.closure(running, None),
                exported: &exported & &roots,
                tested: roots.iter().copied().filter(is_undeclared).collect(),
                units,
                ..Plan::default()
            }
        };
        [false, true].map(plan).into_iter().filter(|plan| !plan.units.is_empty()).collect()
    }

    fn own_units(&self) -> impl Iterator<Item = usize> {
        (0..self.units.len())
            .filter(|&unit| self.units[unit].is_given && !self.layout.component(unit).is_vendored)
    }

    /// Whether a program that is not here may link a module. None can, if it is private to those that are.
    fn may_run(&self, unit: usize, executables: &[Plan]) -> bool {
        let (index, component) = (self.layout.component_of(unit), self.layout.component(unit));
        let mut users =
            executables.iter().filter_map(|plan| plan.main).map(|main| self.layout.component_of(main));
        self.units[unit].is_named
            || !component.is_stanza()
            || !component.library.public_names.is_empty()
            || !users.any(|user| self.layout.libraries.linked(user).contains(&index))
    }

    fn executable(&self, index: usize, executable: &Executable) -> Option<Plan> {
        let component = &self.layout.components[index];
        let main_of = |it: &Executable| self.layout.unit_in(index, Symbol::new(&capitalize(&it.name)));
        let main = main_of(executable).filter(|&main| self.units[main].is_given)?;
        let mut roots = BTreeSet::from([main]);
        // A Makefile may link a file for its effects alone, and does not say plainly into what.
        if !component.is_stanza() {
            let mains: BTreeSet<usize> = component.executables.iter().filter_map(main_of).collect();
            roots.extend(self.linker.roots_of(index).filter(|root| !mains.contains(root)));
        }
        let is_auxiliary = component.kind == Kind::Tests || self.scope.is_auxiliary(&component.folder);
        let name = self.name_of(&component.folder.join(format!("{}.exe", executable.name)));
        Some(Plan {
            program: Program { name, is_auxiliary },
            aliases: executable.public_name.iter().chain([&executable.name]).cloned().collect(),
            units: self.linker.closure(roots, Some(index)),
            main: Some(main),
            ..Plan::default()
        })
    }

    fn inline_tests(&self, index: usize) -> Option<Plan> {
        let component = &self.layout.components[index];
        let tested: BTreeSet<usize> =
            self.own_units().filter(|&it| self.layout.component_of(it) == index).collect();
        let path = self.name_of(&component.folder.join(&component.library.name));
        (!tested.is_empty()).then(|| Plan {
            program: Program { name: format!("{path} (inline tests)"), is_auxiliary: true },
            aliases: vec![path, component.library.name.clone()],
            units: self.linker.closure(tested.iter().copied(), Some(index)),
            tested,
            ..Plan::default()
        })
    }

    fn name_of(&self, path: &Path) -> String {
        let shown = self.scope.shown(path);
        shown.strip_prefix(".").unwrap_or(&shown).display().to_string()
    }
}

/// Those of `plans` that the user asked for.
pub fn chosen(mut plans: Vec<Plan>, names: &[String]) -> Result<Vec<Plan>, Diagnostic> {
    const LISTED: usize = 20;
    if let Some(name) = names.iter().find(|name| !plans.iter().any(|plan| plan.is_called(name))) {
        let known: Vec<&str> = plans.iter().map(|plan| plan.program.name.as_str()).collect();
        let help = match known.len() {
            0 => "the build files in the given folders declare none".to_owned(),
            1..=LISTED => format!("there are: {}", known.join(", ")),
            count => format!("there are {count}: {}, ...", known[..LISTED].join(", ")),
        };
        return Err(
            Diagnostic::error("unknown-executable", format!("no executable is named `{name}`")).help(help)
        );
    }
    plans.retain(|plan| names.iter().any(|name| plan.is_called(name)));
    Ok(plans)
}
