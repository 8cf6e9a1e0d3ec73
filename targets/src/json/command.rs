//! Runs a front end that is another program. No shell is involved, and it gets no input.

use std::fmt::Display;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::thread;
use std::time::{Duration, Instant};

use rabbit_runtime::diagnostic::Diagnostic;
use rabbit_runtime::limits::{Bytes, FILE_SIZE};

use super::document::Document;

/// How much of the end of a failed command's complaints is shown.
const SHOWN_LINES: usize = 10;

const POLL: Duration = Duration::from_millis(2);

pub struct FrontEnd {
    command: String,
    words: Vec<String>,
    patience: Duration,
    started: Instant,
    end_descendants: fn(),
}

type Capture = Receiver<io::Result<Vec<u8>>>;

impl FrontEnd {
    pub fn new(command: &str, patience: Duration, end_descendants: fn()) -> Result<Self, Diagnostic> {
        let words = shlex::split(command).filter(|words| !words.is_empty()).ok_or_else(|| {
            Diagnostic::error(
                "usage",
                format!("`{command}` is not a command: it is empty, or a quote is open"),
            )
        })?;
        Ok(FrontEnd {
            command: command.to_owned(),
            words,
            patience,
            started: Instant::now(),
            end_descendants,
        })
    }

    pub fn run(&self, files: &[PathBuf]) -> Result<Document, Diagnostic> {
        let mut command = Command::new(&self.words[0]);
        command.args(&self.words[1..]).args(files.iter().map(|file| as_operand(file)));
        command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut child =
            command.spawn().map_err(|error| self.failure(format!("cannot be started: {error}")))?;
        let output = self.collect(&mut child);
        // While it lives, its own children can be told by their parent.
        if output.is_err() {
            (self.end_descendants)();
        }
        // It has ended already, unless it ran out of time or of room.
        let _ = child.kill().and_then(|()| child.wait());
        Document::parse(&output?, format!("the output of `{}`", self.command))
    }

    fn collect(&self, child: &mut Child) -> Result<Vec<u8>, Diagnostic> {
        let (output, complaints) = (capture(child.stdout.take()), capture(child.stderr.take()));
        let output = self.receive(&output)?;
        let status = self.wait(child)?;
        if status.success() {
            return Ok(output);
        }
        let complaints = self.receive(&complaints).unwrap_or_default();
        let complaints = String::from_utf8_lossy(&complaints);
        let lines: Vec<&str> = complaints.trim_end().lines().collect();
        let failure = self.failure(format!("failed ({status})"));
        Err(match lines.len() {
            0 => failure,
            count => {
                failure.help(format!("it said:\n{}", lines[count.saturating_sub(SHOWN_LINES)..].join("\n")))
            }
        })
    }

    fn receive(&self, capture: &Capture) -> Result<Vec<u8>, Diagnostic> {
        let bytes = capture.recv_timeout(self.time_left()).map_err(|_| self.too_slow())?;
        let bytes = bytes.map_err(|error| self.failure(format!("cannot be read: {error}")))?;
        if bytes.len() > FILE_SIZE.get() {
            let message =
                format!("the front end `{}` wrote more than {}", self.command, Bytes(FILE_SIZE.get()));
            return Err(Diagnostic::error("limit", message).help(FILE_SIZE.help()));
        }
        Ok(bytes)
    }

    fn wait(&self, child: &mut Child) -> Result<ExitStatus, Diagnostic> {
        loop {
            match child.try_wait().map_err(|error| self.failure(format!("was lost: {error}")))? {
                Some(status) => return Ok(status),
                None if self.time_left().is_zero() => return Err(self.too_slow()),
                None => thread::sleep(POLL),
            }
        }
    }

    fn time_left(&self) -> Duration {
        self.patience.saturating_sub(self.started.elapsed())
    }

    fn too_slow(&self) -> Diagnostic {
        let message = format!("the front end `{}` did not finish in {:?}", self.command, self.patience);
        Diagnostic::error("limit", message).help("`--timeout` sets the limit")
    }

    fn failure(&self, reason: impl Display) -> Diagnostic {
        Diagnostic::error("front-end", format!("the front end `{}` {reason}", self.command))
    }
}

/// Reads a pipe on a thread of its own, so that a command that never closes it cannot hold us up.
fn capture(pipe: Option<impl Read + Send + 'static>) -> Capture {
    let pipe = pipe.expect("the stream is piped");
    let (sender, receiver) = mpsc::channel();
    thread::spawn(move || {
        let mut bytes = Vec::new();
        let read = pipe.take(FILE_SIZE.get() as u64 + 1).read_to_end(&mut bytes);
        sender.send(read.map(|_| bytes))
    });
    receiver
}

/// A file's name must not pass for an option.
fn as_operand(file: &Path) -> PathBuf {
    if file.to_string_lossy().starts_with('-') { Path::new(".").join(file) } else { file.to_owned() }
}
