//! `vdkc check` on many proofs. Each has a process of its own, so that none can stop the rest.

use super::arguments::Check;
use super::checker::Installed;
use super::cleanup;
use super::exit::Exit;
use super::limits::PROGRESS_INTERVAL;
use super::summary::Summary;
use super::verdict::Verdict;
use super::worker::Worker;
use super::{console, files};
use indicatif::{ProgressBar, ProgressStyle};
use std::io::{self, Write};
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc;
use std::thread;
use vdkc::CompileError;
use walkdir::WalkDir;

/// The endings of the files that are taken from a folder, each also before `.gz` or `.xz`.
const ENDINGS: [&str; 7] = [".p", ".out", ".tstp", ".s", ".proof", ".log", ".txt"];

const NO_STANDARD_INPUT: &str = "standard input cannot be part of a batch";

pub fn run(arguments: &Check) -> Exit {
    check_all(arguments).unwrap_or_else(|error| console::failure(&error, None))
}

fn check_all(arguments: &Check) -> Result<Exit, CompileError> {
    if arguments.problem.is_standard_input() {
        return Err(console::error(NO_STANDARD_INPUT, None));
    }
    if arguments.compiler.explain.is_some() {
        let help = "check the proof that has the step on its own";
        return Err(console::error(
            "--explain is for one proof, not for a batch",
            Some(help),
        ));
    }
    let checker = Installed::find(arguments.checker)?;
    // A missing prover is one error, and not one for each proof.
    arguments.assistance.find(None)?;
    let proofs = find_proofs(&arguments.proofs)?;
    let worker = Worker::new(arguments, checker)?;
    let jobs = arguments
        .jobs
        .or_else(|| thread::available_parallelism().ok())
        .map_or(1, NonZeroUsize::get);
    let progress = progress_bar(proofs.len());
    let mut summary = Summary::default();
    check_in_parallel(&worker, &proofs, jobs, |verdict, said| {
        print_verdict(&verdict, arguments, &progress);
        if arguments.compiler.timings {
            progress.suspend(|| console::say(&format!("{}:\n{said}", verdict.file)));
        }
        progress.inc(1);
        summary.add(verdict);
    });
    progress.finish_and_clear();
    if arguments.json {
        console::say(&summary.table());
    } else {
        io::stdout().write_all(summary.table().as_bytes())?;
    }
    Ok(summary.gravest())
}

/// `receive` gets each verdict as it is reached, with what its process wrote to standard error.
fn check_in_parallel(
    worker: &Worker<'_>,
    proofs: &[PathBuf],
    jobs: usize,
    mut receive: impl FnMut(Verdict, String),
) {
    let next = &AtomicUsize::new(0);
    thread::scope(|scope| {
        let (sender, results) = mpsc::channel();
        for _ in 0..jobs.min(proofs.len()) {
            let sender = sender.clone();
            scope.spawn(move || {
                while let Some(proof) = proofs.get(next.fetch_add(1, Ordering::Relaxed)) {
                    sender.send(worker.check(proof)).ok();
                }
            });
        }
        // The loop below ends when the last sender is gone.
        drop(sender);
        for (verdict, said) in results {
            receive(verdict, said);
        }
    });
}

/// If that fails, the process ends. The workers are not waited for, since nobody would read their
/// verdicts.
fn print_verdict(verdict: &Verdict, arguments: &Check, progress: &ProgressBar) {
    let line = if arguments.json {
        verdict.json()
    } else {
        verdict.line(true)
    };
    if let Err(error) = progress.suspend(|| io::stdout().write_all(line.as_bytes())) {
        progress.finish_and_clear();
        cleanup::abandon();
        let exit = console::failure(&error.into(), None);
        std::process::exit(exit.code().into());
    }
}

/// It is drawn only on a terminal.
fn progress_bar(length: usize) -> ProgressBar {
    let style =
        ProgressStyle::with_template("{wide_bar} {pos}/{len}  {elapsed} so far, {eta} to go");
    let bar = ProgressBar::new(length as u64).with_style(style.expect("the template is valid"));
    bar.enable_steady_tick(PROGRESS_INTERVAL);
    bar
}

fn find_proofs(paths: &[PathBuf]) -> Result<Vec<PathBuf>, CompileError> {
    let mut proofs = Vec::new();
    for path in paths {
        if files::is_standard_stream(path) {
            return Err(console::error(NO_STANDARD_INPUT, None));
        }
        let before = proofs.len();
        for entry in WalkDir::new(path).follow_links(true).sort_by_file_name() {
            match entry {
                Ok(entry) if entry.file_type().is_dir() => {}
                // A file that is named directly is taken, whatever its name.
                Ok(entry) if entry.depth() == 0 => proofs.push(entry.into_path()),
                Ok(entry) if entry.file_type().is_file() && is_proof_name(entry.path()) => {
                    proofs.push(entry.into_path());
                }
                Ok(_) => {}
                Err(error) if error.loop_ancestor().is_some() => {}
                // What cannot be read gets a verdict that says so.
                Err(error) => proofs.extend(error.path().map(Path::to_owned)),
            }
        }
        if proofs.len() == before {
            let help = format!(
                "a folder is searched for {}, also with .gz or .xz; name other files directly",
                ENDINGS.join(" ")
            );
            return Err(console::error(
                format!("no proofs in {}", path.display()),
                Some(&help),
            ));
        }
    }
    Ok(proofs)
}

fn is_proof_name(path: &Path) -> bool {
    let name = path.to_string_lossy();
    let name = name
        .strip_suffix(".gz")
        .or(name.strip_suffix(".xz"))
        .unwrap_or(&name);
    ENDINGS.iter().any(|ending| name.ends_with(ending))
}
