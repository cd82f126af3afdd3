//! Checks one proof of a batch, by running `vdkc check --json` on it.

use super::arguments::{Check, Competition};
use super::checker::Installed;
use super::cleanup::{self, Temporary};
use super::exit::Exit;
use super::verdict::Verdict;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::OnceLock;
use std::{env, io};

pub struct Worker<'w> {
    arguments: &'w Check,
    checker: Installed,
    /// Why the checker is not trusted, if it is not. It is tested when it first accepts a script.
    distrust: OnceLock<Option<String>>,
    program: PathBuf,
    /// Holds the temporary files of the processes, so that they go even if one is killed.
    folder: Temporary,
}

impl<'w> Worker<'w> {
    pub fn new(arguments: &'w Check, checker: Installed) -> io::Result<Self> {
        Ok(Self {
            arguments,
            checker,
            distrust: OnceLock::new(),
            program: env::current_exe()?,
            folder: Temporary::folder()?,
        })
    }

    /// The verdict, and what the process wrote to standard error.
    pub fn check(&self, proof: &Path) -> (Verdict, String) {
        let failed = |reason: &str| Verdict::refused(proof, Exit::Failed, reason);
        if proof.is_dir() {
            return (failed("cannot read this folder"), String::new());
        }
        let output = match cleanup::run(&mut self.command(proof), Child::wait_with_output) {
            Ok(output) => output,
            Err(error) => {
                return (
                    failed(&format!("cannot start vdkc: {error}")),
                    String::new(),
                );
            }
        };
        let mut verdict: Verdict = serde_json::from_slice(&output.stdout)
            .unwrap_or_else(|_| failed(&format!("vdkc ended with {}", output.status)));
        if verdict.trust.is_some()
            && let Some(reason) = self.distrust()
        {
            verdict = failed(reason);
        }
        let said = String::from_utf8_lossy(&output.stderr).into_owned();
        (verdict, said)
    }

    fn distrust(&self) -> Option<&str> {
        let test = || {
            let error = self.checker.test(self.arguments.timeout).err()?;
            Some(error.to_string())
        };
        self.distrust.get_or_init(test).as_deref()
    }

    /// Passes the options of the batch on.
    fn command(&self, proof: &Path) -> Command {
        let arguments = self.arguments;
        let mut command = Command::new(&self.program);
        command.args(["check", "--json", "--batch-worker"]);
        command.args(["--checker", self.checker.name()]);
        command.arg(format!("-O{}", arguments.compiler.optimisation));
        if arguments.compiler.timings {
            command.arg("--timings");
        }
        if let Some(timeout) = arguments.timeout {
            command.arg(format!("--timeout={}", timeout.as_secs_f64()));
        }
        if let Some(Competition::Proover) = arguments.rules {
            command.arg("--rules=proover");
        }
        if let Some(problem) = &arguments.problem.path {
            command.arg(joined("--problem=", problem));
        }
        for folder in &arguments.problem.include {
            command.arg(joined("--include=", folder));
        }
        if let Some(prover) = &arguments.assistance.prover {
            command.arg(joined("--prover=", prover));
        }
        command.arg("--").arg(proof);
        command.env("TMPDIR", self.folder.path());
        command.stdin(Stdio::null());
        command.stdout(Stdio::piped());
        command.stderr(Stdio::piped());
        command
    }
}

/// As one argument, so that a path may start with a hyphen.
fn joined(option: &str, path: &Path) -> OsString {
    let mut argument = OsString::from(option);
    argument.push(path);
    argument
}
