//! What the name of an exception, or of another extension constructor, means.
//!
//! OCaml takes the latest one of the expected type, so a constructor of one type does not hide that of another.

use rabbit_runtime::Symbol;

use super::Expect;
use crate::ocaml::lower::Lowerer;
use crate::ocaml::lower::env::{Entry, Env, Exception, Key, Module, Owner, Space};
use crate::ocaml::lower::names::Need;
use crate::ocaml::syntax::Cst;

/// What a name may mean, the innermost first.
struct Candidates {
    expect: Expect,
    found: Vec<Exception>,
    /// Whether one of them is declared, and not only supposed.
    is_declared: bool,
    /// Whether one of them surely hides all further exceptions.
    has_exception: bool,
}

impl Candidates {
    fn add(&mut self, entry: Entry, is_sure: bool) {
        let Entry::Exception(exception, owner) = entry else { unreachable!("not an exception") };
        let fits = match (self.expect, owner) {
            (Expect::Exception, Owner::Other) | (Expect::Effect, Owner::Exn) => false,
            (Expect::Exception, _) | (_, Owner::Exn) => !self.has_exception,
            _ => true,
        };
        if !fits {
            return;
        }
        if !self.found.contains(&exception) {
            self.found.push(exception);
        }
        self.is_declared = true;
        self.has_exception |= is_sure && owner == Owner::Exn;
    }

    fn is_settled(&self) -> bool {
        self.has_exception && self.expect == Expect::Exception
    }
}

impl<'a> Lowerer<'a> {
    pub fn declared_extension(&mut self, path: Cst<'a>, expect: Expect, env: &Env) -> Option<Exception> {
        match path.qualifier() {
            Some(_) => self.declared(path, Space::Exception, env).map(Entry::exception),
            None => self.extension_named(path.name(), expect, env),
        }
    }

    /// The same, with a stand-in for what is declared nowhere in sight.
    pub fn resolve_extension(&mut self, path: Cst<'a>, expect: Expect, env: &Env) -> Exception {
        self.declared_extension(path, expect, env).unwrap_or_else(|| self.undeclared_extension(path, env))
    }

    pub fn undeclared_extension(&mut self, path: Cst<'a>, env: &Env) -> Exception {
        match path.qualifier() {
            Some(_) => self.resolve(path, Space::Exception, env).exception(),
            None => self.undeclared_name((Space::Exception, path.name()), env).exception(),
        }
    }

    pub fn extension_named(&mut self, name: Symbol, expect: Expect, env: &Env) -> Option<Exception> {
        let key = (Space::Exception, name);
        let mut candidates =
            Candidates { expect, found: Vec::new(), is_declared: false, has_exception: false };
        let mut bound = env.all_bound(key).peekable();
        let prelude = env.prelude.iter().map(|&name| Module::Model(Symbol::new(name)));
        for (position, module) in env.opens().chain(prelude).enumerate() {
            while let Some((_, entry)) = bound.next_if(|&(later_opens, _)| later_opens <= position) {
                candidates.add(entry, true);
            }
            if !candidates.is_settled() {
                self.add_opened_extension(module, key, &mut candidates);
            }
        }
        bound.for_each(|(_, entry)| candidates.add(entry, true));
        match candidates.found[..] {
            [] => None,
            _ if !candidates.is_declared => Some(self.undeclared_name(key, env).exception()),
            _ => Some(self.any_exception(candidates.found)),
        }
    }

    /// Any one of them, which are never confused. There is at least one.
    pub fn any_exception(&mut self, exceptions: Vec<Exception>) -> Exception {
        let place = |exception: &Exception| match *exception {
            Exception::Declared(node) | Exception::Packed(node) => Some(self.draft.span(node)),
            Exception::Foreign(_) => None,
        };
        let Some(span) = exceptions.iter().find_map(place).filter(|_| exceptions.len() > 1) else {
            return exceptions[0];
        };
        let at = self.draft.at(span);
        Exception::Packed(at.any_of(exceptions.into_iter().map(|it| self.pack_exception(it, at)).collect()))
    }

    fn add_opened_extension(&mut self, opened: Module, key: Key, candidates: &mut Candidates) {
        if let Some(entry) = self.declared_member(opened, key, Need::Code) {
            let is_sure = self.modules_of(opened).into_iter().all(|module| {
                self.declared_member(module, key, Need::Code).is_some()
                    && !self.may_hide(module, key, Need::Code)
            });
            candidates.add(entry, is_sure);
        } else {
            candidates.found.extend(self.doubt(opened, key, Need::Code).map(Entry::exception));
        }
    }
}
