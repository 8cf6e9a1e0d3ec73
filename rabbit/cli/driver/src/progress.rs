//! A line on the terminal that says what is taking long.

use std::io::{self, IsTerminal, Write};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};
use std::{env, thread};

use crate::render;

const PATIENCE: Duration = Duration::from_secs(1);
const ERASE_LINE: &str = "\r\x1b[2K";

/// Shows the phase each second while `work` runs, if standard error is a terminal, and then erases it.
pub fn during<T>(phase: &str, work: impl FnOnce() -> T) -> T {
    if !io::stderr().is_terminal() || env::var_os("TERM").is_some_and(|term| term == "dumb") {
        return work();
    }
    show(io::stderr(), PATIENCE, &render::printable(phase), work)
}

fn show<T>(mut terminal: impl Write + Send, period: Duration, phase: &str, work: impl FnOnce() -> T) -> T {
    let (start, (running, ended)) = (Instant::now(), mpsc::channel::<()>());
    thread::scope(|scope| {
        scope.spawn(move || -> io::Result<()> {
            let mut is_shown = false;
            while ended.recv_timeout(period) == Err(RecvTimeoutError::Timeout) {
                write!(terminal, "{ERASE_LINE}{phase}: {} s\r", start.elapsed().as_secs())?;
                is_shown = true;
            }
            if is_shown { terminal.write_all(ERASE_LINE.as_bytes()) } else { Ok(()) }
        });
        // It is dropped when `work` ends, even by unwinding, and that stops the thread.
        let _running = running;
        work()
    })
}

#[cfg(test)]
mod tests {
    use std::io::Read;

    use super::*;

    #[test]
    fn long_work_is_shown_and_then_erased() {
        let (mut screen, terminal) = io::pipe().unwrap();
        show(terminal, Duration::from_millis(20), "solve", || screen.read_exact(&mut [0]).unwrap());
        let shown = io::read_to_string(screen).unwrap();
        assert!(shown.contains("solve: ") && shown.ends_with(ERASE_LINE), "{shown:?}");
    }

    #[test]
    fn quick_work_shows_nothing() {
        let mut shown = Vec::new();
        assert_eq!(show(&mut shown, Duration::from_secs(3600), "solve", || 7), 7);
        assert!(shown.is_empty());
    }
}
