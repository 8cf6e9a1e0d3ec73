//! Each measurement is a process of its own, so that it has its own peak memory and a fresh allocator.

use std::env;
use std::process::{Command, Stdio};
use std::time::Instant;

use nix::sys::resource::{UsageWho, getrusage};

use crate::sides;

pub const WORKER: &str = "--worker";

/// A job is repeated until it has had this many runs or seconds, and its best run counts.
const MOST_RUNS: usize = 15;
const MOST_SECONDS: f64 = 6.0;

pub struct Measurement {
    pub seconds: f64,
    pub bytes: f64,
    /// Equal for all the sides that computed the same thing.
    pub answer: String,
}

/// Times a part of a job, and notes the peak memory when that part ends.
pub fn timed<T>(work: impl FnOnce() -> T) -> (T, Measurement) {
    let start = Instant::now();
    let result = work();
    let seconds = start.elapsed().as_secs_f64();
    let peaks =
        [UsageWho::RUSAGE_SELF, UsageWho::RUSAGE_CHILDREN].map(|who| getrusage(who).unwrap().max_rss());
    let unit = if cfg!(target_os = "macos") { 1.0 } else { 1024.0 };
    (result, Measurement { seconds, bytes: peaks[0].max(peaks[1]) as f64 * unit, answer: String::new() })
}

pub fn best(job: &[&str], is_repeated: bool) -> Measurement {
    let start = Instant::now();
    let mut best = once(job);
    for _ in 1..MOST_RUNS {
        if !is_repeated || start.elapsed().as_secs_f64() > MOST_SECONDS {
            break;
        }
        best.seconds = best.seconds.min(once(job).seconds);
    }
    best
}

fn once(job: &[&str]) -> Measurement {
    let mut worker = Command::new(env::current_exe().unwrap());
    let output = worker.arg(WORKER).args(job).stderr(Stdio::inherit()).output().unwrap();
    assert!(output.status.success(), "{job:?} failed");
    let line = String::from_utf8(output.stdout).unwrap();
    let [seconds, bytes, answer] = line.trim_end_matches('\n').splitn(3, ' ').collect::<Vec<_>>()[..] else {
        panic!("{job:?} printed {line:?}")
    };
    Measurement {
        seconds: seconds.parse().unwrap(),
        bytes: bytes.parse().unwrap(),
        answer: answer.to_owned(),
    }
}

pub fn serve(job: &[String]) {
    let Measurement { seconds, bytes, answer } = sides::run(job);
    println!("{seconds} {bytes} {answer}");
}
