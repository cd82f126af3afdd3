//! Compiles a proof in this process, and hands the script to the checkers.

use crate::common::Checker;
use vdkc::backends::{self, Backend};
use vdkc::{Compilation, Error, Options, Report, Source, Target};

pub const OPTIMISED: bool = true;
pub const PLAIN: bool = false;
pub const LEVELS: [bool; 2] = [PLAIN, OPTIMISED];

pub struct Compiled {
    /// The back end whose checkers read the script.
    pub language: &'static str,
    pub script: String,
    pub report: Report,
}

pub fn backend(name: &str) -> &'static dyn Backend {
    backends::named(name).expect("a registered back end")
}

pub fn compile(proof: &str, backend: &dyn Backend, optimise: bool) -> Result<Compiled, Error> {
    compile_for(None, proof, backend, optimise)
}

/// Takes the text of the problem. Also asserts that a run that fails writes nothing.
pub fn compile_for(
    problem: Option<&str>,
    proof: &str,
    backend: &dyn Backend,
    optimise: bool,
) -> Result<Compiled, Error> {
    let (source, mut out) = (Source::new("proof", proof)?, Vec::new());
    let mut compilation = Compilation::new(&source).options(Options {
        optimise,
        ..Options::default()
    });
    let file = tempfile::NamedTempFile::new()?;
    if let Some(problem) = problem {
        std::fs::write(&file, problem)?;
        compilation = compilation.problem(file.path());
    }
    let result = compilation
        .write(Target::Script(backend), &mut out)
        .map_err(|failure| failure.error);
    assert!(
        result.is_ok() || out.is_empty(),
        "a failed run wrote a script"
    );
    let script = String::from_utf8(out).expect("a script is UTF-8");
    result.map(|report| Compiled {
        language: backend.name(),
        script,
        report,
    })
}

/// The script of a proof that must compile.
#[track_caller]
pub fn emit(proof: &str, name: &str, optimise: bool) -> Compiled {
    compile(proof, backend(name), optimise)
        .unwrap_or_else(|error| panic!("{error}, in\n{proof:.4000}"))
}

impl Compiled {
    /// The script with a user's text after it.
    pub fn followed_by(self, text: &str) -> Self {
        Self {
            script: self.script + text,
            ..self
        }
    }

    /// The installed checkers of its language. The test fails if there is none.
    #[track_caller]
    pub fn checkers(&self) -> Vec<&'static Checker> {
        Checker::of_any(&[self.language])
    }

    /// Whether every installed checker of its language accepts the script, or else what one said.
    pub fn check(&self) -> Result<(), String> {
        self.checkers().into_iter().try_for_each(|checker| {
            let verdict = checker.check(&self.script);
            verdict.map_err(|said| format!("{} rejects the script: {said:.1000}", checker.program))
        })
    }

    #[track_caller]
    pub fn assert_checks(&self) {
        self.check()
            .unwrap_or_else(|said| panic!("{said}\n{:.2000}", self.body()));
    }

    /// For a test of several languages, of which another is sure to be checked. A missing checker
    /// has been announced.
    #[track_caller]
    pub fn assert_checks_if_installed(&self) {
        if Checker::exists_for(self.language) {
            self.assert_checks();
        }
    }

    /// The steps that are holes, without the open end of a sketch.
    pub fn holes(&self) -> Vec<&str> {
        let steps = self.report.holes.iter().map(|hole| hole.step.as_str());
        steps
            .filter(|&step| step != crate::sketch::OPEN_END)
            .collect()
    }

    /// The same for those with a countermodel.
    pub fn refuted(&self) -> Vec<&str> {
        let steps = self
            .report
            .countermodels
            .iter()
            .map(|model| model.step.as_str());
        steps
            .filter(|&step| step != crate::sketch::OPEN_END)
            .collect()
    }

    /// The rules that needed the general search, without the open end of a sketch.
    pub fn fallbacks(&self) -> Vec<&str> {
        let rules = self.report.fallbacks.iter().map(String::as_str);
        rules
            .filter(|&rule| rule != crate::sketch::OPEN_END)
            .collect()
    }

    pub fn prelude(&self) -> &str {
        self.parts().0
    }

    /// All after the prelude.
    pub fn body(&self) -> &str {
        self.parts().1
    }

    fn parts(&self) -> (&str, &str) {
        let (prelude, rest) = self
            .script
            .split_once("end of prelude")
            .expect("the prelude's end is marked");
        (
            prelude,
            rest.split_once('\n')
                .expect("the mark has a line to itself")
                .1,
        )
    }
}
