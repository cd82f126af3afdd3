//! Reaches a conjunct of a long conjunction. Passing the conjuncts before it one by one would make
//! the proofs of all the clauses quadratic together. So shared lemmas lead from the whole to every
//! so many of its suffixes.

use super::follow::Follower;
use crate::elab::search::{ClausePath, Conjunction, Facts};
use crate::kernel::{Head, Proof, Term};
use crate::limits::formulas::CONJUNCTS_PER_LEMMA;
use crate::logic::Proofs;
use crate::stack::deeper;

impl<'a> Follower<'_, 'a> {
    /// Falsum from an instance of a conjunction, through its conjunct at `position`.
    pub(super) fn refute_conjunct(
        &mut self,
        conjunction: &Conjunction<'a>,
        instance: Term<'a>,
        position: usize,
    ) -> Option<Proof<'a>> {
        let proofs = self.extension.proofs;
        let skipped = position - position % CONJUNCTS_PER_LEMMA;
        // The first few conjuncts are near enough without a lemma.
        if skipped <= CONJUNCTS_PER_LEMMA {
            return self.refute_from_suffix(conjunction, instance, 0, position);
        }
        let lemma = self.skipping_lemma(conjunction, instance, skipped);
        // The lemma says `instance => ~~suffix`.
        let suffix = lemma.conclusion.consequent().negated()?.negated()?;
        let refutation = self.refute_from_suffix(conjunction, suffix, skipped, position)?;
        let given = proofs.hypothesis(instance);
        Some(proofs.apply(lemma, &[given, proofs.assume(&[suffix], refutation)]))
    }

    /// The same from what is left of the instance without its first `skipped` conjuncts.
    fn refute_from_suffix(
        &mut self,
        conjunction: &Conjunction<'a>,
        suffix: Term<'a>,
        skipped: usize,
        position: usize,
    ) -> Option<Proof<'a>> {
        let proofs = self.extension.proofs;
        let wanted = conjunction.parts[position];
        let suffixes = suffix.spine(Head::And).take(position - skipped + 1);
        let suffixes: Vec<Term<'a>> = suffixes.collect();
        let (&last, earlier) = suffixes.split_last()?;
        // The wanted conjunct is the first of the last suffix, or all of it.
        if last.head == Head::And {
            Some(use_suffixes(
                proofs,
                &suffixes,
                self.refute(wanted, last.left())?,
            ))
        } else {
            Some(use_suffixes(proofs, earlier, self.refute(wanted, last)?))
        }
    }

    /// The lemma that leads from the instance past its first `skipped` conjuncts.
    fn skipping_lemma(
        &mut self,
        conjunction: &Conjunction<'a>,
        instance: Term<'a>,
        skipped: usize,
    ) -> Proof<'a> {
        let proofs = self.extension.proofs;
        let facts = &mut self.extension.facts;
        // In general form, the lemma would take all the variables of the block. So it is about the
        // instance.
        if self.has_chosen_block {
            let suffixes: Vec<Term<'a>> = instance.spine(Head::And).take(skipped + 1).collect();
            let vars = Term::free_vars([instance]);
            return suffix_lemma(proofs, facts, &suffixes, &vars, &mut |var| var);
        }
        let ClausePath { unifier, bank, .. } = &mut self.path;
        let value = &mut |var| unifier.resolve((var, *bank));
        let suffixes = &conjunction.suffixes[..=skipped];
        suffix_lemma(proofs, facts, suffixes, conjunction.free_vars(), value)
    }
}

/// Falsum from the first of the conjunctions, each the tail of the one before, given falsum from
/// the last one's parts.
fn use_suffixes<'a>(proofs: &Proofs<'a>, suffixes: &[Term<'a>], mut rest: Proof<'a>) -> Proof<'a> {
    for &conjunction in suffixes.iter().rev() {
        rest = proofs.use_parts(conjunction, rest);
    }
    rest
}

/// `whole => ~~suffix` for the first and the last of `suffixes`, at the `value` of each of their
/// `vars`. They are a multiple of [`CONJUNCTS_PER_LEMMA`] apart, and the proof goes on from the
/// lemma for the multiple before.
fn suffix_lemma<'a>(
    proofs: &Proofs<'a>,
    facts: &mut Facts<'a>,
    suffixes: &[Term<'a>],
    vars: &[Term<'a>],
    value: &mut dyn FnMut(Term<'a>) -> Term<'a>,
) -> Proof<'a> {
    let &[whole, .., suffix] = suffixes else {
        unreachable!("a lemma skips some conjuncts");
    };
    let skipped = suffixes.len() - 1;
    let skipped_before = skipped - CONJUNCTS_PER_LEMMA;
    let prove = |facts: &mut Facts<'a>| {
        let clash = proofs.contradict(proofs.hypothesis(suffix));
        let mut refutation = use_suffixes(proofs, &suffixes[skipped_before..skipped], clash);
        if skipped_before > 0 {
            let fewer = &suffixes[..=skipped_before];
            let previous = deeper(|| suffix_lemma(proofs, facts, fewer, vars, &mut |var| var));
            let given = proofs.hypothesis(whole);
            let denial = proofs.assume(&[suffixes[skipped_before]], refutation);
            refutation = proofs.apply(previous, &[given, denial]);
        }
        proofs.assume(&[whole, proofs.not(suffix)], refutation)
    };
    let statement = proofs.chain(Head::Imp, &[whole, proofs.not(suffix)], proofs.falsum());
    facts.tautology(vars, statement, prove, value)
}
