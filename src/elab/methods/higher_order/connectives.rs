//! Vampire takes an equation for a connective to be its definition, and unfolds it with the others.
//!
//! ```text
//! premises     $true = ~(~q)      (~) = g      q = r
//! conclusion   $true = g @ (g @ r)
//! ```

use super::solution::complements_of;
use crate::elab::methods::clausal::{Inference, ProvedClause};
use crate::elab::methods::transform::Walk;
use crate::kernel::{Proof, Term};
use crate::logic::Proofs;

/// Falsum from the first premise, whose variables stay as they are. The others are closed unit
/// equations, and one of them has a connective as a side.
pub(super) fn refute_by_unfolding<'a>(
    walk: &mut Walk<'_, 'a>,
    inference: Inference<'_, 'a>,
) -> Option<Proof<'a>> {
    let proofs = inference.proofs;
    let (&main, others) = inference.premises.split_first()?;
    let equations = others.iter().map(|&other| closed_equation(proofs, other));
    let equations: Vec<Proof<'a>> = equations.collect::<Option<_>>()?;
    let mut sides = equations.iter().flat_map(|proof| proof.conclusion.sides());
    if !sides.any(Term::is_partial_connective) {
        return None;
    }
    let instance = proofs.specialise(main.proof, main.clause.vars);
    let mut from_assumption = |complement: Term<'a>| {
        inference.assumptions.literals().find_map(|literal| {
            walk.carry_either_way(proofs.hypothesis(literal), complement, &equations)
        })
    };
    let arguments = complements_of(instance, main).map(&mut from_assumption);
    Some(proofs.apply(instance, &arguments.collect::<Option<Vec<_>>>()?))
}

fn closed_equation<'a>(proofs: &Proofs<'a>, premise: ProvedClause<'a>) -> Option<Proof<'a>> {
    let (&[complement], []) = (premise.clause.complements, premise.clause.vars) else {
        return None;
    };
    let equation = complement.negated().filter(|atom| atom.is_equation())?;
    let refutation = proofs.apply(premise.proof, &[proofs.hypothesis(complement)]);
    Some(proofs.by_contradiction(equation, refutation))
}
