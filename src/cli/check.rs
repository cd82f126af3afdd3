//! `vdkc check` on one proof: translate it, and run the checker.

use super::arguments::{Check, Competition, Problem};
use super::checker::{Checker, Installed, Run};
use super::cleanup::{self, Temporary};
use super::exit::Exit;
use super::prover::Prover;
use super::verdict::Verdict;
use super::{batch, console, files, rejection};
use std::fs::File;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};
use vdkc::{Error, Options, Report, Rules, Source, Target, Unconfirmed};

/// The competition allows 30 s, and the verdict has to be out by then.
const COMPETITION_TIMEOUT: Duration = Duration::from_secs(29);

pub fn run(mut arguments: Check) -> Exit {
    arguments.timeout = arguments
        .timeout
        .or(arguments.rules.map(|_| COMPETITION_TIMEOUT));
    let proof = match arguments.proofs.as_slice() {
        [proof] if !proof.is_dir() => proof.clone(),
        _ => return batch::run(&arguments),
    };
    let (json, start) = (arguments.json, Instant::now());
    let mut verdict = within_timeout(arguments, &proof);
    verdict.seconds = start.elapsed().as_millis() as f64 / 1e3;
    let out = &mut io::stdout();
    let written = if json {
        out.write_all(verdict.json().as_bytes())
    } else {
        verdict.write(out)
    };
    written.map_or_else(
        |error| console::failure(&error.into(), None),
        |()| verdict.outcome,
    )
}

/// The work has a thread of its own, which is left behind when the time is up.
fn within_timeout(arguments: Check, proof: &Path) -> Verdict {
    let timeout = arguments.timeout.unwrap_or(Duration::MAX);
    let (sender, receiver) = mpsc::channel();
    let file = proof.to_owned();
    thread::spawn(move || {
        sender
            .send(check(&arguments, &file).unwrap_or_else(|verdict| *verdict))
            .ok()
    });
    receiver.recv_timeout(timeout).unwrap_or_else(|error| {
        cleanup::abandon();
        let reason = match error {
            RecvTimeoutError::Timeout => format!("timed out after {} s", timeout.as_secs_f64()),
            RecvTimeoutError::Disconnected => "vdkc crashed, which is a bug in vdkc".to_owned(),
        };
        Verdict::refused(proof, Exit::Failed, &reason)
    })
}

fn check(arguments: &Check, proof: &Path) -> Result<Verdict, Box<Verdict>> {
    let refuse = |error: Error, source: Option<&Source>| {
        Box::new(Verdict::refused(
            proof,
            console::failure(&error, source),
            &error.to_string(),
        ))
    };
    let checker = Checker::find(arguments.checker).map_err(|error| refuse(error, None))?;
    let prover = arguments
        .assistance
        .find(arguments.timeout)
        .map_err(|error| refuse(error, None))?;
    let source = files::read(proof).map_err(|error| refuse(error, None))?;
    let refuse_proof = |error| refuse(error, Some(&source));
    let folder = Temporary::folder().map_err(|error| refuse(error.into(), None))?;
    let mut problem = arguments.problem.clone();
    problem.path = problem
        .path
        .or_else(|| arguments.rules.and_then(|_| named_problem(&source, proof)));
    let rules = arguments.rules.map(|Competition::Proover| Rules::ProoVer);
    let job = Job {
        source: &source,
        problem: &problem,
        rules,
        prover: prover.as_ref(),
        checker: &checker,
        folder: folder.path(),
    };

    let mut report = job
        .write_script(arguments.level.options(None))
        .map_err(|failure| {
            refuse(
                failure.error,
                Some(failure.file.as_ref().unwrap_or(&source)),
            )
        })?;
    console::warnings(&report, &source);
    if let Some(verdict) = Verdict::refuted(proof, &report.countermodels) {
        if arguments.level.timings {
            console::timings(&report);
        }
        return Ok(verdict);
    }
    let start = Instant::now();
    let refusal = checker
        .run(folder.path(), Run::default())
        .map_err(refuse_proof)?;
    if refusal.is_none() && !arguments.batch_worker {
        checker.test(None).map_err(|error| refuse(error, None))?;
    }
    report.timings.push((checker.name(), start.elapsed()));
    if arguments.level.timings {
        console::timings(&report);
    }
    match refusal {
        None => Ok(Verdict::accepted(proof, report, checker.name())),
        Some(refusal) => {
            let explanation =
                rejection::explain(&refusal, &checker, folder.path(), &source, |options| {
                    job.write_script(options)
                });
            Err(refuse_proof(
                explanation.map_or_else(|error| error, Error::Unreadable),
            ))
        }
    }
}

/// The file that a header `% Proof : Problems/X.p` names, beside the proof.
fn named_problem(source: &Source, proof: &Path) -> Option<PathBuf> {
    let name = source.text().lines().find_map(|line| {
        line.strip_prefix('%')?
            .trim_start()
            .strip_prefix("Proof")?
            .trim_start()
            .strip_prefix(':')
    })?;
    Some(proof.with_file_name(name.trim()))
}

struct Job<'j> {
    source: &'j Source,
    problem: &'j Problem,
    rules: Option<Rules>,
    prover: Option<&'j Prover>,
    checker: &'j Installed,
    folder: &'j Path,
}

impl Job<'_> {
    fn write_script(&self, options: Options) -> Result<Report, Box<Unconfirmed>> {
        let target = Target::Script(self.checker.backend());
        let file = File::create(self.checker.script(self.folder))?;
        let compilation = self.rules.into_iter().fold(
            self.problem.compilation(self.source, options),
            vdkc::Compilation::rules,
        );
        files::buffered(file, |out| {
            Prover::assist(self.prover, compilation, target, out)
        })
    }
}
