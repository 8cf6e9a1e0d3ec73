//! The standard streams. Colour reaches only a terminal that wants it.

use std::io::{ErrorKind, Write};

use rabbit_runtime::diagnostic::Diagnostic;

/// Writes results. A reader that has seen enough, as `head` has, is no error.
pub fn print(text: &str) -> Result<(), Diagnostic> {
    let mut stream = anstream::stdout().lock();
    match stream.write_all(text.as_bytes()).and_then(|()| stream.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Diagnostic::error("output", format!("cannot write the results: {error}")))
        }
        _ => Ok(()),
    }
}

/// Writes diagnostics or progress. If that fails, there is nowhere left to say so.
pub fn complain(text: &str) {
    anstream::stderr().write_all(text.as_bytes()).ok();
}
