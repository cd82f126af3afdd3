//! Finds a checker, tests it, and runs it on a script.

use super::cleanup::{self, Temporary};
use super::recipes::{Checker, Place, Recipe};
use super::{console, files};
use clap::ValueEnum;
use rustix::process::{Resource, Rlimit, getrlimit, setrlimit};
use std::fs::{self, File};
use std::io::{self, BufRead, BufReader};
use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus, Stdio};
use std::time::Duration;
use vdkc::CompileError;
use vdkc::backends::lpi::{self, Constant, Script, Term};
use vdkc::backends::{self, Backend};

/// A checker that has been found.
pub struct Installed {
    recipe: Recipe,
    path: PathBuf,
}

/// A run of a checker that did not end in acceptance.
pub struct Refusal {
    pub status: ExitStatus,
    pub said: String,
}

#[derive(Clone, Copy, Default)]
pub struct Run {
    /// Whether a refusal has to hold what `rejected_command` needs.
    pub trace: bool,
    /// The checker is killed after this time.
    pub timeout: Option<Duration>,
}

impl Installed {
    /// Finds the chosen checker on `PATH`, or else the first one that is there.
    pub fn find(chosen: Option<Checker>) -> Result<Self, CompileError> {
        let candidates = match &chosen {
            Some(checker) => std::slice::from_ref(checker),
            None => Checker::value_variants(),
        };
        for recipe in candidates.iter().flat_map(|checker| checker.recipes()) {
            if let Some(path) = files::find_program(recipe.program) {
                return Ok(Self { recipe, path });
            }
        }
        let message = match chosen {
            Some(checker) => format!("{} is not on PATH", checker.recipe().program),
            None => "no checker is on PATH".to_owned(),
        };
        let way = |checker: &Checker| format!("`{}`", checker.recipe().install);
        let ways: Vec<_> = candidates.iter().map(way).collect();
        let help = format!("install it with {}", ways.join(" or "));
        Err(console::error(message, Some(&help)))
    }

    pub fn name(&self) -> &'static str {
        self.recipe.program
    }

    pub fn backend(&self) -> &'static dyn Backend {
        backends::named(self.recipe.backend).expect("each checker's back end is registered")
    }

    /// Where in `folder` the script is expected.
    pub fn script(&self, folder: &Path) -> PathBuf {
        folder
            .join("proof")
            .with_extension(self.backend().extension())
    }

    /// An acceptance means nothing unless the checker can reject, so it gets a false script.
    pub fn test(&self, timeout: Option<Duration>) -> Result<(), CompileError> {
        let folder = Temporary::folder()?;
        fs::write(self.script(folder.path()), false_script(self.backend()))?;
        let run = Run {
            trace: false,
            timeout,
        };
        let fault = match self.run(folder.path(), run)? {
            Some(refusal) if refusal.status.code().is_some() => return Ok(()),
            Some(refusal) => format!("was ended by {} on", refusal.status),
            None => "accepts".to_owned(),
        };
        let message = format!(
            "{} {fault} a false script, so it is not trusted",
            self.name()
        );
        let path = self.path.display();
        let help = format!("see what {path} is, or choose another with --checker");
        Err(console::error(message, Some(&help)))
    }

    /// Checks the script in `folder`.
    pub fn run(&self, folder: &Path, run: Run) -> Result<Option<Refusal>, CompileError> {
        self.start(folder, run)
            .map_err(|error| console::error(format!("cannot run {}: {error}", self.name()), None))
    }

    fn start(&self, folder: &Path, Run { trace, timeout }: Run) -> io::Result<Option<Refusal>> {
        raise_stack_limit();
        let log_path = folder.join("checker.log");
        let log = File::create(&log_path)?;
        let mut command = Command::new(&self.path);
        // kocheck takes the module's name from the path, which must be relative.
        command
            .args(self.recipe.arguments)
            .arg(self.script(Path::new("")))
            .current_dir(folder);
        command
            .env("NO_COLOR", "1")
            .env("LOG", if trace { "info" } else { "off" });
        command
            .stdin(Stdio::null())
            .stdout(log.try_clone()?)
            .stderr(log);
        let status = cleanup::run(&mut command, |child| cleanup::wait(child, timeout))?;
        if status.success() {
            return Ok(None);
        }
        let said = without_colours(&String::from_utf8_lossy(&fs::read(log_path)?));
        Ok(Some(Refusal { status, said }))
    }

    /// The start of the command of the script that was refused, which holds its name.
    pub fn rejected_command(&self, refusal: &Refusal, folder: &Path) -> Option<String> {
        match self.recipe.place {
            Place::LastNameAfter(_) if !refusal.said.contains("Typing") => None,
            Place::LastNameAfter(text) => {
                let (_, rest) = refusal.said.rsplit_once(text)?;
                rest.lines().next().map(str::to_owned)
            }
            Place::LineAfter(text) => {
                let (_, rest) = refusal.said.rsplit_once(text)?;
                let digits = rest.split(|c: char| !c.is_ascii_digit()).next()?;
                let number: usize = digits.parse().ok()?;
                let script = BufReader::new(File::open(self.script(folder)).ok()?);
                let line = script.lines().nth(number.checked_sub(1)?)?.ok()?;
                // Agda's names have a hyphen for each `_`.
                line.split(" :").next().map(|start| start.replace('-', "_"))
            }
        }
    }
}

/// Checkers recurse on the depth of terms, and a child process inherits the limit.
fn raise_stack_limit() {
    let maximum = getrlimit(Resource::Stack).maximum;
    let limit = Rlimit {
        current: maximum,
        maximum,
    };
    setrlimit(Resource::Stack, limit).ok();
}

/// Gives the proof of `true` as one of `false`. All else about it is right.
fn false_script(backend: &dyn Backend) -> String {
    const FALSE: Term<'static> = Term::Constant(Constant::False);
    let qed = lpi::Command::Qed {
        ty: Term::Apply(&[Term::Constant(Constant::Prf), FALSE]),
        formula: FALSE,
        proof: Term::Constant(Constant::Trivial),
    };
    let script = Script::default();
    let mut text = backend.prelude(&script);
    backend.command(&script, &qed, &mut text);
    text += backend.epilogue();
    match backend.layout() {
        Some(layout) => layout(&text),
        None => text,
    }
}

/// Dedukti colours its messages even in a file. A colour starts with `ESC [` and ends with `m`.
fn without_colours(text: &str) -> String {
    let mut pieces = text.split("\x1b[");
    let mut plain = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        plain += piece.split_once('m').map_or(piece, |(_, rest)| rest);
    }
    plain
}
