//! Turns the record of a successful search into a proof, with a cut for each derived clause.

use super::clause_set::{Entry, Source};
use crate::elab::methods::Context;
use crate::elab::methods::clausal::{Inference, ProvedClause, prove_clause};
use crate::elab::methods::clausify::Clausifier;
use crate::elab::search::Assumptions;
use crate::kernel::{Proof, SymbolId};
use rustc_hash::FxHashSet;

/// Proves the last entry, from those that it rests on.
pub(super) fn prove_last<'a>(
    context: &mut Context<'_, 'a>,
    unfoldable: &FxHashSet<SymbolId>,
    entries: &[Entry<'a>],
) -> Option<Proof<'a>> {
    let proofs = context.proofs;
    let is_needed = ancestors_of_last(entries);
    let mut proved: Vec<Option<ProvedClause<'a>>> = vec![None; entries.len()];
    let mut lemmas = Vec::new();
    for (id, entry) in entries.iter().enumerate() {
        if !is_needed[id] {
            continue;
        }
        // Each proof gets variables of its own, since one may end up inside another.
        let clause = context.variables.rename(entry.clause);
        let assumptions = &Assumptions::of(clause);
        let refutation = match entry.source {
            Source::Given(proof) => {
                proved[id] = Some(entry.proved_by(proof));
                continue;
            }
            Source::Formula(proof) => {
                Clausifier::new(context, &[], unfoldable).refute_formula(assumptions, proof)?
            }
            Source::Inferred(refuter, [first, second]) => {
                let parents = [proved[first]?, proved[second]?];
                let distinct = if first == second { 1 } else { 2 };
                refuter(Inference {
                    proofs,
                    assumptions,
                    premises: &parents[..distinct],
                    budget: context.budget,
                })?
            }
        };
        let lemma = prove_clause(proofs, clause, refutation);
        lemmas.push(lemma);
        proved[id] = Some(entry.proved_by(proofs.hypothesis(lemma.conclusion)));
    }
    let mut proof = proved.pop().flatten()?.proof;
    for lemma in lemmas.into_iter().rev() {
        proof = proofs.have(lemma, proof);
    }
    Some(proof)
}

/// For each entry, whether it is the last one or an ancestor of that.
fn ancestors_of_last(entries: &[Entry<'_>]) -> Vec<bool> {
    let mut is_needed = vec![false; entries.len()];
    if let Some(last) = is_needed.last_mut() {
        *last = true;
    }
    for (id, entry) in entries.iter().enumerate().rev() {
        if is_needed[id]
            && let Source::Inferred(_, [first, second]) = entry.source
        {
            is_needed[first] = true;
            is_needed[second] = true;
        }
    }
    is_needed
}
