//! Adding to an analysis, and to its constraint sets, from another place or file.

use std::rc::Rc;

use rabbit_runtime::diagnostic::Diagnostic;

use super::Checker;
use super::scope::Module;
use crate::syntax::ast::{ConstraintSet, Declaration, Name, Path};
use crate::syntax::outline::Member;
use crate::typed::{Head, SystemId};

impl Checker<'_> {
    pub fn extend_analysis(&mut self, name: Name, members: &[Member]) {
        let Some(earlier) = self.find_module(name) else { return self.unknown_analysis(name) };
        if earlier.is_broken {
            return;
        }
        members.iter().for_each(|member| self.refuse_report(member));
        let mut scope = self.scope.clone();
        scope.names.extend(&earlier.names);
        scope.names.extend(&earlier.private);
        let module = self.inside(earlier.analysis, scope, |checker| {
            checker.module = Module::clone(&earlier);
            checker.members(members);
        });
        let mut added = Module::clone(&module);
        added.names.values.retain(|_, binding| binding.declared_at.file == self.file);
        self.add_outputs(Some(name), &added);
        self.extended.insert(module.analysis, Rc::clone(&module));
        self.scope.analyses.insert(name.text, module);
    }

    /// Whether a report runs depends on the file of its analysis, so in an extension it could be lost.
    fn refuse_report(&mut self, member: &Member) {
        if let Some(Declaration::Report(_) | Declaration::Invariant(..)) = member.declaration() {
            let error =
                Diagnostic::error("misplaced-report", "an extension cannot have a report or an invariant");
            self.complain(error.at(member.span).help("move it after the extension's `end`"));
        }
    }

    pub fn extend_constraint_set(&mut self, name: Name, additions: &ConstraintSet) {
        let Some(domain) = self.domain(Path { qualifier: None, name }, "constraint set") else { return };
        let Some(&system) = self.systems.get(&domain) else {
            return self.error(
                "not-a-constraint-set",
                name.span,
                format!("`{}` has no constraints", name.text),
            );
        };
        if self.program.systems[system].analysis != self.analysis {
            let error = Diagnostic::error("foreign-constraint", "this set belongs to another analysis");
            return self
                .complain(error.at(name.span).help("write this inside `extend ANALYSIS with ana ... end`"));
        }
        self.check_images(system, additions);
        self.add_to_system(system, additions);
    }

    /// The type of a solution was settled by the set's first constructors.
    fn check_images(&mut self, system: SystemId, additions: &ConstraintSet) {
        let solution = self.program.resolve(&self.program.systems[system].solution);
        let is_terms = solution.head() == Some(Head::Term(system));
        let has_terms = solution.mentions(&|head| head == Head::Term(system));
        for constructor in additions.constructors.iter().filter(|it| it.atomic) {
            let message = match self.imaged.contains(&constructor.name.text) {
                true if is_terms => "the solutions of this set are terms, so this cannot have an image",
                false if !has_terms => "the solutions of this set are images, so this needs a `cim`",
                _ => continue,
            };
            self.error("mixed-images", constructor.name.span, message);
        }
    }
}
