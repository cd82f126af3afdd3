//! Reverse unit propagation: assume the denials, and propagate through the ground premises to a conflict.

use super::Lemma;
use crate::elab::context::Context;
use crate::elab::ir::Proof;
use crate::elab::known::Known;
use crate::logic::Term;
use rustc_hash::{FxHashMap, FxHashSet};

pub(in crate::elab) fn propagate<'a>(
    context: &mut Context<'a>,
    known: &Known<'a>,
    lemmas: &[Lemma<'a>],
) -> Option<Proof<'a>> {
    let proofs = context.proofs;
    let mut holds: FxHashSet<Term<'a>> = known.literals().collect();
    // For each denial, the last entry of `waiting`, which links the lemmas that lack it.
    let mut last_waiting: FxHashMap<Term<'a>, usize> = FxHashMap::default();
    let mut waiting: Vec<(usize, Option<usize>)> = Vec::new();
    let mut lacking = vec![0; lemmas.len()];
    let mut ready = Vec::new();
    for (at, lemma) in lemmas.iter().enumerate().filter(|(_, lemma)| lemma.clause.vars.is_empty()) {
        for &denial in lemma.clause.denials.iter().filter(|denial| !holds.contains(denial)) {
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
        let Some(&denial) = lemma.clause.denials.iter().find(|denial| !holds.contains(denial)) else {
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

    let mut uses: FxHashMap<Term<'a>, u32> = FxHashMap::default();
    let apply = |lemma: Lemma<'a>, special: Option<Proof<'a>>, uses: &mut FxHashMap<Term<'a>, u32>| {
        let args = lemma.clause.denials.iter().map(|&denial| match special {
            Some(proof) if proof.conclusion == denial => proof,
            _ => {
                *uses.entry(denial).or_default() += 1;
                proofs.hypothesis(denial)
            }
        });
        proofs.apply(lemma.proof, &args.collect::<Vec<_>>())
    };
    let mut rest = apply(conflict, None, &mut uses);
    for (lemma, denial) in trail.into_iter().rev() {
        rest = match denial.negated() {
            _ if !uses.contains_key(&proofs.complement(denial)) => continue,
            Some(atom) => apply(lemma, Some(proofs.assume(&[atom], rest)), &mut uses),
            None => proofs.have(
                proofs.assume(&[denial], apply(lemma, Some(proofs.hypothesis(denial)), &mut uses)),
                rest,
            ),
        };
    }
    Some(rest)
}
