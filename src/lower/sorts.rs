//! Universal quantifiers over sorts, for a target in which their proofs are not functions. There
//! such a quantifier is *sealed*: `SortIntro` makes its proof from a function, and `SortElim` gives
//! that back.

use super::builder::Builder;
use crate::backends::lpi::{self, SORT_ELIM, SORT_INTRO};
use crate::gate::Translate;
use crate::kernel::{Head, Justification, Proof, Rule, Term, TheoryAxiom};

impl<'t, 'a, 'n: 't> Builder<'_, 't, '_, 'a, 'n> {
    /// A proof of what is left of `universal` after the `outer` values, from a function of the next
    /// sort.
    pub fn seal(
        &mut self,
        universal: Term<'a>,
        outer: &[Term<'a>],
        function: lpi::Term<'t>,
    ) -> lpi::Term<'t> {
        self.apply_sort_axiom(&SORT_INTRO, universal, outer, function)
    }

    /// The inverse of `seal`.
    fn unseal(
        &mut self,
        universal: Term<'a>,
        outer: &[Term<'a>],
        proof: lpi::Term<'t>,
    ) -> lpi::Term<'t> {
        self.apply_sort_axiom(&SORT_ELIM, universal, outer, proof)
    }

    /// The axiom, applied to the predicate of `universal` once the `outer` values are in, and to
    /// `proof`.
    fn apply_sort_axiom(
        &mut self,
        axiom: &'static lpi::Global<'static>,
        universal: Term<'a>,
        outer: &[Term<'a>],
        proof: lpi::Term<'t>,
    ) -> lpi::Term<'t> {
        let rest = self.lowerer.proofs.open(universal, outer);
        let predicate = self.predicate(rest.bound_sort(), rest.body());
        self.apply(lpi::Term::Global(axiom), &[predicate, proof])
    }

    /// The proof of a universal formula, as a function.
    pub fn function_of(&mut self, universal: Term<'a>, proof: lpi::Term<'t>) -> lpi::Term<'t> {
        if self.is_sealed(universal.bound_sort()) {
            self.unseal(universal, &[], proof)
        } else {
            proof
        }
    }

    /// Applies `lowered`, which is the term for `general`, to `values`. It is unsealed before each
    /// sort.
    pub fn instance(
        &mut self,
        general: Proof<'a>,
        mut lowered: lpi::Term<'t>,
        values: &[Term<'a>],
    ) -> lpi::Term<'t> {
        if self.is_stated_with_products(general) {
            return self.applied(lowered, values);
        }
        let universal = general.conclusion;
        let mut passed = 0;
        for (position, sort) in universal
            .leading(Head::Forall)
            .take(values.len())
            .enumerate()
        {
            if self.is_sealed(sort) {
                lowered = self.applied(lowered, &values[passed..position]);
                lowered = self.unseal(universal, &values[..position], lowered);
                passed = position;
            }
        }
        self.applied(lowered, &values[passed..])
    }

    /// Whether this cites functional extensionality, which the prelude states as a function of
    /// sorts for each target.
    fn is_stated_with_products(&self, proof: Proof<'a>) -> bool {
        let Rule::Fact(fact) = proof.rule else {
            return false;
        };
        matches!(
            self.lowerer.program.facts[fact.0].justification,
            Justification::Theory(TheoryAxiom::FunctionalExtensionality)
        )
    }
}
