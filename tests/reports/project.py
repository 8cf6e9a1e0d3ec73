"""A folder of files, and `rabbit` run in it."""

import os
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
TARGET = Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target")).resolve()
RABBIT = TARGET / "debug/rabbit"

# Text that means something to a browser or to Graphviz.
MARKUP = r"</script><img src=x onerror=alert(1)><!-- &lt; \N {0}"

SHOP = f"""let prices = [ ("tea", 3); ("{MARKUP}", 5) ]
let cost item = ignore "😀"; List.assoc item prices
let total order = List.fold_left (fun sum item -> sum + cost item) 0 order
let () = if Db.is_down () then exit 1
let () = Stack.pop (Stack.create ()) (* rabbit: allow uncaught-exception -- <b>fine</b> *)
"""
PROGRAM = {"my café/shop.ml": SHOP, "my café/main.ml": 'let () = print_int (Shop.total [ "soup" ])\n'}


class ProjectTest(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def write(self, files: dict[str, str]) -> None:
        for name, text in files.items():
            (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
            (self.folder / name).write_text(text, encoding="utf-8")

    def call(self, *command: str, stdin: str = "", exits: int = 0) -> str:
        environment = {**os.environ, "PATH": f"{RABBIT.parent}{os.pathsep}{os.environ['PATH']}"}
        run = subprocess.run(
            command, cwd=self.folder, env=environment, input=stdin, capture_output=True, encoding="utf-8", check=False
        )
        self.assertEqual(run.returncode, exits, run.stdout + run.stderr)
        return run.stdout

    def rabbit(self, arguments: str) -> str:
        return self.call(str(RABBIT), *arguments.split())
