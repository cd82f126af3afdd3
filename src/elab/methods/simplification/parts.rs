//! Splits a step between two large conjunctions into one step for each conjunct. Otherwise each
//! clause of the conclusion would be proved from the whole premise, at quadratic cost.
//!
//! ```text
//! premise      ~(A => ~B)
//! conclusion   ! [X,Y] : (C(X) & D(Y))
//! parts        ! [X] : C(X) from A, and ! [Y] : D(Y) from ~~B
//! ```

use crate::elab::methods::Context;
use crate::kernel::{Head, Proof, SymbolId, Term};
use crate::limits::higher_order::LARGEST_UNSPLIT_CONJUNCTION;
use crate::logic::Shape;
use crate::stack::deeper;
use rustc_hash::FxHashSet;

/// Proves a closed formula from a premise.
pub(super) type ProvePart<'p, 'a> =
    &'p dyn Fn(&mut Context<'_, 'a>, Proof<'a>, Term<'a>) -> Option<Proof<'a>>;

pub(super) struct Splitter<'p, 'a> {
    /// The symbols of the conclusion that the premise need not have.
    pub introduced: &'p [SymbolId],
    pub prove_part: ProvePart<'p, 'a>,
}

impl<'a> Splitter<'_, 'a> {
    /// None if the step does not split, or a part is not proved.
    pub fn prove(
        &self,
        context: &mut Context<'_, 'a>,
        premise: Proof<'a>,
        conclusion: Term<'a>,
    ) -> Option<Proof<'a>> {
        let (vars, matrix) = context.variables.opened(conclusion);
        let halves = self.halves(context, premise, matrix)?;
        let proof = self.prove_both(context, halves, matrix)?;
        Some(context.proofs.fix(&vars, proof, conclusion))
    }

    fn prove_both(
        &self,
        context: &mut Context<'_, 'a>,
        [left, right]: [Proof<'a>; 2],
        conjunction: Term<'a>,
    ) -> Option<Proof<'a>> {
        let left = deeper(|| self.prove_open(context, left, conjunction.left()))?;
        let right = deeper(|| self.prove_open(context, right, conjunction.right()))?;
        Some(context.proofs.introduce_and(left, right))
    }

    /// The formula has free variables, and the premise has none.
    fn prove_open(
        &self,
        context: &mut Context<'_, 'a>,
        premise: Proof<'a>,
        formula: Term<'a>,
    ) -> Option<Proof<'a>> {
        let proofs = context.proofs;
        context.budget.charge(formula.size as usize)?;
        if let Some(halves) = self.halves(context, premise, formula) {
            return self.prove_both(context, halves, formula);
        }
        let vars = Term::free_vars([formula]);
        let general = (self.prove_part)(context, premise, proofs.forall(&vars, formula))?;
        Some(proofs.specialise(context.extension.facts.lemma(general), &vars))
    }

    /// A lemma for each half of the premise, if the formula is a large conjunction whose halves
    /// seem to come from those.
    fn halves(
        &self,
        context: &mut Context<'_, 'a>,
        premise: Proof<'a>,
        formula: Term<'a>,
    ) -> Option<[Proof<'a>; 2]> {
        let proofs = context.proofs;
        if formula.head != Head::And || formula.size <= LARGEST_UNSPLIT_CONJUNCTION {
            return None;
        }
        let premise = proofs.without_double_negation(premise);
        let whole = premise.conclusion;
        let Shape::Both(left, right) = proofs.shape(whole) else {
            return None;
        };
        if !self.may_give(left, formula.left()) || !self.may_give(right, formula.right()) {
            return None;
        }
        Some([left, right].map(|half| {
            let refutation = proofs.use_parts(whole, proofs.contradict(proofs.hypothesis(half)));
            let proof = proofs.by_contradiction(half, proofs.have(premise, refutation));
            context.extension.facts.lemma(proof)
        }))
    }

    /// Whether each symbol of the conclusion is the premise's, or is new.
    fn may_give(&self, premise: Term<'a>, conclusion: Term<'a>) -> bool {
        let mut allowed = FxHashSet::from_iter(self.introduced.iter().copied());
        premise.for_each_symbol(|symbol| {
            allowed.insert(symbol);
        });
        let mut has_no_other = true;
        conclusion.for_each_symbol(|symbol| has_no_other &= allowed.contains(&symbol));
        has_no_other
    }
}
