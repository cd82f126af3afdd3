//! Why vdkc may have misread a step. `VerifiedBad` accuses a prover, so it is never said of a step
//! in doubt.

use crate::diagnostic::{Diagnostic, Error};
use std::fmt;

/// A reason not to call a step wrong.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Doubt {
    /// A rule that vdkc does not know may mean anything, and need not cite all that it uses.
    Rule(String),
    /// The rule has methods, but vdkc does not know all the ways of its prover.
    PartlyKnownRule(String),
    /// The step's source is missing, has alternatives, or has a parent that is not a step.
    Source,
    /// The proof is laid out in another way than a TSTP refutation.
    Format,
    /// A symbol that may be a prover's spelling of something with a meaning of its own.
    Symbol(String),
    /// Vampire leaves out the brackets around the sides of an equation between formulas.
    Brackets,
    /// Nothing but inference tells the sort of two variables that are equated.
    InferredSort,
    /// The numbered format leaves a type of the step or of a parent open.
    GuessedTypes,
    /// Provers unfold and normalise higher-order formulas as they read them.
    HigherOrder,
    /// The problem has a form that no standard defines, so provers may differ on it.
    Extension,
    /// The step need not follow from its parents.
    Unstated,
    /// Without the problem, a sort may be a datatype and a symbol may be defined.
    Declarations,
}

impl fmt::Display for Doubt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Rule(rule) => write!(f, "vdkc does not know the rule {rule}"),
            Self::PartlyKnownRule(rule) => write!(f, "vdkc knows the rule {rule} only in part"),
            Self::Source => f.write_str("vdkc cannot tell all that it rests on from its source"),
            Self::Format => f.write_str("the proof may have a format that vdkc does not know"),
            Self::Symbol(name) => write!(f, "vdkc cannot tell what the prover means by {name}"),
            Self::Brackets => {
                f.write_str("an equation between formulas can be read in several ways")
            }
            Self::InferredSort => f.write_str("the sorts of its variables are not stated"),
            Self::GuessedTypes => f.write_str(
                "the numbered format leaves some of its types open, unlike that of `-p tptp`",
            ),
            Self::HigherOrder => f.write_str("provers respell higher-order formulas"),
            Self::Extension => f.write_str("the problem uses an extension of its language"),
            Self::Unstated => f.write_str("such a step may rest on more than its parents"),
            Self::Declarations => {
                f.write_str("only the problem says what its sorts and symbols are")
            }
        }
    }
}

impl Doubt {
    /// The message of something that looks wrong, with why it may not be.
    pub fn excuse(&self, fault: &str) -> String {
        format!("{fault}; that may be right, since {self}")
    }
}

/// A fault makes the derivation wrong only if there is no doubt of it.
pub(crate) fn accuse(fault: Diagnostic, doubt: Option<&Doubt>) -> Error {
    match doubt {
        None => Error::Wrong(fault),
        Some(doubt) => Error::Unreadable(Diagnostic {
            message: doubt.excuse(&fault.message),
            ..fault
        }),
    }
}
