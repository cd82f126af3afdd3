//! Tells whether a refutation has done without the conjecture. Contradictory axioms prove anything,
//! and are seldom what the user meant.

use crate::kernel::{Justification, Program};
use crate::problem::Problem;
use rustc_hash::FxHashSet;

/// Whether the problem has a conjecture, or clauses that negate one, and falsum follows without
/// that and without a hole.
pub(crate) fn is_vacuous(program: &Program<'_>, problem: &Problem<'_>) -> bool {
    let roles = problem.roles.iter();
    let negations: FxHashSet<&str> = roles
        .filter_map(|&(name, role)| (role == "negated_conjecture").then_some(name))
        .collect();
    if problem.conjectures.is_empty() && negations.is_empty() {
        return false;
    }
    let mut is_used = vec![false; program.facts.len()];
    for (position, fact) in program.facts.iter().enumerate().rev() {
        let is_falsum = position + 1 == program.facts.len();
        if !is_falsum && !is_used[position] {
            continue;
        }
        match fact.justification {
            Justification::Supposition | Justification::Hole => return false,
            Justification::Axiom(at) if negations.contains(problem.sequent.axioms[at].name) => {
                return false;
            }
            Justification::Axiom(_) | Justification::Theory(_) => {}
            Justification::Proof(proof) => proof.for_each_fact(|cited| is_used[cited.0] = true),
        }
    }
    true
}
