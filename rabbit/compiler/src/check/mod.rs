//! Resolves names, expands templates and infers types: from syntax trees to a typed program.

mod attributes;
mod builtins;
mod collections;
mod conjunctions;
mod constraints;
mod coverage;
mod data;
mod declarations;
mod domains;
mod equations;
mod expr;
mod extensions;
mod functions;
mod indexical;
mod infer;
mod modules;
mod node_fields;
mod node_pattern;
mod node_values;
mod pattern;
mod queries;
mod reports;
mod saturation;
mod scope;
mod signatures;

use std::rc::Rc;
use std::sync::Arc;

use hashbrown::{HashMap, HashSet};
pub use infer::find_component;
use rabbit_runtime::Symbol;
use rabbit_runtime::diagnostic::Diagnostic;
use rabbit_runtime::findings::Severity;
use rabbit_runtime::source::{FileId, Span};
use rabbit_runtime::tree::Schema;
use scope::{Binding, Module, Scope};

use crate::load::{Loaded, ROOT};
use crate::syntax::ast::Name;
use crate::typed::{
    Analysis, AnalysisId, AttributeId, Context, DomainId, EquationId, LocalId, Program, SystemId,
};

pub struct Checked {
    pub program: Program,
    pub diagnostics: Vec<Diagnostic>,
    pub reads_tree: bool,
}

pub fn check(loaded: &Loaded, schema: Option<Arc<Schema>>) -> Checked {
    let mut checker = Checker::new(loaded, schema);
    for (id, file) in &loaded.files {
        checker.file(*id, file);
    }
    checker.check_flows();
    if checker.error_count() == 0 {
        checker.warn_of_incomplete_matches();
        checker.warn_of_unused_names();
    }
    Checked { program: checker.program, diagnostics: checker.diagnostics, reads_tree: checker.reads_tree }
}

pub struct Checker<'a> {
    loaded: &'a Loaded,
    schema: Option<Arc<Schema>>,
    program: Program,
    inference: infer::Inference,
    diagnostics: Vec<Diagnostic>,
    reads_tree: bool,

    /// What each finished file offers to those that import it.
    files: HashMap<FileId, Scope<'a>>,
    /// The file whose items are being checked. A template that it applies may be written in another.
    file: FileId,
    /// Everything that is visible, apart from locals.
    scope: Scope<'a>,
    /// What the current analysis has declared.
    module: Module,
    analysis: AnalysisId,
    /// Whether the names that are being declared are private.
    is_private: bool,
    /// The analyses that were extended, with all their names so far.
    extended: HashMap<AnalysisId, Rc<Module>>,
    /// Innermost last.
    locals: Vec<(Symbol, Binding)>,
    /// The binders of the query being checked, each with its equation.
    states: Vec<(LocalId, EquationId)>,
    /// The nodes whose patterns name every field.
    matched_nodes: Vec<node_pattern::MatchedNode>,
    /// The attribute being defined, and where the current term is evaluated.
    attribute: Option<AttributeId>,
    context: Context,
    in_escape: bool,
    depth: u32,

    systems: HashMap<DomainId, SystemId>,
    latest_systems: HashMap<AnalysisId, SystemId>,
    /// The constructors that the current analysis gives images, known ahead since `post X` is typed by them.
    imaged: Vec<Symbol>,
    /// Each equation that a query ranges over.
    queried: Vec<(EquationId, Span)>,
    matches: Vec<coverage::Match>,
    /// Names that draw a warning unless they are mentioned, with what to call them.
    declared: Vec<(Name, &'static str)>,
    /// By the span of the declaration, so that the instances of a template count together.
    mentioned: HashSet<Span>,
}

impl<'a> Checker<'a> {
    fn new(loaded: &'a Loaded, schema: Option<Arc<Schema>>) -> Self {
        let mut program =
            Program { sorts: schema.iter().flat_map(|it| it.sorts.clone()).collect(), ..Program::default() };
        let analysis = program.analyses.add(Analysis::default());
        Checker {
            loaded,
            schema,
            program,
            inference: infer::Inference::default(),
            diagnostics: Vec::new(),
            reads_tree: false,
            files: HashMap::new(),
            file: ROOT,
            scope: Scope::default(),
            module: Module::new(analysis),
            analysis,
            is_private: false,
            extended: HashMap::new(),
            locals: Vec::new(),
            states: Vec::new(),
            matched_nodes: Vec::new(),
            attribute: None,
            context: Context::default(),
            in_escape: false,
            depth: 0,
            systems: HashMap::new(),
            latest_systems: HashMap::new(),
            imaged: Vec::new(),
            queried: Vec::new(),
            matches: Vec::new(),
            declared: Vec::new(),
            mentioned: HashSet::new(),
        }
    }

    /// One complaint for each place is enough: a second one mostly follows from the first.
    fn complain(&mut self, diagnostic: Diagnostic) {
        let is_same_place = |earlier: Span, later: Span| match diagnostic.code {
            "type-mismatch" => {
                earlier.file == later.file && earlier.start < later.end && later.start < earlier.end
            }
            _ => earlier == later,
        };
        let explains = |earlier: &Diagnostic| {
            earlier.severity == diagnostic.severity
                && earlier.span().zip(diagnostic.span()).is_some_and(|(a, b)| is_same_place(a, b))
        };
        if !self.diagnostics.iter().any(explains) {
            self.diagnostics.push(diagnostic);
        }
    }

    fn error(&mut self, code: &'static str, span: Span, message: impl Into<String>) {
        self.complain(Diagnostic::error(code, message).at(span));
    }

    fn error_count(&self) -> usize {
        self.diagnostics.iter().filter(|it| it.severity == Severity::Error).count()
    }

    /// The target's schema, for a term that needs one.
    fn tree_schema(&mut self, span: Span) -> Option<Arc<Schema>> {
        self.reads_tree = true;
        if self.schema.is_none() {
            let error =
                Diagnostic::error("no-target", "this needs a program's tree, but the spec has no target");
            self.complain(error.at(span).help("start the file with a line such as `target ocaml`"));
        }
        self.schema.clone()
    }
}
