//! Has the checker compare two spellings of a long formula as formulas. Comparing the types of their proofs,
//! it would rewrite at each connective, and copy the rest of the formula each time.

use super::formula::Builder;
use crate::backends::lpi::{self, Constant};
use crate::gate::Translate;
use crate::kernel::{Head, Justification, Proof, Rule};

/// A conversion may have the checker copy so many nodes.
const MOST_COPIED: u64 = 2_000_000;
/// An axiom has to be spelt out once more, which pays only with so many operands.
const LONG_AXIOM: u64 = 1000;

impl<'t, 'a, 'n: 't> Builder<'_, 't, '_, 'a, 'n> {
    /// Whether this is the conversion of a long formula, or cites a long axiom, which is spelt without names.
    pub fn needs_transport(&self, proof: Proof<'a>) -> bool {
        let (program, formula) = (self.lowerer.program, proof.conclusion);
        let operands = || {
            let matrix = formula.tail(Head::Forall);
            if matches!(matrix.head, Head::And | Head::Or) {
                matrix.spine(matrix.head).count() as u64
            } else {
                0
            }
        };
        u64::from(formula.size).pow(2) > MOST_COPIED
            && program.is_optimised
            && self.lowerer.gate.target().backend.has_rewrite_rules()
            && match proof.rule {
                Rule::Fact(fact) => {
                    matches!(program.facts[fact.0].justification, Justification::Axiom(_))
                        && operands() > LONG_AXIOM
                }
                _ => operands() * u64::from(formula.size) > MOST_COPIED,
            }
    }

    /// `(λ m : (Π c. Prf (c from) → Prf (c to)). m (λ p. p) proof) (λ c h. h)`.
    pub fn transport(&mut self, proof: Proof<'a>) -> lpi::Term<'t> {
        let (from, moved) = match proof.rule {
            Rule::Fact(fact) => (
                self.in_full(|builder| builder.term(proof.conclusion)),
                self.cite(fact),
            ),
            _ => (
                self.term(proof.unconverted().conclusion),
                self.proof(proof.unconverted(), false),
            ),
        };
        let to = self.term(proof.conclusion);
        let [mover, context, formula, own_context, given] = [(); 5].map(|()| self.fresh(None));
        let within = |context, formula| {
            self.constant(
                Constant::Prf,
                &[self.apply(lpi::Term::Var(context), &[formula])],
            )
        };
        let lambda = |var, ty, body| self.lambda(var, self.annotates(false).then_some(ty), body);
        let prop = lpi::Term::Constant(Constant::Prop);
        let (contexts, identity) = (
            self.arrow(prop, prop),
            lambda(formula, prop, lpi::Term::Var(formula)),
        );
        let ty = self.pi(
            context,
            contexts,
            self.arrow(within(context, from), within(context, to)),
        );
        let function = self.lambda(
            mover,
            Some(ty),
            self.apply(lpi::Term::Var(mover), &[identity, moved]),
        );
        let unchanged = lambda(given, within(own_context, to), lpi::Term::Var(given));
        self.apply(function, &[lambda(own_context, contexts, unchanged)])
    }
}
