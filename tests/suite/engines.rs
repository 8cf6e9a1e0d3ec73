//! Both engines behind one [`Analyzer`], so that whatever a test asks of one, it asks of both.

use std::path::Path;
use std::sync::Arc;

use rabbit_analyzer::specs;
use rabbit_compiler::Spec;
use rabbit_runtime::analyzer::{Analyzer, Options, Outcome};
use rabbit_runtime::diagnostic::Diagnostics;
use rabbit_runtime::fault::Fault;
use rabbit_runtime::findings::Annex;
use rabbit_runtime::tree::Tree;
use rabbit_targets::Target;

pub struct BothEngines {
    pub interpreted: Spec,
    native: &'static dyn Analyzer,
}

impl BothEngines {
    /// `spec` is the name of a bundled analysis, or a path that [`rabbit_tests::native`] knows.
    pub fn compile(spec: &Path, target: Option<&dyn Target>) -> Result<Self, Diagnostics> {
        let interpreted = specs::compile(spec, target)?;
        let native: &dyn Analyzer = match specs::bundled(spec) {
            Some(rabbit_analyses::Bundled { native: Some(native), .. }) => *native,
            Some(example) => rabbit_tests::native(Path::new("..").join(example.path)),
            None => rabbit_tests::native(spec),
        };
        Ok(BothEngines { interpreted, native })
    }
}

impl Analyzer for BothEngines {
    fn name(&self) -> &str {
        assert_eq!(self.interpreted.name(), self.native.name());
        self.native.name()
    }

    fn target(&self) -> Option<&str> {
        assert_eq!(self.interpreted.target(), self.native.target());
        self.native.target()
    }

    fn rules(&self) -> Vec<&str> {
        assert_eq!(self.interpreted.rules(), self.native.rules());
        self.native.rules()
    }

    fn grammar(&self) -> Option<&str> {
        assert_eq!(self.interpreted.grammar(), self.native.grammar());
        self.native.grammar()
    }

    fn fingerprint(&self) -> Option<u64> {
        assert_eq!(self.interpreted.fingerprint(), self.native.fingerprint());
        self.native.fingerprint()
    }

    fn takes_programs_apart(&self) -> bool {
        assert_eq!(self.interpreted.takes_programs_apart(), self.native.takes_programs_apart());
        self.native.takes_programs_apart()
    }

    fn run(&self, tree: &Arc<Tree>, options: &Options) -> Result<Outcome, Fault> {
        Ok(self.run_with_annex(tree, options)?.0)
    }

    /// Panics unless the engines give the same values, findings or fault. The fixpoint is always checked.
    fn run_with_annex(&self, tree: &Arc<Tree>, options: &Options) -> Result<(Outcome, Annex), Fault> {
        let options = Options { check_fixpoint: true, ..options.clone() };
        let (interpreted, native) =
            (self.interpreted.run_with_annex(tree, &options), self.native.run_with_annex(tree, &options));
        const DIFFER: &str = "the interpreter (left) and the generated code (right) differ";
        assert_eq!(interpreted.as_ref().err(), native.as_ref().err(), "{DIFFER}");
        if let (Ok((interpreted, interpreted_annex)), Ok((native, native_annex))) = (&interpreted, &native) {
            assert_eq!(interpreted_annex, native_annex, "{DIFFER}");
            assert_eq!(interpreted.findings, native.findings, "{DIFFER}");
            assert_eq!(interpreted.printed, native.printed, "{DIFFER}");
            assert_eq!(interpreted.values.len(), native.values.len(), "{DIFFER}");
            for (interpreted, native) in interpreted.values.iter().zip(&native.values) {
                assert_eq!(interpreted, native, "{DIFFER}");
            }
        }
        native
    }
}
