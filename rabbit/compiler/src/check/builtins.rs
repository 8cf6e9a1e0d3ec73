//! The names that every spec starts with, and the types of whatever can be called.

use rabbit_runtime::source::Span;
use rabbit_runtime::tree::FieldType;

use super::Checker;
use super::infer::{Goal, Need};
use super::scope::{TARGET, Value};
use crate::natives;
use crate::syntax::ast::{Name, Path};
use crate::typed::ty::{function, tuple};
use crate::typed::{Builtin, Callee, Head, Ty};

const BUILTINS: &[(&str, Builtin)] = &[
    ("map", Builtin::Map),
    ("size", Builtin::Size),
    ("show", Builtin::Show),
    ("fail", Builtin::Fail),
    ("List.reverse", Builtin::Reverse),
    ("List.nth", Builtin::Nth),
    ("List.take", Builtin::Take),
    ("List.indexed", Builtin::Indexed),
    ("List.zip", Builtin::Zip),
    ("fold", Builtin::Fold),
    ("Graph.path", Builtin::Path),
    ("Graph.paths", Builtin::Paths),
    ("Graph.labelled_paths", Builtin::LabelledPaths),
    ("Graph.nearest", Builtin::Nearest),
    ("Graph.components", Builtin::Components),
    ("Constraint.held", Builtin::Held),
    ("Ast.root", Builtin::Root),
    ("Ast.parents", Builtin::Parents),
    ("Ast.children", Builtin::Children),
    ("Ast.subtree", Builtin::Subtree),
    ("Ast.number", Builtin::Number),
    ("Ast.line", Builtin::Line),
    ("Ast.column", Builtin::Column),
    ("Ast.kind", Builtin::KindName),
    ("Ast.is_library", Builtin::IsLibrary),
    ("Ast.fail_at", Builtin::FailAt),
    ("Io.print", Builtin::Print),
    ("Io.read_word", Builtin::ReadWord),
    ("Io.read_line", Builtin::ReadLine),
];

impl Checker<'_> {
    /// Between slashes, the target's names need no `Ast.`.
    pub fn find_builtin(&mut self, path: Path) -> Option<Value> {
        let unqualified_target =
            (self.in_escape && path.qualifier.is_none()).then(|| format!("{TARGET}.{path}"));
        let builtins = self.builtins();
        let find =
            |wanted: String| builtins.iter().find(|(name, _)| *name == wanted).map(|(_, value)| *value);
        unqualified_target.and_then(find).or_else(|| find(path.to_string()))
    }

    /// The built-in names under a qualifier, or under none.
    pub fn builtin_names(&mut self, qualifier: Option<Name>) -> Vec<String> {
        let wanted = qualifier.map_or("", |qualifier| qualifier.text.as_str());
        let builtins = self.builtins();
        let split = builtins.iter().map(|(name, _)| name.split_once('.').unwrap_or(("", name)));
        split.filter(|(qualifier, _)| *qualifier == wanted).map(|(_, name)| name.to_owned()).collect()
    }

    fn builtins(&mut self) -> Vec<(String, Value)> {
        let exports = self.schema.iter().flat_map(|schema| schema.exports.iter().enumerate());
        let exports =
            exports.map(|(position, export)| (format!("{TARGET}.{}", export.name), Callee::Export(position)));
        let polymorphic = BUILTINS.iter().map(|&(name, builtin)| (name.to_owned(), Callee::Builtin(builtin)));
        let natives = natives::all().map(|(id, native)| (native.name.to_owned(), Callee::Native(id)));
        let mut builtins: Vec<_> =
            exports.chain(polymorphic).chain(natives).map(|(name, it)| (name, Value::Callee(it))).collect();
        let severities = self.severities();
        for (position, name) in (0..).zip(&self.program.enums[severities]) {
            builtins.push((format!("Severity.{name}"), Value::Element(severities, position)));
        }
        let evidence = self.kinds_of_evidence();
        for (position, name) in (0..).zip(&self.program.enums[evidence]) {
            builtins.push((format!("Evidence.{name}"), Value::Element(evidence, position)));
        }
        builtins
    }

    pub fn callee_type(&mut self, callee: Callee, span: Span) -> Ty {
        match callee {
            Callee::Function(id) => self.function_type(id),
            Callee::Equation(id) => self.function_type(self.program.equations[id].function),
            Callee::Constructor(id) => {
                let constructor = &self.program.constructors[id];
                function(constructor.argument.as_slice(), Head::Term(constructor.system).ty())
            }
            Callee::Variant(id, position) => self.variant_type(id, position),
            Callee::Builtin(builtin) => self.builtin_type(builtin, span),
            Callee::Native(id) => {
                let native = natives::get(id);
                of_row(native.parameters.iter().map(|head| head.ty()).collect(), native.result.ty())
            }
            Callee::Export(position) => match self.tree_schema(span) {
                Some(schema) => {
                    let export = &schema.exports[position];
                    of_row(
                        export.parameters.iter().map(|&ty| field_type(ty)).collect(),
                        field_type(export.result),
                    )
                }
                None => self.fresh(),
            },
        }
    }

    /// Each use gets unknowns of its own.
    fn builtin_type(&mut self, builtin: Builtin, span: Span) -> Ty {
        let [a, b, c, d] = [(); 4].map(|()| self.fresh());
        let (int, text) = (Head::Int.ty(), Head::Text.ty());
        let list = |element: &Ty| Head::List.of([element.clone()]);
        let elements = |collection: &Ty, element: &Ty| Goal::Elements {
            collection: collection.clone(),
            element: element.clone(),
        };
        let has = |ty: &Ty, need| Goal::Has(ty.clone(), need);
        let (goals, ty) = match builtin {
            Builtin::Map => {
                let mapper = self.fresh();
                let applies = Goal::Apply { callee: mapper.clone(), argument: a.clone(), result: b.clone() };
                let same = Goal::SameCollection(c.clone(), d.clone());
                (
                    vec![applies, same, elements(&c, &a), elements(&d, &b), has(&b, Need::Equality)],
                    function(&[mapper, c], d),
                )
            }
            Builtin::Size => (vec![has(&a, Need::Sized)], of_row(vec![a], int)),
            Builtin::Show => (vec![has(&a, Need::Equality)], of_row(vec![a], text)),
            Builtin::Fail => (vec![], of_row(vec![text], a)),
            Builtin::FailAt => {
                self.tree_schema(span);
                (vec![has(&a, Need::Node)], of_row(vec![a, text], b))
            }
            Builtin::Print => (vec![], of_row(vec![text], Head::Unit.ty())),
            Builtin::ReadWord | Builtin::ReadLine => (vec![], of_row(vec![Head::Unit.ty()], text)),
            Builtin::Reverse => (vec![], of_row(vec![list(&a)], list(&a))),
            Builtin::Nth => (vec![], of_row(vec![list(&a), int], a)),
            Builtin::Take => (vec![], of_row(vec![list(&a), int], list(&a))),
            Builtin::Indexed => (vec![], of_row(vec![list(&a)], list(&tuple(&[int, a])))),
            Builtin::Zip => (vec![], of_row(vec![list(&a), list(&b)], list(&tuple(&[a, b])))),
            Builtin::Fold => {
                let step = of_row(vec![b.clone(), a.clone()], b.clone());
                (vec![elements(&c, &a)], function(&[step, b.clone(), c], b))
            }
            Builtin::Path => {
                let set = Head::Power.of([a.clone()]);
                let (successors, is_goal) =
                    (of_row(vec![a.clone()], set.clone()), of_row(vec![a.clone()], Head::Bool.ty()));
                (vec![has(&a, Need::Equality)], of_row(vec![set, successors, is_goal], list(&a)))
            }
            Builtin::Paths | Builtin::Components => {
                let set = Head::Power.of([a.clone()]);
                let successors = of_row(vec![a.clone()], set.clone());
                (vec![has(&a, Need::Equality)], of_row(vec![set, successors], list(&list(&a))))
            }
            Builtin::Nearest => {
                let (states, labels) = (Head::Power.of([a.clone()]), Head::Power.of([b.clone()]));
                let edges = of_row(vec![a.clone()], list(&tuple(&[states.clone(), labels.clone()])));
                let (goals, found) = (of_row(vec![a.clone()], labels), list(&tuple(&[list(&a), b.clone()])));
                (
                    vec![has(&a, Need::Equality), has(&b, Need::Equality)],
                    of_row(vec![states, goals, edges], found),
                )
            }
            Builtin::LabelledPaths => {
                let (states, labels) = (Head::Power.of([a.clone()]), Head::Power.of([b.clone()]));
                let edges = of_row(vec![a.clone()], list(&tuple(&[states.clone(), labels.clone()])));
                let found = list(&tuple(&[list(&a), labels.clone()]));
                (
                    vec![has(&a, Need::Equality), has(&b, Need::Equality)],
                    of_row(vec![states, labels, edges], found),
                )
            }
            Builtin::Held => {
                let held = |it| of_row(vec![Head::Var(it).ty()], Head::Power.of([Head::Term(it).ty()]));
                let candidates = self.program.systems.ids().rev().map(held).collect();
                (
                    vec![Goal::OneOf {
                        ty: a.clone(),
                        candidates,
                        wanted: "a function of a constraint variable",
                    }],
                    a,
                )
            }
            Builtin::Root => {
                (vec![], self.tree_schema(span).map_or(a, |schema| Head::Node(schema.root).ty()))
            }
            Builtin::Parents | Builtin::Children | Builtin::Subtree => {
                self.tree_schema(span);
                (vec![has(&a, Need::Node), has(&b, Need::Node)], of_row(vec![a], list(&b)))
            }
            Builtin::Number | Builtin::Line | Builtin::Column | Builtin::KindName | Builtin::IsLibrary => {
                self.tree_schema(span);
                let result = match builtin {
                    Builtin::KindName => text,
                    Builtin::IsLibrary => Head::Bool.ty(),
                    _ => int,
                };
                (vec![has(&a, Need::Node)], of_row(vec![a], result))
            }
        };
        goals.into_iter().for_each(|goal| self.require(goal, span));
        ty
    }
}

/// A function of a tuple, or a constant if the row is empty.
fn of_row(row: Vec<Ty>, result: Ty) -> Ty {
    if row.is_empty() { result } else { function(&[tuple(&row)], result) }
}

pub fn field_type(ty: FieldType) -> Ty {
    match ty {
        FieldType::Child(sort) | FieldType::Link(sort) => Head::Node(sort).ty(),
        FieldType::Children(sort) => Head::List.of([Head::Node(sort).ty()]),
        FieldType::Int => Head::Int.ty(),
        FieldType::Bool => Head::Bool.ty(),
        FieldType::Text => Head::Text.ty(),
    }
}
