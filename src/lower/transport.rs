//! Has the checker compare two spellings of a long formula as formulas. Comparing the types of
//! their proofs, it would rewrite at each connective, and copy the rest of the formula each time.
//!
//! So the proof passes through a function of the type `Π c. Prf (c from) → Prf (c to)`. As `c` is a
//! variable, no rewrite rule applies when that type is checked.

use super::builder::Builder;
use crate::backends::lpi::{self, Constant, Var};
use crate::gate::Translate;
use crate::kernel::{Head, Justification, Proof, Rule, Term};
use crate::limits::output::{MOST_COPIED_IN_CONVERSION, OPERANDS_OF_LONG_AXIOM};

/// The length of the conjunction or disjunction under the universal quantifiers, or 0 if there is
/// none.
fn operand_count(formula: Term<'_>) -> u64 {
    let matrix = formula.tail(Head::Forall);
    match matrix.head {
        Head::And | Head::Or => matrix.spine(matrix.head).count() as u64,
        _ => 0,
    }
}

impl<'t, 'a, 'n: 't> Builder<'_, 't, '_, 'a, 'n> {
    /// Whether this is the conversion of a long formula, or cites a long axiom, which is spelt
    /// without names.
    pub fn needs_transport(&self, proof: Proof<'a>) -> bool {
        let program = self.lowerer.program;
        let formula = proof.conclusion;
        let size = u64::from(formula.size);
        // A formula has fewer operands than nodes, so most need no count.
        let may_be_long = size * size > MOST_COPIED_IN_CONVERSION;
        if !may_be_long || !program.is_optimised || !self.target().backend.has_rewrite_rules() {
            return false;
        }
        match proof.rule {
            Rule::Fact(fact) => {
                let is_axiom =
                    matches!(program.facts[fact.0].justification, Justification::Axiom(_));
                is_axiom && operand_count(formula) > OPERANDS_OF_LONG_AXIOM
            }
            _ => operand_count(formula) * size > MOST_COPIED_IN_CONVERSION,
        }
    }

    /// Turns a `proof` of `from` into one of `to`:
    /// `(λ m : (Π c. Prf (c from) → Prf (c to)). m (λ p. p) proof) (λ d h. h)`.
    pub fn transport(
        &mut self,
        from: lpi::Term<'t>,
        to: lpi::Term<'t>,
        proof: lpi::Term<'t>,
    ) -> lpi::Term<'t> {
        let [m, c, p, d, h] = std::array::from_fn(|_| self.fresh(None));
        let proofs_in = |context: Var, formula| {
            let whole = self.apply(lpi::Term::Var(context), &[formula]);
            self.constant(Constant::Prf, &[whole])
        };
        let lambda = |var, ty, body| self.lambda(var, self.annotates(false).then_some(ty), body);
        let prop = lpi::Term::Constant(Constant::Prop);
        let contexts = self.arrow(prop, prop);

        let mover_type = self.pi(
            c,
            contexts,
            self.arrow(proofs_in(c, from), proofs_in(c, to)),
        );
        let empty_context = lambda(p, prop, lpi::Term::Var(p));
        let moved = self.apply(lpi::Term::Var(m), &[empty_context, proof]);
        let mover = lambda(d, contexts, lambda(h, proofs_in(d, to), lpi::Term::Var(h)));
        self.apply(self.lambda(m, Some(mover_type), moved), &[mover])
    }
}
