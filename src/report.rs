//! What a run found out about a proof.

use crate::diagnostic::Diagnostic;
use std::path::PathBuf;
use std::time::Duration;

/// What a script rests on, and how it was made.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Report {
    /// The input formulas that the script assumes.
    pub axioms: Vec<Axiom>,
    /// What `qed` states: the conjunction of these if there is a problem, else their disjunction.
    /// With none, it states falsum.
    pub conjectures: Vec<Axiom>,
    /// The problem and each file that it includes, in the order read. Empty if there is no problem.
    pub problem_files: Vec<PathBuf>,
    pub holes: Vec<Hole>,
    /// Warnings other than holes.
    pub warnings: Vec<Diagnostic>,
    pub uses_excluded_middle: bool,
    pub uses_choice: bool,
    /// The number of steps that the refutation depends on.
    pub steps: usize,
    /// The rule of each step that only the general search could prove.
    pub fallbacks: Vec<String>,
    /// Each step that has a command in the script: the command's name, then the step's.
    pub commands: Vec<(String, String)>,
    pub timings: Vec<(&'static str, Duration)>,
}

/// An input formula.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Axiom {
    /// Its name in the proof. A conjecture that the proof lacks has its name in the problem here, too.
    pub step: String,
    /// Its name in the problem, if that is known.
    pub name: Option<String>,
}

/// A step that is assumed, not proved.
#[derive(Clone, Debug)]
pub struct Hole {
    pub step: String,
    pub rule: String,
    /// Gives the step, the rule and the reason, and points to the conclusion and its premises.
    pub warning: Diagnostic,
}
