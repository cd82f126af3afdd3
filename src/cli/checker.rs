//! The outside checkers: how each is found and run, and how it says where a script fails.

use super::cleanup::{self, Temporary};
use super::{console, files};
use clap::ValueEnum;
use rustix::process::{Resource, Rlimit, getrlimit, setrlimit};
use std::fs::{self, File};
use std::io::{self, BufRead, BufReader};
use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus, Stdio};
use std::time::Duration;
use vdkc::Error;
use vdkc::backends::lpi::{self, Constant, Script, Term};
use vdkc::backends::{self, Backend};

/// In the order in which `PATH` is searched for them.
#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Checker {
    Dk,
    Kocheck,
    Lambdapi,
    #[value(alias = "rocq")]
    Coqc,
    Agda,
}

struct Recipe {
    program: &'static str,
    backend: &'static str,
    /// They come before the name of the script, which is in the current folder.
    arguments: &'static [&'static str],
    install: &'static str,
    place: Place,
}

/// How a checker's output names the command that it rejects.
enum Place {
    /// Its line number follows this text.
    LineAfter(&'static str),
    /// The checker logs each command that it has read, with this text before the name. So for a type
    /// error, and only then, it is the last one.
    LastNameAfter(&'static str),
}

impl Checker {
    fn recipe(self) -> Recipe {
        let recipe = |program, backend, arguments, install, place| Recipe {
            program,
            backend,
            arguments,
            install,
            place,
        };
        match self {
            Self::Dk => recipe(
                "dk",
                "dk",
                &["check", "-q"],
                "opam install dedukti",
                Place::LineAfter("line:"),
            ),
            Self::Kocheck => recipe(
                "kocheck",
                "dk",
                &[],
                "cargo install kocheck",
                Place::LastNameAfter("Introduce symbol "),
            ),
            Self::Lambdapi => {
                let arguments = &["check", "-v0", "--lib-root", "."];
                recipe(
                    "lambdapi",
                    "lp",
                    arguments,
                    "opam install lambdapi",
                    Place::LineAfter("proof.lp:"),
                )
            }
            Self::Coqc => recipe(
                "coqc",
                "rocq",
                &[],
                "apt install coq",
                Place::LineAfter("\", line "),
            ),
            Self::Agda => {
                let arguments = &["--safe", "--no-libraries"];
                recipe(
                    "agda",
                    "agda",
                    arguments,
                    "apt install agda-bin",
                    Place::LineAfter("proof.agda:"),
                )
            }
        }
    }

    /// Finds the chosen checker on `PATH`, or else the first one that is there.
    pub fn find(chosen: Option<Self>) -> Result<Installed, Error> {
        let candidates = chosen
            .as_ref()
            .map_or(Self::value_variants(), std::slice::from_ref);
        let locate = |&checker: &Self| {
            // Rocq 9 may come without `coqc`.
            let successor = (checker == Self::Coqc).then(|| Recipe {
                program: "rocq",
                arguments: &["compile"],
                ..checker.recipe()
            });
            [checker.recipe()]
                .into_iter()
                .chain(successor)
                .find_map(|recipe| {
                    let path = files::find_program(recipe.program)?;
                    Some(Installed { recipe, path })
                })
        };
        candidates.iter().find_map(locate).ok_or_else(|| {
            let ways: Vec<_> = candidates
                .iter()
                .map(|checker| format!("`{}`", checker.recipe().install))
                .collect();
            let missing = chosen.map_or("no checker is".to_owned(), |checker| {
                format!("{} is not", checker.recipe().program)
            });
            console::problem(
                format!("{missing} on PATH"),
                Some(&format!("install it with {}", ways.join(" or "))),
            )
        })
    }
}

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
    pub fn name(&self) -> &'static str {
        self.recipe.program
    }

    pub fn backend(&self) -> &'static dyn Backend {
        let backend = backends::all()
            .iter()
            .find(|backend| backend.name() == self.recipe.backend);
        *backend.expect("each checker's back end is registered")
    }

    /// Where in `folder` the script is expected.
    pub fn script(&self, folder: &Path) -> PathBuf {
        folder
            .join("proof")
            .with_extension(self.backend().extension())
    }

    /// An acceptance means nothing unless the checker can reject, so it gets a false script.
    pub fn test(&self, timeout: Option<Duration>) -> Result<(), Error> {
        let folder = Temporary::folder()?;
        fs::write(self.script(folder.path()), false_script(self.backend()))?;
        let fault = match self.run(
            folder.path(),
            Run {
                trace: false,
                timeout,
            },
        )? {
            Some(refusal) if refusal.status.code().is_some() => return Ok(()),
            Some(refusal) => format!("was ended by {} on", refusal.status),
            None => "accepts".to_owned(),
        };
        let help = format!(
            "see what {} is, or choose another with --checker",
            self.path.display()
        );
        Err(console::problem(
            format!(
                "{} {fault} a false script, so it is not trusted",
                self.name()
            ),
            Some(&help),
        ))
    }

    /// Checks the script in `folder`.
    pub fn run(&self, folder: &Path, run: Run) -> Result<Option<Refusal>, Error> {
        self.start(folder, run)
            .map_err(|error| console::problem(format!("cannot run {}: {error}", self.name()), None))
    }

    fn start(&self, folder: &Path, Run { trace, timeout }: Run) -> io::Result<Option<Refusal>> {
        // Checkers recurse on the depth of terms. The child inherits the limit.
        let maximum = getrlimit(Resource::Stack).maximum;
        setrlimit(
            Resource::Stack,
            Rlimit {
                current: maximum,
                maximum,
            },
        )
        .ok();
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
        Ok(Some(Refusal {
            status,
            said: without_colours(&String::from_utf8_lossy(&fs::read(log_path)?)),
        }))
    }

    /// The start of the command of the script that was refused, which holds its name.
    pub fn rejected_command(&self, refusal: &Refusal, folder: &Path) -> Option<String> {
        match self.recipe.place {
            Place::LastNameAfter(_) if !refusal.said.contains("Typing") => None,
            Place::LastNameAfter(text) => refusal
                .said
                .rsplit_once(text)?
                .1
                .lines()
                .next()
                .map(str::to_owned),
            Place::LineAfter(text) => {
                let digits = refusal
                    .said
                    .rsplit_once(text)?
                    .1
                    .split(|c: char| !c.is_ascii_digit())
                    .next()?;
                let mut lines = BufReader::new(File::open(self.script(folder)).ok()?).lines();
                let line = lines
                    .nth(digits.parse::<usize>().ok()?.checked_sub(1)?)?
                    .ok()?;
                // Agda's names have a hyphen for each `_`.
                line.split(" :").next().map(|start| start.replace('-', "_"))
            }
        }
    }
}

/// Gives the proof of `true` as one of `false`. All else about it is right.
fn false_script(backend: &dyn Backend) -> String {
    const FALSE: Term<'static> = Term::Constant(Constant::False);
    let ty = Term::Apply(&[Term::Constant(Constant::Prf), FALSE]);
    let (script, proof) = (Script::default(), Term::Constant(Constant::Trivial));
    let mut text = backend.prelude(&script);
    backend.command(
        &script,
        &lpi::Command::Qed {
            ty,
            formula: FALSE,
            proof,
        },
        &mut text,
    );
    text += backend.epilogue();
    backend
        .layout()
        .map_or_else(|| text.clone(), |layout| layout(&text))
}

/// Dedukti colours its messages even in a file.
fn without_colours(text: &str) -> String {
    let mut pieces = text.split("\x1b[");
    let first = pieces.next().unwrap_or_default().to_owned();
    pieces.fold(first, |plain, piece| {
        plain + piece.split_once('m').map_or(piece, |(_, rest)| rest)
    })
}
