//! What `--stats` shows.

use std::cmp::Reverse;
use std::fmt;
use std::time::{Duration, Instant};

use rabbit_runtime::analyzer::Stat;

#[derive(Debug, Default)]
pub struct Stats {
    phases: Vec<Phase>,
    /// The time that the phases count more than once, because they ran side by side.
    overlap: Duration,
}

#[derive(Debug)]
struct Phase {
    name: String,
    time: Duration,
    parts: Vec<Stat>,
}

impl Stats {
    pub fn time<T>(&mut self, name: impl Into<String>, work: impl FnOnce() -> T) -> T {
        let start = Instant::now();
        let result = work();
        self.phases.push(Phase { name: name.into(), time: start.elapsed(), parts: Vec::new() });
        result
    }

    /// Gives the last phase its equations and rules.
    pub fn detail(&mut self, mut parts: Vec<Stat>) {
        parts.sort_by_key(|part| Reverse(part.time));
        if let Some(phase) = self.phases.last_mut() {
            phase.parts = parts;
        }
    }

    /// Adds the phases of `others`, which together took `time`.
    pub(crate) fn add_side_by_side(&mut self, others: impl Iterator<Item = Stats>, time: Duration) {
        let before = self.total();
        self.phases.extend(others.flat_map(|other| other.phases));
        self.overlap += (self.total() - before).saturating_sub(time);
    }

    fn total(&self) -> Duration {
        self.phases.iter().map(|phase| phase.time).sum::<Duration>() - self.overlap
    }
}

impl fmt::Display for Stats {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let milliseconds = |time: Duration| format!("{:.2} ms", time.as_secs_f64() * 1000.0);
        writeln!(f, "{:>12} {:>12}  phase", "time", "evaluations")?;
        for phase in &self.phases {
            writeln!(f, "{:>12} {:>12}  {}", milliseconds(phase.time), "", phase.name)?;
            for part in &phase.parts {
                writeln!(f, "{:>12} {:>12}    {}", milliseconds(part.time), part.evaluations, part.name)?;
            }
        }
        writeln!(f, "{:>12} {:>12}  total", milliseconds(self.total()), "")
    }
}
