//! A clause is proved by assuming the complements of its literals, and refuting those from the premises.

use crate::elab::methods::{Context, Goal, Outcome, Premise};
use crate::elab::search::{Assumptions, Budget, is_distinctness};
use crate::kernel::{Proof, Term};
use crate::logic::{Clause, Proofs};

#[derive(Clone, Copy)]
pub(crate) struct ProvedClause<'a> {
    pub proof: Proof<'a>,
    pub clause: Clause<'a>,
    /// Variables numbered below this are not the clause's own, but fixed around it.
    pub floor: u32,
}

impl<'a> ProvedClause<'a> {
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

/// All that a clausal method gets.
#[derive(Clone, Copy)]
pub(crate) struct Inference<'i, 'a> {
    pub proofs: &'a Proofs<'a>,
    pub assumptions: &'i Assumptions<'a>,
    pub premises: &'i [ProvedClause<'a>],
    pub budget: Budget<'a>,
}

impl<'a> Inference<'_, 'a> {
    /// The ordered pairs of premises. A step that cites one parent twice has it only once.
    pub fn pairs(self) -> impl Iterator<Item = (ProvedClause<'a>, ProvedClause<'a>)> {
        let count = self.premises.len();
        let all = (0..count).flat_map(move |first| (0..count).map(move |second| (first, second)));
        let distinct = self
            .budget
            .limit(all)
            .filter(move |(first, second)| first != second || count == 1);
        distinct.map(move |(first, second)| (self.premises[first], self.premises[second]))
    }

    /// The complements that take any search: a ground one that is assumed is best met by itself.
    pub(super) fn open_complements(
        self,
        premise: ProvedClause<'a>,
    ) -> impl Iterator<Item = Term<'a>> {
        let complements = premise.clause.complements.iter().copied();
        complements.filter(move |&complement| {
            complement.var_limit > premise.floor
                || !self.assumptions.contains(complement) && !is_distinctness(complement)
        })
    }
}

/// Gives falsum from the assumptions and the premises.
pub(crate) type Refuter<'a> = fn(Inference<'_, 'a>) -> Option<Proof<'a>>;

/// Proves the statement of `clause`, given falsum from its complements.
pub(crate) fn prove_clause<'a>(
    proofs: &Proofs<'a>,
    clause: Clause<'a>,
    refutation: Proof<'a>,
) -> Proof<'a> {
    let body = proofs.assume(clause.complements, refutation);
    proofs.fix(
        clause.vars,
        body,
        proofs.forall(clause.vars, body.conclusion),
    )
}

/// Proves a goal that is a clause: assumes the complements of its literals, and has `refute` derive falsum.
pub(crate) fn prove_by_refutation<'a>(
    context: &mut Context<'_, 'a>,
    goal: &Goal<'a>,
    refute: impl FnOnce(&mut Context<'_, 'a>, Inference<'_, 'a>) -> Outcome<'a>,
) -> Outcome<'a> {
    let clause = goal.as_clause()?;
    let proofs = context.proofs;
    let inference = Inference {
        proofs,
        assumptions: &Assumptions::of(clause),
        premises: &ProvedClause::among(&goal.premises),
        budget: context.budget,
    };
    let refutation = proofs.assume(clause.complements, refute(context, inference)?);
    Ok(proofs.fix(clause.vars, refutation, goal.statement))
}
