//! The walk's rules for quantifiers: an existential block gets new variables, and a universal one
//! gets guessed values.

use super::instances::{Guess, Instances};
use super::pair::{Pair, Source};
use super::shuffle::Shuffle;
use super::stuck::{Backtrack, Stuck, Walked, first_success};
use super::walk::Walk;
use crate::kernel::{Head, Term, Terms};
use crate::limits::formulas::MOST_GUESSES;
use crate::logic::Shape;

impl<'a> Walk<'_, 'a> {
    /// Opens the existential quantifiers of the hypothesis from `source`, with new variables.
    pub(super) fn open_existential(&mut self, pair: Pair<Term<'a>>, source: Source) -> Walked<'a> {
        let proofs = self.proofs;
        let existential = pair[source];
        let vars = self.variables.for_quantifiers(existential.atom());
        let opened = pair.with(source, proofs.body(existential, &vars));
        let rest = self
            .instantiate_shuffled(opened, source.other(), &vars)
            .or_try(|| self.instantiate_alike(opened, source.other(), existential, &vars))
            .or_try(|| self.refute(opened))?;
        Ok(proofs.use_some(existential, &vars, rest))
    }

    /// Most steps keep the quantifiers as they are. So if the hypothesis from `source` is
    /// universal, with the sorts of `existential`, this tries the `vars` that have just opened that
    /// one, and spares a guess.
    fn instantiate_alike(
        &mut self,
        pair: Pair<Term<'a>>,
        source: Source,
        existential: Term<'a>,
        vars: &[Term<'a>],
    ) -> Walked<'a> {
        let proofs = self.proofs;
        let universal = pair[source];
        let is_alike = proofs.shape(universal) == Shape::Every
            && block_sorts(universal).eq(block_sorts(existential))
            && self.look_opposite(proofs.body(universal, vars), pair[source.other()]);
        if !is_alike {
            return Err(Stuck::Mismatch);
        }
        self.instantiate_at(pair, source, vars)
    }

    /// Tries those `vars` in other orders, if some are formulas or functions.
    fn instantiate_shuffled(
        &mut self,
        pair: Pair<Term<'a>>,
        source: Source,
        vars: &[Term<'a>],
    ) -> Walked<'a> {
        let proofs = self.proofs;
        let universal = pair[source];
        let has_no_symbol =
            |var: &Term<'a>| matches!(var.var_sort().head, Head::Prop | Head::Arrow);
        let may_be_shuffled = vars.iter().filter(|var| has_no_symbol(var)).count() > 1
            && proofs.shape(universal) == Shape::Every;
        let Some(vars) = may_be_shuffled.then(|| by_sorts(universal, vars)).flatten() else {
            return Err(Stuck::Mismatch);
        };
        let shuffle = Shuffle {
            instance: self.comparable(proofs.body(universal, &vars)),
            opposite: self.comparable(pair[source.other()]),
            vars: &vars,
            budget: self.budget.half(),
        };
        first_success(shuffle.orders(MOST_GUESSES), |values| {
            self.instantiate_at(pair, source, &values)
        })
    }

    /// Tries guessed values for the universal quantifiers of the hypothesis from `source`.
    pub(super) fn instantiate_universal(
        &mut self,
        pair: Pair<Term<'a>>,
        source: Source,
        both_universal: bool,
    ) -> Walked<'a> {
        let quantified = pair[source].atom();
        // The premise has had its turn then, and a guess with no value at all would only repeat
        // that search.
        let needs_value =
            both_universal && source == Source::Conclusion && quantified.body().loose > 0;
        let mut instances = self.instances(pair, source);
        let mut stuck = Stuck::Mismatch;
        while let Some(guess) = instances.next(&|_| true) {
            if needs_value && guess.iter().all(Option::is_none) {
                continue;
            }
            let values = completed(self.proofs, quantified, &guess);
            match self.instantiate_at(pair, source, &values) {
                Ok(proof) => return Ok(proof),
                Err(later) => stuck = stuck.or(later),
            }
        }
        Err(stuck)
    }

    fn instantiate_at(
        &mut self,
        pair: Pair<Term<'a>>,
        source: Source,
        values: &[Term<'a>],
    ) -> Walked<'a> {
        let proofs = self.proofs;
        let instance = proofs.body(pair[source], values);
        let rest = self.refute(pair.with(source, instance))?;
        Ok(proofs.use_every(pair[source], values, rest))
    }

    /// Guesses for the quantifiers of the hypothesis from `source`. A guess may have values for
    /// further quantifiers, which only the canonical form has in the same block.
    pub(super) fn instances(&mut self, pair: Pair<Term<'a>>, source: Source) -> Instances<'a> {
        let quantified = self.comparable(pair[source]);
        let opposite = self.comparable(pair[source.other()]);
        Instances::new(quantified, opposite, self.is_extensional(), self.budget)
    }
}

/// The sorts of the variables in the first block of quantifiers of the hypothesis.
pub(super) fn block_sorts(hypothesis: Term<'_>) -> impl Iterator<Item = Term<'_>> {
    let quantified = hypothesis.atom();
    quantified.leading(quantified.head)
}

/// All the variables, in an order that suits the sorts of the hypothesis's first block.
fn by_sorts<'a>(hypothesis: Term<'a>, vars: &[Term<'a>]) -> Option<Vec<Term<'a>>> {
    let mut unused = vars.to_vec();
    let take = |sort| {
        let position = unused.iter().position(|var| var.var_sort() == sort)?;
        Some(unused.remove(position))
    };
    let ordered = block_sorts(hypothesis).map(take).collect::<Option<_>>()?;
    unused.is_empty().then_some(ordered)
}

/// A value for each quantifier: the guessed one if there is one of the right sort, and else an
/// arbitrary one.
fn completed<'a>(terms: &Terms<'a>, quantified: Term<'a>, guess: &Guess<'a>) -> Vec<Term<'a>> {
    terms.values_for(quantified, |position, sort| match guess[position] {
        Some(value) if terms.sort_of(value) == sort => value,
        _ => terms.dont_care(sort),
    })
}
