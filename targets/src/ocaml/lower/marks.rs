//! The attributes with which a model says what it leaves out, and which versions of its library have a name.

use rabbit_runtime::Symbol;
use rabbit_runtime::tree::Node;

use super::env::{Entry, Module, Scope, Space, Unknown};
use super::lookup::Presence;
use super::{Lowerer, qualify};
use crate::ocaml::schema::kind;
use crate::ocaml::syntax::{Attribute, Cst};
use crate::ocaml::version::{Version, Versions};

impl<'a> Lowerer<'a> {
    /// Lowers the items of a model's structure.
    pub(super) fn marked_items(&mut self, structure: Cst<'a>, scope: &mut Scope, items: &mut Vec<Node>) {
        let floating: Vec<Attribute> = structure.own_attributes().collect();
        for item in structure.children() {
            let first = items.len();
            self.item(item, scope, items);
            let earlier = floating.iter().copied().rfind(|mark| mark.precedes(item) && is_version(mark));
            if let Some(mark) = item.attributes().find(is_version).or(earlier) {
                self.mark_names(&items[first..], mark);
            }
        }
        for mark in floating.iter().filter(|mark| mark.name == "unseen") {
            unquoted(mark)
                .split_whitespace()
                .filter(|&name| name != "\\")
                .for_each(|name| leave_out(name, scope));
        }
    }

    pub(super) fn presence_since(&self, version: Version) -> Presence {
        match self.project.versions {
            Versions { lowest, .. } if version <= lowest => Presence::Sure,
            Versions { highest, .. } if version <= highest => Presence::Possible,
            _ => Presence::Absent,
        }
    }

    fn mark_names(&mut self, items: &[Node], mark: Attribute) {
        // Only the version of OCaml is known, and not that of any other library.
        let version = unquoted(&mark).parse().ok().filter(|_| self.is_in_standard_model);
        let presence = match (mark.name, version.map(|version| self.presence_since(version))) {
            ("since", Some(presence)) => presence,
            ("removed", Some(Presence::Sure)) => Presence::Absent,
            ("removed", Some(Presence::Absent)) => Presence::Sure,
            _ => Presence::Possible,
        };
        let draft = self.draft;
        let patterns =
            items.iter().filter(|&&item| draft.kind(item) == kind::LET).map(|&item| draft.node(item, 0));
        let binders =
            patterns.flat_map(|it| draft.subtree(it, None)).filter(|&it| draft.kind(it) == kind::BINDER);
        self.unsure_names.extend(binders.map(|binder| (binder, presence)));
    }
}

fn is_version(mark: &Attribute) -> bool {
    matches!(mark.name, "since" | "removed")
}

fn unquoted<'a>(mark: &Attribute<'a>) -> &'a str {
    mark.payload.trim().trim_matches('"')
}

/// The real module has a member that its model lacks or, for `..`, any others.
fn leave_out(name: &str, scope: &mut Scope) {
    let (path, symbol) = (scope.env.path.module, Symbol::new(name));
    let space = if name.starts_with(char::is_uppercase) { Space::Module } else { Space::Value };
    if name == ".." {
        scope.structure.rest = Some(Module::unknown(path));
    } else {
        scope
            .structure
            .members
            .insert((space, symbol), Entry::unknown(space, Unknown::named(qualify(path, symbol))));
    }
}
