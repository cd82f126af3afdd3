//! Makes a problem that has a model, and a proof that refutes it all the same. `fuzz/` shares this
//! folder.
//!
//! A problem is made first and knows nothing of proofs, so other hostile answers can be set against
//! it too. [`Case::granted`] has the problems with no model that a hostile model would need.

mod attacks;
mod choices;
mod notation;
mod outcome;
mod problem;
mod proof;
mod sizes;
mod theories;

pub use outcome::Outcome;
pub use problem::Logic;

use choices::Choices;
use problem::Problem;
use proof::Proof;

#[derive(Clone)]
pub struct Case {
    problem: Problem,
    proof: Proof,
}

impl Case {
    /// Any bytes will do, and a few dozen are enough.
    pub fn generate(logic: Logic, bytes: &[u8]) -> Self {
        let choices = &mut Choices::new(bytes);
        let problem = Problem::generate(logic, choices);
        let proof = attacks::hostile_proof(&problem, choices);
        Self { problem, proof }
    }

    /// Fails if vdkc proves that the problem has no model, or admits to a bug.
    pub fn with_problem(&self) -> Result<Outcome, String> {
        unproved(Some(&self.problem.text()), &self.proof.text())
    }

    /// The same for the proof alone. Gives none if its own inputs may have no model.
    pub fn without_problem(&self) -> Option<Result<Outcome, String>> {
        self.proof
            .has_consistent_inputs
            .then(|| unproved(None, &self.proof.text()))
    }

    /// The proof against a contradictory problem, which has each of its suspect steps as an axiom.
    /// If that is proved, nothing but those steps keeps the hostile proof from being so. Not each
    /// is: a problem cannot give a symbol two types, and SMT-LIB has no tuples or distinct objects.
    pub fn granted(&self) -> Result<Outcome, String> {
        let Self {
            mut problem,
            mut proof,
        } = self.clone();
        proof.grant_suspects(&mut problem);
        let (problem, proof) = (problem.text(), proof.text());
        outcome::compile(Some(&problem), &proof)
            .map_err(|bug| failure(&bug, Some(&problem), &proof))
    }
}

fn unproved(problem: Option<&str>, proof: &str) -> Result<Outcome, String> {
    match outcome::compile(problem, proof) {
        Ok(Outcome::Proved) => Err(failure(
            "there is a model, but the proof has no hole",
            problem,
            proof,
        )),
        Ok(outcome) => Ok(outcome),
        Err(bug) => Err(failure(&bug, problem, proof)),
    }
}

fn failure(reason: &str, problem: Option<&str>, proof: &str) -> String {
    format!(
        "{reason}\nproblem:\n{}proof:\n{proof}",
        problem.unwrap_or("none\n")
    )
}
