//! A line on the terminal that says what is taking long.

use std::collections::BTreeMap;
use std::io::{self, IsTerminal, Write};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};
use std::{env, thread};

use crate::pool::lock;
use crate::render;

const PATIENCE: Duration = Duration::from_secs(1);
const ERASE_LINE: &str = "\r\x1b[2K";

/// Where work says what it is doing. Of rounds that go on side by side, the earliest is shown.
#[derive(Default)]
pub struct Progress {
    /// By round.
    phases: Arc<Mutex<BTreeMap<usize, String>>>,
    round: usize,
    rounds: usize,
}

impl Progress {
    pub fn of_round(&self, round: usize, rounds: usize) -> Progress {
        Progress { phases: self.phases.clone(), round, rounds }
    }

    pub fn during<T>(&self, phase: &str, work: impl FnOnce() -> T) -> T {
        let line = match self.rounds {
            0 | 1 => phase.to_owned(),
            rounds => format!("[{}/{rounds}] {phase}", self.round + 1),
        };
        lock(&self.phases).insert(self.round, line);
        let result = work();
        lock(&self.phases).remove(&self.round);
        result
    }

    fn line(&self) -> Option<String> {
        lock(&self.phases).values().next().map(|phase| render::printable(phase))
    }
}

/// Shows the phase each second while `work` runs, if standard error is a terminal, and then erases it.
pub fn show<T>(work: impl FnOnce(&Progress) -> T) -> T {
    if !io::stderr().is_terminal() || env::var_os("TERM").is_some_and(|term| term == "dumb") {
        return work(&Progress::default());
    }
    show_on(io::stderr(), PATIENCE, work)
}

fn show_on<T>(mut terminal: impl Write + Send, period: Duration, work: impl FnOnce(&Progress) -> T) -> T {
    let (start, (running, ended)) = (Instant::now(), mpsc::channel::<()>());
    let progress = &Progress::default();
    thread::scope(|scope| {
        scope.spawn(move || -> io::Result<()> {
            let mut is_shown = false;
            while ended.recv_timeout(period) == Err(RecvTimeoutError::Timeout) {
                if let Some(line) = progress.line() {
                    write!(terminal, "{ERASE_LINE}{line}: {} s\r", start.elapsed().as_secs())?;
                    is_shown = true;
                }
            }
            if is_shown { terminal.write_all(ERASE_LINE.as_bytes()) } else { Ok(()) }
        });
        // It is dropped when `work` ends, even by unwinding, and that stops the thread.
        let _running = running;
        work(progress)
    })
}

#[cfg(test)]
mod tests {
    use std::io::Read;

    use super::*;

    #[test]
    fn long_work_is_shown_and_then_erased() {
        let (mut screen, terminal) = io::pipe().unwrap();
        show_on(terminal, Duration::from_millis(20), |progress| {
            progress.during("solve", || screen.read_exact(&mut [0]).unwrap());
        });
        let shown = io::read_to_string(screen).unwrap();
        assert!(shown.contains("solve: ") && shown.ends_with(ERASE_LINE), "{shown:?}");
    }

    #[test]
    fn quick_work_shows_nothing() {
        let mut shown = Vec::new();
        let result =
            show_on(&mut shown, Duration::from_secs(3600), |progress| progress.during("solve", || 7));
        assert_eq!(result, 7);
        assert!(shown.is_empty());
    }

    #[test]
    fn the_earliest_round_that_goes_on_is_shown() {
        let progress = Progress::default();
        progress.of_round(4, 9).during("lower", || {
            let line = progress.of_round(2, 9).during("solve", || progress.line());
            assert_eq!(line.unwrap(), "[3/9] solve");
            assert_eq!(progress.line().unwrap(), "[5/9] lower");
        });
    }
}
