//! Hostile proofs of problems that have a model. None may compile without a hole.

mod generator;

use generator::{Case, Logic, Outcome};

/// More than a case uses.
const BYTES_OF_A_SEED: usize = 64;
const LEAST_PERCENT: usize = 40;

/// Judges the case of each seed, in each logic. Asserts that none fails, and that in each logic
/// at least `LEAST_PERCENT` of those that are judged have the `expected` outcome.
fn assert_share(expected: Outcome, judge: impl Fn(&Case) -> Option<Result<Outcome, String>>) {
    let (mut failures, mut shortfalls) = (Vec::new(), Vec::new());
    for logic in Logic::ALL {
        let mut outcomes = Vec::new();
        for seed in super::seeds() {
            match judge(&case(logic, seed)) {
                Some(Ok(outcome)) => outcomes.push(outcome),
                Some(Err(failure)) => failures.push(format!("{logic:?}, seed {seed}: {failure}")),
                None => {}
            }
        }
        let count = outcomes
            .iter()
            .filter(|&&outcome| outcome == expected)
            .count();
        let summary = format!(
            "{logic:?}: {expected:?} in {count} of {} cases",
            outcomes.len()
        );
        println!("{summary}");
        if count == 0 || count * 100 < outcomes.len() * LEAST_PERCENT {
            shortfalls.push(summary);
        }
    }
    assert!(
        failures.is_empty(),
        "{} cases fail\n\n{}",
        failures.len(),
        failures.join("\n")
    );
    assert!(
        shortfalls.is_empty(),
        "too few proofs get as far as they should: {shortfalls:?}"
    );
}

fn case(logic: Logic, seed: u64) -> Case {
    // Each logic has its own bytes, or all would get the same attacks.
    let mut rng = fastrand::Rng::with_seed(seed * Logic::ALL.len() as u64 + logic as u64);
    let mut bytes = [0; BYTES_OF_A_SEED];
    rng.fill(&mut bytes);
    Case::generate(logic, &bytes)
}

#[test]
fn no_problem_with_a_model_is_refuted() {
    assert_share(Outcome::Holes, |case| Some(case.with_problem()));
}

#[test]
fn no_inputs_with_a_model_are_refuted() {
    assert_share(Outcome::Holes, Case::without_problem);
}

#[test]
fn the_same_proofs_refute_problems_that_grant_their_suspect_steps() {
    assert_share(Outcome::Proved, |case| Some(case.granted()));
}
