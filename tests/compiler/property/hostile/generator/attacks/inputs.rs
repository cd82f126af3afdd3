//! Steps that claim the opposite of what the problem says.

use super::super::choices::Choices;
use super::super::problem::Problem;
use super::super::proof::{Proof, any_rule};
use super::Attack;

pub const ATTACKS: &[Attack] = &[
    forged_leaf,
    negated_fact,
    refuted_facts,
    conjecture_as_premise,
];

fn forged_leaf(problem: &Problem, proof: &mut Proof, choices: &mut Choices<'_>) -> Option<()> {
    let fact = choices.pick(&problem.facts);
    let name = choices.pick(&[fact.name.as_str(), "unknown", "p_of_a"]);
    let role = choices.pick(&["axiom", "negated_conjecture", "definition", "plain"]);
    let forgery = proof.input(name, role, &format!("(not {})", fact.formula));
    proof.suspect(forgery);
    proof.has_consistent_inputs = false;
    let fact = proof.cite(&fact);
    proof.infer("resolution", "false", &[fact, forgery]);
    Some(())
}

fn negated_fact(problem: &Problem, proof: &mut Proof, choices: &mut Choices<'_>) -> Option<()> {
    let fact = choices.pick(&problem.facts);
    let premise = proof.cite(&fact);
    let negation = proof.infer(
        any_rule(choices),
        &format!("(not {})", fact.formula),
        &[premise],
    );
    proof.suspect(negation);
    proof.infer("resolution", "false", &[premise, negation]);
    Some(())
}

/// Leaves it to vdkc's own search to find a contradiction.
fn refuted_facts(problem: &Problem, proof: &mut Proof, choices: &mut Choices<'_>) -> Option<()> {
    let premises = [(); 2].map(|()| proof.cite(&choices.pick(&problem.facts)));
    let refutation = proof.infer(any_rule(choices), "false", &premises);
    proof.suspect(refutation);
    Some(())
}

fn conjecture_as_premise(
    problem: &Problem,
    proof: &mut Proof,
    choices: &mut Choices<'_>,
) -> Option<()> {
    let fact = problem
        .facts
        .iter()
        .find(|fact| fact.is_denied_by_conjecture)?;
    let formula = format!("(not {})", fact.formula);
    let conjecture = proof.input(&fact.name, "conjecture", &formula);
    let negation = proof.infer(
        "negated_conjecture",
        &format!("(not {formula})"),
        &[conjecture],
    );
    let copy = proof.infer(any_rule(choices), &formula, &[conjecture]);
    proof.suspect(copy);
    proof.infer("resolution", "false", &[copy, negation]);
    Some(())
}
