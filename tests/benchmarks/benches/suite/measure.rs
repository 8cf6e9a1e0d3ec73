//! Each measurement is a process of its own, so that it has its own peak memory and a fresh allocator.

use std::env;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use nix::sys::resource::{UsageWho, getrusage};

use crate::sides;

pub const WORKER: &str = "--worker";

/// A job gets no more turns once it has had this long.
const PATIENCE: Duration = Duration::from_secs(30);

/// The arguments of a worker.
pub type Job = Vec<String>;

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

/// The best time of each job. They take turns, so that a slow spell of the machine falls on all of them.
pub fn in_turns<const N: usize>(jobs: [Job; N], rounds: usize) -> [Measurement; N] {
    let mut records = jobs.map(|job| {
        let start = Instant::now();
        (once(&job), start.elapsed(), job)
    });
    for _ in 1..rounds {
        for (best, spent, job) in records.iter_mut().filter(|(_, spent, _)| *spent < PATIENCE) {
            let start = Instant::now();
            best.seconds = best.seconds.min(once(job).seconds);
            *spent += start.elapsed();
        }
    }
    records.map(|(best, ..)| best)
}

fn once(job: &Job) -> Measurement {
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
