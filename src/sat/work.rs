//! A bound on a solver's work, for a search whose learnt clauses are of no interest.

use crate::limits::clausal::{SAT_CLAUSES_PER_UNIT, SAT_CONFLICT_WEIGHT};
use varisat::checker::{CheckedProofStep, CheckerData, ProofProcessor};

/// Stops a solver when its conflicts have cost the work that was granted.
pub(crate) struct WorkLimit {
    left: usize,
    /// The number of clauses given so far. A conflict costs more in a larger formula.
    clauses: usize,
}

impl WorkLimit {
    pub fn new(work: usize) -> Self {
        Self {
            left: work,
            clauses: 0,
        }
    }

    /// The work that the solver has not used.
    pub fn left(&self) -> usize {
        self.left
    }
}

impl ProofProcessor for WorkLimit {
    fn process_step(
        &mut self,
        step: &CheckedProofStep<'_>,
        _: CheckerData<'_, '_>,
    ) -> anyhow::Result<()> {
        match step {
            CheckedProofStep::AddClause { .. } => self.clauses += 1,
            CheckedProofStep::AtClause { propagations, .. } => {
                let cost =
                    SAT_CONFLICT_WEIGHT + propagations.len() + self.clauses / SAT_CLAUSES_PER_UNIT;
                self.left = self.left.saturating_sub(cost);
            }
            _ => {}
        }
        // An error is the one way to stop varisat.
        anyhow::ensure!(self.left > 0, "over budget");
        Ok(())
    }
}
