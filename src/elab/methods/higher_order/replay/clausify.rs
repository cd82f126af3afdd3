//! Clausifies the formulas that a clause has as literals.
//!
//! ```text
//! p | (q & r)           gives   p | q   and   p | r
//! p | ? [X] : q @ X     gives   p | q @ (@+ [X] : q @ X)
//! p | f = g             gives   p | f @ X = g @ X
//! ```

use super::derived::{Derived, Deriver};
use crate::elab::symbols::choice_for;
use crate::kernel::{Head, Proof, Term};
use crate::logic::Shape;

impl<'a> Deriver<'_, 'a> {
    /// The clauses that are left once no literal is a conjunction.
    pub fn conjuncts(&mut self, derived: Derived<'a>) -> Vec<Derived<'a>> {
        let mut pending = vec![derived];
        let mut found = Vec::new();
        while let Some(derived) = pending.pop() {
            let mut positions = 0..derived.complements.len();
            match positions.find_map(|position| self.split(&derived, position)) {
                Some(halves) => {
                    pending.extend(halves.into_iter().filter_map(|own| self.normalise(own)))
                }
                None => found.push(derived),
            }
        }
        found
    }

    /// Adds all clauses on the way to those without any formula as a literal.
    pub fn clausify(&mut self, derived: Derived<'a>, inferred: &mut Vec<Derived<'a>>) {
        let mut pending = self.conjuncts(derived);
        while let Some(derived) = pending.pop() {
            let mut positions = 0..derived.complements.len();
            let opened = positions.find_map(|position| self.open(&derived, position));
            for clause in opened.into_iter().flatten() {
                let normal = self.normalise(clause);
                pending.extend(normal.into_iter().flat_map(|own| self.conjuncts(own)));
            }
            inferred.push(derived);
        }
    }

    /// The clause with its equation between functions at `position` applied to one argument.
    pub fn at_point(&mut self, derived: &Derived<'a>, position: usize) -> Option<Derived<'a>> {
        let given = self.proofs.hypothesis(self.literal(derived, position));
        let facts = &mut self.extension.facts;
        let pointwise = facts.read_pointwise(self.variables, given)?;
        let derived = self.weaken(derived, position, pointwise);
        let witnessed = self.witness(&derived, position);
        self.normalise(witnessed.unwrap_or(derived))
    }

    fn literal(&self, derived: &Derived<'a>, position: usize) -> Term<'a> {
        self.proofs.complement(derived.complements[position])
    }

    /// Replaces the literal at `position` by its `consequence`.
    fn weaken(
        &self,
        derived: &Derived<'a>,
        position: usize,
        consequence: Proof<'a>,
    ) -> Derived<'a> {
        let proofs = self.proofs;
        let refute = |[rest]: [_; 1]| proofs.have(consequence, rest);
        let cases = [consequence.conclusion];
        derived
            .clone()
            .replace_literal(proofs, position, cases, refute)
    }

    /// A clause for each half of the literal, if it is a conjunction.
    fn split(&self, derived: &Derived<'a>, position: usize) -> Option<[Derived<'a>; 2]> {
        let proofs = self.proofs;
        let literal = self.literal(derived, position);
        let Shape::Both(left, right) = proofs.shape(literal) else {
            return None;
        };
        let refute = |[rest]: [_; 1]| proofs.use_parts(literal, rest);
        Some([left, right].map(|half| {
            derived
                .clone()
                .replace_literal(proofs, position, [half], refute)
        }))
    }

    /// The clauses for a literal that is existential, or an equation between formulas.
    fn open(&mut self, derived: &Derived<'a>, position: usize) -> Option<Vec<Derived<'a>>> {
        let proofs = self.proofs;
        if let Some(witnessed) = self.witness(derived, position) {
            return Some(vec![witnessed]);
        }
        let given = proofs.hypothesis(self.literal(derived, position));
        let meaning = self.extension.facts.read_boolean(given)?;
        let mut derived = self.weaken(derived, position, meaning);
        if meaning
            .conclusion
            .negated()
            .is_some_and(|own| own.head == Head::Iff)
        {
            derived = self.weaken(&derived, position, proofs.other_form(meaning.conclusion));
        }
        self.split(&derived, position).map(Vec::from)
    }

    /// Puts a choice term for the variable of an existential literal.
    fn witness(&mut self, derived: &Derived<'a>, position: usize) -> Option<Derived<'a>> {
        let proofs = self.proofs;
        let literal = self.literal(derived, position);
        let choice = choice_for(proofs, literal)?;
        let mut existence = proofs.hypothesis(literal);
        if !literal.is_positive() {
            let existential = proofs.make(Head::Exists, choice.args);
            existence = self.extension.facts.counterexample(existence, existential);
        }
        Some(self.weaken(derived, position, proofs.choose(existence, choice)))
    }
}
