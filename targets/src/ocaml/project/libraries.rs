//! Which libraries each stanza sees and links. Components are known by their positions.

use std::collections::{BTreeMap, BTreeSet};

use crate::ocaml::build::{Component, Kind};

pub struct Libraries(Vec<View>);

#[derive(Default)]
struct View {
    /// Those whose modules it can name, itself included.
    visible: BTreeSet<usize>,
    /// Those that it needs at any depth, itself included.
    linked: BTreeSet<usize>,
    /// The libraries that it sees and that are neither in the project nor installed.
    external: BTreeSet<String>,
    /// The virtual library that it implements.
    interface: Option<usize>,
    default_implementation: Option<usize>,
}

struct Index<'a> {
    components: &'a [Component],
    by_name: BTreeMap<&'a str, Vec<usize>>,
}

impl Libraries {
    pub fn new(components: &[Component]) -> Self {
        let mut index = Index { components, by_name: BTreeMap::new() };
        for (number, component) in components.iter().enumerate().filter(|(_, it)| it.kind == Kind::Library) {
            let names: BTreeSet<&String> =
                component.library.public_names.iter().chain([&component.library.name]).collect();
            names.into_iter().for_each(|name| index.by_name.entry(name).or_default().push(number));
        }
        Libraries((0..components.len()).map(|component| index.view(component)).collect())
    }

    pub fn sees(&self, component: usize, library: usize) -> bool {
        self.0[component].visible.contains(&library)
    }

    pub fn visible(&self, component: usize) -> impl Iterator<Item = usize> {
        self.0[component].visible.iter().copied()
    }

    pub fn linked(&self, component: usize) -> &BTreeSet<usize> {
        &self.0[component].linked
    }

    pub fn external(&self, component: usize) -> &BTreeSet<String> {
        &self.0[component].external
    }

    pub fn implemented_by(&self, component: usize) -> Option<usize> {
        self.0[component].interface
    }

    pub fn implementations(&self, library: usize) -> impl Iterator<Item = usize> {
        (0..self.0.len()).filter(move |&other| self.0[other].interface == Some(library))
    }

    pub fn default_implementation(&self, library: usize) -> Option<usize> {
        self.0[library].default_implementation
    }
}

impl Index<'_> {
    fn view(&self, component: usize) -> View {
        let Component { library, uses, .. } = &self.components[component];
        let one = |name: &Option<String>| self.find(name.as_ref()?, component).first().copied();
        let (linked, all_external) = self.closure(component, false);
        let (visible, external) =
            if uses.is_strict { self.closure(component, true) } else { (linked.clone(), all_external) };
        let is_virtual = |&other: &usize| self.components[other].library.implements.is_none();
        let interface = one(&library.implements).filter(is_virtual);
        View {
            visible,
            linked,
            external,
            interface,
            default_implementation: one(&library.default_implementation),
        }
    }

    /// The libraries of the project and the others. With `is_strict`, only `re_export` passes one on.
    fn closure(&self, start: usize, is_strict: bool) -> (BTreeSet<usize>, BTreeSet<String>) {
        let (mut own, mut external, mut pending) = (BTreeSet::from([start]), BTreeSet::new(), vec![start]);
        while let Some(user) = pending.pop() {
            let Component { library, uses, .. } = &self.components[user];
            let mut names: Vec<(&String, usize)> =
                library.implements.iter().map(|name| (name, user)).collect();
            let passes_all = user == start || !is_strict;
            let listed = if passes_all { &uses.libraries } else { &uses.re_exported };
            names.extend(listed.iter().map(|name| (name, user)));
            for name in uses.rewriters.iter().filter(|_| passes_all) {
                let rewriters = self.find(name, user);
                external.extend(rewriters.is_empty().then(|| name.clone()));
                for rewriter in rewriters {
                    names.extend(
                        self.components[rewriter].library.runtime_libraries.iter().map(|it| (it, rewriter)),
                    );
                }
            }
            for (name, from) in names {
                let found = self.find(name, from);
                external.extend(found.is_empty().then(|| name.clone()));
                pending.extend(found.into_iter().filter(|&library| own.insert(library)));
            }
        }
        (own, external)
    }

    /// A private name holds within its dune project. Several answers are alternatives under `enabled_if`.
    fn find(&self, name: &str, from: usize) -> Vec<usize> {
        let named = || self.by_name.get(name).into_iter().flatten().copied();
        let project = &self.components[from].project;
        let near: Vec<usize> = named().filter(|&other| self.components[other].project == *project).collect();
        let is_public =
            |&other: &usize| self.components[other].library.public_names.iter().any(|it| it == name);
        if near.is_empty() { named().filter(is_public).collect() } else { near }
    }
}
