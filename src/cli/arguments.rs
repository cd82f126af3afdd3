//! The options, and the text of `--help`.

use super::files;
use super::prover::Prover;
use super::recipes::Checker;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, ValueEnum};
use std::env;
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;
use vdkc::{Compilation, CompileError, Options, Source, Target, backends};

pub const EXAMPLES: &str = "\
Examples:
  vampire problem.p | vdkc check -           Translate a proof and check it
  vdkc check proof.p --problem problem.p     Prove that very problem
  vdkc check proofs/ --timeout 60 --json     Check every proof in a folder
  vdkc --emit dk proof.p -o proof.dk         Write a Dedukti script
  vdkc --emit elab --step f12 proof.p        Show how one step is proved
  vdkc check proof.p --explain f12           Show why a step is a hole
  vdkc slice --step f12 proof.p | vampire    Ask a prover about one step

Exit status:
  0  Every step is reconstructed
  1  The derivation is certainly wrong
  2  Usage error, or unreadable, ill-typed or unsupported input
  3  Some steps are holes";

const CHECK_EXAMPLES: &str = "\
Examples:
  vampire problem.p | vdkc check -
  vdkc check proof.p --problem problem.p --checker lambdapi
  vdkc check proof.p --prover eprover
  vdkc check --rules proover PRV001+1.s
  vdkc check proofs/ --jobs 8 --timeout 60 --json > verdicts.jsonl

Verdicts and exit statuses:
  0  VerifiedGood  No step is a hole, and the checker accepts the script
  1  VerifiedBad   A step has a countermodel, or the derivation is malformed or not of the problem
  2  Unknown       Unreadable input, no checker, a timeout or a failure
  3  Unknown       Some steps are holes, and the checker accepts the rest";

/// Compiles Vampire proofs into Dedukti, Lambdapi, Rocq and Agda scripts, and has them checked
#[derive(Parser)]
#[command(name = "vdkc", version, after_help = EXAMPLES)]
#[command(
    args_conflicts_with_subcommands = true,
    subcommand_negates_reqs = true,
    arg_required_else_help = true
)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Option<Command>,
    #[command(flatten)]
    pub emit: Option<Emit>,
    #[command(flatten)]
    pub problem: Problem,
    #[command(flatten)]
    pub assistance: Assistance,
    #[command(flatten)]
    pub compiler: Compiler,
}

#[derive(Subcommand)]
pub enum Command {
    /// Translate proofs, run a checker on them and print a verdict for each
    #[command(after_help = CHECK_EXAMPLES)]
    Check(Check),
    /// Write one step and its parents as a TPTP problem
    Slice(Slice),
    /// Print a completion script for a shell
    Completions { shell: clap_complete::Shell },
    /// Print the manual page
    Man,
}

#[derive(Args)]
pub struct Emit {
    /// The script or dump to write
    #[arg(long = "emit", value_name = "FORMAT", value_parser = target_parser())]
    pub target: Target<'static>,
    /// A proof or a whole log, plain or compressed; - is standard input
    pub proof: PathBuf,
    /// Write to this file instead of standard output. A failed run leaves it as it was
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// Limit a dump to the step of this name
    #[arg(long, value_name = "NAME")]
    pub step: Option<String>,
}

/// The options of every run of the compiler.
#[derive(Args, Clone)]
pub struct Compiler {
    /// 0 keeps a theorem for each step, named after it; 1 makes the script small and quick to check
    #[arg(short = 'O', long, value_name = "LEVEL", default_value_t = 1, value_parser = clap::value_parser!(u8).range(0..=1))]
    pub optimisation: u8,
    /// Show the time of each stage, and statistics, on standard error
    #[arg(long)]
    pub timings: bool,
    /// Show each method that is tried on the step of this name, its work and its result, on
    /// standard error
    #[arg(long, value_name = "STEP")]
    pub explain: Option<String>,
}

impl Compiler {
    pub fn options(&self, step: Option<String>) -> Options {
        Options {
            optimise: self.optimisation > 0,
            step,
        }
    }
}

#[derive(Args, Clone)]
pub struct Problem {
    /// Take the declarations, the axioms and the conjecture from this TPTP or SMT-LIB problem alone
    #[arg(id = "problem", long = "problem", value_name = "FILE")]
    pub path: Option<PathBuf>,
    /// Look here for an included file that is not beside the including one, before $TPTP
    #[arg(long, value_name = "DIR", requires = "problem")]
    pub include: Vec<PathBuf>,
}

impl Problem {
    pub fn compilation<'s>(&self, proof: &'s Source, options: Options) -> Compilation<'s> {
        let compilation = Compilation::new(proof).options(options);
        let Some(path) = &self.path else {
            return compilation;
        };
        let path = if files::is_standard_stream(path) {
            "/dev/stdin".into()
        } else {
            path.clone()
        };
        let library = env::var_os("TPTP").map(PathBuf::from);
        let folders = self.include.iter().cloned().chain(library);
        folders.fold(compilation.problem(path), Compilation::include)
    }

    pub fn is_standard_input(&self) -> bool {
        self.path.as_deref().is_some_and(files::is_standard_stream)
    }
}

#[derive(Args, Clone)]
pub struct Assistance {
    /// Have this Vampire or E prove the steps that would be holes, and compile its proofs, too
    #[arg(long, value_name = "PROGRAM")]
    pub prover: Option<PathBuf>,
}

impl Assistance {
    pub fn find(&self, timeout: Option<Duration>) -> Result<Option<Prover>, CompileError> {
        self.prover
            .as_deref()
            .map(|program| Prover::find(program, timeout))
            .transpose()
    }
}

#[derive(ValueEnum, Clone, Copy)]
pub enum Competition {
    /// ProoVer 2026: every step counts, and each must have the prescribed form
    Proover,
}

#[derive(Args, Clone)]
pub struct Check {
    /// Proofs, or folders to search for them; - is standard input
    #[arg(required = true, value_name = "PROOF")]
    pub proofs: Vec<PathBuf>,
    /// The checker to run [default: the first on PATH]
    #[arg(long)]
    pub checker: Option<Checker>,
    #[command(flatten)]
    pub problem: Problem,
    /// Judge as this competition does. The problem is the one that the proof's header names
    #[arg(long)]
    pub rules: Option<Competition>,
    #[command(flatten)]
    pub assistance: Assistance,
    /// How many proofs to check at a time [default: the number of cores]
    #[arg(short, long, value_name = "N")]
    pub jobs: Option<NonZeroUsize>,
    /// Give up on a proof after this time [default: never, or 29 with --rules]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub timeout: Option<Duration>,
    /// Print a line of JSON for each proof, as it finishes
    #[arg(long)]
    pub json: bool,
    /// For the workers of a batch, which tests the checker itself
    #[arg(long, hide = true)]
    pub batch_worker: bool,
    #[command(flatten)]
    pub compiler: Compiler,
}

#[derive(Args)]
pub struct Slice {
    /// The step that becomes the conjecture
    #[arg(long, value_name = "NAME")]
    pub step: String,
    /// A proof or a whole log; - is standard input
    pub proof: PathBuf,
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
}

/// Each dump that `--emit` can write, with its name and its help.
const DUMPS: [(&str, &str, Target<'static>); 5] = [
    ("ast", "The syntax tree, as TSTP", Target::Ast),
    (
        "clauses",
        "The typed steps that the refutation depends on",
        Target::Clauses,
    ),
    (
        "dot",
        "Those steps for Graphviz, with the holes marked",
        Target::Dot,
    ),
    (
        "elab",
        "The proof of each step, with all that was recovered",
        Target::Elab,
    ),
    ("lpi", "The λΠ terms that the back ends print", Target::Lpi),
];

fn target_parser() -> impl TypedValueParser<Value = Target<'static>> {
    let scripts = backends::all().iter();
    let scripts =
        scripts.map(|backend| PossibleValue::new(backend.name()).help(backend.description()));
    let dumps = DUMPS.map(|(name, help, _)| PossibleValue::new(name).help(help));
    PossibleValuesParser::new(scripts.chain(dumps)).map(|name| target_named(&name))
}

fn target_named(chosen: &str) -> Target<'static> {
    match DUMPS.into_iter().find(|&(name, ..)| name == chosen) {
        Some((_, _, dump)) => dump,
        None => Target::Script(backends::named(chosen).expect("clap has checked the name")),
    }
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let duration = text
        .parse()
        .ok()
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration
        .filter(|duration| !duration.is_zero())
        .ok_or("expected a positive number of seconds")
}
