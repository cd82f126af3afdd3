//! Replay of a nested record, such as E's `rw(rw(spm(a,b),c),d)`, which says in what order the
//! parents were used but not where.
//!
//! It is a beam search: each inference is tried at every position, and the results that look most
//! like the conclusion are kept for the next.
//!
//! ```text
//! premises    1: p(f(a), f(b))       2: f(X) = X       3: a = c
//! record      rw(rw(1, 2), 3)
//! conclusion  p(c, f(b))
//! found       p(a, f(b)) and p(f(a), b) by premise 2, and from the first the conclusion by 3
//! ```

use super::assemble::prove_last;
use super::clause_set::{ClauseSet, Entry, EntryId, rewritable_subterms};
use super::features::Features;
use super::simplify::rewrite_at_root;
use crate::elab::methods::clausal::{
    Inference, instance, prove_by_refutation, subsumes, superpose,
};
use crate::elab::methods::{Context, Failure, Goal, Outcome};
use crate::elab::search::{Assumptions, Unifier};
use crate::graph::RecordedInference;
use crate::kernel::{Proof, Term};
use crate::limits::clausal::BEAM_WIDTHS;
use crate::logic::{Proofs, Side};
use std::cmp::Reverse;

pub(crate) fn by_replay<'a>(context: &mut Context<'_, 'a>, goal: &Goal<'a>) -> Outcome<'a> {
    prove_by_refutation(context, goal, |context, inference| {
        // The record has positions among all premises, which have to be those of the entries.
        if inference.premises.len() != goal.premises.len() {
            return Err(Failure::Needs("premises that are all clauses"));
        }
        let floor = context.variables.limit();
        let entries = inference.premises.iter().copied().map(Entry::given);
        let mut set = ClauseSet::new(inference.proofs, floor, inference.budget, entries.collect());
        set.is_ordered = false;
        let last = replay_record(&mut set, &goal.record, inference.assumptions)?;
        context.budget = inference.budget.renewed();
        let refutation = refute_with_last(context, goal, inference, &set.entries[..=last]);
        let sought = "a proof of each inference that was replayed";
        context.conclude(refutation, sought)
    })
}

/// Falsum from the last entry, which subsumes the conclusion.
fn refute_with_last<'a>(
    context: &mut Context<'_, 'a>,
    goal: &Goal<'a>,
    inference: Inference<'_, 'a>,
    entries: &[Entry<'a>],
) -> Option<Proof<'a>> {
    let proofs = inference.proofs;
    let lemma = prove_last(context, &goal.unfoldable, entries)?;
    let premise = entries
        .last()?
        .proved_by(proofs.hypothesis(lemma.conclusion));
    let refutation = instance(Inference {
        premises: &[premise],
        budget: context.budget,
        ..inference
    })?;
    Some(proofs.have(lemma, refutation))
}

/// An entry that subsumes the `conclusion`, found with ever wider beams.
fn replay_record<'a>(
    set: &mut ClauseSet<'a>,
    record: &[RecordedInference<usize>],
    conclusion: &Assumptions<'a>,
) -> Result<EntryId, Failure> {
    const NO_RECORD: Failure = Failure::Needs("a step that lists its inferences");
    let (first, inferences) = record.split_first().ok_or(NO_RECORD)?;
    let start = first.premise.ok_or(NO_RECORD)?;
    let search = BeamSearch {
        start: set.renamed(start),
        inferences,
        conclusion,
        wanted: Features::of(conclusion.literals()),
    };
    let budget = set.budget;
    let mut widths = budget.limit(BEAM_WIDTHS);
    let found = widths.find_map(|width| search.run(set, width));
    found.ok_or_else(|| Failure::of_search(budget, "the inferences that the step lists"))
}

/// What stays the same from one width of the beam to the next.
struct BeamSearch<'s, 'a> {
    start: EntryId,
    inferences: &'s [RecordedInference<usize>],
    conclusion: &'s Assumptions<'a>,
    wanted: Features,
}

/// A clause in the beam, with its distance from the conclusion.
struct BeamEntry {
    id: EntryId,
    distance: i32,
}

impl<'a> BeamSearch<'_, 'a> {
    /// Earlier clauses stay in the beam, so any inference may be skipped. That is needed because
    /// one rewriting here can do the work of several in the record.
    fn run(&self, set: &mut ClauseSet<'a>, width: usize) -> Option<EntryId> {
        let budget = set.budget;
        set.seen.clear();
        // The start ranks last, so that it does not crowd out clauses that have made progress.
        let mut beam = vec![BeamEntry {
            id: self.start,
            distance: i32::MAX,
        }];
        for inference in self.inferences {
            let mut inferred = Vec::new();
            for entry in budget.limit(&beam) {
                set.infer(entry.id, inference, &mut inferred);
            }
            for mut id in budget.limit(inferred) {
                while let Some(shorter) = set.delete_literal(id) {
                    id = shorter;
                }
                let complements = set.complements(id);
                if subsumes(complements, set.floor, self.conclusion, budget) {
                    return Some(id);
                }
                let size = complements
                    .iter()
                    .map(|literal| literal.size as usize)
                    .sum();
                budget.charge(size)?;
                let distance = Features::of(complements.iter().copied()).distance(&self.wanted);
                beam.push(BeamEntry { id, distance });
            }
            // The nearest are kept, and among equals the newest.
            beam.sort_by_key(|entry| (entry.distance, Reverse(entry.id)));
            beam.truncate(width);
        }
        None
    }
}

impl<'a> ClauseSet<'a> {
    /// All that the recorded `inference` may have made of the clause.
    fn infer(
        &mut self,
        id: EntryId,
        inference: &RecordedInference<usize>,
        inferred: &mut Vec<EntryId>,
    ) {
        let Some(other) = inference.premise else {
            self.unary_inferences(id, inferred);
            return;
        };
        if inference.is_rewriting
            && let [only] = *self.complements(other)
            && only.as_disequation().is_some()
        {
            self.rewritings(id, other, only.atom(), inferred);
        } else {
            self.resolvents(id, other, inferred);
            self.superpositions(id, other, inferred);
            self.superpositions(other, id, inferred);
        }
    }

    /// Rewrites each subterm that is an instance of a side of `equation`, the literal of `unit`.
    fn rewritings(
        &mut self,
        id: EntryId,
        unit: EntryId,
        equation: Term<'a>,
        inferred: &mut Vec<EntryId>,
    ) {
        let mut unifier = Unifier::new(self.budget);
        let bank = self.bank(&mut unifier, unit);
        let subterms: Vec<Term<'a>> = self
            .complements(id)
            .iter()
            .flat_map(|&literal| rewritable_subterms(self.proofs, literal, self.floor))
            .collect();
        for from in subterms {
            for side in Side::BOTH {
                if let Some(to) = rewrite_at_root(&mut unifier, (equation, bank), side, from) {
                    self.replacements(id, unit, [from, to], inferred);
                }
            }
        }
    }

    /// Replaces `from` by `to`: where it is one whole side of an equation, and then everywhere.
    fn replacements(
        &mut self,
        id: EntryId,
        unit: EntryId,
        [from, to]: [Term<'a>; 2],
        inferred: &mut Vec<EntryId>,
    ) {
        let proofs = self.proofs;
        let complements = self.complements(id);
        let replace = |&complement: &Term<'a>| proofs.replace(complement, from, to);
        let everywhere = complements.iter().map(replace).collect();
        for (position, &complement) in complements.iter().enumerate() {
            let atom = complement.atom();
            for side in Side::BOTH {
                if atom.is_equation() && atom.side(side) == from {
                    let mut on_one_side = complements.to_vec();
                    on_one_side[position] = replace_side(proofs, complement, side, to);
                    inferred.extend(self.record_new(on_one_side, superpose, [id, unit]));
                }
            }
        }
        inferred.extend(self.record_new(everywhere, superpose, [id, unit]));
    }
}

/// An equation or a disequation, with `term` as one of its sides.
fn replace_side<'a>(
    proofs: &Proofs<'a>,
    literal: Term<'a>,
    side: Side,
    term: Term<'a>,
) -> Term<'a> {
    let [left, right] = literal.atom().sides();
    let equation = match side {
        Side::Left => proofs.equation(term, right),
        Side::Right => proofs.equation(left, term),
    };
    if literal.is_positive() {
        equation
    } else {
        proofs.not(equation)
    }
}
