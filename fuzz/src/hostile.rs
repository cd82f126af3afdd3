//! What holds of a hostile proof of a problem that has a model.

use crate::generator::{Case, Logic, Outcome};

/// What vdkc makes of one hostile proof.
pub struct Outcomes {
    pub with_problem: Outcome,
    /// None if the proof's own inputs may have no model.
    pub without_problem: Option<Outcome>,
    /// Against a contradictory problem, which has the proof's suspect steps as axioms.
    pub granted: Outcome,
}

/// Generates a case from `bytes`. Panics if vdkc refutes what has a model, or admits to a bug.
pub fn check_hostile(bytes: &[u8]) -> Outcomes {
    let (&first, choices) = bytes.split_first().unwrap_or((&0, &[]));
    let logic = Logic::ALL[usize::from(first) % Logic::ALL.len()];
    let case = Case::generate(logic, choices);
    let passed =
        |result: Result<Outcome, String>| result.unwrap_or_else(|failure| panic!("{failure}"));
    Outcomes {
        with_problem: passed(case.with_problem()),
        without_problem: case.without_problem().map(passed),
        granted: passed(case.granted()),
    }
}
