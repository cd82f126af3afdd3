//! Runs Vampire or E on the steps that would be holes.

use super::cleanup::{self, Temporary};
use super::limits::{LONGEST_PROVER_RUN, PROVER_MEMORY};
use super::{console, files};
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};
use vdkc::{Compilation, CompileError, Report, Target};

/// An outside prover that has been found.
pub struct Prover {
    path: PathBuf,
    is_vampire: bool,
    /// When the whole check has to be over.
    deadline: Option<Instant>,
}

impl Prover {
    /// Finds the program, and asks it which prover it is.
    pub fn find(program: &Path, timeout: Option<Duration>) -> Result<Self, CompileError> {
        let refuse = |why: String| {
            console::error(
                format!("the prover {} {why}", program.display()),
                Some("--prover takes Vampire or E, by its path or by its name on PATH"),
            )
        };
        let path = files::find_program(program).ok_or_else(|| refuse("is not found".to_owned()))?;
        let mut prover = Self {
            path,
            is_vampire: false,
            deadline: timeout.and_then(|timeout| Instant::now().checked_add(timeout)),
        };
        let version = prover
            .run(&["--version"], None, LONGEST_PROVER_RUN)
            .map_err(|error| refuse(format!("cannot be run: {error}")))?;
        let version = String::from_utf8_lossy(&version);
        prover.is_vampire = version.contains("Vampire");
        if prover.is_vampire || version.starts_with("E ") {
            Ok(prover)
        } else {
            Err(refuse("is neither Vampire nor E".to_owned()))
        }
    }

    /// Writes the compilation, with the prover's help if there is one.
    pub fn assist(
        prover: Option<&Self>,
        compilation: Compilation<'_>,
        target: Target<'_>,
        out: &mut dyn Write,
    ) -> Result<Report, CompileError> {
        match prover {
            Some(prover) => compilation
                .prover(&|problem| prover.prove(problem))
                .run(target, out),
            None => compilation.run(target, out),
        }
    }

    /// Its output. It may take half of the time that is left, so that the rest can still be
    /// checked.
    fn prove(&self, problem: &str) -> Option<Vec<u8>> {
        let left = self
            .deadline
            .map(|deadline| deadline.saturating_duration_since(Instant::now()));
        let limit = left.map_or(LONGEST_PROVER_RUN, |left| LONGEST_PROVER_RUN.min(left / 2));
        // Its own limit ends it even if vdkc is killed.
        let seconds = (limit.as_secs() + 1).to_string();
        let megabytes = PROVER_MEMORY.to_string();
        let cpu_limit = format!("--cpu-limit={seconds}");
        let memory_limit = format!("--memory-limit={megabytes}");
        let arguments: &[&str] = if self.is_vampire {
            &["-p", "tptp", "-t", &seconds, "-m", &megabytes]
        } else {
            &[
                "--auto",
                "--silent",
                "--proof-object",
                &cpu_limit,
                &memory_limit,
            ]
        };
        self.run(arguments, Some(problem), limit).ok()
    }

    /// It runs in a folder of its own, which goes with all that it leaves there.
    fn run(
        &self,
        arguments: &[&str],
        problem: Option<&str>,
        limit: Duration,
    ) -> io::Result<Vec<u8>> {
        let folder = Temporary::folder()?;
        let output = folder.path().join("output");
        let mut command = Command::new(&self.path);
        command
            .args(arguments)
            .current_dir(folder.path())
            .env("TMPDIR", folder.path());
        if let Some(problem) = problem {
            fs::write(folder.path().join("step.p"), problem)?;
            command.arg("step.p");
        }
        command
            .stdin(Stdio::null())
            .stdout(File::create(&output)?)
            .stderr(Stdio::null());
        cleanup::run(&mut command, |child| cleanup::wait(child, Some(limit)))?;
        fs::read(output)
    }
}
