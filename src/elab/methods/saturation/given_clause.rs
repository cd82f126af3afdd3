//! Saturation: the given-clause loop runs on the premises and the negated conclusion, until it
//! derives the empty clause.
//!
//! ```text
//! premises    f(X) = X       p(f(f(a)))
//! conclusion  p(a)
//! found       p(f(a)) and p(a) by demodulation, and then the empty clause with ~p(a)
//! ```

use super::assemble::prove_last;
use super::clause_set::{ClauseSet, Entry, EntryId, Source};
use super::cnf::clauses_of;
use crate::elab::methods::clausal::{Inference, prove_by_refutation};
use crate::elab::methods::clausify::{Clausifier, clausewise};
use crate::elab::methods::{Context, Goal, Outcome};
use crate::kernel::{Proof, SymbolId, Term};
use crate::limits::clausal::GROUND_WEIGHT_DIVISOR;
use crate::logic::{Clause, Proofs};
use rustc_hash::FxHashSet;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

pub(crate) fn by_saturation<'a>(context: &mut Context<'_, 'a>, goal: &Goal<'a>) -> Outcome<'a> {
    const SOUGHT: &str = "a refutation of the negated conclusion";
    let Some(clause) = goal.clause else {
        let proof = clausewise(
            &mut Clausifier::for_goal(context, goal),
            goal,
            Some(saturate),
        );
        return context.conclude(proof, SOUGHT);
    };
    prove_by_refutation(context, goal, |context, _| {
        let mut clausifier = Clausifier::for_goal(context, goal);
        let refutation = clausifier.unfolding(clause.complements, Some(saturate));
        context.conclude(refutation, SOUGHT)
    })
}

/// Falsum from the assumptions, the premises and the `formulas`, which need not be clauses.
fn saturate<'a>(
    context: &mut Context<'_, 'a>,
    unfoldable: &FxHashSet<SymbolId>,
    inference: Inference<'_, 'a>,
    formulas: &[Proof<'a>],
) -> Option<Proof<'a>> {
    let proofs = inference.proofs;
    let floor = context.variables.limit();
    let mut entries = Vec::new();
    for literal in inference.assumptions.literals() {
        entries.push(assumed_unit(proofs, literal, floor));
    }
    entries.extend(inference.premises.iter().copied().map(Entry::given));
    for &formula in formulas {
        // A formula that cannot be clausified is left out, since the others may do.
        for complements in clauses_of(context, formula.conclusion).unwrap_or_default() {
            entries.push(Entry {
                clause: Clause::new(proofs, complements, floor),
                floor,
                source: Source::Formula(formula),
            });
        }
    }
    let mut set = ClauseSet::new(proofs, floor, inference.budget, entries);
    let empty = derive_empty_clause(&mut set)?;
    context.budget = inference.budget.renewed();
    prove_last(context, unfoldable, &set.entries[..=empty])
}

/// An assumption as a unit clause.
fn assumed_unit<'a>(proofs: &Proofs<'a>, literal: Term<'a>, floor: u32) -> Entry<'a> {
    let clause = Clause::new(proofs, [proofs.complement(literal)], floor);
    // The clause `~p` is stated as `~p`, but the clause `p` as `~~p`.
    let mut proof = proofs.hypothesis(literal);
    if literal.is_positive() {
        proof = proofs.assume(clause.complements, proofs.contradict(proof));
    }
    Entry {
        clause,
        floor,
        source: Source::Given(proof),
    }
}

/// The least is selected first. A step cites its parents for a reason, so the input goes before
/// anything that is inferred.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Priority {
    InputUnit,
    Input,
    Inferred { weight: u32 },
}

/// The given-clause loop. None if the clauses are saturated, or the budget is spent.
fn derive_empty_clause(set: &mut ClauseSet<'_>) -> Option<EntryId> {
    // Among clauses of one priority, the oldest goes first.
    let mut passive: BinaryHeap<Reverse<(Priority, EntryId)>> = BinaryHeap::new();
    for id in 0..set.entries.len() {
        let priority = match set.complements(id) {
            [] | [_] => Priority::InputUnit,
            _ => Priority::Input,
        };
        passive.push(Reverse((priority, id)));
    }
    while !set.budget.is_spent() {
        let Reverse((_, selected)) = passive.pop()?;
        let Some(given) = set.simplify(selected) else {
            continue;
        };
        if set.complements(given).is_empty() {
            return Some(given);
        }
        set.active.push(given);
        for inferred in set.generate(given) {
            let Some(kept) = set.simplify(inferred) else {
                continue;
            };
            if set.complements(kept).is_empty() {
                return Some(kept);
            }
            let weight = weight_of(set.entries[kept].clause);
            passive.push(Reverse((Priority::Inferred { weight }, kept)));
        }
    }
    None
}

/// The size of a clause, less if it is ground and more for each variable.
fn weight_of(clause: Clause<'_>) -> u32 {
    let size: u32 = clause.complements.iter().map(|literal| literal.size).sum();
    if clause.vars.is_empty() {
        size / GROUND_WEIGHT_DIVISOR
    } else {
        size + clause.vars.len() as u32
    }
}
