//! The incremental solver.

use super::derivation::Derivation;
use super::literal::Literal;
use super::work::WorkLimit;
use varisat::ExtendFormula;
use varisat::checker::ProofProcessor;
use varisat::config::SolverConfigUpdate;

/// Clauses may be added between searches, and what has been learnt is kept.
///
/// Each solver borrows what bounds it, which can be read once the solver is dropped.
pub(crate) struct Solver<'b> {
    inner: varisat::Solver<'b>,
    /// Room for a clause in varisat's own type, so that adding one allocates nothing.
    buffer: Vec<varisat::Lit>,
}

impl<'b> Solver<'b> {
    /// A solver that writes what it learns to `derivation`, and gives up when that is full.
    pub fn recording(derivation: &'b mut Derivation) -> Self {
        Self::bounded_by(derivation)
    }

    /// A solver that gives up when `limit` has no work left.
    pub fn limited(limit: &'b mut WorkLimit) -> Self {
        Self::bounded_by(limit)
    }

    fn bounded_by(bound: &'b mut dyn ProofProcessor) -> Self {
        let mut inner = varisat::Solver::new();
        inner.add_proof_processor(bound);
        Self {
            inner,
            buffer: Vec::new(),
        }
    }

    /// Sets the unit of the Luby sequence of restarts, which must be positive.
    pub fn set_restart_interval(&mut self, conflicts: u64) {
        let update = SolverConfigUpdate {
            luby_restart_interval_scale: Some(conflicts),
            ..SolverConfigUpdate::new()
        };
        let outcome = self.inner.config(&update);
        outcome.expect("the interval is positive");
    }

    /// The positive literal of a new variable.
    pub fn new_literal(&mut self) -> Literal {
        Literal(self.inner.new_lit())
    }

    pub fn add_clause(&mut self, clause: &[Literal]) {
        self.buffer.clear();
        self.buffer.extend(clause.iter().map(|literal| literal.0));
        self.inner.add_clause(&self.buffer);
    }

    /// Whether the clauses are satisfiable. None if the solver gives up, after which it must
    /// not be asked again.
    pub fn solve(&mut self) -> Option<bool> {
        self.inner.solve().ok()
    }

    /// The true literals of the model that the last search has found, if it has found one.
    pub fn model(&self) -> Option<Vec<Literal>> {
        Some(self.inner.model()?.into_iter().map(Literal).collect())
    }
}
