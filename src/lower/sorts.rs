//! Universal quantifiers over sorts, for a target in which their proofs are not functions.

use super::formula::Builder;
use crate::backends::lpi::{self, SORT_ELIM, SORT_INTRO};
use crate::gate::Translate;
use crate::kernel::{Head, Justification, Proof, Rule, Term, TheoryAxiom};

impl<'t, 'a, 'n: 't> Builder<'_, 't, '_, 'a, 'n> {
    /// The axiom, applied to the predicate of `universal` once `values` have been put in, and to `proof`.
    fn through(
        &mut self,
        axiom: &'static lpi::Global<'static>,
        universal: Term<'a>,
        values: &[Term<'a>],
        proof: lpi::Term<'t>,
    ) -> lpi::Term<'t> {
        let rest = self.lowerer.proofs.open(universal, values);
        let predicate = self.predicate(rest.args[0], rest.args[1]);
        self.apply(lpi::Term::Global(axiom), &[predicate, proof])
    }

    /// A proof of what is left of `universal` after the `outer` variables, from a function of the next sort.
    pub fn seal(
        &mut self,
        universal: Term<'a>,
        outer: &[Term<'a>],
        function: lpi::Term<'t>,
    ) -> lpi::Term<'t> {
        self.through(&SORT_INTRO, universal, outer, function)
    }

    /// The proof of a universal formula, as a function.
    pub fn function_of(&mut self, general: Proof<'a>) -> lpi::Term<'t> {
        let proof = self.proof(general, false);
        if self.is_sealed(general.conclusion.args[0]) {
            self.through(&SORT_ELIM, general.conclusion, &[], proof)
        } else {
            proof
        }
    }

    pub fn instance(&mut self, general: Proof<'a>, values: &[Term<'a>]) -> lpi::Term<'t> {
        let facts = &self.lowerer.program.facts;
        // The prelude states this one with products.
        let is_product = matches!(general.rule, Rule::Fact(fact)
            if matches!(facts[fact.0].justification, Justification::Theory(TheoryAxiom::FunctionalExtensionality)));
        let (mut proof, mut passed) = (self.proof(general, true), 0);
        for (at, sort) in general
            .conclusion
            .leading(Head::Forall)
            .take(values.len())
            .enumerate()
        {
            if self.is_sealed(sort) && !is_product {
                proof = self.applied(proof, &values[passed..at]);
                (proof, passed) = (
                    self.through(&SORT_ELIM, general.conclusion, &values[..at], proof),
                    at,
                );
            }
        }
        self.applied(proof, &values[passed..])
    }
}
