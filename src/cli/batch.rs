//! `vdkc check` on many proofs. Each has a process of its own, so that none can stop the rest.

use super::arguments::{Check, Competition};
use super::checker::{Checker, Installed};
use super::cleanup::{self, Temporary};
use super::console::{self, by_rule};
use super::exit::Exit;
use super::files;
use super::verdict::{Verdict, szs_status};
use indicatif::{ProgressBar, ProgressStyle};
use std::io::{self, Write};
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{OnceLock, mpsc};
use std::time::Duration;
use std::{env, thread};
use vdkc::Error;
use walkdir::WalkDir;

/// The endings of the files that are taken from a folder, each also before `.gz` or `.xz`.
const ENDINGS: [&str; 7] = [".p", ".out", ".tstp", ".s", ".proof", ".log", ".txt"];

const NO_STANDARD_INPUT: &str = "standard input cannot be part of a batch";

pub fn run(arguments: &Check) -> Exit {
    check_all(arguments).unwrap_or_else(|error| console::failure(&error, None))
}

fn check_all(arguments: &Check) -> Result<Exit, Error> {
    if arguments.problem.is_standard_input() {
        return Err(console::problem(NO_STANDARD_INPUT, None));
    }
    let checker = &Checker::find(arguments.checker)?;
    arguments.assistance.find(None)?;
    let proofs = find_proofs(&arguments.proofs)?;
    let (folder, program) = (Temporary::folder()?, env::current_exe()?);
    let worker = Worker {
        arguments,
        checker,
        distrust: OnceLock::new(),
        program: &program,
        folder: folder.path(),
    };
    let jobs = arguments
        .jobs
        .or_else(|| thread::available_parallelism().ok())
        .map_or(1, NonZeroUsize::get);
    let progress = progress_bar(proofs.len());
    let (next, mut summary) = (AtomicUsize::new(0), Summary::default());
    thread::scope(|scope| {
        let (sender, verdicts) = mpsc::channel();
        for _ in 0..jobs.min(proofs.len()) {
            let (sender, worker, next, proofs) = (sender.clone(), &worker, &next, &proofs);
            scope.spawn(move || {
                while let Some(proof) = proofs.get(next.fetch_add(1, Ordering::Relaxed)) {
                    sender.send(worker.check(proof)).ok();
                }
            });
        }
        drop(sender);
        for (verdict, said) in verdicts {
            let line = if arguments.json {
                verdict.json()
            } else {
                verdict.line(true)
            };
            if let Err(error) = progress.suspend(|| io::stdout().write_all(line.as_bytes())) {
                // The workers are not waited for: nobody would read their verdicts.
                progress.finish_and_clear();
                cleanup::abandon();
                std::process::exit(console::failure(&error.into(), None).code().into());
            }
            if arguments.level.timings {
                progress.suspend(|| console::say(&format!("{}:\n{said}", verdict.file)));
            }
            progress.inc(1);
            summary.add(verdict);
        }
    });
    progress.finish_and_clear();
    if arguments.json {
        console::say(&summary.table());
    } else {
        io::stdout().write_all(summary.table().as_bytes())?;
    }
    Ok(summary
        .outcomes
        .iter()
        .map(|(outcome, _)| *outcome)
        .max()
        .unwrap_or(Exit::Complete))
}

/// It is drawn only on a terminal.
fn progress_bar(length: usize) -> ProgressBar {
    let style =
        ProgressStyle::with_template("{wide_bar} {pos}/{len}  {elapsed} so far, {eta} to go");
    let bar = ProgressBar::new(length as u64).with_style(style.expect("the template is valid"));
    bar.enable_steady_tick(Duration::from_millis(500));
    bar
}

fn find_proofs(paths: &[PathBuf]) -> Result<Vec<PathBuf>, Error> {
    let mut proofs = Vec::new();
    for path in paths {
        if files::is_standard_stream(path) {
            return Err(console::problem(NO_STANDARD_INPUT, None));
        }
        let before = proofs.len();
        for entry in WalkDir::new(path).follow_links(true).sort_by_file_name() {
            match entry {
                Ok(entry) if entry.file_type().is_dir() => {}
                Ok(entry)
                    if entry.depth() > 0
                        && !(entry.file_type().is_file() && is_proof_name(entry.path())) => {}
                Ok(entry) => proofs.push(entry.into_path()),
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
            return Err(console::problem(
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

/// Runs `vdkc check --json` on one proof.
struct Worker<'w> {
    arguments: &'w Check,
    checker: &'w Installed,
    /// Why the checker is not trusted, if it is not. It is tested when it first accepts a script.
    distrust: OnceLock<Option<String>>,
    program: &'w Path,
    /// Holds the workers' temporary files, so that they go even if a worker is killed.
    folder: &'w Path,
}

impl Worker<'_> {
    /// The verdict, and what the worker wrote to standard error.
    fn check(&self, proof: &Path) -> (Verdict, String) {
        let failed = |reason: String| Verdict::refused(proof, Exit::Failed, &reason);
        if proof.is_dir() {
            return (failed("cannot read this folder".to_owned()), String::new());
        }
        match cleanup::run(&mut self.command(proof), Child::wait_with_output) {
            Ok(output) => {
                let verdict = serde_json::from_slice(&output.stdout);
                let verdict: Verdict = verdict
                    .unwrap_or_else(|_| failed(format!("vdkc ended with {}", output.status)));
                let test = || {
                    self.checker
                        .test(self.arguments.timeout)
                        .err()
                        .map(|error| error.to_string())
                };
                let distrust = verdict
                    .trust
                    .as_ref()
                    .and_then(|_| self.distrust.get_or_init(test).clone());
                (
                    distrust.map_or(verdict, failed),
                    String::from_utf8_lossy(&output.stderr).into_owned(),
                )
            }
            Err(error) => (failed(format!("cannot start vdkc: {error}")), String::new()),
        }
    }

    fn command(&self, proof: &Path) -> Command {
        let Check {
            problem,
            rules,
            assistance,
            timeout,
            level,
            ..
        } = self.arguments;
        let mut command = Command::new(self.program);
        command.args([
            "check",
            "--json",
            "--batch-worker",
            "--checker",
            self.checker.name(),
            &format!("-O{}", level.optimisation),
        ]);
        command.args(level.timings.then_some("--timings"));
        command.args(timeout.map(|timeout| format!("--timeout={}", timeout.as_secs_f64())));
        command.args(rules.map(|Competition::Proover| "--rules=proover"));
        let paths = problem
            .path
            .iter()
            .map(|path| ("--problem=", path))
            .chain(problem.include.iter().map(|path| ("--include=", path)))
            .chain(assistance.prover.iter().map(|path| ("--prover=", path)));
        command.args(
            paths.map(|(option, path)| [option.as_ref(), path.as_os_str()].join("".as_ref())),
        );
        command.arg("--").arg(proof).env("TMPDIR", self.folder);
        command
            .stdin(Stdio::null())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        command
    }
}

#[derive(Default)]
struct Summary {
    /// With the seconds that each proof took.
    outcomes: Vec<(Exit, f64)>,
    hole_rules: Vec<String>,
    fallback_rules: Vec<String>,
}

impl Summary {
    fn add(&mut self, verdict: Verdict) {
        self.outcomes.push((verdict.outcome, verdict.seconds));
        if let Some(trust) = verdict.trust {
            self.hole_rules
                .extend(trust.holes.into_iter().map(|hole| hole.rule));
            self.fallback_rules.extend(trust.fallbacks);
        }
    }

    fn table(&self) -> String {
        let row = |label: String, only: Option<Exit>| {
            let chosen = self
                .outcomes
                .iter()
                .filter(|(outcome, _)| only.is_none_or(|only| only == *outcome));
            let (count, seconds) = chosen.fold((0, 0.0), |(count, sum), (_, seconds)| {
                (count + 1, sum + seconds)
            });
            format!("{label:<18} {count:>8} {seconds:>10.1}\n")
        };
        let mut table = format!("\n{:<18} {:>8} {:>10}\n", "Verdict", "Proofs", "Seconds");
        for (outcome, detail) in [
            (Exit::Complete, ""),
            (Exit::Wrong, ""),
            (Exit::Holes, ", holes"),
            (Exit::Failed, ", failed"),
        ] {
            table += &row(format!("{}{detail}", szs_status(outcome)), Some(outcome));
        }
        table += &row("Total".to_owned(), None);
        for (label, rules) in [
            ("Holes", &self.hole_rules),
            ("Fallbacks", &self.fallback_rules),
        ] {
            table += &format!("{label}: {}\n", by_rule(rules.iter().map(String::as_str)));
        }
        table
    }
}
