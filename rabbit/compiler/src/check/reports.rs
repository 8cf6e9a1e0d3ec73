//! `report` declarations.

use rabbit_runtime::Symbol;
use rabbit_runtime::diagnostic::Diagnostic;
use rabbit_runtime::engine::SEVERITIES;

use super::Checker;
use super::infer::{Goal, Need};
use super::scope::{Value, did_you_mean};
use crate::suggest;
use crate::syntax::ast::{self, Name, Term};
use crate::typed::ty::tuple;
use crate::typed::{EnumId, Expr, Head, Report, Ty};

const FIELDS: [&str; 5] = ["at", "message", "subject", "severity", "trace"];

impl Checker<'_> {
    pub fn report(&mut self, report: &ast::Report) {
        self.refuse_repeats(report.fields.iter().map(|(name, _)| *name));
        for (name, _) in report.fields.iter().filter(|(name, _)| !FIELDS.contains(&name.text.as_str())) {
            let error = Diagnostic::error("unknown-name", format!("a report has no field `{}`", name.text));
            let error = error.at(name.span).help(format!("its fields are {}", FIELDS.join(", ")));
            self.complain(did_you_mean(error, suggest::closest(name.text.as_str(), FIELDS)));
        }
        self.tree_schema(report.rule.span);
        match self.scoped(|checker| checker.report_fields(report)) {
            Some(checked) => self.program.analyses[self.analysis].reports.push(checked),
            None => {
                self.error("missing-field", report.rule.span, "a report needs the fields `at` and `message`")
            }
        }
    }

    fn report_fields(&mut self, report: &ast::Report) -> Option<Report> {
        let qualifiers = self.qualifiers(&report.qualifiers);
        let field = |wanted: &str| {
            report.fields.iter().find(|(name, _)| name.text.as_str() == wanted).map(|(_, it)| it)
        };
        let text = Head::Text.ty();
        let node = field("at").map(|term| self.with_node(term, |node| node));
        let message = field("message").map(|term| self.expr(term, &text));
        let subject = field("subject").map(|term| self.expr(term, &text));
        let severity = field("severity").map(|term| self.severity(term));
        let trace =
            field("trace").map(|term| self.with_node(term, |node| Head::List.of([tuple(&[node, text])])));
        Some(Report {
            rule: report.rule.text,
            qualifiers,
            node: node?,
            message: message?,
            subject,
            severity,
            trace,
        })
    }

    /// Checks a term whose type is built on nodes of any one sort.
    fn with_node(&mut self, term: &Term, build: impl FnOnce(Ty) -> Ty) -> Expr {
        let node = self.fresh();
        let checked = self.expr(term, &build(node.clone()));
        self.require(Goal::Has(node, Need::Node), term.span);
        checked
    }

    /// The severities have their short names only here, so that elsewhere `error` can be a variable.
    fn severity(&mut self, term: &Term) -> Expr {
        let enumeration = self.severities();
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
}
