use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, ValueEnum};
use rabbit_compiler::verify::{self, Checked, Verdict, Z3};
use rabbit_driver::{Failure, Status, output};
use rabbit_runtime::diagnostic::Diagnostic;
use serde_json::{Value, json};

use crate::specs;

const VERDICTS: [&str; 4] = ["proved", "tested", "unknown", "refuted"];

/// Prove a spec's lattice laws, monotonicity and stated laws with Z3
#[derive(Args)]
#[command(after_help = "Example:\n  rabbit verify mine.rbt")]
pub struct Verify {
    /// A spec file, or a bundled analysis
    spec: PathBuf,

    /// Fail unless everything is proved
    #[arg(long)]
    strict: bool,

    /// Check only the obligations whose name holds this text
    #[arg(long, value_name = "TEXT")]
    only: Option<String>,

    /// How results are written
    #[arg(long, value_enum, default_value = "text")]
    format: Format,

    /// The Z3 program
    #[arg(long, value_name = "FILE", default_value = "z3")]
    z3: PathBuf,

    /// The time that Z3 gets for one question
    #[arg(long, value_name = "MILLISECONDS", default_value_t = 5000)]
    #[arg(value_parser = clap::value_parser!(u32).range(1..))]
    z3_time: u32,

    /// The target, if the spec has no `target` line or names one that is not built in
    #[arg(long, value_name = "NAME|PATH")]
    target: Option<String>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    Text,
    Json,
}

impl Verify {
    pub fn run(self) -> Result<Status, Failure> {
        let target = self.target.as_deref().map(specs::named_target).transpose()?;
        let source = specs::source(&self.spec)?;
        let z3 = Z3::new(self.z3, Duration::from_millis(self.z3_time.into()))?;
        let results =
            verify::verify(source, &specs::host(target), &z3, self.only.as_deref().unwrap_or_default())?;
        if let Some(only) = self.only.filter(|_| results.is_empty()) {
            return Err(
                Diagnostic::error("no-obligation", format!("no obligation's name holds `{only}`")).into()
            );
        }
        match self.format {
            Format::Text => drop(super::print(&text(&results))?),
            Format::Json => output::print(&format!("{:#}\n", document(&results)))?,
        }
        let passes = |result: &Checked| match result.verdict {
            Verdict::Proved => true,
            Verdict::Refuted(_) => false,
            Verdict::Tested { .. } | Verdict::Unknown(_) => !self.strict,
        };
        Ok(Status::of_gate(results.iter().all(passes)))
    }
}

fn name(verdict: &Verdict) -> &'static str {
    match verdict {
        Verdict::Proved => "proved",
        Verdict::Tested { .. } => "tested",
        Verdict::Unknown(_) => "unknown",
        Verdict::Refuted(_) => "refuted",
    }
}

fn count(results: &[Checked], verdict: &str) -> usize {
    results.iter().filter(|result| name(&result.verdict) == verdict).count()
}

fn text(results: &[Checked]) -> String {
    let mut text = String::new();
    for Checked { subject, law, location, verdict } in results {
        let details = match verdict {
            Verdict::Proved => continue,
            Verdict::Tested { reason, cases } => format!("  {reason}; {cases} random cases passed\n"),
            Verdict::Unknown(reason) => format!("  {reason}\n"),
            Verdict::Refuted(values) => {
                values.iter().map(|(name, value)| format!("  {name} = {value}\n")).collect()
            }
        };
        text += &format!("{location}: {}: {subject}: {law}\n{details}", name(verdict));
    }
    text + &VERDICTS.map(|verdict| format!("{} {verdict}", count(results, verdict))).join(", ") + "\n"
}

fn document(results: &[Checked]) -> Value {
    let obligation = |Checked { subject, law, location, verdict }: &Checked| {
        let mut entry = json!({ "subject": subject, "law": law, "verdict": name(verdict) });
        entry["location"] =
            json!({ "file": location.file, "line": location.line, "column": location.column });
        match verdict {
            Verdict::Proved => {}
            Verdict::Tested { reason, cases } => {
                (entry["reason"], entry["cases"]) = (json!(reason), json!(cases))
            }
            Verdict::Unknown(reason) => entry["reason"] = json!(reason),
            Verdict::Refuted(values) => {
                entry["counterexample"] =
                    values.iter().map(|(name, value)| json!({ "name": name, "value": value })).collect();
            }
        }
        entry
    };
    let counts: Value = VERDICTS.into_iter().map(|verdict| (verdict, count(results, verdict))).collect();
    json!({ "version": 1, "counts": counts, "obligations": results.iter().map(obligation).collect::<Value>() })
}
