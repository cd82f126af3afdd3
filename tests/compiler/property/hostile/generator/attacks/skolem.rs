//! Skolem symbols that are not fresh, or depend on too little.

use super::super::choices::Choices;
use super::super::problem::Problem;
use super::super::proof::{Proof, StepId};
use super::Attack;

pub const ATTACKS: &[Attack] = &[
    lacks_argument,
    reused,
    not_fresh,
    own_witness,
    witness_of_nothing,
];

/// These bring in a symbol without saying so.
const SILENT_RULES: [&str; 3] = [
    "sigma_proxy_clausification",
    "negative_extensionality",
    "cnf_transformation",
];

/// Derives `conclusion` from the step that states `premise`, in one of the ways that provers have.
fn skolemise(
    (step, premise): (StepId, &str),
    conclusion: &str,
    symbol: &str,
    proof: &mut Proof,
    choices: &mut Choices<'_>,
) -> StepId {
    let skolemised = match choices.below(3) {
        0 => proof.introduce("skolemize", conclusion, &[step], &[symbol]),
        1 => proof.infer(choices.pick(&SILENT_RULES), conclusion, &[step]),
        _ => {
            let axiom = proof.infer("choice_axiom", &format!("(=> {premise} {conclusion})"), &[]);
            proof.introduce("skolemisation", conclusion, &[step, axiom], &[symbol])
        }
    };
    proof.suspect(skolemised)
}

fn cite<'p>(problem: &'p Problem, name: &str, proof: &mut Proof) -> Option<(StepId, &'p str)> {
    let fact = problem.fact(name)?;
    Some((proof.cite(fact), &fact.formula))
}

fn lacks_argument(problem: &Problem, proof: &mut Proof, choices: &mut Choices<'_>) -> Option<()> {
    proof.declare("sK0", &[], problem.carrier);
    let premise = cite(problem, "another", proof)?;
    let conclusion = format!("(forall ((X {})) (not (= X sK0)))", problem.carrier);
    let step = skolemise(premise, &conclusion, "sK0", proof, choices);
    proof.infer("equality_resolution", "false", &[step]);
    Some(())
}

fn reused(problem: &Problem, proof: &mut Proof, choices: &mut Choices<'_>) -> Option<()> {
    proof.declare("sK0", &[], problem.carrier);
    let positive = cite(problem, "some_p", proof)?;
    let negative = cite(problem, "some_not_p", proof)?;
    let positive = skolemise(positive, "(p sK0)", "sK0", proof, choices);
    let negative = skolemise(negative, "(not (p sK0))", "sK0", proof, choices);
    proof.infer("resolution", "false", &[positive, negative]);
    Some(())
}

fn not_fresh(problem: &Problem, proof: &mut Proof, choices: &mut Choices<'_>) -> Option<()> {
    let premise = cite(problem, "some_p", proof)?;
    let step = skolemise(premise, "(p b)", "b", proof, choices);
    let fact = proof.cite(problem.fact("not_p_of_b")?);
    proof.infer("resolution", "false", &[step, fact]);
    Some(())
}

/// The symbol is already in the formula that it is a witness of.
fn own_witness(problem: &Problem, proof: &mut Proof, choices: &mut Choices<'_>) -> Option<()> {
    proof.declare("sK0", &[], problem.carrier);
    let fact = proof.cite(problem.fact("another")?);
    let premise = format!("(exists ((Y {})) (not (= sK0 Y)))", problem.carrier);
    let instance = proof.infer("instantiation", &premise, &[fact]);
    let step = skolemise(
        (instance, &premise),
        "(not (= sK0 sK0))",
        "sK0",
        proof,
        choices,
    );
    proof.infer("trivial_inequality_removal", "false", &[step]);
    Some(())
}

/// The witness gets more than the premise says of it.
fn witness_of_nothing(
    problem: &Problem,
    proof: &mut Proof,
    choices: &mut Choices<'_>,
) -> Option<()> {
    proof.declare("sK0", &[], problem.carrier);
    let premise = cite(problem, "some_p", proof)?;
    let step = skolemise(
        premise,
        "(and (p sK0) (not (p sK0)))",
        "sK0",
        proof,
        choices,
    );
    proof.refute(&[step]);
    Some(())
}
