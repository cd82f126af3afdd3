//! Passes on the elaborated IR that make the script smaller and quicker to check.
//! Their result goes through the verifier like any other program.
//!
//! | Pass | What it does |
//! |---|---|
//! | `tidy` | Removes needless cuts and uses of the excluded middle from one proof |
//! | `inline` | Puts the proof of a fact where the fact is used |
//! | `reuse` | Drops a derivation of what is a hypothesis already |
//! | `outline` | Makes lemmas of the parts of a proof that lie under many binders |

mod cost;
mod dependencies;
mod forms;
mod inlinable;
mod inline;
mod outline;
mod reuse;
mod substitution;
mod tidy;
mod uses;

pub(crate) use tidy::tidy_facts;

use crate::kernel::Program;
use crate::logic::Proofs;

/// `costly_binders` says whether the checker pays for the type of every λ.
pub(crate) fn optimise<'a>(
    mut program: Program<'a>,
    proofs: &Proofs<'a>,
    costly_binders: bool,
) -> Program<'a> {
    program.is_optimised = true;
    inline::inline(&mut program, proofs);
    outline::outline(program, proofs, costly_binders)
}
