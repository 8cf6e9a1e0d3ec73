//! `report` and `invariant`: the declarations that give findings.

use rabbit_runtime::Symbol;
use rabbit_runtime::diagnostic::Diagnostic;
use rabbit_runtime::engine::{EVIDENCE, SEVERITIES};

use super::Checker;
use super::infer::{Goal, Need};
use super::scope::{Value, did_you_mean};
use crate::suggest;
use crate::syntax::ast::{self, Name, Term};
use crate::typed::ty::tuple;
use crate::typed::{Details, EnumId, Expr, Fields, Head, Invariant, Report, Ty};

const REPORT_FIELDS: [&str; 10] =
    ["at", "message", "subject", "severity", "trace", "evidence", "input", "cause", "within", "callee"];
const CALL_FIELDS: [&str; 5] = ["at", "message", "subject", "within", "callee"];
const INVARIANT_FIELDS: [&str; 5] = ["message", "subject", "severity", "at", "needs_premise"];

type Written = [(Name, Term)];

impl Checker<'_> {
    pub fn report(&mut self, report: &ast::Report) {
        let (rule, written) = (report.rule, &report.fields);
        match field(written, "callee") {
            Some(_) => self.known_fields("a report of calls", rule, written, CALL_FIELDS),
            None => self.known_fields("a report", rule, written, REPORT_FIELDS),
        }
        let (qualifiers, fields, details) = self.scoped(|checker| {
            (checker.qualifiers(&report.qualifiers), checker.fields(rule, written), checker.details(written))
        });
        if details.callee.is_some() && details.within.is_none() {
            return self.error("missing-field", rule.span, "a report of calls needs the field `within`");
        }
        match fields.filter(|fields| fields.node.is_some()) {
            Some(fields) => {
                self.program.analyses[self.analysis].reports.push(Report { qualifiers, fields, details })
            }
            None => {
                self.error("missing-field", report.rule.span, "a report needs the fields `at` and `message`")
            }
        }
    }

    pub fn invariant(&mut self, rule: Name, formula: &ast::Ctl, written: &Written) {
        self.known_fields("an invariant", rule, written, INVARIANT_FIELDS);
        let needs_premise = field(written, "needs_premise").map(|term| self.guard(term));
        let state = self.fresh();
        match self.ctl_with(formula, state, |checker| checker.fields(rule, written)) {
            Some((formula, Some(fields))) => {
                self.program.analyses[self.analysis].invariants.push(Invariant {
                    formula,
                    fields,
                    needs_premise,
                });
            }
            Some(_) => self.error("missing-field", rule.span, "an invariant needs the field `message`"),
            None => {}
        }
    }

    fn known_fields<const N: usize>(&mut self, owner: &str, rule: Name, written: &Written, known: [&str; N]) {
        self.refuse_repeats(written.iter().map(|(name, _)| *name));
        for (name, _) in written.iter().filter(|(name, _)| !known.contains(&name.text.as_str())) {
            let error = Diagnostic::error("unknown-name", format!("{owner} has no field `{}`", name.text));
            let error = error.at(name.span).help(format!("its fields are {}", known.join(", ")));
            self.complain(did_you_mean(error, suggest::closest(name.text.as_str(), known)));
        }
        self.tree_schema(rule.span);
    }

    /// `None` if there is no message.
    fn fields(&mut self, rule: Name, written: &Written) -> Option<Fields> {
        let text = Head::Text.ty();
        let node = field(written, "at").map(|term| self.with_node(term, |node| node));
        let message = field(written, "message").map(|term| self.expr(term, &text));
        let subject = field(written, "subject").map(|term| self.expr(term, &text));
        let severities = self.severities();
        let severity = field(written, "severity").map(|term| self.element_of(severities, term));
        let trace = field(written, "trace").map(|term| self.with_node(term, trace_type));
        Some(Fields { rule: rule.text, node, message: message?, subject, severity, trace })
    }

    fn details(&mut self, written: &Written) -> Details {
        let (text, kinds) = (Head::Text.ty(), self.kinds_of_evidence());
        Details {
            evidence: field(written, "evidence").map(|term| self.element_of(kinds, term)),
            input: field(written, "input").map(|term| self.with_node(term, trace_type)),
            cause: field(written, "cause").map(|term| self.with_node(term, step_type)),
            within: field(written, "within").map(|term| self.expr(term, &text)),
            callee: field(written, "callee").map(|term| self.expr(term, &text)),
        }
    }

    /// Checks a term whose type is built on nodes of any one sort.
    pub fn with_node(&mut self, term: &Term, build: impl FnOnce(Ty) -> Ty) -> Expr {
        let node = self.fresh();
        let checked = self.expr(term, &build(node.clone()));
        self.require(Goal::Has(node, Need::Node), term.span);
        checked
    }

    /// Severities and evidence have their short names only here, so that elsewhere `error` can be a variable.
    fn element_of(&mut self, enumeration: EnumId, term: &Term) -> Expr {
        self.scoped(|checker| {
            for (position, text) in (0..).zip(checker.program.enums[enumeration].clone()) {
                checker.bind_locally(Name { text, span: term.span }, Value::Element(enumeration, position));
            }
            checker.expr(term, &Head::Enum(enumeration).ty())
        })
    }

    pub fn severities(&mut self) -> EnumId {
        self.intern_enumeration(
            SEVERITIES.iter().map(|severity| Symbol::new(&severity.to_string())).collect(),
        )
    }

    pub fn kinds_of_evidence(&mut self) -> EnumId {
        self.intern_enumeration(EVIDENCE.iter().map(|kind| Symbol::new(&kind.to_string())).collect())
    }
}

pub fn trace_type(node: Ty) -> Ty {
    Head::List.of([step_type(node)])
}

fn step_type(node: Ty) -> Ty {
    tuple(&[node, Head::Text.ty()])
}

fn field<'a>(written: &'a Written, wanted: &str) -> Option<&'a Term> {
    written.iter().find(|(name, _)| name.text.as_str() == wanted).map(|(_, term)| term)
}
