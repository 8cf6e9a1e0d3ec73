//! The flags that `rabbit` and a built analyzer have in common.

use std::path::PathBuf;
use std::time::{Duration, Instant};

use clap::{Args, ValueEnum};
use rabbit_runtime::analyzer::Options;
use rabbit_runtime::attributes;
use serde::{Deserialize, Serialize};

use crate::{output, render, watchdog};

use crate::patience::Patience;

#[derive(Args, Clone, Debug, Default, Serialize, Deserialize)]
pub struct Flags {
    /// How to write the results
    #[arg(long, value_enum, default_value_t)]
    pub format: Format,

    /// Write the results to this file; findings are then also printed as text
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,

    /// Show every finding, notes, assumptions and every step of a trace
    #[arg(long)]
    pub all: bool,

    /// Write the time of each phase, equation, attribute and rule to standard error
    #[arg(long)]
    pub stats: bool,

    /// After solving, confirm the solution by evaluating every equation again
    #[arg(long)]
    pub check_fixpoint: bool,

    /// Evaluate an attribute again each time that it is read
    #[arg(long)]
    pub no_cache: bool,

    /// Write each evaluation of an attribute to standard error
    #[arg(long)]
    pub trace_attributes: bool,

    #[command(flatten)]
    pub input: InputFlags,

    #[command(flatten)]
    pub limits: LimitFlags,
}

#[derive(ValueEnum, Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Format {
    #[default]
    Text,
    Json,
    /// SARIF 2.1.0, for `analyze` and `check`
    Sarif,
    /// One self-contained page
    Html,
    /// Graphviz, for `solve`
    Dot,
}

#[derive(Args, Clone, Debug, Default, Serialize, Deserialize)]
pub struct GraphFlags {
    /// With `--format dot`: a value to draw in place of the flows; may be repeated
    #[arg(long = "graph", value_name = "NAME")]
    pub names: Vec<String>,
}

#[derive(Args, Clone, Debug, Default, Serialize, Deserialize)]
pub struct InputFlags {
    /// The program's language: a name, a tree-sitter grammar's folder, a JSON schema, or a spec with a
    /// grammar [default: by its extension]
    #[arg(long, value_name = "NAME|PATH")]
    pub target: Option<String>,

    /// A command that prints the program's schema and tree as JSON
    #[arg(long, value_name = "COMMAND", conflicts_with = "target")]
    pub front_end: Option<String>,

    #[command(flatten)]
    pub patience: Patience,

    /// A folder with your own models of libraries; may be repeated
    #[arg(long, value_name = "DIR")]
    pub models: Vec<PathBuf>,

    /// Treat the program as a library: whatever it exports may be called
    #[arg(long)]
    pub exports: bool,
}

#[derive(Args, Clone, Debug, Serialize, Deserialize)]
pub struct LimitFlags {
    /// Give up after this long: seconds, or a number with `ms`, `s`, `m` or `h`
    #[arg(long, value_name = "TIME", value_parser = duration)]
    pub timeout: Option<Duration>,

    /// How often one unknown may grow before its chain counts as endless
    #[arg(long, value_name = "N", default_value_t = Options::default().max_chain)]
    pub max_chain: u32,
}

impl Default for LimitFlags {
    fn default() -> Self {
        LimitFlags { timeout: None, max_chain: Options::default().max_chain }
    }
}

impl LimitFlags {
    /// Runs `work` within the timeout, which is then shorter by the time that this took.
    pub fn spend<T>(&mut self, work: impl FnOnce() -> T) -> T {
        let start = Instant::now();
        let result = watchdog::guard(self.deadline(), work);
        self.timeout = self.timeout.map(|timeout| timeout.saturating_sub(start.elapsed()));
        result
    }

    fn deadline(&self) -> Option<Instant> {
        self.timeout.and_then(|timeout| Instant::now().checked_add(timeout))
    }
}

impl Flags {
    /// The timeout counts from now.
    pub fn options(&self) -> Options {
        Options {
            check_fixpoint: self.check_fixpoint,
            stats: self.stats,
            deadline: self.limits.deadline(),
            max_chain: self.limits.max_chain,
            attributes: attributes::Options {
                cache: !self.no_cache,
                trace: self.trace_attributes.then_some(|line| output::complain(&render::printable(line))),
            },
            ..Options::default()
        }
    }
}

fn duration(text: &str) -> Result<Duration, &'static str> {
    let units = [("ms", 0.001), ("s", 1.0), ("m", 60.0), ("h", 3600.0)];
    let with_unit = units.into_iter().find_map(|(unit, seconds)| Some((text.strip_suffix(unit)?, seconds)));
    let (number, seconds) = with_unit.unwrap_or((text, 1.0));
    let duration =
        number.parse().ok().and_then(|count: f64| Duration::try_from_secs_f64(count * seconds).ok());
    duration.filter(|duration| !duration.is_zero()).ok_or("expected a positive time, such as `30` or `2m`")
}
