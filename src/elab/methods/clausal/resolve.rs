//! Resolution: two premises clash on one atom, the pivot, and their other literals are the
//! conclusion's. Several literals of a premise may become the pivot, which covers factoring.
//!
//! ```text
//! premises    p(X) | q(X)       ~p(a) | r
//! conclusion  q(a) | r
//! found       X := a, and the pivot p(a)
//! ```

use super::inference::{Inference, ProvedClause};
use super::refutation::prove_from_premises;
use super::subsumption::{Obligation, Rule, RuleSearch, Subsumption, Variant};
use crate::elab::methods::{Context, Goal, Outcome};
use crate::elab::search::{Placed, orientations};
use crate::kernel::{Proof, Term};
use crate::logic::Proofs;

pub(crate) fn by_resolution<'a>(context: &mut Context<'_, 'a>, goal: &Goal<'a>) -> Outcome<'a> {
    let sought = "two premises that resolve to the conclusion";
    prove_from_premises(context, goal, resolve, sought)
}

/// Falsum from the first two premises whose resolvent subsumes the conclusion.
pub(crate) fn resolve<'a>(inference: Inference<'_, 'a>) -> Option<Proof<'a>> {
    inference
        .pairs()
        .find_map(|(positive, negative)| resolve_pair(inference, positive, negative))
}

/// The rule that lets an obligation be the pivot.
struct Binary;

/// The premise that has the pivot negated is added second.
const NEGATIVE_PREMISE: usize = 1;

type State<'i, 'a> = Subsumption<'i, 'a, Binary>;

impl<'a> Rule<'a> for Binary {
    type Task = ();
    /// The pivot. There is at most one.
    type Decision = Placed<'a>;

    fn discharge(
        state: &mut State<'_, 'a>,
        obligation: Obligation<'a>,
        search: &mut RuleSearch<'a, Self>,
    ) -> bool {
        let is_negative_literal = obligation.complement.is_positive();
        if is_negative_literal != (obligation.premise_index == NEGATIVE_PREMISE) {
            return false;
        }
        let atom = obligation.complement.atom();
        let placed = (atom, obligation.bank);
        let Some(&pivot) = state.decisions.first() else {
            return search.attempt(state, |state, _| {
                state.decisions.push(placed);
                true
            });
        };
        orientations(atom).iter().any(|&swap| {
            search.attempt(state, |state, _| {
                state.unifier.unify_atoms(placed, pivot, swap)
            })
        })
    }
}

/// Resolves a premise that has the pivot as a literal with one that has its negation.
fn resolve_pair<'a>(
    inference: Inference<'_, 'a>,
    positive: ProvedClause<'a>,
    negative: ProvedClause<'a>,
) -> Option<Proof<'a>> {
    let proofs = inference.proofs;
    let mut state = Subsumption::new(inference.assumptions, inference.budget, Binary);
    let positive = state.add(inference, positive, None);
    let negative = state.add(inference, negative, None);
    state.search()?;
    let Some(&pivot) = state.decisions.first() else {
        // No pivot was needed, so each premise subsumes the conclusion.
        return state.apply(proofs, positive, |_, _| None);
    };
    let pivot = state.unifier.resolve(pivot);
    let negation = refute_pivot(proofs, &mut state, negative, pivot)?;
    use_negation(proofs, &mut state, positive, negation)
}

/// Proves `~pivot` from the premise that has it as a literal.
fn refute_pivot<'a>(
    proofs: &Proofs<'a>,
    state: &mut State<'_, 'a>,
    negative: Variant<'a>,
    pivot: Term<'a>,
) -> Option<Proof<'a>> {
    let refutation = state.apply(proofs, negative, |_, open| {
        Some(proofs.orient(proofs.hypothesis(pivot), open.instance))
    })?;
    Some(proofs.assume(&[pivot], refutation))
}

/// Falsum from the premise that has the pivot as a literal, given the pivot's `negation`.
fn use_negation<'a>(
    proofs: &Proofs<'a>,
    state: &mut State<'_, 'a>,
    positive: Variant<'a>,
    negation: Proof<'a>,
) -> Option<Proof<'a>> {
    let mut uses = 0;
    let inlined = state.apply(proofs, positive, |_, open| {
        uses += 1;
        Some(proofs.orient(negation, open.instance))
    })?;
    let is_negation = |argument: &Proof<'a>| argument.address() == negation.address();
    if uses == 1 && inlined.premises.iter().any(is_negation) {
        return Some(inlined);
    }
    // The negation is used more than once or with its sides swapped, so it gets a cut.
    let rest = state.apply(proofs, positive, |_, open| {
        Some(proofs.orient(proofs.hypothesis(negation.conclusion), open.instance))
    })?;
    Some(proofs.have(negation, rest))
}
