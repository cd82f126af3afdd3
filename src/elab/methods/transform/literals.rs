//! The extensional walk's rules for literals. A literal may hide a formula, and two literals may
//! clash although their atoms differ. The methods for higher-order clauses use these rules, too.

use super::pair::Pair;
use super::rewrite::{Chain, embed, rewrite_along};
use super::walk::Walk;
use crate::elab::search::is_redex;
use crate::kernel::{Proof, Term};

impl<'a> Walk<'_, 'a> {
    /// From the hypothesis `literal`, what it says if it is a redex, sugar, or an equation between
    /// formulas.
    pub(super) fn literal_meaning(&mut self, literal: Term<'a>) -> Option<Proof<'a>> {
        if !self.is_extensional() {
            return None;
        }
        let proofs = self.proofs;
        let given = proofs.hypothesis(literal);
        if is_redex(literal.atom()) {
            let reduced = self.reducer().beta(literal);
            return (reduced != literal).then(|| proofs.convert(given, reduced));
        }
        match self.definition_of_sugar(literal.atom()) {
            Some(definition) => proofs.across(definition, literal),
            None => self.extension.facts.read_boolean(given),
        }
    }

    /// Falsum from two literals of opposite signs whose atoms can be shown equal.
    pub(super) fn refute_literals(&mut self, pair: Pair<Term<'a>>) -> Option<Proof<'a>> {
        if !self.is_extensional() {
            return None;
        }
        let proofs = self.proofs;
        let (asserted, denied) = match (pair.premise.negated(), pair.conclusion.negated()) {
            (None, Some(denied)) => (pair.premise, denied),
            (Some(denied), None) => (pair.conclusion, denied),
            _ => return None,
        };
        let proof = self.carry_either_way(proofs.hypothesis(asserted), denied, &[])?;
        Some(proofs.contradict(proof))
    }

    /// Like `carry`, for a literal that may be an equation the other way round.
    pub fn carry_either_way(
        &mut self,
        proof: Proof<'a>,
        target: Term<'a>,
        equations: &[Proof<'a>],
    ) -> Option<Proof<'a>> {
        let proofs = self.proofs;
        let mut spellings = [Some(target), proofs.flipped(target)];
        // If the left sides do not look alike, the flipped equation is the likelier.
        if let &[.., own_left, _] = proof.conclusion.atom().args
            && let &[.., target_left, _] = target.atom().args
            && self.fingerprint(own_left) != self.fingerprint(target_left)
        {
            spellings.reverse();
        }
        let mut spellings = spellings.into_iter().flatten();
        let carried = spellings.find_map(|spelling| self.carry(proof, spelling, equations))?;
        Some(proofs.orient(carried, target))
    }

    /// From a proof of a literal, one of a `target` with the same sign and predicate, and with
    /// arguments that are equal given the `equations`.
    pub fn carry(
        &mut self,
        proof: Proof<'a>,
        target: Term<'a>,
        equations: &[Proof<'a>],
    ) -> Option<Proof<'a>> {
        let proofs = self.proofs;
        if proof.conclusion.is_positive() != target.is_positive() {
            return None;
        }
        let from = proof.conclusion.atom();
        let to = target.atom();
        // Equations are compared side by side. As formulas they would go back to the walk, which
        // has just come from them.
        let mut chain = if !from.is_equation() {
            self.chain_between(from, to, equations)?
        } else if self.reducer().beta(from) == self.reducer().beta(to) {
            Chain::new()
        } else {
            self.chain_by_congruence(from, to, equations)?
        };
        if !target.is_positive() {
            embed(&mut chain, |atom| proofs.not(atom));
        }
        Some(rewrite_along(proofs, proof, &chain, target))
    }

    /// A proof of the equation. Each of `equations` is used at most once on the way to any subterm.
    pub fn equate(&mut self, equation: Term<'a>, equations: &[Proof<'a>]) -> Option<Proof<'a>> {
        let proofs = self.proofs;
        let [left, right] = equation.sides();
        let mut chain = self.chain_between(left, right, equations)?;
        if let [only] = chain[..]
            && only.is_at_root()
        {
            return Some(proofs.convert(only.equation, equation));
        }
        // Rewrites the right side of `left = left`.
        embed(&mut chain, |side| proofs.equation(left, side));
        let start = proofs.reflexivity(left);
        Some(rewrite_along(proofs, start, &chain, equation))
    }
}
