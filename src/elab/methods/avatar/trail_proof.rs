//! Turns a trail of unit propagation into a proof of falsum.
//!
//! A clause is stated as "its complements imply falsum", so the two signs differ. A premise that
//! derives `~p` gives a proof of `~p`, which can stand wherever that is needed. A premise that
//! derives `p` needs a proof of `~p`, so the rest of the refutation goes inside it, under `p`.

use super::trail::{Propagation, Trail, find_trail};
use crate::elab::methods::clausal::{Inference, ProvedClause};
use crate::kernel::{Proof, Term};
use crate::logic::Proofs;
use rustc_hash::FxHashMap;

/// Falsum by unit propagation, with no new lemmas.
pub(super) fn refute_by_propagation<'a>(inference: Inference<'_, 'a>) -> Option<Proof<'a>> {
    let trail = find_trail(inference)?;
    Some(prove_conflict(inference.proofs, &trail))
}

/// Falsum from the conflict, and from those propagations that it depends on.
pub(super) fn prove_conflict<'a>(proofs: &Proofs<'a>, trail: &Trail<'a>) -> Proof<'a> {
    let needed = needed_propagations(proofs, trail);
    let mut builder = ConflictProver {
        proofs,
        inlined: FxHashMap::default(),
    };
    // A negative literal needs no cut if it is used once, or comes from a unit clause.
    for &(Propagation { premise, missing }, uses) in needed.iter().rev() {
        let is_unit_clause = premise.clause.complements.len() == 1;
        if missing.is_positive() && (uses == 1 || is_unit_clause) {
            let derived = proofs.not(missing);
            let proof = proofs.assume(&[missing], builder.apply(premise));
            builder.inlined.insert(derived, proof);
        }
    }
    let mut refutation = builder.apply(trail.conflict);
    for (propagation, _) in needed {
        refutation = builder.discharge(propagation, refutation);
    }
    refutation
}

/// The propagations that the conflict depends on, last first, each with the number of its uses.
fn needed_propagations<'a>(proofs: &Proofs<'a>, trail: &Trail<'a>) -> Vec<(Propagation<'a>, u32)> {
    let derived_by = |propagation: &Propagation<'a>| proofs.complement(propagation.missing);
    let derived = trail.propagations.iter().map(derived_by);
    let mut uses: FxHashMap<Term<'a>, u32> = derived.map(|literal| (literal, 0)).collect();
    count_uses(trail.conflict, None, &mut uses);
    let mut needed = Vec::new();
    for propagation in trail.propagations.iter().rev() {
        let count = uses[&derived_by(propagation)];
        if count > 0 {
            count_uses(propagation.premise, Some(propagation.missing), &mut uses);
            needed.push((*propagation, count));
        }
    }
    needed
}

/// Counts a use of each derived literal that is a complement of `premise`, `except` one.
fn count_uses<'a>(
    premise: ProvedClause<'a>,
    except: Option<Term<'a>>,
    uses: &mut FxHashMap<Term<'a>, u32>,
) {
    for &complement in premise.clause.complements {
        if Some(complement) != except
            && let Some(count) = uses.get_mut(&complement)
        {
            *count += 1;
        }
    }
}

/// Builds the refutation from the conflict outward.
struct ConflictProver<'p, 'a> {
    proofs: &'p Proofs<'a>,
    /// The negations whose proofs stand where they are used. Any other literal is a hypothesis.
    inlined: FxHashMap<Term<'a>, Proof<'a>>,
}

impl<'a> ConflictProver<'_, 'a> {
    /// Falsum from `premise` and its complements.
    fn apply(&self, premise: ProvedClause<'a>) -> Proof<'a> {
        let prove = |complement: &Term<'a>| match self.inlined.get(complement) {
            Some(&proof) => proof,
            None => self.proofs.hypothesis(*complement),
        };
        let args: Vec<Proof<'a>> = premise.clause.complements.iter().map(prove).collect();
        self.proofs.apply(premise.proof, &args)
    }

    /// Falsum, from a refutation `rest` that may assume the literal that is derived.
    fn discharge(&mut self, propagation: Propagation<'a>, rest: Proof<'a>) -> Proof<'a> {
        let proofs = self.proofs;
        let Propagation { premise, missing } = propagation;
        if let Some(atom) = missing.negated() {
            self.inlined.insert(missing, proofs.assume(&[atom], rest));
            return self.apply(premise);
        }
        if self.inlined.contains_key(&proofs.not(missing)) {
            return rest;
        }
        let continuation = proofs.assume(&[proofs.not(missing)], rest);
        let derived = proofs.assume(&[missing], self.apply(premise));
        proofs.share(continuation, &[derived])
    }
}
