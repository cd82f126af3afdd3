//! What a run found out about a proof.

use crate::diagnostic::Diagnostic;
use crate::limits::messages::MOST_MODEL_ENTRIES;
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
    /// Whether the problem has a conjecture that the refutation does not use, so that the axioms
    /// alone are contradictory.
    pub has_contradictory_axioms: bool,
    /// The problem and each file that it includes, in the order read. Empty if there is no problem.
    pub problem_files: Vec<PathBuf>,
    /// The forms of the problem to which its standard gives no meaning, and which were read as
    /// Vampire reads them. Each is named once.
    pub extensions: Vec<String>,
    /// What the script assumes besides the axioms. It is a proof only if there are none.
    pub holes: Vec<Hole>,
    /// The holes that are certainly wrong. With one, the derivation is.
    pub countermodels: Vec<Countermodel>,
    /// The laws of arithmetic and arrays that the script has, by their names there.
    pub laws: Vec<String>,
    /// The same for what it assumes of distinct objects and datatypes.
    pub data: Vec<String>,
    /// Warnings other than holes.
    pub warnings: Vec<Diagnostic>,
    /// Whether the prelude has the excluded middle.
    pub uses_excluded_middle: bool,
    /// Whether the prelude has choice, of elements or of sorts.
    pub uses_choice: bool,
    /// Whether it has formulas as a sort.
    pub uses_boolean_sort: bool,
    /// Whether it has sorts of functions.
    pub uses_function_sorts: bool,
    /// Whether it assumes that equivalent formulas are equal.
    pub uses_propositional_extensionality: bool,
    /// Whether it assumes that functions with the same values are equal.
    pub uses_functional_extensionality: bool,
    /// The number of steps that the refutation depends on.
    pub steps: usize,
    /// The rule of each step that only the general search could prove.
    pub fallbacks: Vec<String>,
    /// Each step that has a command in the script: the command's name, then the step's.
    pub commands: Vec<(String, String)>,
    /// How long each stage took, in order.
    pub timings: Vec<(&'static str, Duration)>,
    /// Present if [`Compilation::explain`](crate::Compilation::explain) has asked for it.
    pub explanation: Option<Explanation>,
}

/// How vdkc went about one step.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Explanation {
    /// Its name in the proof.
    pub step: String,
    /// The rule that it claims.
    pub rule: String,
    /// In order. There are none for a step that needs no search, such as the conjecture.
    pub attempts: Vec<Attempt>,
    /// Whether it is among the report's holes.
    pub is_hole: bool,
    /// Its facts in the elaborated IR, as text. A hole has no proof, nor has a step that the
    /// refutation does not need.
    pub proof: Option<String>,
}

/// One run of a method on a step.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Attempt {
    /// Its name in the manual, such as `Resolution`, or else `outside prover`.
    pub method: String,
    /// What it spent, in operations on terms. A hundred million are about a second.
    pub work: u64,
    /// Why it stopped, unless it found a proof.
    pub failure: Option<String>,
}

/// An input formula.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Axiom {
    /// Its name in the proof. A conjecture that the proof lacks has its name in the problem here,
    /// too.
    pub step: String,
    /// Its name in the problem, if that is known.
    pub name: Option<String>,
}

/// A step that is assumed, not proved.
#[derive(Clone, Debug)]
pub struct Hole {
    /// Its name in the proof.
    pub step: String,
    /// The rule that it claims.
    pub rule: String,
    /// Gives the step, the rule and the reason, and points to the conclusion and its premises.
    pub warning: Diagnostic,
}

/// A model in which the premises of a step hold, and its conclusion does not.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Countermodel {
    /// The step's name in the proof.
    pub step: String,
    /// The rule that it claims.
    pub rule: String,
    /// Such as `$i = {#0, #1}`, `f(#0) = #1` and `~p(_)`, where `_` stands for all other arguments.
    pub entries: Vec<String>,
}

impl Countermodel {
    /// The first entries, on one line.
    pub fn summary(&self) -> String {
        match self.entries.split_at_checked(MOST_MODEL_ENTRIES) {
            Some((first, rest @ [_, ..])) => {
                format!("{}; and {} more", first.join("; "), rest.len())
            }
            _ if self.entries.is_empty() => "any interpretation".to_owned(),
            _ => self.entries.join("; "),
        }
    }
}
