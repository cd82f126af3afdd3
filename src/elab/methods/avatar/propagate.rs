//! Reverse unit propagation: assume the complements, and propagate through the ground premises to a conflict.

use crate::elab::methods::clausal::{Inference, ProvedClause};
use crate::kernel::{Proof, Term};
use crate::logic::Proofs;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

/// The propagations that lead to a conflict.
pub(super) struct Trail<'a> {
    /// Each is a premise and the one complement that it lacked, whose complement therefore holds.
    pub propagations: Vec<(ProvedClause<'a>, Term<'a>)>,
    pub conflict: ProvedClause<'a>,
}

pub(crate) fn propagate<'a>(inference: Inference<'_, 'a>) -> Option<Proof<'a>> {
    Some(refutation(inference.proofs, &trail(inference)?))
}

pub(super) fn trail<'a>(
    Inference {
        proofs,
        assumptions,
        premises,
        ..
    }: Inference<'_, 'a>,
) -> Option<Trail<'a>> {
    let mut holds = FxHashSet::with_capacity_and_hasher(
        assumptions.literals().len() + premises.len(),
        FxBuildHasher,
    );
    holds.extend(assumptions.literals());
    // For each complement, the last entry of `waiting`, which links the premises that lack it.
    let mut last_waiting: FxHashMap<Term<'a>, usize> =
        FxHashMap::with_capacity_and_hasher(premises.len(), FxBuildHasher);
    let mut waiting: Vec<(usize, Option<usize>)> = Vec::new();
    let mut lacking = vec![0; premises.len()];
    let mut ready = Vec::new();
    for (at, premise) in premises
        .iter()
        .enumerate()
        .filter(|(_, premise)| premise.clause.vars.is_empty())
    {
        for &complement in premise
            .clause
            .complements
            .iter()
            .filter(|complement| !holds.contains(*complement))
        {
            waiting.push((at, last_waiting.insert(complement, waiting.len())));
            lacking[at] += 1;
        }
        if lacking[at] <= 1 {
            ready.push(at);
        }
    }

    let mut propagations = Vec::new();
    let mut next = 0;
    let conflict = loop {
        let premise = premises[*ready.get(next)?];
        next += 1;
        let Some(&complement) = premise
            .clause
            .complements
            .iter()
            .find(|complement| !holds.contains(*complement))
        else {
            break premise;
        };
        let derived = proofs.complement(complement);
        if !holds.insert(derived) {
            continue;
        }
        propagations.push((premise, complement));
        let mut entry = last_waiting.get(&derived).copied();
        while let Some((at, earlier)) = entry.map(|entry| waiting[entry]) {
            lacking[at] -= 1;
            if lacking[at] == 1 {
                ready.push(at);
            }
            entry = earlier;
        }
    };

    Some(Trail {
        propagations,
        conflict,
    })
}

/// Falsum from the conflict, with those propagations around or inside it that it needs.
pub(super) fn refutation<'a>(
    proofs: &Proofs<'a>,
    &Trail {
        ref propagations,
        conflict,
    }: &Trail<'a>,
) -> Proof<'a> {
    let mut uses: FxHashMap<Term<'a>, u32> = propagations
        .iter()
        .map(|&(_, complement)| (proofs.complement(complement), 0))
        .collect();
    let mut needed = Vec::new();
    let count = |premise: ProvedClause<'a>,
                 except: Option<Term<'a>>,
                 uses: &mut FxHashMap<Term<'a>, u32>| {
        let complements = premise
            .clause
            .complements
            .iter()
            .filter(|&&complement| Some(complement) != except);
        complements.for_each(|complement| _ = uses.get_mut(complement).map(|count| *count += 1));
    };
    count(conflict, None, &mut uses);
    for &(premise, complement) in propagations.iter().rev() {
        if let used @ 1.. = uses[&proofs.complement(complement)] {
            count(premise, Some(complement), &mut uses);
            needed.push((premise, complement, used));
        }
    }

    // A negation that is used once is proved on the spot, and so is a unit clause.
    let mut on_the_spot: FxHashMap<Term<'a>, Proof<'a>> = FxHashMap::default();
    let apply = |premise: ProvedClause<'a>, given: &FxHashMap<Term<'a>, Proof<'a>>| {
        let args = premise.clause.complements.iter().map(|&complement| {
            given
                .get(&complement)
                .copied()
                .unwrap_or_else(|| proofs.hypothesis(complement))
        });
        proofs.apply(premise.proof, &args.collect::<Vec<_>>())
    };
    for &(premise, atom, used) in needed.iter().rev() {
        if atom.negated().is_none() && (used == 1 || premise.clause.complements.len() == 1) {
            on_the_spot.insert(
                proofs.not(atom),
                proofs.assume(&[atom], apply(premise, &on_the_spot)),
            );
        }
    }
    needed.into_iter().fold(
        apply(conflict, &on_the_spot),
        |rest, (premise, complement, _)| match complement.negated() {
            Some(atom) => {
                on_the_spot.insert(complement, proofs.assume(&[atom], rest));
                apply(premise, &on_the_spot)
            }
            None if on_the_spot.contains_key(&proofs.not(complement)) => rest,
            None => proofs.share(
                proofs.assume(&[proofs.not(complement)], rest),
                &[proofs.assume(&[complement], apply(premise, &on_the_spot))],
            ),
        },
    )
}
