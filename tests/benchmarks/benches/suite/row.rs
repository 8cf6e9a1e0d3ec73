//! One line of the table: two measurements, and the target for their ratio.

use std::fmt;

use crate::measure::Measurement;

pub struct Row {
    pub work: String,
    pub beside: &'static str,
    quantity: Quantity,
    ours: f64,
    theirs: f64,
    /// The most that ours may be, as a multiple of theirs.
    pub target: f64,
}

#[derive(Clone, Copy)]
enum Quantity {
    Time,
    Memory,
}

impl Row {
    pub fn time(
        work: &str,
        beside: &'static str,
        ours: &Measurement,
        theirs: &Measurement,
        target: f64,
    ) -> Row {
        let (ours, theirs) = (ours.seconds, theirs.seconds);
        Row { work: work.to_owned(), beside, quantity: Quantity::Time, ours, theirs, target }
    }

    pub fn memory(
        work: &str,
        beside: &'static str,
        ours: &Measurement,
        theirs: &Measurement,
        target: f64,
    ) -> Row {
        let (ours, theirs) = (ours.bytes, theirs.bytes);
        Row { work: format!("{work}, memory"), beside, quantity: Quantity::Memory, ours, theirs, target }
    }

    pub fn ratio(&self) -> f64 {
        self.ours / self.theirs
    }
}

impl fmt::Display for Row {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [ours, theirs] = [self.ours, self.theirs].map(|amount| match self.quantity {
            Quantity::Time if amount < 1.0 => format!("{:.1} ms", amount * 1e3),
            Quantity::Time => format!("{amount:.2} s"),
            Quantity::Memory => format!("{:.0} MB", amount / 1e6),
        });
        let [ratio, target] = [self.ratio(), self.target].map(ratio_text);
        let verdict = if self.ratio() <= self.target { "met" } else { "**missed**" };
        write!(f, "| {} | {} | {ours} | {theirs} | {ratio} | {target} | {verdict} |", self.work, self.beside)
    }
}

pub fn ratio_text(ratio: f64) -> String {
    match ratio {
        ..0.1 => format!("1/{:.0}", 1.0 / ratio),
        ..0.5 => format!("1/{:.1}", 1.0 / ratio),
        _ => format!("{ratio:.2}"),
    }
}
