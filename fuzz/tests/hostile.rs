//! The target `hostile` makes a case of any bytes, and the cases reach the elaborator.

use vdkc_fuzz::{Outcome, check_hostile};

const INPUTS: usize = 40;

/// A fuzzer starts from no bytes at all.
#[test]
fn the_empty_input_is_a_whole_case() {
    let outcomes = check_hostile(&[]);
    assert_ne!(outcomes.with_problem, Outcome::Refused);
    assert_eq!(outcomes.granted, Outcome::Proved);
}

#[test]
fn most_inputs_have_holes_and_are_proved_once_granted() {
    let mut rng = fastrand::Rng::with_seed(0);
    let inputs = (0..INPUTS).map(|length| Vec::from_iter((0..length).map(|_| rng.u8(..))));
    let outcomes: Vec<_> = inputs.map(|bytes| check_hostile(&bytes)).collect();
    let with_problem = outcomes
        .iter()
        .filter(|case| case.with_problem == Outcome::Holes)
        .count();
    let without_problem = outcomes
        .iter()
        .filter(|case| case.without_problem == Some(Outcome::Holes))
        .count();
    let granted = outcomes
        .iter()
        .filter(|case| case.granted == Outcome::Proved)
        .count();
    let counts = [with_problem, without_problem, granted];
    assert!(
        counts.iter().all(|&count| count > INPUTS / 3),
        "{counts:?} of {INPUTS}"
    );
}
