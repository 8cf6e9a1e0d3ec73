//! From a typed program to the IR.

mod attributes;
mod calls;
mod collections;
mod constraints;
mod ctl;
mod data;
mod equations;
mod expr;
mod indexical;
mod lattices;
mod obligations;
mod orders;
mod outputs;
mod pattern;
mod rules;
mod running;
mod saturation;
mod show;
mod sieves;
mod spaces;
mod stages;
mod tables;
mod types;
mod widening;

use hashbrown::HashMap;
use rabbit_runtime::diagnostic::Diagnostic;
use rabbit_runtime::fault::Site;
use rabbit_runtime::source::{Sources, Span};
use rabbit_runtime::tree::Schema;

use crate::Purpose;
use crate::arena::Id;
use crate::ir::{self, Expr, FunctionId, GlobalId, LocalId, Op, Step, Type};
use crate::typed::{self, AnalysisId, Ty};
use crate::verify::Obligations;

pub struct Lowered {
    pub program: ir::Program,
    pub diagnostics: Vec<Diagnostic>,
    /// Where the order that each of the program's law checks is about was declared.
    pub law_spans: Vec<Span>,
    pub obligations: Obligations,
}

pub fn lower(
    typed: &typed::Program,
    sources: &Sources,
    schema: Option<&Schema>,
    purpose: Purpose,
) -> Lowered {
    let mut lowerer = Lowerer {
        typed,
        sources,
        schema,
        purpose,
        program: ir::Program::default(),
        diagnostics: Vec::new(),
        analysis: AnalysisId::new(0),
        span: Span::default(),
        item: None,
        reads: Vec::new(),
        formulas: ctl::Formulas::default(),
        data: HashMap::new(),
        locals: HashMap::new(),
        functions: HashMap::new(),
        globals: HashMap::new(),
        equations: HashMap::new(),
        attributes: HashMap::new(),
        families: HashMap::new(),
        constructors: HashMap::new(),
        closures: HashMap::new(),
    };
    lowerer.declarations();
    let law_spans = lowerer.law_checks();
    let obligations =
        if purpose == Purpose::Verifying { lowerer.obligations() } else { Obligations::default() };
    lowerer.outputs();
    lowerer.main_entry();
    lowerer.stages();
    lowerer.refuse_attributes_inside_solving();
    let Lowerer { mut program, diagnostics, .. } = lowerer;
    ir::pass_captures(&mut program);
    ir::simplify(&mut program);
    ir::forget_stated(&mut program);
    // The solver watches the stack for a recursion that goes through an equation.
    for item in ir::Dependencies::of(&program).without_equations().cycles().into_iter().flatten() {
        if let ir::Item::Function(function) = item {
            program.functions[function].is_recursive = true;
        }
    }
    if purpose == Purpose::Running {
        ir::defer_tail_calls(&mut program);
    }
    Lowered { program, diagnostics, obligations, law_spans }
}

/// Why a function or a global exists. Each is made once, when it is first needed.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Origin {
    Function(typed::FunctionId),
    Global(typed::GlobalId),
    Query(typed::QueryId),
    Flow(typed::EquationId),
    /// What extends a path to show that a query has this value.
    Evidence(typed::QueryId, bool),
    /// An operation that is derived from a type.
    Derived(&'static str, Ty),
    /// The same, where it also depends on the widenings that an analysis sees.
    Adjusted(&'static str, Ty, AnalysisId),
    /// A solution, indexed by one component of its key or by none.
    Solution(typed::EquationId, typed::Side, Option<usize>),
}

/// Equations are the spec's own, or compute the images of a constraint set.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum EquationOrigin {
    Declared(typed::EquationId),
    Image(typed::SystemId),
}

struct Lowerer<'a> {
    purpose: Purpose,
    typed: &'a typed::Program,
    sources: &'a Sources,
    schema: Option<&'a Schema>,
    program: ir::Program,
    diagnostics: Vec<Diagnostic>,
    /// The analysis and the term being lowered, for what is derived on their behalf.
    analysis: AnalysisId,
    span: Span,
    /// The function or the global being built.
    item: Option<ir::Item>,
    reads: Vec<stages::Read>,
    formulas: ctl::Formulas,

    data: HashMap<Ty, ir::DataId>,
    locals: HashMap<typed::LocalId, LocalId>,
    functions: HashMap<Origin, FunctionId>,
    globals: HashMap<Origin, GlobalId>,
    equations: HashMap<EquationOrigin, ir::EquationId>,
    attributes: HashMap<typed::AttributeId, ir::AttributeId>,
    families: HashMap<typed::FamilyId, ir::FamilyId>,
    constructors: HashMap<typed::ConstructorId, ir::ConstructorId>,
    /// The global that closes each analysis's constraints.
    closures: HashMap<AnalysisId, GlobalId>,
}

impl Lowerer<'_> {
    /// Lowers what nothing uses too, so that its errors are found.
    fn declarations(&mut self) {
        let typed = self.typed;
        let is_real = |analysis: AnalysisId| !typed.analyses[analysis].is_abstract;
        for (id, _) in typed.globals.iter().filter(|(_, global)| is_real(global.analysis)) {
            self.user_global(id);
        }
        for (id, _) in typed.equations.iter().filter(|(_, equation)| is_real(equation.analysis)) {
            self.user_equation(id);
        }
        for (id, _) in typed.attributes.iter().filter(|(_, attribute)| is_real(attribute.analysis)) {
            self.attribute(id);
        }
        for (id, _) in typed.queries.iter().filter(|(_, query)| is_real(query.analysis)) {
            self.query(id);
        }
        for (id, analysis) in typed.analyses.iter().filter(|(id, _)| is_real(*id)) {
            for rule in &analysis.rules {
                self.within(id, rule.span, |lowerer| lowerer.closure_rule(rule));
            }
            for saturation in &analysis.saturations {
                self.within(id, saturation.span, |lowerer| lowerer.saturation(saturation));
            }
        }
    }

    fn within<T>(&mut self, analysis: AnalysisId, span: Span, lower: impl FnOnce(&mut Self) -> T) -> T {
        let outer = (self.analysis, self.span);
        (self.analysis, self.span) = (analysis, span);
        let result = lower(self);
        (self.analysis, self.span) = outer;
        result
    }

    fn user_global(&mut self, id: typed::GlobalId) -> GlobalId {
        let global = &self.typed.globals[id];
        let name = self.typed.qualify(global.analysis, global.name);
        self.within(global.analysis, global.value.span, |lowerer| {
            let ty = lowerer.ty(&global.value.ty);
            lowerer.global(Origin::Global(id), name, ty, |lowerer| lowerer.expr(&global.value))
        })
    }

    fn global(
        &mut self,
        origin: Origin,
        name: String,
        ty: Type,
        value: impl FnOnce(&mut Self) -> Expr,
    ) -> GlobalId {
        if let Some(&known) = self.globals.get(&origin) {
            return known;
        }
        let id = self.new_global(name, ty, Expr::UNIT);
        self.globals.insert(origin, id);
        let outer = self.item.replace(ir::Item::Global(id));
        self.program.globals[id].value = value(self);
        self.item = outer;
        id
    }

    fn new_global(&mut self, name: String, ty: Type, value: Expr) -> GlobalId {
        self.program.globals.add(ir::Global { name, ty, value })
    }

    /// `body` is given the parameters, and may ask for this same function again.
    fn function(
        &mut self,
        origin: Option<Origin>,
        name: String,
        (parameters, result): (Vec<Type>, Type),
        body: impl FnOnce(&mut Self, &[Expr]) -> Expr,
    ) -> FunctionId {
        if let Some(&known) = origin.as_ref().and_then(|origin| self.functions.get(origin)) {
            return known;
        }
        let parameters: Vec<LocalId> = parameters.into_iter().map(|ty| self.temporary(ty)).collect();
        let arguments: Vec<Expr> = parameters.iter().copied().map(Expr::Local).collect();
        let function = ir::Function { name, parameters, result, body: Expr::UNIT, is_recursive: false };
        let id = self.program.functions.add(function);
        self.functions.extend(origin.map(|origin| (origin, id)));
        let outer = self.item.replace(ir::Item::Function(id));
        self.program.functions[id].body = body(self, &arguments);
        self.item = outer;
        id
    }

    fn local(&mut self, id: typed::LocalId) -> LocalId {
        if let Some(&known) = self.locals.get(&id) {
            return known;
        }
        let typed::Local { name, ty } = &self.typed.locals[id];
        let ty = self.ty(ty);
        let local = self.program.locals.add(ir::Local { name: Some(*name), ty });
        self.locals.insert(id, local);
        local
    }

    fn temporary(&mut self, ty: Type) -> LocalId {
        self.program.locals.add(ir::Local { name: None, ty })
    }

    /// A cheap expression for `value`, after any steps that it adds. A literal tuple is never built.
    fn share(&mut self, value: Expr, ty: &Type, steps: &mut Vec<Step>) -> Expr {
        match (value, ty) {
            (Expr::Op(Op::Tuple, items), Type::Tuple(types)) => Op::Tuple.of(items
                .into_iter()
                .zip(types)
                .map(|(it, ty)| self.share(it, ty, steps))
                .collect::<Vec<_>>()),
            (value, _) if value.is_cheap() => value,
            (value, _) => {
                let local = self.temporary(ty.clone());
                steps.push(Step::Let(local, value));
                Expr::Local(local)
            }
        }
    }

    /// `body` of a cheap expression for `value`.
    fn sharing(&mut self, value: Expr, ty: &Ty, body: impl FnOnce(&mut Self, Expr) -> Expr) -> Expr {
        let (ty, mut steps) = (self.ty(ty), Vec::new());
        let shared = self.share(value, &ty, &mut steps);
        Expr::after(steps, body(self, shared))
    }

    /// Adds a step that binds each element of a collection, and returns the element.
    fn each(&mut self, collection: Expr, kind: ir::Collection, element: Type, steps: &mut Vec<Step>) -> Expr {
        let local = self.temporary(element);
        steps.push(Step::Each(local, kind, collection));
        Expr::Local(local)
    }

    /// Adds a step that takes the payload of a variant, and returns the payload.
    fn unwrap(&mut self, value: Expr, variant: ir::Variant, payload: Type, steps: &mut Vec<Step>) -> Expr {
        let local = self.temporary(payload);
        steps.push(Step::Unwrap(local, variant, value));
        Expr::Local(local)
    }

    fn fold(
        &mut self,
        ty: &Ty,
        initial: Expr,
        steps: Vec<Step>,
        next: impl FnOnce(&mut Self, Expr) -> Expr,
    ) -> Expr {
        let ty = self.ty(ty);
        let accumulator = self.temporary(ty);
        let next = Box::new(next(self, Expr::Local(accumulator)));
        Expr::Fold { accumulator, initial: Box::new(initial), steps, next }
    }

    fn site(&self) -> Site {
        let location = self.sources.locate(self.span);
        Site::new(&location.file, location.line, location.column)
    }

    /// Faults at run time, with a message made of these texts.
    fn failure(&mut self, message: impl IntoIterator<Item = Expr>, ty: &Ty) -> Expr {
        let message = message.into_iter().reduce(|text, more| native("String.append", [text, more]));
        Op::Fail(self.site(), self.ty(ty)).of(Vec::from_iter(message))
    }

    /// Refuses the current term. What it returns is never run.
    fn refuse(&mut self, error: Diagnostic) -> Expr {
        let error = error.at(self.span);
        if !self.diagnostics.contains(&error) {
            self.diagnostics.push(error);
        }
        Expr::UNIT
    }
}

fn native(name: &str, operands: impl Into<Vec<Expr>>) -> Expr {
    Op::Native(crate::natives::named(name)).of(operands)
}
