//! A clause is proved by assuming the complements of its literals, and refuting those from the
//! premises.
//!
//! ```text
//! clause       p(X) | ~q(X)
//! statement    ! [X] : (~p(X) => q(X) => $false)
//! assumptions  ~p(X), q(X)       with X held fixed
//! ```
//!
//! A premise is stated in the same way. So it gives falsum once it is instantiated, and applied
//! to a proof of each of its complements.

use crate::elab::methods::Premise;
use crate::elab::search::{Assumptions, Budget};
use crate::kernel::{Proof, Term};
use crate::logic::{Clause, Proofs, is_distinctness};

/// A clause, with a proof of its statement.
#[derive(Clone, Copy)]
pub(crate) struct ProvedClause<'a> {
    pub proof: Proof<'a>,
    pub clause: Clause<'a>,
    /// Variables numbered below this are bound outside the clause, so they act as constants.
    pub floor: u32,
}

impl<'a> ProvedClause<'a> {
    /// A clause that quantifies all its variables.
    pub fn closed(proof: Proof<'a>, clause: Clause<'a>) -> Self {
        Self {
            proof,
            clause,
            floor: 0,
        }
    }

    /// Those of `premises` that are clauses.
    pub fn among(premises: &[Premise<'a>]) -> Vec<Self> {
        premises
            .iter()
            .filter_map(|premise| Some(Self::closed(premise.proof, premise.clause?)))
            .collect()
    }
}

/// The task of a clausal method: to derive falsum from the assumptions and the premises.
#[derive(Clone, Copy)]
pub(crate) struct Inference<'i, 'a> {
    pub proofs: &'a Proofs<'a>,
    pub assumptions: &'i Assumptions<'a>,
    pub premises: &'i [ProvedClause<'a>],
    pub budget: Budget<'a>,
}

impl<'a> Inference<'_, 'a> {
    /// The ordered pairs of different premises. A sole premise is paired with itself, since a
    /// step that cites one parent twice has it only once.
    pub fn pairs(self) -> impl Iterator<Item = (ProvedClause<'a>, ProvedClause<'a>)> {
        let count = self.premises.len();
        let all = (0..count).flat_map(move |first| (0..count).map(move |second| (first, second)));
        self.budget
            .limit(all)
            .filter(move |(first, second)| first != second || count == 1)
            .map(move |(first, second)| (self.premises[first], self.premises[second]))
    }

    /// The complements of `premise` that a search has to prove. That leaves out the ground ones
    /// that are assumed as they stand, or that say that `$true` is not `$false`.
    pub(super) fn open_complements(
        self,
        premise: ProvedClause<'a>,
    ) -> impl Iterator<Item = Term<'a>> {
        let complements = premise.clause.complements.iter().copied();
        complements.filter(move |&complement| {
            let has_unknowns = complement.var_limit > premise.floor;
            has_unknowns || !(self.assumptions.contains(complement) || is_distinctness(complement))
        })
    }
}

/// A search for falsum from the assumptions and the premises.
pub(crate) type Refuter<'a> = fn(Inference<'_, 'a>) -> Option<Proof<'a>>;

/// Proves the statement of `clause`, given falsum from its complements.
pub(crate) fn prove_clause<'a>(
    proofs: &Proofs<'a>,
    clause: Clause<'a>,
    refutation: Proof<'a>,
) -> Proof<'a> {
    let body = proofs.assume(clause.complements, refutation);
    let statement = proofs.forall(clause.vars, body.conclusion);
    proofs.fix(clause.vars, body, statement)
}
