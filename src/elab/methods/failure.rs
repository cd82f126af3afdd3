//! Why a method gives no proof.

use crate::elab::search::Budget;
use crate::elab::symbols::Undefinable;
use crate::kernel::{Flaw, Proof};
use std::fmt;

/// What a method gives: a proof of the goal's statement, which the verifier has yet to see.
pub(crate) type Outcome<'a> = Result<Proof<'a>, Failure>;

/// The texts are for people. Code tells failures apart by their variants alone.
#[derive(Debug)]
pub(crate) enum Failure {
    /// The step lacks what the method needs, such as "a conclusion that is a clause".
    Needs(&'static str),
    /// The search came to its end without finding this, such as "an instance of a premise".
    NotFound(&'static str),
    /// The search was cut short.
    OutOfBudget,
    /// The premises are propositional clauses, and have a model.
    Satisfiable,
    /// A new symbol of the step cannot be given the meaning that the step needs.
    Undefinable(Undefinable),
    /// The method has found a proof that the verifier rejects, which is a bug in the method.
    Rejected(Flaw),
}

impl Failure {
    /// For a search that has ended without finding what it `sought`.
    pub fn of_search(budget: Budget<'_>, sought: &'static str) -> Self {
        if budget.is_spent() {
            Self::OutOfBudget
        } else {
            Self::NotFound(sought)
        }
    }
}

impl From<Undefinable> for Failure {
    fn from(reason: Undefinable) -> Self {
        Self::Undefinable(reason)
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Needs(requirement) => write!(f, "it needs {requirement}"),
            Self::NotFound(sought) => write!(f, "it did not find {sought}"),
            Self::OutOfBudget => f.write_str("it ran out of its budget"),
            Self::Satisfiable => {
                f.write_str("its premises are satisfiable as propositional clauses")
            }
            Self::Undefinable(reason) => reason.fmt(f),
            Self::Rejected(flaw) => {
                write!(f, "the verifier rejects the proof that was found: {flaw}")
            }
        }
    }
}
