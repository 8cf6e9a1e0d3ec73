//! What names mean.

use std::rc::Rc;

use hashbrown::HashMap;
use rabbit_runtime::Symbol;
use rabbit_runtime::diagnostic::Diagnostic;
use rabbit_runtime::source::{Origin, Span};

use super::Checker;
use crate::load::ROOT;
use crate::suggest;
use crate::syntax::ast::{self, Name, Path};
use crate::syntax::outline;
use crate::typed::{
    AnalysisId, AttributeId, Callee, DomainId, EnumId, FamilyId, GlobalId, Local, LocalId, QueryId, Ty,
};

/// The qualifier of whatever belongs to the target.
pub const TARGET: &str = "Ast";

#[derive(Clone, Copy, PartialEq)]
pub enum Value {
    Local(LocalId),
    Global(GlobalId),
    Callee(Callee),
    Element(EnumId, u32),
    Family(FamilyId),
    Query(QueryId),
    Attribute(AttributeId),
}

#[derive(Clone, Copy)]
pub struct Binding<T = Value> {
    pub meaning: T,
    pub declared_at: Span,
}

#[derive(Clone, Default)]
pub struct Names {
    pub values: HashMap<Symbol, Binding>,
    pub domains: HashMap<Symbol, Binding<DomainId>>,
}

impl Names {
    pub fn extend(&mut self, other: &Names) {
        self.values.extend(&other.values);
        self.domains.extend(&other.domains);
    }

    pub fn remove(&mut self, other: &Names) {
        self.values.retain(|name, _| !other.values.contains_key(name));
        self.domains.retain(|name, _| !other.domains.contains_key(name));
    }

    fn has(&self, name: Symbol) -> bool {
        self.values.contains_key(&name) || self.domains.contains_key(&name)
    }
}

/// An analysis as others see it.
#[derive(Clone)]
pub struct Module {
    pub analysis: AnalysisId,
    pub names: Names,
    /// Only the analysis itself and its extensions see these.
    pub private: Names,
    /// Set if it could not be made, so that names which it lacks draw no further errors.
    pub is_broken: bool,
    /// Unset on what a signature shows of an analysis.
    pub is_whole: bool,
}

impl Module {
    pub fn new(analysis: AnalysisId) -> Self {
        Module {
            analysis,
            names: Names::default(),
            private: Names::default(),
            is_broken: false,
            is_whole: false,
        }
    }

    fn value(&self, name: Symbol) -> Option<Binding> {
        self.names.values.get(&name).or(self.private.values.get(&name)).copied()
    }

    pub fn domain(&self, name: Symbol) -> Option<Binding<DomainId>> {
        self.names.domains.get(&name).or(self.private.domains.get(&name)).copied()
    }

    pub fn count_of_values(&self) -> usize {
        self.names.values.len() + self.private.values.len()
    }

    /// Where a name is declared, and where it must then be forgotten.
    fn tables(&mut self, is_private: bool) -> (&mut Names, &mut Names) {
        if is_private { (&mut self.private, &mut self.names) } else { (&mut self.names, &mut self.private) }
    }
}

#[derive(Clone)]
pub struct Signature<'a> {
    pub descriptions: &'a [ast::Description],
    pub scope: Rc<Scope<'a>>,
}

pub struct Template<'a> {
    pub parameters: Vec<(Name, Signature<'a>)>,
    /// `None` if it has errors.
    pub body: Option<&'a outline::Analysis>,
    pub scope: Scope<'a>,
}

#[derive(Clone, Default)]
pub struct Scope<'a> {
    pub names: Names,
    pub analyses: HashMap<Symbol, Rc<Module>>,
    pub signatures: HashMap<Symbol, Signature<'a>>,
    pub templates: HashMap<Symbol, Rc<Template<'a>>>,
}

impl<'a> Scope<'a> {
    pub fn extend(&mut self, other: &Scope<'a>) {
        self.names.extend(&other.names);
        self.analyses.extend(other.analyses.clone());
        self.signatures.extend(other.signatures.clone());
        self.templates.extend(other.templates.clone());
    }
}

impl Checker<'_> {
    pub fn declare_value(&mut self, name: Name, meaning: Value) {
        let binding = Binding { meaning, declared_at: name.span };
        self.scope.names.values.insert(name.text, binding);
        let (own, other) = self.module.tables(self.is_private);
        own.values.insert(name.text, binding);
        other.values.remove(&name.text);
    }

    pub fn declare_domain(&mut self, name: Name, meaning: DomainId) {
        let binding = Binding { meaning, declared_at: name.span };
        self.scope.names.domains.insert(name.text, binding);
        if let Some(earlier) = self.module.domain(name.text) {
            self.redeclared(name, earlier.declared_at);
        }
        self.module.tables(self.is_private).0.domains.insert(name.text, binding);
    }

    /// For elements, constraint variables and constructors, which may not hide a name of their own analysis.
    pub fn declare_new_value(&mut self, name: Name, meaning: Value) {
        match self.module.value(name.text) {
            Some(earlier) => self.redeclared(name, earlier.declared_at),
            None => self.declare_value(name, meaning),
        }
    }

    pub fn redeclared(&mut self, name: Name, earlier: Span) {
        let error = Diagnostic::error("duplicate-name", format!("`{}` is declared twice", name.text));
        self.complain(error.at(name.span).label(earlier, "first declared here"));
    }

    pub fn bind_locally(&mut self, name: Name, meaning: Value) {
        self.locals.push((name.text, Binding { meaning, declared_at: name.span }));
    }

    pub fn new_local(&mut self, name: Name, ty: Ty) -> LocalId {
        let local = self.program.locals.add(Local { name: name.text, ty });
        self.bind_locally(name, Value::Local(local));
        local
    }

    /// Runs `check` and then drops the locals that it bound.
    pub fn scoped<T>(&mut self, check: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.locals.len();
        let result = check(self);
        self.locals.truncate(outer);
        result
    }

    pub fn find_value(&mut self, path: Path) -> Option<Value> {
        let name = path.name.text;
        let binding = match path.qualifier {
            Some(qualifier) => self.find_module(qualifier).and_then(|it| it.names.values.get(&name).copied()),
            None => {
                let local =
                    self.locals.iter().rev().find(|(local, _)| *local == name).map(|(_, binding)| binding);
                local.or_else(|| self.scope.names.values.get(&name)).copied()
            }
        };
        binding.map(|binding| self.mention(binding))
    }

    /// What a name would mean in a pattern, where most names hide what they meant before.
    pub fn peek_value(&self, name: Symbol) -> Option<Value> {
        self.scope.names.values.get(&name).map(|binding| binding.meaning)
    }

    pub fn find_domain(&mut self, path: Path) -> Option<DomainId> {
        let binding = match path.qualifier {
            Some(qualifier) => self.find_module(qualifier)?.names.domains.get(&path.name.text).copied(),
            None => self.scope.names.domains.get(&path.name.text).copied(),
        };
        binding.map(|binding| self.mention(binding))
    }

    pub fn domain(&mut self, path: Path, what: &str) -> Option<DomainId> {
        let domain = self.find_domain(path);
        if domain.is_none() {
            self.unknown_name(path, what, |names| names.domains.keys().map(Symbol::to_string).collect());
        }
        domain
    }

    pub fn find_module(&mut self, name: Name) -> Option<Rc<Module>> {
        let module = self.scope.analyses.get(&name.text)?;
        let module =
            self.extended.get(&module.analysis).filter(|_| module.is_whole).unwrap_or(module).clone();
        let uses = &mut self.program.analyses[self.analysis].uses;
        if !uses.contains(&module.analysis) {
            uses.push(module.analysis);
        }
        Some(module)
    }

    pub fn mention<T>(&mut self, binding: Binding<T>) -> T {
        self.mentioned.insert(binding.declared_at);
        binding.meaning
    }

    /// The types of the domains that can be named here, the current analysis's first and the latest first.
    pub fn visible_domains(&self) -> Vec<Ty> {
        let qualified = self.scope.analyses.values().flat_map(|module| module.names.domains.values());
        let mut domains: Vec<DomainId> =
            self.scope.names.domains.values().chain(qualified).map(|it| it.meaning).collect();
        domains.sort_unstable_by(|a, b| b.cmp(a));
        domains.dedup();
        domains.into_iter().map(|domain| self.program.domains[domain].ty.clone()).collect()
    }

    pub fn unknown_value(&mut self, path: Path, what: &str) {
        let mut others = self.builtin_names(path.qualifier);
        if path.qualifier.is_none() {
            others.extend(self.locals.iter().map(|(name, _)| name.to_string()));
        }
        self.unknown_name(path, what, |names| {
            let declared = names.values.keys().chain(names.domains.keys()).map(Symbol::to_string);
            declared.chain(others.iter().cloned()).collect()
        });
    }

    fn unknown_name(&mut self, path: Path, what: &str, candidates: impl Fn(&Names) -> Vec<String>) {
        let candidates = match path.qualifier.map(|qualifier| (qualifier, self.find_module(qualifier))) {
            None => candidates(&self.scope.names),
            Some((_, Some(module))) if module.is_broken => return,
            Some((qualifier, Some(module))) if module.private.has(path.name.text) => {
                let message = format!("`{}` is private to `{}`", path.name.text, qualifier.text);
                return self.error("private-name", path.span(), message);
            }
            Some((_, Some(module))) => candidates(&module.names),
            Some((qualifier, None)) if self.builtin_names(Some(qualifier)).is_empty() => {
                return self.unknown_analysis(qualifier);
            }
            Some(_) => candidates(&Names::default()),
        };
        let error = Diagnostic::error("unknown-name", format!("no {what} is named `{path}`")).at(path.span());
        let elsewhere = self.scope.analyses.iter().filter(|(_, module)| module.names.has(path.name.text));
        let qualified = elsewhere.map(|(analysis, _)| format!("{analysis}.{}", path.name.text)).min();
        let qualified = qualified.filter(|it| *it != path.to_string());
        self.complain(did_you_mean(
            error,
            qualified.or_else(|| suggest::closest(path.name.text.as_str(), candidates)),
        ));
    }

    pub fn unknown_analysis(&mut self, name: Name) {
        let error =
            Diagnostic::error("unknown-name", format!("no analysis is named `{}`", name.text)).at(name.span);
        let error = match self.scope.templates.contains_key(&name.text) {
            true => error.help(format!("`{}` is a template: apply it to analyses first", name.text)),
            false => did_you_mean(error, suggest::closest(name.text.as_str(), self.scope.analyses.keys())),
        };
        self.complain(error);
    }

    /// A spec that is bundled, or that has no equation and no report, is a library: what it declares is there
    /// for others.
    pub fn warn_of_unused_names(&mut self) {
        let own = |analysis: AnalysisId| self.program.analyses[analysis].is_own;
        let does_nothing = !self.program.equations.values().any(|equation| own(equation.analysis))
            && self.program.analyses.values().all(|analysis| !analysis.is_own || analysis.reports.is_empty());
        let is_library = does_nothing || self.loaded.sources[ROOT].origin == Origin::Library;
        for (name, what) in std::mem::take(&mut self.declared) {
            let excused = name.span.file != ROOT
                || name.text.as_str().starts_with('_')
                || (is_library && what != "variable");
            if !excused && !self.mentioned.contains(&name.span) {
                let warning =
                    Diagnostic::warning("unused-name", format!("the {what} `{}` is never used", name.text));
                self.complain(warning.at(name.span).help("remove it, or start its name with `_`"));
            }
        }
    }
}

pub fn did_you_mean(error: Diagnostic, suggestion: Option<String>) -> Diagnostic {
    match suggestion {
        Some(name) => error.help(format!("did you mean `{name}`?")),
        None => error,
    }
}
