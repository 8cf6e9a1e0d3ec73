//! `let%test` and its relatives. They run in the test runner of their library, and in no other program.

use rabbit_runtime::tree::Node;

use crate::ocaml::lower::Lowerer;
use crate::ocaml::lower::env::{Env, Scope};
use crate::ocaml::syntax::{Cst, Role, Rule};

const TESTS: &[&str] = &["%test", "%test_unit", "%test_module", "%expect_test"];
const BENCHMARKS: &[&str] = &["%bench", "%bench_fun", "%bench_module"];

pub fn is_test(extension: &str) -> bool {
    TESTS.contains(&extension) || BENCHMARKS.contains(&extension)
}

impl<'a> Lowerer<'a> {
    pub(super) fn inline_test(&mut self, extension: &str, item: Cst<'a>, env: &Env, items: &mut Vec<Node>) {
        // Where the build names no runner, any program may be one.
        let has_runner = |unit: &usize| self.project.layout.component(*unit).library.has_inline_tests;
        if TESTS.contains(&extension)
            && env.unit.filter(has_runner).is_some_and(|it| !self.plan.tested.contains(&it))
        {
            return;
        }
        let (at, mut code) = (self.at(item), Vec::new());
        let is_wrapper = item.rule() == Rule::ItemExtension;
        for test in if is_wrapper { self.payload(item) } else { vec![item] } {
            if test.rule() != Rule::ValueDefinition {
                self.plain_item(test, &mut Scope::new(env.clone()), &mut code);
            }
            for body in test.all(Rule::LetBinding).filter_map(|binding| binding.get(Role::Body)) {
                let value = self.expression(body, env);
                code.push(if extension == "%bench_fun" { at.call(value, vec![at.unit()]) } else { value });
            }
        }
        let mut run = at.seq(code, at.unit());
        if item.attributes().any(|attribute| attribute.name == "expect.uncaught_exn") {
            run = at.matching(run, vec![at.passing_case(at.p_any())], vec![at.case(at.p_any(), at.unit())]);
        }
        // The runner goes on after a test that fails.
        items.push(at.either(run, at.unit()));
    }
}
