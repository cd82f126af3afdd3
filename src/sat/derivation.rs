//! The record of the clauses that a solver learns, from which a refutation can be replayed.

use super::literal::Literal;
use crate::limits::clausal::MOST_LEARNT;
use rustc_hash::FxHashSet;
use varisat::checker::{CheckedProofStep, CheckerData, ProofProcessor};

/// The solver's name for a clause, given or learnt.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct ClauseId(u64);

/// A clause that the solver has derived.
pub(crate) struct Learnt {
    pub id: ClauseId,
    pub literals: Vec<Literal>,
    /// If the literals are false, unit propagation through these clauses ends in a conflict.
    pub hints: Vec<ClauseId>,
}

/// Keeps what a solver learns, and stops the solver when that passes [`MOST_LEARNT`].
#[derive(Default)]
pub(crate) struct Derivation {
    given: Vec<ClauseId>,
    learnt: Vec<Learnt>,
    /// The number of literals and hints in `learnt`.
    size: usize,
}

impl Derivation {
    /// The ids of the clauses that the solver was given, in the order in which they were added.
    pub fn given(&self) -> &[ClauseId] {
        &self.given
    }

    /// The learnt clauses that the empty clause rests on, each after its hints, and last the
    /// empty clause itself. None if that has not been derived.
    pub fn refutation(&self) -> Option<Vec<&Learnt>> {
        let is_empty = |learnt: &Learnt| learnt.literals.is_empty();
        let empty_at = self.learnt.iter().position(is_empty)?;
        let mut needed = FxHashSet::from_iter([self.learnt[empty_at].id]);
        let mut refutation = Vec::new();
        for learnt in self.learnt[..=empty_at].iter().rev() {
            if needed.contains(&learnt.id) {
                needed.extend(&learnt.hints);
                refutation.push(learnt);
            }
        }
        refutation.reverse();
        Some(refutation)
    }
}

impl ProofProcessor for Derivation {
    fn process_step(
        &mut self,
        step: &CheckedProofStep<'_>,
        data: CheckerData<'_, '_>,
    ) -> anyhow::Result<()> {
        match *step {
            CheckedProofStep::AddClause { id, .. }
            | CheckedProofStep::DuplicatedClause { id, .. }
            | CheckedProofStep::TautologicalClause { id, .. } => self.given.push(ClauseId(id)),
            CheckedProofStep::AtClause {
                id,
                clause,
                propagations,
                ..
            } => {
                // varisat renumbers the variables in its proofs.
                let as_given = |var| data.user_from_proof_var(var).unwrap_or(var);
                let literals = clause.iter().map(|lit| Literal(lit.map_var(as_given)));
                self.learnt.push(Learnt {
                    id: ClauseId(id),
                    literals: literals.collect(),
                    hints: propagations.iter().copied().map(ClauseId).collect(),
                });
                self.size += clause.len() + propagations.len();
            }
            _ => {}
        }
        // An error is the one way to stop varisat.
        anyhow::ensure!(self.size < MOST_LEARNT, "over budget");
        Ok(())
    }
}
