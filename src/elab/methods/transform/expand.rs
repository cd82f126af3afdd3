//! Picks the rule of the walk that expands a pair of hypotheses. As in any tableau, the rules that
//! lose nothing come first, and those that guess or branch come last.

use super::pair::{Pair, Source};
use super::stuck::{Backtrack, Stuck, Walked, first_success};
use super::walk::{Walk, is_equivalence};
use crate::elab::search::Assumptions;
use crate::kernel::Term;
use crate::logic::Shape;
use crate::stack::deeper;

impl<'a> Walk<'_, 'a> {
    /// Falsum from a pair that is no immediate contradiction.
    pub(super) fn expand(&mut self, pair: Pair<Term<'a>>) -> Walked<'a> {
        let proofs = self.proofs;
        let shapes = pair.map(|hypothesis| proofs.shape(hypothesis));
        for source in Source::CONCLUSION_FIRST {
            if let Shape::Same(inner) = shapes[source] {
                let rest = self.refute(pair.with(source, inner))?;
                return Ok(proofs.use_parts(pair[source], rest));
            }
        }
        for source in Source::CONCLUSION_FIRST {
            if shapes[source] == Shape::Literal
                && let Some(meaning) = self.literal_meaning(pair[source])
            {
                return self.refute_derived(pair, source, meaning);
            }
        }
        if shapes.all(|shape| shape == Shape::Literal) {
            return self.refute_literals(pair).ok_or(Stuck::Mismatch);
        }
        self.expand_equivalence(pair)
            .or_try(|| self.skolemise(pair, shapes.premise))
            .or_try(|| self.expand_by_shape(pair, shapes))
    }

    /// Reads a denied equivalence of either formula as two clauses, as a prover does, unless the
    /// other has one, too.
    fn expand_equivalence(&mut self, pair: Pair<Term<'a>>) -> Walked<'a> {
        let premise_denies = is_equivalence(pair.premise) && !pair.premise.is_positive();
        // The hypothesis is the negation of what the conclusion says.
        let conclusion_denies = is_equivalence(pair.conclusion) && pair.conclusion.is_positive();
        let source = match (premise_denies, conclusion_denies) {
            (true, false) => Source::Premise,
            (false, true) => Source::Conclusion,
            _ => return Err(Stuck::Mismatch),
        };
        self.refute_derived(pair, source, self.proofs.other_form(pair[source]))
    }

    /// Existential quantifiers go first, since universal ones may need their variables. Connectives
    /// go last.
    fn expand_by_shape(&mut self, pair: Pair<Term<'a>>, shapes: Pair<Shape<'a>>) -> Walked<'a> {
        for source in Source::CONCLUSION_FIRST {
            if shapes[source] == Shape::Some {
                return self.open_existential(pair, source);
            }
        }
        let both_universal = shapes.all(|shape| shape == Shape::Every);
        let instantiated = first_success(Source::PREMISE_FIRST, |source| match shapes[source] {
            Shape::Every => self.instantiate_universal(pair, source, both_universal),
            _ => Err(Stuck::Mismatch),
        });
        instantiated.or_try(|| self.expand_connectives(pair, shapes))
    }

    fn expand_connectives(&mut self, pair: Pair<Term<'a>>, shapes: Pair<Shape<'a>>) -> Walked<'a> {
        for source in Source::CONCLUSION_FIRST {
            if let Shape::Either(..) = shapes[source] {
                return self
                    .attempt(|walk| walk.split_in_order(pair, source))
                    .or_try(|| self.split(pair, source));
            }
        }
        first_success(Source::PREMISE_FIRST, |source| match shapes[source] {
            Shape::Both(..) => self.pick_conjunct(pair, source),
            _ => Err(Stuck::Mismatch),
        })
    }

    /// Falsum from one hypothesis, such as the negation of a definition with its symbol unfolded.
    /// It is taken apart down to a conjunction, whose parts then make a pair.
    pub(super) fn refute_alone(&mut self, hypothesis: Term<'a>) -> Walked<'a> {
        let proofs = self.proofs;
        deeper(|| match proofs.shape(hypothesis) {
            Shape::Same(inner) => Ok(proofs.use_parts(hypothesis, self.refute_alone(inner)?)),
            Shape::Either(left, right) => {
                let left = self.refute_alone(left)?;
                let right = self.refute_alone(right)?;
                Ok(proofs.use_either(hypothesis, left, right))
            }
            Shape::Some => {
                let vars = self.variables.for_quantifiers(hypothesis.atom());
                let rest = self.refute_alone(proofs.body(hypothesis, &vars))?;
                Ok(proofs.use_some(hypothesis, &vars, rest))
            }
            Shape::Both(left, right) => self
                .refute(Pair::new(left, right))
                .map(|rest| proofs.use_parts(hypothesis, rest))
                .or_try(|| self.refute_among_conjuncts(hypothesis)),
            Shape::Literal | Shape::True | Shape::False | Shape::Every => {
                if let Some(meaning) = self.literal_meaning(hypothesis) {
                    return Ok(proofs.have(meaning, self.refute_alone(meaning.conclusion)?));
                }
                // `$true` fills the other half of the pair.
                let truth = proofs.trivial();
                let rest = self.refute(Pair::new(hypothesis, truth.conclusion))?;
                Ok(proofs.have(truth, rest))
            }
        })
    }

    /// The literals of the conjunction contradict each other, or another conjunct clashes with the
    /// whole.
    fn refute_among_conjuncts(&mut self, conjunction: Term<'a>) -> Walked<'a> {
        let proofs = self.proofs;
        let conjuncts = self.conjuncts(conjunction);
        let leaves = conjuncts.leaves.iter().copied();
        let literals = Assumptions::new(leaves.clone().filter(|leaf| leaf.is_literal()));
        let refutation = match literals.contradiction(proofs) {
            Some(refutation) => refutation,
            None => first_success(leaves.filter(|leaf| !leaf.is_literal()), |compound| {
                self.refute(Pair::new(compound, conjunction))
            })?,
        };
        Ok(proofs.close(&conjuncts.opened, refutation))
    }
}
