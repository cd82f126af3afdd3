//! The search for values that make each complement of a clause an assumed literal, or trivial.
//!
//! ```text
//! complements   ~P @ a,  F @ a = b        assumed   ~q @ a
//! found         P := q and F := ^ [X] : b
//! ```

use super::unify::Unifier;
use crate::kernel::{Head, Term};
use crate::stack::deeper;

pub(super) struct Subsumption<'s, 'a> {
    pub literals: &'s [Term<'a>],
    pub most_guesses: usize,
}

impl<'a> Subsumption<'_, 'a> {
    /// Whether a solution was accepted. A rigid literal has the fewest matches, so it goes first.
    pub fn run<'u>(
        &self,
        unifier: &mut Unifier<'u, 'a>,
        complements: &[Term<'a>],
        accept: &mut dyn FnMut(&mut Unifier<'u, 'a>) -> bool,
    ) -> bool {
        let is_flexible = |&at: &usize| unifier.substitution.is_flexible(complements[at].atom());
        let Some(position) = (0..complements.len()).min_by_key(is_flexible) else {
            return accept(unifier);
        };
        let mut others = complements.to_vec();
        let general = others.remove(position);
        let complement = unifier.value(general);
        let mut ways = self.ways_to_hold(unifier, complement);
        // A variable predicate may get a value under which the complement simplifies to `$true`.
        if self.most_guesses > 0 && general.atom().function().is_var() {
            ways.push([complement, complement]);
        }
        ways.into_iter().any(|pair| {
            let go_on =
                &mut |unifier: &mut Unifier<'u, 'a>| deeper(|| self.run(unifier, &others, accept));
            unifier.unify(vec![pair], self.most_guesses, go_on)
        })
    }

    /// The complement holds if any one of these pairs is equal.
    fn ways_to_hold(&self, unifier: &Unifier<'_, 'a>, complement: Term<'a>) -> Vec<[Term<'a>; 2]> {
        let terms = unifier.substitution.terms;
        let is_flexible = unifier.substitution.is_flexible(complement.atom());
        // The value of an unknown may bring negations of its own.
        let mut complement = complement;
        while let Some(inner) = complement.negated().and_then(Term::negated) {
            complement = inner;
        }
        let atom = complement.atom();
        let mut ways = Vec::new();
        for &literal in self.literals {
            if literal.is_positive() == complement.is_positive() {
                ways.extend(
                    terms
                        .orientations(literal.atom())
                        .map(|other| [atom, other]),
                );
            } else if is_flexible {
                ways.push([atom, terms.not(literal.atom())]);
            }
        }
        if complement.is_equation() {
            ways.push(complement.sides());
        }
        let value = if complement.is_positive() {
            Head::True
        } else {
            Head::False
        };
        ways.push([atom, terms.constant(value)]);
        ways
    }
}
