"""Runs the dune rule of docs/ci.md."""

import re

from project import ROOT, ProjectTest


def example(language: str) -> str:
    page = (ROOT / "docs/ci.md").read_text(encoding="utf-8")
    [block] = re.findall(rf"^```{language}\b[^\n]*\n(.*?)^```", page, re.DOTALL | re.MULTILINE)
    return str(block)


class Dune(ProjectTest):
    def test_the_rule_fails_only_on_a_new_finding(self) -> None:
        self.write({"dune-project": "(lang dune 2.0)", "dune": example("dune"), "rabbit.toml": example("toml")})
        self.write({".git": "", "src/old.ml": "let () = raise Exit"})
        self.rabbit("check --update-baseline")
        self.call("dune", "test", "--root", ".")
        self.call("dune", "test", "--root", ".", "--force", "--sandbox", "symlink")
        self.write({"src/new.ml": "let () = raise Exit"})
        self.call("dune", "test", "--root", ".", exits=1)

    def test_the_rule_passes_over_the_output_of_a_ppx(self) -> None:
        self.write({"dune-project": "(lang dune 2.0)", "dune": example("dune"), "rabbit.toml": example("toml")})
        self.write({".git": "", "src/dune": "(executable (name main) (libraries lwt.unix) (preprocess (pps lwt_ppx)))"})
        self.write({"src/main.ml": "let () = Lwt_main.run (let%lwt () = Lwt.pause () in Lwt.fail Exit)"})
        self.rabbit("check --update-baseline")
        self.call("dune", "build", "--root", ".", "src/main.exe", "@runtest")
        self.call("dune", "test", "--root", ".", "--force")
        self.write({"src/main.ml": "let () = Lwt_main.run (let%lwt () = Lwt.pause () in Lwt.fail Not_found)"})
        self.call("dune", "test", "--root", ".", exits=1)
