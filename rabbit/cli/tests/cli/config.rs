use crate::{Folder, RABBIT, REDEXES, Run};

const SETTINGS: &str = "paths = [\"src\"]\nanalyses = [\"ci/r.rbt\"]\n";

fn project(settings: &str) -> Folder {
    let programs = [("src/a.lam", "\\y. (\\x. x) y"), ("docs/deep/b.lam", "\\x. x")];
    Folder::with(&[("rabbit.toml", settings), ("ci/r.rbt", REDEXES), programs[0], programs[1]])
}

#[test]
fn it_is_found_upwards_and_its_paths_lead_from_its_own_folder() {
    let folder = project(&format!("{SETTINGS}baseline = \"ci/known.json\""));
    let below =
        |arguments| Run::of(folder.command(RABBIT, arguments).current_dir(folder.path().join("docs/deep")));
    below("check --update-baseline").exits(0).complains("../../ci/known.json");
    folder.rabbit("check").exits(0).prints("1 in the baseline");
}

#[test]
fn flags_come_first() {
    let folder = project(&format!("{SETTINGS}fail-on = \"error\""));
    folder.rabbit("check").exits(0).prints("1 warning");
    folder.rabbit("check --fail-on warning").exits(1);
    folder.rabbit("check docs/deep/b.lam").exits(0).prints("0 warnings");
    folder.rabbit("check -a gone").exits(2).complains("no analysis is named `gone`");
    folder.rabbit("check --no-config").exits(2).complains("no program was given");
    folder.write("ci/strict.toml", "paths = [\"../src\"]\nanalyses = [\"r.rbt\"]");
    folder.rabbit("check --config ci/strict.toml").exits(1);
}

#[test]
fn it_gives_models_and_exports() {
    let folder = Folder::with(&[
        (
            "rabbit.toml",
            "paths = [\"lib\"]\nanalyses = [\"exceptions\"]\nmodels = [\"models\"]\nexports = true",
        ),
        ("models/db.ml", "exception Closed\nlet query () = raise Closed"),
        ("lib/a.ml", "let run () = Db.query ()"),
    ]);
    folder.rabbit("check").exits(1).prints("Db.Closed");
}

#[test]
fn a_mistake_has_its_line() {
    for (line, cause) in [
        ("fail_on = \"note\"", "unknown key `fail_on`"),
        ("engine = \"native\"", "unknown key `engine`"),
        ("target = \"grammar.so\"", "unknown key `target`"),
        ("[check]", "unknown key `check`"),
        ("fail-on = \"warnings\"", "unknown value `warnings`"),
        ("models = \"models\"", "expected a sequence"),
        ("version = 2", "only version 1"),
        ("baseline = ", "error[config]"),
    ] {
        let folder = project(&format!("{SETTINGS}{line}"));
        folder.rabbit("check").exits(2).complains("rabbit.toml:3:").complains(cause);
    }
}
