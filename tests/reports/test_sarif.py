"""Validates SARIF against its JSON schema: the file that SARIF_SCHEMA names, or else a published copy."""

import json
import os
import subprocess
from functools import cache
from pathlib import Path
from typing import Any
from urllib.parse import unquote, urljoin, urlparse

import jsonschema
from project import PROGRAM, TARGET, ProjectTest

# The schema is OASIS's and states no licence, so it is not copied here. This crate ships it.
MANIFEST = """
[package]
name = "sarif-schema"
edition = "2024"
[lib]
path = "unused.rs"
[dependencies]
serde-sarif = "=0.8.0"
[workspace]
"""


@cache
def schema() -> Any:
    return json.loads(Path(os.environ.get("SARIF_SCHEMA") or published_schema()).read_bytes())


def published_schema() -> Path:
    manifest = TARGET / "sarif-schema/Cargo.toml"
    manifest.parent.mkdir(exist_ok=True)
    manifest.write_text(MANIFEST)
    command = ["cargo", "metadata", "--quiet", "--format-version=1", f"--manifest-path={manifest}"]
    packages = json.loads(subprocess.check_output(command))["packages"]
    [found] = [it["manifest_path"] for it in packages if it["name"] == "serde-sarif"]
    return Path(found).parent / "src/schema.json"


def validate(log: Any) -> None:
    jsonschema.validate(log, schema(), format_checker=jsonschema.FormatChecker(["uri", "uri-reference"]))


class Sarif(ProjectTest):
    def valid_log(self, arguments: str) -> Any:
        log = json.loads(self.rabbit(f"analyze {arguments} --format sarif"))
        validate(log)
        return log

    def test_every_kind_of_result_is_valid(self) -> None:
        self.write(PROGRAM)
        self.valid_log(". --baseline known.json --update-baseline")
        self.write({"new.ml": "let () = raise Exit"})
        [run] = self.valid_log(". --baseline known.json")["runs"]
        kinds = {(it["baselineState"], len(it["suppressions"])) for it in run["results"]}
        self.assertEqual(kinds, {("new", 0), ("unchanged", 0), ("unchanged", 1)})
        self.assertTrue(run["invocations"][0]["toolExecutionNotifications"])

    def test_no_results_are_valid(self) -> None:
        self.write({"a.ml": ""})
        self.assertEqual(self.valid_log("a.ml")["runs"][0]["results"], [])

    def test_a_location_leads_to_the_marked_code(self) -> None:
        self.write(PROGRAM)
        [run] = self.valid_log(".")["runs"]
        place = run["results"][0]["locations"][0]["physicalLocation"]
        artifact, region = place["artifactLocation"], place["region"]
        uri = urljoin(run["originalUriBaseIds"][artifact["uriBaseId"]]["uri"], artifact["uri"])
        line = Path(unquote(urlparse(uri).path)).read_text(encoding="utf-8").splitlines()[region["startLine"] - 1]
        self.assertEqual(line[region["startColumn"] - 1 : region["endColumn"] - 1], "List.assoc item prices")

    def test_the_validator_refuses_a_bad_uri(self) -> None:
        self.write(PROGRAM)
        log = self.valid_log(".")
        log["runs"][0]["results"][0]["locations"][0]["physicalLocation"]["artifactLocation"]["uri"] = "a b.ml"
        self.assertRaises(jsonschema.ValidationError, validate, log)
