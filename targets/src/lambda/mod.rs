//! The untyped lambda calculus: the smallest target, for learning Rabbit and for testing analyses.

mod parser;

use std::path::{Path, PathBuf};
use std::sync::{Arc, LazyLock};

use rabbit_runtime::Symbol;
use rabbit_runtime::diagnostic::{Diagnostic, Diagnostics};
use rabbit_runtime::source::{SourceFile, Sources};
use rabbit_runtime::tree::{Export, Field, FieldType, Node, Schema, Tree, TreeBuilder};

use crate::{Input, Target, text};

declare_schema! {
    target "lambda";

    sort EXP "exp" {
        /// A use of a variable, which links to its binder.
        VAR "Var" (var: Link(BINDING)),
        /// `\x. body`
        LAM "Lam" (var: Child(BINDING), body: Child(EXP)),
        /// `function argument`
        APP "App" (function: Child(EXP), argument: Child(EXP)),
    }

    sort BINDING "var" {
        /// A variable. Two variables of one name are different nodes.
        BINDER "Binder" (name: Text),
    }
}

pub struct Lambda;

impl Target for Lambda {
    fn name(&self) -> &str {
        "lambda"
    }

    fn extensions(&self) -> &[&str] {
        &["lam"]
    }

    fn default_analyses(&self) -> &[&str] {
        &[]
    }

    fn schema(&self) -> Arc<Schema> {
        static SCHEMA: LazyLock<Arc<Schema>> =
            LazyLock::new(|| Arc::new(Schema { exports: exports(), ..constructors() }));
        SCHEMA.clone()
    }

    fn load(&self, input: &Input) -> Result<Tree, Diagnostics> {
        let files: Vec<PathBuf> = input.paths.iter().flat_map(|path| files_at(path)).collect();
        let [path] = files.as_slice() else {
            let message = format!("a lambda program is one `.lam` file, but there are {}", files.len());
            return Err(Diagnostic::error("not-one-file", message).into());
        };
        parse(text::read(path)?)
    }
}

/// The tree of a closed term.
pub fn parse(file: SourceFile) -> Result<Tree, Diagnostics> {
    let mut sources = Sources::default();
    let id = sources.add(file);
    let mut builder = TreeBuilder::new(Lambda.schema());
    match parser::term(id, &sources[id].text, &mut builder) {
        Ok(root) => Ok(builder.finish(root, sources).expect("the parser follows the schema")),
        Err(diagnostic) => Err(Diagnostics { sources, list: vec![diagnostic] }),
    }
}

fn files_at(path: &Path) -> Vec<PathBuf> {
    if !path.is_dir() {
        return vec![path.to_owned()];
    }
    let entries = ignore::Walk::new(path).flatten().map(ignore::DirEntry::into_path);
    entries.filter(|file| Lambda.reads(file)).collect()
}

fn exports() -> Vec<Export> {
    let export = |name, result, doc: &str, run| Export {
        name: Symbol::new(name),
        parameters: vec![FieldType::Link(sort::BINDING)],
        result,
        doc: doc.to_owned(),
        run,
    };
    vec![
        export("name", FieldType::Text, "The name of a variable.", |tree, arguments| {
            tree.field(variable(arguments), 0)
        }),
        export(
            "binder",
            FieldType::Link(sort::EXP),
            "The `Lam` that binds a variable.",
            |tree, arguments| {
                Field::Node(tree.parent(variable(arguments)).expect("a variable is a child of its `Lam`"))
            },
        ),
    ]
}

fn variable(arguments: &[Field]) -> Node {
    let [Field::Node(node)] = arguments else { unreachable!("calls are checked against the schema") };
    *node
}

#[cfg(test)]
mod tests {
    use rabbit_runtime::source::Origin;

    use super::*;

    fn tree(text: &str) -> Result<Tree, String> {
        parse(SourceFile::new("a.lam", text, Origin::User)).map_err(|errors| errors.to_string())
    }

    #[test]
    fn application_nests_left_and_variables_link_to_the_nearest_binder() {
        let expected = r#"Lam@1:1
  var: Binder@1:2 name="x"
  body: Lam@1:4
    var: Binder@1:4 name="y"
    body: App@2:1
      function: App@2:1
        function: Var@2:1 var=Binder@1:2
        argument: Lam@2:4
          var: Binder@2:5 name="x"
          body: Var@2:8 var=Binder@2:5
      argument: Var@2:11 var=Binder@1:2
"#;
        assert_eq!(tree("\\x y.\nx (\\x. x) x").unwrap().to_string(), expected);
    }

    #[test]
    fn exports_give_the_name_and_the_binder() {
        let tree = tree("\\x. x").unwrap();
        assert_eq!(tree.call(0, &[Field::Node(Node(1))]), Field::Text("x".into()));
        assert_eq!(tree.call(1, &[Field::Node(Node(1))]), Field::Node(Node(0)));
    }

    #[test]
    fn errors_name_the_place_and_the_cause() {
        for (text, expected) in [
            ("(\\x. x) x", "1:9: error[unbound-variable]: `x` is not bound"),
            ("", "1:1: error[syntax]: expected a term, found the end of the file"),
            ("(\\x. x", "1:1: error[syntax]: this `(` is never closed"),
            ("\\x. x)", "1:6: error[syntax]: this `)` closes nothing"),
            ("\\. x", "1:2: error[syntax]: expected a variable, found `.`"),
            ("\\x (", "1:4: error[syntax]: expected `.`, found `(`"),
            ("\\x. x + x", "1:7: error[syntax]: expected a term, found `+`"),
        ] {
            assert_eq!(tree(text).unwrap_err(), format!("a.lam:{expected}\n"));
        }
    }

    #[test]
    fn depth_is_no_limit() {
        let text = format!("{}x{}", "\\x. (".repeat(100_000), ")".repeat(100_000));
        assert_eq!(tree(&text).unwrap().nodes().len(), 200_001);
    }
}
