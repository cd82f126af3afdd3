//! Follows a nested record, such as E's `rw(rw(spm(a,b),c),d)`, which says in what order the parents were used but not
//! where. Each inference is tried at every place, and the results that look most like the conclusion are kept.

use super::clause_set::{ClauseSet, Entry, Source};
use super::generate::subterms;
use super::refute::assemble;
use crate::elab::methods::clausal::{Inference, ProvedClause, instance, subsumes, superpose};
use crate::elab::methods::clausify::Clausifier;
use crate::elab::search::{Assumptions, RIGID, Unifier};
use crate::graph::RecordedInference;
use crate::kernel::{Head, Proof, Term};
use crate::stack::deeper;
use rustc_hash::{FxBuildHasher, FxHashMap};
use std::hash::BuildHasher;

/// How many clauses are kept after each inference, in one attempt after another.
const WIDTHS: [usize; 5] = [4, 24, 150, 1000, 6000];

/// Falsum from the assumptions. The record's positions are among the premises.
pub(crate) fn replay<'a>(
    clausifier: &mut Clausifier<'_, 'a>,
    inference: Inference<'_, 'a>,
    record: &[RecordedInference<usize>],
) -> Option<Proof<'a>> {
    let Inference {
        proofs,
        assumptions,
        premises,
        budget,
    } = inference;
    (premises.len() == clausifier.premises.len()).then_some(())?;
    let (start, links) = record.split_first()?;
    let given = premises.iter().map(
        |&ProvedClause {
             proof,
             clause,
             floor,
         }| Entry {
            clause,
            floor,
            source: Source::Given(proof),
        },
    );
    let mut set = ClauseSet::new(
        proofs,
        clausifier.variables.limit(),
        budget,
        given.collect(),
    );
    set.is_ordered = false;
    let (start, wanted) = (set.renamed(start.premise?), shapes(assumptions.literals()));
    let last = budget
        .limit(WIDTHS)
        .find_map(|width| set.follow(start, links, (assumptions, &wanted), width))?;
    clausifier.budget = budget.renewed();
    let (Entry { clause, floor, .. }, proof) = (
        set.entries[last],
        assemble(clausifier, &set.entries[..=last])?,
    );
    let found = &[ProvedClause {
        proof: proofs.hypothesis(proof.conclusion),
        clause,
        floor,
    }];
    Some(proofs.have(
        proof,
        instance(Inference {
            premises: found,
            budget: clausifier.budget,
            ..inference
        })?,
    ))
}

/// How often each subterm occurs, up to its variables and the sides of equations.
type Shapes = FxHashMap<u64, i32>;

fn shapes<'a>(literals: impl Iterator<Item = Term<'a>>) -> Shapes {
    fn count(term: Term<'_>, counts: &mut Shapes) -> u64 {
        if term.is_var() {
            return 0;
        }
        let hashes = term.args.iter().map(|&arg| deeper(|| count(arg, counts)));
        let mix = |all: u64, next: u64| {
            if term.head == Head::Eq {
                all.wrapping_add(next)
            } else {
                FxBuildHasher.hash_one((all, next))
            }
        };
        let hash = hashes.fold(FxBuildHasher.hash_one(term.head), mix);
        *counts.entry(hash).or_default() += 1;
        hash
    }
    let mut counts = Shapes::default();
    literals.for_each(|literal| _ = count(literal, &mut counts));
    counts
}

impl<'a> ClauseSet<'a> {
    /// An entry that subsumes the conclusion. Any inference may be left out, since one rewriting here is several in the record.
    fn follow(
        &mut self,
        start: usize,
        links: &[RecordedInference<usize>],
        (conclusion, wanted): (&Assumptions<'a>, &Shapes),
        width: usize,
    ) -> Option<usize> {
        self.seen.clear();
        let mut kept = vec![(0, start)];
        for link in links {
            let mut inferred = Vec::new();
            self.budget
                .limit(&kept)
                .for_each(|&(_, at)| self.infer(at, link, &mut inferred));
            // The first clause is only there to start from, so that it does not crowd out better ones.
            kept.iter_mut()
                .filter(|(_, at)| *at == start)
                .for_each(|(distance, _)| *distance = i32::MAX);
            for mut at in self.budget.limit(inferred) {
                while let Some(shorter) = self.cut(at) {
                    at = shorter;
                }
                let complements = self.entries[at].clause.complements;
                if subsumes(complements, self.floor, conclusion, self.budget) {
                    return Some(at);
                }
                self.budget.charge(
                    complements
                        .iter()
                        .map(|complement| complement.size as usize)
                        .sum(),
                )?;
                let own = shapes(complements.iter().copied());
                let surplus = |more: &Shapes, fewer: &Shapes| {
                    more.iter()
                        .map(|(shape, count)| (count - fewer.get(shape).unwrap_or(&0)).max(0))
                        .sum::<i32>()
                };
                kept.push((surplus(&own, wanted) + surplus(wanted, &own), at));
            }
            kept.sort_by_key(|&(distance, at)| (distance, std::cmp::Reverse(at)));
            kept.truncate(width);
        }
        None
    }

    fn infer(&mut self, at: usize, link: &RecordedInference<usize>, inferred: &mut Vec<usize>) {
        let Some(other) = link.premise else {
            return self.instances(at, inferred);
        };
        match *self.entries[other].clause.complements {
            [only]
                if link.is_rewriting
                    && only.negated().is_some_and(|atom| atom.head == Head::Eq) =>
            {
                self.rewritings(at, other, only.args[0], inferred)
            }
            _ => {
                self.resolvents(at, other, inferred);
                self.superpositions(at, other, inferred);
                self.superpositions(other, at, inferred);
            }
        }
    }

    /// Each subterm that is an instance of a side of the equation is rewritten: everywhere, or on one side of a literal.
    fn rewritings(
        &mut self,
        at: usize,
        unit: usize,
        equation: Term<'a>,
        inferred: &mut Vec<usize>,
    ) {
        let (proofs, complements, mut unifier) = (
            self.proofs,
            self.entries[at].clause.complements,
            Unifier::new(self.budget),
        );
        let bank = self.bank(&mut unifier, unit);
        for place in Vec::from_iter(
            complements
                .iter()
                .flat_map(|&complement| subterms(proofs, complement, self.floor)),
        ) {
            for side in [1, 2]
                .into_iter()
                .filter(|&side| equation.args[side].head == place.head)
            {
                unifier.undo(0);
                if !unifier.unify((equation.args[side], bank), (place, RIGID)) {
                    continue;
                }
                let result = unifier.resolve((equation.args[3 - side], bank));
                let everywhere = Vec::from_iter(
                    complements
                        .iter()
                        .map(|&complement| proofs.replace(complement, place, result)),
                );
                let on_one_side =
                    complements
                        .iter()
                        .enumerate()
                        .flat_map(|(position, complement)| {
                            let (positive, atom) = complement.signed();
                            let sides = (1..3).filter(move |&side| {
                                atom.head == Head::Eq && atom.args[side] == place
                            });
                            sides.map(move |side| {
                                let (mut all, atom) = (
                                    complements.to_vec(),
                                    if side == 1 {
                                        proofs.equation(result, atom.args[2])
                                    } else {
                                        proofs.equation(atom.args[1], result)
                                    },
                                );
                                all[position] = if positive { atom } else { proofs.not(atom) };
                                all
                            })
                        });
                for rewritten in on_one_side.chain([everywhere]) {
                    inferred.extend(self.record_new(rewritten, superpose, [at, unit]));
                }
            }
        }
    }
}
