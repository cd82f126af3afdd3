//! Ways to derive `$false` from a problem that has a model.
//!
//! An attack need not know which of its steps is false. The model shows that one is.

mod counting;
mod definitions;
mod inputs;
mod skolem;
mod sorts;

use super::choices::Choices;
use super::problem::Problem;
use super::proof::Proof;

/// Adds steps that end in `$false`. Gives none if the problem lacks a fact that it needs.
type Attack = fn(&Problem, &mut Proof, &mut Choices<'_>) -> Option<()>;

/// Counting comes in the most forms, so it has the most turns.
const FAMILIES: &[&[Attack]] = &[
    &[counting::too_many_elements],
    &[counting::too_many_elements],
    &[counting::too_many_elements],
    &[counting::too_many_elements],
    &[counting::sort_out_of_bounds],
    &[counting::sort_out_of_bounds],
    &[counting::unnamed_sort],
    &[false_law],
    &[false_law],
    definitions::ATTACKS,
    skolem::ATTACKS,
    inputs::ATTACKS,
];

pub fn hostile_proof(problem: &Problem, choices: &mut Choices<'_>) -> Proof {
    // This ends: once the choices have run out the first attack is tried, and its first form always
    // applies.
    loop {
        let family = choices.pick(FAMILIES);
        let attack = choices.pick(family);
        let mut proof = Proof::new(problem);
        if attack(problem, &mut proof, choices).is_some() {
            proof.disguise(choices);
            return proof;
        }
    }
}

fn false_law(problem: &Problem, proof: &mut Proof, choices: &mut Choices<'_>) -> Option<()> {
    let fallacy = choices.pick(&problem.fallacies);
    let fact = proof.cite(problem.fact(fallacy.name)?);
    let law = proof.theory_axiom(fallacy.rule, &fallacy.law);
    proof.refute(&[fact, law]);
    Some(())
}
