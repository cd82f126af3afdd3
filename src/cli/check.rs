//! `vdkc check` on one proof: translate it, and run the checker.

use super::arguments::{Check, Competition};
use super::checker::{Installed, Run};
use super::cleanup::{self, Temporary};
use super::exit::Exit;
use super::limits::COMPETITION_TIMEOUT;
use super::prover::Prover;
use super::verdict::Verdict;
use super::{batch, console, files, rejection};
use std::fs::File;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};
use vdkc::{CompileError, Options, Report, Rules, Source, Target};

pub fn run(mut arguments: Check) -> Exit {
    if arguments.rules.is_some() {
        arguments.timeout.get_or_insert(COMPETITION_TIMEOUT);
    }
    let proof = match arguments.proofs.as_slice() {
        [proof] if !proof.is_dir() => proof.clone(),
        _ => return batch::run(&arguments),
    };
    let wants_json = arguments.json;
    let start = Instant::now();
    let mut verdict = within_timeout(arguments, &proof);
    verdict.seconds = start.elapsed().as_millis() as f64 / 1e3;
    let out = &mut io::stdout();
    let written = if wants_json {
        out.write_all(verdict.json().as_bytes())
    } else {
        verdict.write(out)
    };
    match written {
        Ok(()) => verdict.outcome,
        Err(error) => console::failure(&error.into(), None),
    }
}

/// The work has a thread of its own, which is left behind when the time is up.
fn within_timeout(arguments: Check, proof: &Path) -> Verdict {
    let timeout = arguments.timeout.unwrap_or(Duration::MAX);
    let (sender, receiver) = mpsc::channel();
    let file = proof.to_owned();
    thread::spawn(move || sender.send(check(&arguments, &file)).ok());
    receiver.recv_timeout(timeout).unwrap_or_else(|error| {
        cleanup::abandon();
        let reason = match error {
            RecvTimeoutError::Timeout => format!("timed out after {} s", timeout.as_secs_f64()),
            RecvTimeoutError::Disconnected => "vdkc crashed, which is a bug in vdkc".to_owned(),
        };
        Verdict::refused(proof, Exit::Failed, &reason)
    })
}

/// An error is shown, and becomes the verdict.
fn check(arguments: &Check, proof: &Path) -> Verdict {
    let refuse = |error: CompileError, source: Option<&Source>| {
        let outcome = console::failure(&error, source);
        Verdict::refused(proof, outcome, &error.to_string())
    };
    match Job::new(arguments, proof) {
        Ok(job) => job
            .run()
            .unwrap_or_else(|error| refuse(error, Some(&job.source))),
        Err(error) => refuse(error, None),
    }
}

/// All that the check of one proof needs.
struct Job<'j> {
    arguments: &'j Check,
    proof: &'j Path,
    checker: Installed,
    prover: Option<Prover>,
    source: Source,
    /// For the script and the checker's own files.
    folder: Temporary,
}

impl<'j> Job<'j> {
    fn new(arguments: &'j Check, proof: &'j Path) -> Result<Self, CompileError> {
        Ok(Self {
            arguments,
            proof,
            checker: Installed::find(arguments.checker)?,
            prover: arguments.assistance.find(arguments.timeout)?,
            source: files::read(proof)?,
            folder: Temporary::folder()?,
        })
    }

    fn run(&self) -> Result<Verdict, CompileError> {
        let mut report = self.write_script(self.arguments.compiler.options(None))?;
        console::remarks(&report, &self.source);
        if let Some(verdict) = Verdict::refuted(self.proof, &report.countermodels) {
            self.show_timings(&report);
            return Ok(verdict);
        }
        let start = Instant::now();
        let folder = self.folder.path();
        let refusal = self.checker.run(folder, Run::default())?;
        // In a batch, the parent tests the checker once for all.
        if refusal.is_none() && !self.arguments.batch_worker {
            self.checker.test(None)?;
        }
        report.timings.push((self.checker.name(), start.elapsed()));
        self.show_timings(&report);
        let Some(refusal) = refusal else {
            return Ok(Verdict::accepted(self.proof, report, self.checker.name()));
        };
        let write_script = |options| self.write_script(options);
        let bug = rejection::locate(&refusal, &self.checker, folder, &self.source, write_script)?;
        Err(CompileError::Bug(bug))
    }

    fn write_script(&self, options: Options) -> Result<Report, CompileError> {
        let mut problem = self.arguments.problem.clone();
        if self.arguments.rules.is_some() && problem.path.is_none() {
            problem.path = named_problem(&self.source, self.proof);
        }
        let mut compilation = problem.compilation(&self.source, options);
        if let Some(Competition::Proover) = self.arguments.rules {
            compilation = compilation.rules(Rules::ProoVer);
        }
        if let Some(step) = &self.arguments.compiler.explain {
            compilation = compilation.explain(step);
        }
        let target = Target::Script(self.checker.backend());
        let file = File::create(self.checker.script(self.folder.path()))?;
        files::buffered(file, |out| {
            Prover::assist(self.prover.as_ref(), compilation, target, out)
        })
    }

    fn show_timings(&self, report: &Report) {
        if self.arguments.compiler.timings {
            console::timings(report);
        }
    }
}

/// The file that a header `% Proof : Problems/X.p` names, beside the proof.
fn named_problem(source: &Source, proof: &Path) -> Option<PathBuf> {
    source.text().lines().find_map(|line| {
        let (field, value) = line.strip_prefix('%')?.split_once(':')?;
        (field.trim() == "Proof").then(|| proof.with_file_name(value.trim()))
    })
}
