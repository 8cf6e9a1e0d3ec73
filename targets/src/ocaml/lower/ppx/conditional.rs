//! The `[%%if]` of ppx_optcomp. Every branch is covered.

use rabbit_runtime::tree::Node;

use crate::ocaml::draft::At;
use crate::ocaml::lower::Lowerer;
use crate::ocaml::lower::env::Scope;
use crate::ocaml::lower::expression::extension_name;
use crate::ocaml::lower::names::Need;
use crate::ocaml::syntax::{Cst, Rule};

type Items<'i, 'a> = &'i mut dyn Iterator<Item = Cst<'a>>;

impl<'a> Lowerer<'a> {
    /// Lowers all the items of a structure.
    pub(in crate::ocaml::lower) fn conditional_items(
        &mut self,
        rest: Items<'_, 'a>,
        scope: &mut Scope,
        items: &mut Vec<Node>,
    ) {
        // A directive that ends no branch is passed over.
        while self.branch_items(rest, scope, items).is_some() {}
    }

    /// Returns the directive that ends the branch.
    fn branch_items(
        &mut self,
        rest: Items<'_, 'a>,
        scope: &mut Scope,
        items: &mut Vec<Node>,
    ) -> Option<&'static str> {
        while let Some(item) = rest.next() {
            let directive = extension_name(item).filter(|_| item.rule() == Rule::ItemExtension);
            match directive.map(|name| name.as_str()) {
                Some("%if" | "%ifdef" | "%ifndef") => {
                    let at = self.at(item);
                    self.nested(at.span, |this| this.branches(rest, at, scope, items));
                }
                Some(end @ ("%elif" | "%else" | "%endif")) => return Some(end),
                _ => self.item(item, scope, items),
            }
        }
        None
    }

    fn branches(&mut self, rest: Items<'_, 'a>, at: At, scope: &mut Scope, items: &mut Vec<Node>) {
        let (mut made, mut has_else) = (Vec::new(), false);
        loop {
            let (mut inner, mut code) = (Scope::new(scope.env.clone()), Vec::new());
            let end = self.branch_items(rest, &mut inner, &mut code);
            made.push((self.add_structure(inner.structure), code));
            has_else |= end == Some("%else");
            if matches!(end, None | Some("%endif")) {
                break;
            }
        }
        made.extend(
            (!has_else).then(|| (self.add_structure(Scope::new(scope.env.clone()).structure), Vec::new())),
        );
        let any = self.run_one_of(made, at, items);
        let branches = self.modules_of(any);
        for (key, entry) in self.members(any, Need::Code).0 {
            let is_everywhere =
                branches.iter().all(|&it| self.declared_member(it, key, Need::Code).is_some());
            let earlier = if is_everywhere { None } else { self.declared_name(key, Need::Code, &scope.env) };
            scope.define(key, self.one_of(&earlier.into_iter().chain([entry]).collect::<Vec<_>>()));
        }
    }
}
