//! What a library offers to the outside world.

use rabbit_runtime::Symbol;
use rabbit_runtime::tree::Node;

use super::env::{Entry, Module, Path, Space, Value};
use super::names::Need;
use super::{Lowerer, qualify};
use crate::ocaml::draft::At;

impl Lowerer<'_> {
    /// Adds an `Export` for each value in `module`. Another file that it names has its own.
    pub(super) fn export(&mut self, module: Module, name: Symbol, at: At, items: &mut Vec<Node>) {
        self.nested(at.span, |this| match module {
            Module::Structure(_) => this.export_members(module, name, at, items),
            Module::Functor(_) => {
                let argument = Module::unknown(Symbol::new(&format!("{name}(_)")));
                let mut code = Vec::new();
                let result = this.apply_functor(module, argument, Path::root(name), at, &mut code);
                this.export(result, name, at, &mut code);
                // Nobody has to apply it, so a body that never returns must not hide what follows.
                items.push(at.either(at.seq(code, at.unit()), at.unit()));
            }
            Module::Packed(record) => items.push(at.export(name, at.copy(record))),
            Module::Several(_) => {
                this.modules_of(module).into_iter().for_each(|it| this.export(it, name, at, items))
            }
            _ => {}
        });
    }

    fn export_members(&mut self, module: Module, prefix: Symbol, at: At, items: &mut Vec<Node>) {
        for (key, entry) in self.members(module, Need::Code).0 {
            let name = qualify(prefix, key.1);
            match entry {
                _ if self.is_private(key, entry) => {}
                Entry::Value(value) | Entry::Class(value, _) => {
                    let at = match self.values_of(value).last() {
                        Some(&Value::Var(binder)) if !self.is_in_model(binder) => {
                            self.draft.at(self.draft.span(binder))
                        }
                        _ => at,
                    };
                    items.push(at.export(name, self.mention(value, at)));
                }
                Entry::Module(inner) if key.0 == Space::Module => self.export(inner, name, at, items),
                _ => {}
            }
        }
    }
}
