//! What has to be known of the whole program before the first command.

use crate::kernel::{Justification, Program};

pub(super) struct Plan {
    /// Whether the script has each fact.
    pub needed: Vec<bool>,
    /// Whether each fact rests on the negated conjecture, and so takes a proof of that first.
    pub conditional: Vec<bool>,
}

impl Plan {
    pub fn new(program: &Program<'_>, has_goal: bool) -> Self {
        let needed = program.needed();
        let mut conditional = Vec::with_capacity(needed.len());
        for (fact, &is_needed) in program.facts.iter().zip(&needed) {
            let mut is_conditional = matches!(fact.justification, Justification::Supposition);
            if has_goal
                && is_needed
                && let Some(proof) = fact.proof()
            {
                proof.for_each_fact(|cited| is_conditional |= conditional[cited.0]);
            }
            conditional.push(is_conditional);
        }
        Self {
            needed,
            conditional,
        }
    }
}
