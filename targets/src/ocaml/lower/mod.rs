//! From syntax to the core: names are resolved, modules are expanded, and sugar is removed.

mod application;
mod binding;
mod bound;
mod class;
mod constructor;
mod deferred;
mod env;
mod exports;
mod expression;
mod file;
mod function;
mod imports;
mod inline;
mod lookup;
mod marks;
mod matching;
mod module;
mod names;
mod packed;
mod pattern;
mod ppx;
mod primitive;
mod recursive;
mod several;
mod signature;
mod structure;
mod typing;
mod units;

use rabbit_runtime::Symbol;
use rabbit_runtime::diagnostic::{Diagnostic, Diagnostics};
use rabbit_runtime::limits::{EXPANSION, Limit, NESTING, with_stack};
use rabbit_runtime::source::{FileId, Origin, Sources, Span};
use rabbit_runtime::tree::{Node, Tree};
use rustc_hash::FxHashMap;

use super::coverage::{Coverage, Family};
use super::draft::{At, Draft};
use super::project::{Plan, Project};
use super::syntax::Cst;

/// The nodes and module members that may be made for each byte of source, beyond [`EXPANSION`].
const EXPANSION_PER_BYTE: usize = 4;

/// The tree has `sources`, and the models that it uses.
pub fn program(project: &Project, plan: &Plan, sources: &Sources) -> Result<Tree, Diagnostics> {
    let draft = Draft::default();
    let mut lowerer = Lowerer::new(project, plan, &draft, sources.clone());
    let root = lowerer.program();
    let Lowerer { sources, mut errors, assumptions, .. } = lowerer;
    if !errors.is_empty() {
        errors.sort_by_key(Diagnostic::span);
        errors.dedup();
        return Err(Diagnostics { sources, list: errors });
    }
    let mut builder = draft.into_builder(root);
    for ((_, subject), span) in assumptions {
        builder.assume(span, subject.as_str());
    }
    builder.finish(root, sources.clone()).map_err(|malformed| {
        let error = Diagnostic::error("internal", format!("cannot lower this code: {}", malformed.reason));
        Diagnostics { sources, list: vec![malformed.span.into_iter().fold(error, Diagnostic::at)] }
    })
}

struct Lowerer<'a> {
    project: &'a Project,
    plan: &'a Plan,
    draft: &'a Draft,
    sources: Sources,
    units: units::Units,
    coverage: Coverage,
    typing: typing::Typing<'a>,

    // What the handles in `env` refer to.
    structures: Vec<env::Structure>,
    functors: Vec<module::Functor<'a>>,
    classes: Vec<class::ClassBody<'a>>,
    forwards: Vec<recursive::Forward>,
    tag_sets: Vec<Family>,
    alternatives: several::Alternatives,
    deferred: deferred::Deferred<'a>,

    /// The variables whose calls are expanded in place.
    expansions: FxHashMap<Node, application::Expansion>,
    exceptions: constructor::Exceptions,
    /// The variables of models that not every version of their library has.
    unsure_names: FxHashMap<Node, lookup::Presence>,
    /// Whether the model that is being lowered is of a library that comes with OCaml.
    is_in_standard_model: bool,

    /// The first place in each file where something unseen is used.
    assumptions: FxHashMap<(FileId, Symbol), Span>,
    /// The definitions in models that lead to unseen code, with their names.
    unseen: FxHashMap<Node, Symbol>,
    /// Whether the model definition that is being lowered is one of those.
    met_unseen: bool,

    errors: Vec<Diagnostic>,
    nesting: usize,
    members_made: usize,
    expansion_limit: usize,
    over_limit: bool,
}

impl<'a> Lowerer<'a> {
    fn new(project: &'a Project, plan: &'a Plan, draft: &'a Draft, sources: Sources) -> Self {
        let bytes: usize = sources.iter().map(|(_, file)| file.text.len()).sum();
        Lowerer {
            project,
            draft,
            sources,
            plan,
            units: units::Units::default(),
            coverage: Coverage::new(),
            typing: typing::Typing::default(),
            structures: Vec::new(),
            functors: Vec::new(),
            classes: Vec::new(),
            forwards: Vec::new(),
            tag_sets: Vec::new(),
            alternatives: several::Alternatives::default(),
            deferred: deferred::Deferred::default(),
            unsure_names: FxHashMap::default(),
            is_in_standard_model: false,
            expansions: FxHashMap::default(),
            exceptions: constructor::Exceptions::default(),
            assumptions: FxHashMap::default(),
            unseen: FxHashMap::default(),
            met_unseen: false,
            errors: Vec::new(),
            nesting: 0,
            members_made: 0,
            expansion_limit: EXPANSION.get().saturating_add(EXPANSION_PER_BYTE * bytes),
            over_limit: false,
        }
    }

    fn at(&self, node: Cst) -> At<'a> {
        self.draft.at(node.span())
    }

    /// Lists something unseen. Inside a model, it is listed where the user mentions that model.
    fn assume(&mut self, span: Span, subject: Symbol) {
        if self.sources[span.file].origin == Origin::Library {
            self.met_unseen = true;
        } else {
            let first = self.assumptions.entry((span.file, subject)).or_insert(span);
            *first = span.min(*first);
        }
    }

    /// Refuses syntax that the grammar accepts and OCaml does not, and returns a node to go on with.
    fn unsupported(&mut self, node: Cst, expected: &str) -> Node {
        let message = format!("syntax error: this is not {expected} in standard OCaml");
        self.refuse(Diagnostic::error("syntax", message).at(node.span()));
        self.at(node).unknown(expected, Vec::new())
    }

    /// Runs one level of an expansion that could go on for ever. Past a limit, it is not run.
    fn nested<T>(&mut self, span: Span, work: impl FnOnce(&mut Self) -> T) -> Option<T> {
        if self.nesting == NESTING.get() {
            self.exceed(
                span,
                &NESTING,
                format!("modules, functors or classes nest more than {NESTING} deep"),
            );
        }
        if !self.has_room(span) {
            return None;
        }
        self.nesting += 1;
        let result = with_stack(|| work(self));
        self.nesting -= 1;
        Some(result)
    }

    /// Whether more code may be copied. If not, the load fails.
    fn has_room(&mut self, span: Span) -> bool {
        self.members_made += 1;
        let limit = self.expansion_limit;
        if self.draft.size() + self.members_made > limit {
            self.exceed(
                span,
                &EXPANSION,
                format!("expanding functors and classes makes more than {limit} nodes"),
            );
        }
        !self.over_limit
    }

    fn exceed(&mut self, span: Span, limit: &Limit, message: String) {
        if !std::mem::replace(&mut self.over_limit, true) {
            let help =
                limit.help_after("each application of a functor, and each `inherit`, is a copy of its body");
            self.errors.push(Diagnostic::error("limit", message).at(span).help(help));
        }
    }
}

/// `prefix.name`, or just `name` under an empty prefix.
fn qualify(prefix: Symbol, name: Symbol) -> Symbol {
    if prefix.as_str().is_empty() {
        name
    } else {
        Symbol::new(&[prefix.as_str(), ".", name.as_str()].concat())
    }
}
