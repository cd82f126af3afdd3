//! The library's entry points for compiling a proof.

use crate::compile_error::CompileError;
use crate::diagnostic::Error;
use crate::options::{ExternalProver, Options, Rules, Target};
use crate::pipeline::{self, Inputs};
use crate::problem::{ProblemFile, Unconfirmed};
use crate::report::Report;
use crate::source::Source;
use crate::stack::with_room;
use std::io::Write;
use std::path::PathBuf;

/// A shorter and older form of [`Compilation::run`], for a proof without its problem.
pub fn compile(
    source: &Source,
    target: Target<'_>,
    options: &Options,
    out: &mut dyn Write,
) -> Result<Report, Error> {
    Compilation::new(source)
        .options(options.clone())
        .write(target, out)
        .map_err(|failure| failure.error)
}

/// One run of the compiler: set it up, and then [`run`](Self::run) it. The [front page](crate) has
/// examples.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Compilation<'s> {
    inputs: Inputs<'s>,
    options: Options,
}

impl<'s> Compilation<'s> {
    /// With the default options, and no problem.
    pub fn new(proof: &'s Source) -> Self {
        Self {
            inputs: Inputs {
                proof,
                problem: None,
                folders: Vec::new(),
                rules: None,
                prover: None,
                explained: None,
            },
            options: Options::default(),
        }
    }

    /// Replaces the options.
    #[must_use]
    pub fn options(self, options: Options) -> Self {
        Self { options, ..self }
    }

    /// Takes the declarations, the axioms and the conjecture from this TPTP or SMT-LIB file alone,
    /// and proves the proof's leaves from them.
    #[must_use]
    pub fn problem(mut self, path: impl Into<PathBuf>) -> Self {
        self.inputs.problem = Some(ProblemFile {
            path: path.into(),
            bytes: None,
        });
        self
    }

    /// The same for a problem in memory. No file is read at `name`, but messages use it, and an
    /// included file is first looked for beside it.
    #[must_use]
    pub fn problem_text(mut self, name: impl Into<PathBuf>, text: impl Into<Vec<u8>>) -> Self {
        self.inputs.problem = Some(ProblemFile {
            path: name.into(),
            bytes: Some(text.into()),
        });
        self
    }

    /// Adds a folder to search for a file that the problem includes and that is not beside the
    /// including one.
    #[must_use]
    pub fn include(mut self, folder: impl Into<PathBuf>) -> Self {
        self.inputs.folders.push(folder.into());
        self
    }

    /// Holds every step to these rules, too. They need a [problem](Self::problem). A breach of form
    /// is a [`CompileError::Wrong`], and a step that is not shown to follow from its parents alone
    /// is among the report's holes.
    #[must_use]
    pub fn rules(mut self, rules: Rules) -> Self {
        self.inputs.rules = Some(rules);
        self
    }

    /// Gives each step that would be a hole to `prove`, as a TPTP problem. If that returns a
    /// prover's output, the proof in it is compiled like any other, and so is not trusted.
    #[must_use]
    pub fn prover(mut self, prove: &'s (dyn Fn(&str) -> Option<Vec<u8>> + Sync)) -> Self {
        self.inputs.prover = Some(ExternalProver(prove));
        self
    }

    /// Asks for an [explanation](Report::explanation) of the step of this name. It changes nothing
    /// that is written. There is none for [`Target::Ast`] and [`Target::Clauses`], which come
    /// before any step is proved.
    #[must_use]
    pub fn explain(mut self, step: impl Into<String>) -> Self {
        self.inputs.explained = Some(step.into());
        self
    }

    /// Compiles as far as `target`. Nothing is written unless all that can still fail is the
    /// writing.
    pub fn run(&self, target: Target<'_>, out: &mut dyn Write) -> Result<Report, CompileError> {
        with_room(|| pipeline::run(&self.inputs, &self.options, target, out))
    }

    /// The same as [`run`](Self::run), with an older error type that cannot tell a bug in vdkc from
    /// bad input.
    pub fn write(
        &self,
        target: Target<'_>,
        out: &mut dyn Write,
    ) -> Result<Report, Box<Unconfirmed>> {
        self.run(target, out).map_err(Unconfirmed::of)
    }
}
