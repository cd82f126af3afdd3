//! What has to be known of the whole program before the first command.

use crate::kernel::{Justification, Program, Rule};

pub(super) struct Plan {
    /// Whether the script has each fact.
    pub needed: Vec<bool>,
    /// Whether each fact rests on the negated conjecture, and so takes a proof of that first.
    pub conditional: Vec<bool>,
}

impl Plan {
    pub fn new(program: &Program<'_>, has_goal: bool) -> Self {
        let needed = program.needed();
        let mut conditional = vec![false; needed.len()];
        for (at, fact) in program.facts.iter().enumerate() {
            let mut is_conditional = matches!(fact.justification, Justification::Supposition);
            if let Some(proof) = fact.proof().filter(|_| needed[at] && has_goal) {
                proof.visit(&mut |node| {
                    is_conditional |= matches!(node.rule, Rule::Fact(cited) if conditional[cited.0])
                });
            }
            conditional[at] = is_conditional;
        }
        Self {
            needed,
            conditional,
        }
    }
}
