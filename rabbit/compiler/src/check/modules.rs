//! Files, analyses and templates.

use std::mem;
use std::rc::Rc;

use rabbit_runtime::diagnostic::Diagnostic;
use rabbit_runtime::source::{FileId, Span};

use super::Checker;
use super::scope::{Module, Scope, Template, Value, did_you_mean};
use crate::load::ROOT;
use crate::suggest;
use crate::syntax::ast::{self, Declaration, Name};
use crate::syntax::outline::{self, Item, Member, MemberKind};
use crate::typed::{Analysis, AnalysisId, Callee, Expr, ExprKind};

/// Templates that apply templates can multiply without any recursion.
const MAX_ANALYSES: usize = 2_000;

impl<'a> Checker<'a> {
    pub fn file(&mut self, id: FileId, file: &'a outline::File) {
        self.file = id;
        self.scope = Scope::default();
        self.analysis = self.new_analysis(String::new(), false);
        self.module = Module::new(self.analysis);
        let members = file.items.iter().filter_map(|item| match item {
            Item::Member(member) => Some(&**member),
            _ => None,
        });
        self.imaged = imaged_constructors(members);
        for item in &file.items {
            self.item(item);
        }
        self.finish_inference();
        self.add_outputs(None, &self.module.clone());
        self.scope.names.remove(&self.module.private);
        self.files.insert(id, mem::take(&mut self.scope));
    }

    fn item(&mut self, item: &'a Item) {
        match item {
            Item::ImportFile(name) | Item::ImportBundled(name) => {
                self.scope.extend(&self.files[&self.loaded.imports[&name.span]]);
            }
            Item::Member(member) => self.member(member),
            Item::Extension(name, members) => self.extend_analysis(*name, members),
            Item::Signature { name, body } => {
                let signature = self.signature(body);
                self.abstract_module(*name, &signature);
                self.scope.signatures.insert(name.text, signature);
            }
            Item::Analysis { name, parameters, body } if parameters.is_empty() => {
                let module = self.analysis_expression(body, name.text.as_str(), false);
                self.add_outputs(Some(*name), &module);
                self.scope.analyses.insert(name.text, module);
            }
            Item::Analysis { name, parameters, body } => self.template(*name, parameters, body),
        }
    }

    /// The body of an analysis, or of an extension of one.
    pub fn members(&mut self, members: &[Member]) {
        self.module.is_whole = true;
        let outer = mem::replace(&mut self.imaged, imaged_constructors(members.iter()));
        members.iter().for_each(|member| self.member(member));
        self.imaged = outer;
    }

    fn member(&mut self, member: &Member) {
        self.is_private = member.is_private;
        match &member.kind {
            MemberKind::Declaration(declaration) => self.declaration(declaration),
            MemberKind::Extension(set, additions) => self.extend_constraint_set(*set, additions),
            MemberKind::Saturation(families, groups) => self.saturation(families, groups, member.span),
        }
        self.is_private = false;
    }

    /// Checks a template once against its signatures. Each instance is then checked again with real types.
    fn template(
        &mut self,
        name: Name,
        parameters: &'a [(Name, ast::Signature)],
        body: &'a outline::Analysis,
    ) {
        let errors = self.error_count();
        let scope = self.scope.clone();
        self.refuse_repeats(parameters.iter().map(|(name, _)| *name));
        let mut signatures = Vec::new();
        for (parameter, signature) in parameters {
            let signature = self.signature(signature);
            let module = self.abstract_module(*parameter, &signature);
            self.scope.analyses.insert(parameter.text, module);
            signatures.push((*parameter, signature));
        }
        self.analysis_expression(body, name.text.as_str(), true);
        let body = (self.error_count() == errors).then_some(body);
        self.scope = scope.clone();
        self.scope.templates.insert(name.text, Rc::new(Template { parameters: signatures, body, scope }));
    }

    fn analysis_expression(
        &mut self,
        analysis: &'a outline::Analysis,
        name: &str,
        is_abstract: bool,
    ) -> Rc<Module> {
        let module = match analysis {
            outline::Analysis::Body(members, _) => {
                let analysis = self.new_analysis(name.to_owned(), is_abstract);
                Some(self.inside(analysis, self.scope.clone(), |checker| checker.members(members)))
            }
            outline::Analysis::Named(name) => self.find_module(*name).or_else(|| {
                self.unknown_analysis(*name);
                None
            }),
            outline::Analysis::Instance(template, arguments, span) => {
                self.instance(*template, arguments, *span, name, is_abstract)
            }
        };
        module.unwrap_or_else(|| Rc::new(Module { is_broken: true, ..Module::new(self.analysis) }))
    }

    fn instance(
        &mut self,
        template_name: Name,
        arguments: &'a [outline::Analysis],
        span: Span,
        name: &str,
        is_abstract: bool,
    ) -> Option<Rc<Module>> {
        let template = self.find_template(template_name)?;
        let (wanted, given) = (template.parameters.len(), arguments.len());
        if wanted != given {
            let noun = if wanted == 1 { "analysis" } else { "analyses" };
            let message = format!("`{}` takes {wanted} {noun}, but is given {given}", template_name.text);
            self.error("wrong-arity", span, message);
            return None;
        }
        if self.program.analyses.values().len() > MAX_ANALYSES {
            self.error("limit", span, format!("templates expand to more than {MAX_ANALYSES} analyses"));
            return None;
        }
        let mut scope = template.scope.clone();
        for ((parameter, signature), argument) in template.parameters.iter().zip(arguments) {
            let actual = self.analysis_expression(argument, parameter.text.as_str(), is_abstract);
            let span = match argument {
                outline::Analysis::Named(name) => name.span,
                outline::Analysis::Body(_, span) | outline::Analysis::Instance(_, _, span) => *span,
            };
            scope.analyses.insert(parameter.text, self.restrict(&actual, signature, span)?);
        }
        let body = template.body?;
        let outer = mem::replace(&mut self.scope, scope);
        let module = self.analysis_expression(body, name, is_abstract);
        self.scope = outer;
        Some(module)
    }

    fn find_template(&mut self, name: Name) -> Option<Rc<Template<'a>>> {
        let template = self.scope.templates.get(&name.text).cloned();
        if template.is_none() {
            let error = Diagnostic::error("unknown-name", format!("no template is named `{}`", name.text));
            let close = suggest::closest(name.text.as_str(), self.scope.templates.keys());
            self.complain(did_you_mean(error.at(name.span), close));
        }
        template
    }

    /// An analysis inherits the widenings of its file's own declarations through `uses`.
    pub fn new_analysis(&mut self, name: String, is_abstract: bool) -> AnalysisId {
        let is_own = self.file == ROOT && !is_abstract;
        let uses = if name.is_empty() { Vec::new() } else { vec![self.analysis] };
        self.program.analyses.add(Analysis { name, is_abstract, is_own, uses, ..Analysis::default() })
    }

    /// Runs `check` as the body of `analysis`, and returns what it declared, with all types inferred.
    pub fn inside(
        &mut self,
        analysis: AnalysisId,
        scope: Scope<'a>,
        check: impl FnOnce(&mut Self),
    ) -> Rc<Module> {
        let outer_analysis = mem::replace(&mut self.analysis, analysis);
        let outer_module = mem::replace(&mut self.module, Module::new(analysis));
        let outer_scope = mem::replace(&mut self.scope, scope);
        check(self);
        self.finish_inference();
        self.analysis = outer_analysis;
        self.scope = outer_scope;
        Rc::new(mem::replace(&mut self.module, outer_module))
    }

    pub fn open(&mut self, name: Name) {
        match self.find_module(name) {
            Some(module) => self.scope.names.extend(&module.names),
            None => self.unknown_analysis(name),
        }
    }

    pub fn add_outputs(&mut self, qualifier: Option<Name>, module: &Module) {
        if self.file != ROOT {
            return;
        }
        let mut values: Vec<_> = module.names.values.iter().collect();
        values.sort_by_key(|(_, binding)| binding.declared_at);
        for (name, binding) in values {
            let name =
                qualifier.map_or_else(|| name.to_string(), |qualifier| format!("{}.{name}", qualifier.text));
            let (kind, ty) = match binding.meaning {
                Value::Query(query) => {
                    self.program.shown_queries.retain(|(earlier, _)| *earlier != name);
                    self.program.shown_queries.push((name, query));
                    continue;
                }
                Value::Global(global) => {
                    (ExprKind::Global(global), self.program.globals[global].value.ty.clone())
                }
                Value::Callee(callee @ Callee::Equation(_)) => {
                    (ExprKind::Callee(callee), self.callee_type(callee, binding.declared_at))
                }
                _ => continue,
            };
            if self.program.resolve(&ty).has_function() {
                continue;
            }
            self.program.outputs.retain(|(earlier, ..)| *earlier != name);
            self.program.outputs.push((name, module.analysis, Expr { kind, ty, span: binding.declared_at }));
        }
    }

    pub fn refuse_repeats(&mut self, names: impl Iterator<Item = Name>) {
        let mut seen = hashbrown::HashMap::new();
        for name in names {
            if let Some(earlier) = seen.insert(name.text, name.span) {
                self.redeclared(name, earlier);
            }
        }
    }
}

fn imaged_constructors<'a>(members: impl Iterator<Item = &'a Member>) -> Vec<rabbit_runtime::Symbol> {
    let images = members.filter_map(Member::declaration).flat_map(|declaration| match declaration {
        Declaration::Images(images) => images.as_slice(),
        _ => &[],
    });
    images.map(|image| image.constructor.name.text).collect()
}
