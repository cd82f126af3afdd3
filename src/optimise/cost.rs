//! Estimates of how many nodes a formula or an inference takes in the script.

use super::substitution::Substitution;
use crate::kernel::{Head, Proof, Term};
use crate::limits::output::{COST_OF_BINDER, COST_OF_NAMED_FORMULA, COST_OF_THEOREM};

/// Of a binder for the hypothesis. A large formula that is not a literal will have a name.
pub(super) fn cost_of_hypothesis(formula: Term<'_>) -> u64 {
    let size = if formula.is_literal() {
        formula.size
    } else {
        formula.size.min(COST_OF_NAMED_FORMULA)
    };
    COST_OF_BINDER + u64::from(size)
}

/// Of a theorem with this statement, without its proof.
pub(super) fn cost_of_stating(statement: Term<'_>) -> u64 {
    let variables = statement.leading(Head::Forall).count() as u64;
    let matrix = statement.tail(Head::Forall);
    let antecedents: u64 = matrix.leading(Head::Imp).map(cost_of_hypothesis).sum();
    let consequent = cost_of_hypothesis(matrix.tail(Head::Imp));
    COST_OF_THEOREM + COST_OF_BINDER * variables + antecedents + consequent
}

/// Of one inference, without its premises. With `costly_binders`, the hypotheses that it assumes
/// are written out.
pub(super) fn cost_of_inference(proof: Proof<'_>, costly_binders: bool) -> u64 {
    let mut cost = 1;
    for term in proof.terms() {
        cost += u64::from(term.size.min(COST_OF_NAMED_FORMULA));
    }
    if costly_binders {
        cost += proof.assumed().map(cost_of_hypothesis).sum::<u64>();
    }
    cost
}

/// How many nodes the terms of `proof` gain under the substitution.
pub(super) fn growth<'a>(proof: Proof<'a>, substitution: &Substitution<'a>) -> u64 {
    if !substitution.has_compound_value() {
        return 0;
    }
    let mut growth = 0;
    let mut add_subterm = |subterm: Term<'a>| {
        if let Some(value) = substitution.value(subterm) {
            growth += u64::from(value.size) - 1;
        }
        // Only a subterm with a variable is worth entering.
        subterm.var_limit > 0
    };
    proof.visit(&mut |node| {
        for term in node.terms() {
            term.visit(&mut add_subterm);
        }
    });
    growth
}
