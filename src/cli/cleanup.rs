//! Child processes and temporary files, none of which may outlive an interrupt or a timeout.

use super::limits::{GRACE, POLLING_INTERVAL};
use rustix::process::{Pid, Signal, kill_process_group};
use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};
use signal_hook::iterator::Signals;
use signal_hook::low_level::emulate_default_handler;
use std::io::IsTerminal;
use std::os::unix::process::CommandExt;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, ExitStatus};
use std::sync::{Condvar, Mutex, MutexGuard, Once, PoisonError};
use std::time::{Duration, Instant};
use std::{fs, io, thread};

/// What has to go when the work is abandoned.
struct Registry {
    children: Vec<Pid>,
    paths: Vec<PathBuf>,
    abandoned: bool,
}

static REGISTRY: Mutex<Registry> = Mutex::new(Registry {
    children: Vec::new(),
    paths: Vec::new(),
    abandoned: false,
});
static CHILD_ENDED: Condvar = Condvar::new();

fn lock() -> MutexGuard<'static, Registry> {
    REGISTRY.lock().unwrap_or_else(PoisonError::into_inner)
}

/// The registry, for work that goes on. Once the work is abandoned, the thread waits here for the
/// process to end, so that it neither starts anything nor reports a killed child as a failure.
fn proceed() -> MutexGuard<'static, Registry> {
    static HANDLER: Once = Once::new();
    HANDLER.call_once(abandon_on_signal);
    let registry = lock();
    if !registry.abandoned {
        return registry;
    }
    drop(registry);
    loop {
        thread::park();
    }
}

fn abandon_on_signal() {
    // `nohup` takes standard error off the terminal, and its wish to ignore a hang-up must hold.
    let hang_up = io::stderr().is_terminal().then_some(SIGHUP);
    // Without a handler the work is still right; only an interrupt would leave things behind.
    let Ok(mut signals) = Signals::new([SIGINT, SIGTERM].into_iter().chain(hang_up)) else {
        return;
    };
    thread::spawn(move || {
        if let Some(signal) = signals.forever().next() {
            abandon();
            // A shell stops a loop only if its command died of the signal.
            emulate_default_handler(signal).ok();
        }
    });
}

/// Ends every child and removes every temporary path. The caller then ends the process.
pub fn abandon() {
    let mut registry = lock();
    registry.abandoned = true;
    for signal in [Signal::TERM, Signal::KILL] {
        for &child in &registry.children {
            kill_process_group(child, signal).ok();
        }
        let waited = CHILD_ENDED
            .wait_timeout_while(registry, GRACE, |registry| !registry.children.is_empty());
        (registry, _) = waited.unwrap_or_else(PoisonError::into_inner);
    }
    for path in &registry.paths {
        remove(path);
    }
}

fn remove(path: &Path) {
    fs::remove_dir_all(path)
        .or_else(|_| fs::remove_file(path))
        .ok();
}

/// Starts `command` in a process group of its own, and has `finish` wait for it.
pub fn run<T>(command: &mut Command, finish: impl FnOnce(Child) -> io::Result<T>) -> io::Result<T> {
    let mut registry = proceed();
    let child = command.process_group(0).spawn()?;
    let pid = Pid::from_child(&child);
    registry.children.push(pid);
    drop(registry);
    let result = finish(child);
    lock().children.retain(|&other| other != pid);
    CHILD_ENDED.notify_all();
    drop(proceed());
    result
}

/// Waits for a child of [`run`]. With a `timeout`, it is killed after that, and whatever it has
/// started goes with it.
pub fn wait(mut child: Child, timeout: Option<Duration>) -> io::Result<ExitStatus> {
    if let Some(timeout) = timeout {
        let start = Instant::now();
        while child.try_wait()?.is_none() && start.elapsed() <= timeout {
            thread::sleep(POLLING_INTERVAL);
        }
        // The group may be empty by now.
        kill_process_group(Pid::from_child(&child), Signal::KILL).ok();
    }
    child.wait()
}

/// A file or folder that is removed when this is dropped or the work is abandoned.
pub struct Temporary(PathBuf);

impl Temporary {
    /// Takes charge of the path that `create` makes.
    pub fn new<T>(create: impl FnOnce() -> io::Result<(T, PathBuf)>) -> io::Result<(T, Self)> {
        let mut registry = proceed();
        let (handle, path) = create()?;
        registry.paths.push(path.clone());
        Ok((handle, Self(path)))
    }

    pub fn folder() -> io::Result<Self> {
        let ((), folder) = Self::new(|| {
            let created = tempfile::Builder::new().prefix("vdkc-").tempdir()?;
            Ok(((), std::path::absolute(created.keep())?))
        })?;
        Ok(folder)
    }

    pub fn path(&self) -> &Path {
        &self.0
    }
}

impl Drop for Temporary {
    fn drop(&mut self) {
        let mut registry = proceed();
        remove(&self.0);
        registry.paths.retain(|path| *path != self.0);
    }
}
