//! Stopping early, for Ctrl-C or a limit, with no half-written file and no child process left behind.

use std::collections::BTreeSet;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use sysinfo::{Pid, Process, ProcessRefreshKind, ProcessStatus, ProcessesToUpdate, Signal, System};

/// A child gets this long to clean up after itself.
const GRACE: Duration = Duration::from_millis(500);
const POLL: Duration = Duration::from_millis(10);

static STOPPING: Mutex<()> = Mutex::new(());

/// The process is not stopped while the guard lives. If it is being stopped already, this never returns.
pub fn postpone() -> MutexGuard<'static, ()> {
    STOPPING.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Ends every descendant, and then has `exit` end this process.
pub fn stop(exit: impl FnOnce()) {
    let _nothing_else_starts = postpone();
    end_descendants();
    exit();
}

/// The process still dies of the signal, which is how a shell knows to stop its own script.
#[cfg(unix)]
pub fn listen() {
    use signal_hook::consts::{SIGINT, SIGTERM};

    // An orphan would otherwise pass to init, and no longer be among the descendants.
    #[cfg(target_os = "linux")]
    rustix::process::set_child_subreaper(Some(rustix::process::getpid())).ok();

    // If this fails, the signals keep their default, which stops at once.
    let Ok(mut signals) = signal_hook::iterator::Signals::new([SIGINT, SIGTERM]) else { return };
    thread::spawn(move || {
        for signal in signals.forever() {
            die_of(signal);
        }
    });
}

#[cfg(unix)]
pub fn die_of(signal: i32) {
    stop(|| drop(signal_hook::low_level::emulate_default_handler(signal)));
}

/// A console sends Ctrl-C to the children too.
#[cfg(not(unix))]
pub fn listen() {}

/// The system is asked, because cargo and front-end commands start children of their own.
pub fn end_descendants() {
    let Ok(own) = sysinfo::get_current_pid() else { return };
    let (mut system, mut family, start) = (System::new(), BTreeSet::from([own]), Instant::now());
    let mut asked = BTreeSet::new();
    loop {
        let detail = ProcessRefreshKind::nothing().without_tasks();
        system.refresh_processes_specifics(ProcessesToUpdate::All, true, detail);
        add_descendants(&system, &mut family);
        let descendants = family.iter().filter(|&&id| id != own).filter_map(|&id| system.process(id));
        let running: Vec<_> = descendants.filter(|it| it.status() != ProcessStatus::Zombie).collect();
        if running.is_empty() || start.elapsed() > GRACE {
            return running.into_iter().for_each(|stubborn| _ = stubborn.kill());
        }
        for process in running.into_iter().filter(|process| asked.insert(process.pid())) {
            process.kill_with(Signal::Term);
        }
        thread::sleep(POLL);
    }
}

fn add_descendants(system: &System, family: &mut BTreeSet<Pid>) {
    loop {
        let is_child = |process: &&Process| process.parent().is_some_and(|parent| family.contains(&parent));
        let children: Vec<Pid> = system.processes().values().filter(is_child).map(Process::pid).collect();
        let known = family.len();
        family.extend(children);
        if family.len() == known {
            return;
        }
    }
}
