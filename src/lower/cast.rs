//! Marks where the type of a proof passes through one of the prelude's rewrite rules. A back end
//! without rewrite rules applies a lemma there, so for it a cast has that lemma's operands.

use super::builder::Builder;
use crate::backends::lpi::{self, Cast, Rewrite};
use crate::gate::Translate;
use crate::kernel::{Head, Term};

impl<'t, 'a, 'n: 't> Builder<'_, 't, '_, 'a, 'n> {
    /// Marks `proof` as passing through the rewrite rule for `formula`.
    pub fn cast(
        &mut self,
        rule: Rewrite,
        formula: Term<'a>,
        proof: lpi::Term<'t>,
    ) -> lpi::Term<'t> {
        let operands = if self.casts_have_operands() {
            self.operands(formula)
        } else {
            Vec::new()
        };
        self.cast_with(rule, &operands, proof)
    }

    /// Like `cast`, with the operands given.
    pub fn cast_with(
        &self,
        rule: Rewrite,
        operands: &[lpi::Term<'t>],
        proof: lpi::Term<'t>,
    ) -> lpi::Term<'t> {
        let arena = self.scope.arena;
        let operands = if self.casts_have_operands() {
            operands
        } else {
            &[]
        };
        let operands = arena.alloc_slice_copy(operands);
        lpi::Term::Cast(arena.alloc(Cast {
            rule,
            operands,
            proof,
        }))
    }

    fn casts_have_operands(&self) -> bool {
        !self.target().backend.has_rewrite_rules()
    }

    /// What the variables of the rewrite rule stand for in `formula`.
    fn operands(&mut self, formula: Term<'a>) -> Vec<lpi::Term<'t>> {
        match (formula.head, formula.args) {
            (Head::Exists, &[sort, body]) => vec![self.elements(sort), self.predicate(sort, body)],
            (Head::Eq, &[sort, left, right]) => {
                vec![self.elements(sort), self.term(left), self.term(right)]
            }
            (_, operands) => match self.lowerer.proofs.halves(formula) {
                Some([left, right]) => vec![self.term(left), self.term(right)],
                None => operands.iter().map(|&operand| self.term(operand)).collect(),
            },
        }
    }
}
