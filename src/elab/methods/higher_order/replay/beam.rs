//! The method LambdaReplay: like Replay, a beam search along the inferences that a step lists. It
//! unifies up to β and η, simplifies what it infers, and has the rules of higher-order provers.
//!
//! ```text
//! premises    1: r @ a = (^ [X] : q)       2: q
//! record      cn(rw(arg_cong(1), 2))
//! conclusion  r @ a @ Y
//! found       r @ a @ Y = q, which premise 2 rewrites to r @ a @ Y = $true
//! ```

use super::conclusion::Conclusion;
use super::derived::{Derived, Deriver};
use crate::elab::methods::clausal::ProvedClause;
use crate::elab::methods::saturation::Features;
use crate::elab::methods::{Context, Failure, Goal, Outcome};
use crate::kernel::{Head, Proof, Term};
use crate::limits::higher_order::REPLAY_ROUNDS;
use rustc_hash::FxHashSet;

pub(crate) fn by_lambda_replay<'a>(context: &mut Context<'_, 'a>, goal: &Goal<'a>) -> Outcome<'a> {
    let mut formulas = goal.premises.iter().map(|premise| premise.proof.conclusion);
    if goal.premises.is_empty() || formulas.any(is_polymorphic) {
        return Err(Failure::Needs("premises without sort variables"));
    }
    let mut deriver = Deriver::new(context, goal);
    let refutation = replay(&mut deriver, goal);
    let refutation = context.conclude(refutation, "the inferences that the step lists")?;
    Ok(context.proofs.by_contradiction(goal.statement, refutation))
}

fn is_polymorphic(formula: Term<'_>) -> bool {
    formula
        .leading(Head::Forall)
        .any(|sort| sort.head == Head::Set)
}

/// Falsum from the premises and the negated conclusion, with ever wider beams.
fn replay<'a>(deriver: &mut Deriver<'_, 'a>, goal: &Goal<'a>) -> Option<Proof<'a>> {
    let conclusion = Conclusion::of(deriver, goal);
    let premises = goal.premises.iter();
    let mut search = BeamSearch {
        premises: premises
            .map(|premise| deriver.premise(premise.proof))
            .collect(),
        wanted: Features::of(conclusion.literals()),
        conclusion,
        seen: FxHashSet::default(),
        beam: Vec::new(),
        deriver,
    };
    let partners = partners(goal);
    let mut rounds = search.deriver.budget.limit(REPLAY_ROUNDS);
    rounds.find_map(|(width, most_guesses)| {
        search.deriver.most_guesses = most_guesses;
        search.run(&partners, width)
    })
}

/// For each inference on the first premise, the position of its other premise if it has one.
fn partners(goal: &Goal<'_>) -> Vec<Option<usize>> {
    match (&goal.record[..], goal.premises.len()) {
        ([_start, inferences @ ..], _) => inferences.iter().map(|own| own.premise).collect(),
        // A parent that is cited twice is a premise only once.
        ([], 1) => vec![None, Some(0)],
        ([], count) => (1..count).map(Some).collect(),
    }
}

struct BeamSearch<'s, 'd, 'a> {
    deriver: &'s mut Deriver<'d, 'a>,
    /// None for a premise that is a tautology.
    premises: Vec<Option<Derived<'a>>>,
    conclusion: Conclusion<'a>,
    wanted: Features,
    /// The statements of the clauses so far in this round.
    seen: FxHashSet<Term<'a>>,
    /// Each clause comes with its distance from the conclusion.
    beam: Vec<(i32, ProvedClause<'a>)>,
}

impl<'a> BeamSearch<'_, '_, 'a> {
    /// Earlier clauses stay in the beam, so any inference may be skipped.
    fn run(&mut self, partners: &[Option<usize>], width: usize) -> Option<Proof<'a>> {
        self.seen.clear();
        self.beam.clear();
        let start = self.premises.first()?.clone()?;
        let mut inferred = self.deriver.conjuncts(start.clone());
        inferred.push(start);
        for &partner in partners {
            if let Some(refutation) = self.admit(inferred, width) {
                return Some(refutation);
            }
            inferred = self.infer(partner);
        }
        self.admit(inferred, width)
    }

    /// All that one inference may make of the clauses in the beam.
    fn infer(&mut self, partner: Option<usize>) -> Vec<Derived<'a>> {
        let deriver = &mut *self.deriver;
        let partner = partner.and_then(|position| self.premises[position].as_ref());
        let partner = partner.map(|premise| premise.close(deriver.proofs));
        let mut inferred = Vec::new();
        for &(_, clause) in deriver.budget.limit(&self.beam) {
            match partner {
                None => deriver.unary_inferences(clause, &mut inferred),
                Some(partner) => {
                    deriver.superpositions(partner, clause, &mut inferred);
                    deriver.superpositions(clause, partner, &mut inferred);
                }
            }
        }
        inferred
    }

    /// Keeps the clauses that are nearest to the conclusion. Gives falsum if one implies it.
    fn admit(&mut self, inferred: Vec<Derived<'a>>, width: usize) -> Option<Proof<'a>> {
        let budget = self.deriver.budget;
        let mut new = Vec::new();
        for derived in budget.limit(inferred) {
            let proved = derived.close(self.deriver.proofs);
            let statement = proved.proof.conclusion;
            if self.seen.insert(statement) {
                budget.charge(statement.size as usize)?;
                let features = Features::of(derived.complements.into_iter());
                new.push((features.distance(&self.wanted), proved));
            }
        }
        new.sort_by_key(|&(distance, _)| distance);
        for &(_, clause) in budget.limit(new.iter().take(width)) {
            if let Some(refutation) = self.conclusion.refute(self.deriver, clause) {
                return Some(refutation);
            }
        }
        // New clauses have their own room, since an inference may lead away from the conclusion.
        new.truncate(width);
        self.beam.sort_by_key(|&(distance, _)| distance);
        self.beam.truncate(width);
        self.beam.extend(new);
        None
    }
}
