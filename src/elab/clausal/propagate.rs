//! Reverse unit propagation: assume the denials, and propagate through the ground premises to a conflict.

use super::Lemma;
use crate::elab::context::Context;
use crate::elab::ir::{Proof, Proofs};
use crate::elab::known::Known;
use crate::logic::Term;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

pub(in crate::elab) fn propagate<'a>(
    context: &mut Context<'a>,
    known: &Known<'a>,
    lemmas: &[Lemma<'a>],
) -> Option<Proof<'a>> {
    let proofs = context.proofs;
    let mut holds = FxHashSet::with_capacity_and_hasher(known.literals().len() + lemmas.len(), FxBuildHasher);
    holds.extend(known.literals());
    // For each denial, the last entry of `waiting`, which links the lemmas that lack it.
    let mut last_waiting: FxHashMap<Term<'a>, usize> =
        FxHashMap::with_capacity_and_hasher(lemmas.len(), FxBuildHasher);
    let mut waiting: Vec<(usize, Option<usize>)> = Vec::new();
    let mut lacking = vec![0; lemmas.len()];
    let mut ready = Vec::new();
    for (at, lemma) in lemmas.iter().enumerate().filter(|(_, lemma)| lemma.clause.vars.is_empty()) {
        for &denial in lemma.clause.denials.iter().filter(|denial| !holds.contains(*denial)) {
            waiting.push((at, last_waiting.insert(denial, waiting.len())));
            lacking[at] += 1;
        }
        if lacking[at] <= 1 {
            ready.push(at);
        }
    }

    // Each entry is a lemma and the one denial that it lacked, whose complement therefore holds.
    let mut trail: Vec<(Lemma<'a>, Term<'a>)> = Vec::new();
    let mut next = 0;
    let conflict = loop {
        let lemma = lemmas[*ready.get(next)?];
        next += 1;
        let Some(&denial) = lemma.clause.denials.iter().find(|denial| !holds.contains(*denial)) else {
            break lemma;
        };
        let derived = proofs.complement(denial);
        if !holds.insert(derived) {
            continue;
        }
        trail.push((lemma, denial));
        let mut entry = last_waiting.get(&derived).copied();
        while let Some((at, earlier)) = entry.map(|entry| waiting[entry]) {
            lacking[at] -= 1;
            if lacking[at] == 1 {
                ready.push(at);
            }
            entry = earlier;
        }
    };

    Some(refutation(proofs, &trail, conflict))
}

/// Falsum from the `conflict`, with those propagations around or inside it that it needs.
fn refutation<'a>(proofs: &Proofs<'a>, trail: &[(Lemma<'a>, Term<'a>)], conflict: Lemma<'a>) -> Proof<'a> {
    let mut uses: FxHashMap<Term<'a>, u32> =
        trail.iter().map(|&(_, denial)| (proofs.complement(denial), 0)).collect();
    let mut needed = Vec::new();
    let count = |lemma: Lemma<'a>, except: Option<Term<'a>>, uses: &mut FxHashMap<Term<'a>, u32>| {
        let denials = lemma.clause.denials.iter().filter(|&&denial| Some(denial) != except);
        denials.for_each(|denial| _ = uses.get_mut(denial).map(|count| *count += 1));
    };
    count(conflict, None, &mut uses);
    for &(lemma, denial) in trail.iter().rev() {
        if let used @ 1.. = uses[&proofs.complement(denial)] {
            count(lemma, Some(denial), &mut uses);
            needed.push((lemma, denial, used));
        }
    }

    // A negation that is used once is proved on the spot, and so is a unit clause.
    let mut on_the_spot: FxHashMap<Term<'a>, Proof<'a>> = FxHashMap::default();
    let apply = |lemma: Lemma<'a>, given: &FxHashMap<Term<'a>, Proof<'a>>| {
        let args = lemma
            .clause
            .denials
            .iter()
            .map(|&denial| given.get(&denial).copied().unwrap_or_else(|| proofs.hypothesis(denial)));
        proofs.apply(lemma.proof, &args.collect::<Vec<_>>())
    };
    for &(lemma, atom, used) in needed.iter().rev() {
        if atom.negated().is_none() && (used == 1 || lemma.clause.denials.len() == 1) {
            on_the_spot.insert(proofs.not(atom), proofs.assume(&[atom], apply(lemma, &on_the_spot)));
        }
    }
    needed.into_iter().fold(apply(conflict, &on_the_spot), |rest, (lemma, denial, _)| {
        match denial.negated() {
            Some(atom) => {
                on_the_spot.insert(denial, proofs.assume(&[atom], rest));
                apply(lemma, &on_the_spot)
            }
            None if on_the_spot.contains_key(&proofs.not(denial)) => rest,
            None => proofs.share(
                proofs.assume(&[proofs.not(denial)], rest),
                &[proofs.assume(&[denial], apply(lemma, &on_the_spot))],
            ),
        }
    })
}
