//! The inferences with one premise. Apart from clausification, each is an instance in normal form.
//!
//! ```text
//! equality resolution   F @ a != g @ a | p @ F     gives   p @ g
//! factoring             P @ a | q @ a              gives   q @ a
//! a false literal       P @ a | k @ P              gives   k @ (^ [X] : $false)
//! Leibniz equality      ~P @ a | P @ b             gives   b = a
//! ```

use super::derived::{Derived, Deriver};
use super::unify::Unifier;
use crate::elab::methods::clausal::ProvedClause;
use crate::kernel::{Head, Term};

impl<'a> Deriver<'_, 'a> {
    pub fn unary_inferences(&mut self, parent: ProvedClause<'a>, inferred: &mut Vec<Derived<'a>>) {
        let mut unifier = Unifier::new(self.variables, self.budget);
        let clause = self.variables.rename(parent.clause);
        let mut pairs = Vec::new();
        for (position, &complement) in clause.complements.iter().enumerate() {
            if complement.is_equation() {
                pairs.push(complement.sides());
            }
            let values = self.values_of_predicate(complement).into_iter();
            pairs.extend(values.map(|value| [complement.atom().function(), value]));
            for &other in &clause.complements[..position] {
                if other.is_positive() == complement.is_positive() {
                    let spellings = self.proofs.orientations(other);
                    pairs.extend(spellings.map(|spelling| [complement, spelling]));
                }
            }
        }
        for pair in self.budget.limit(pairs) {
            for values in unifier.solutions(pair, clause.vars, self.most_guesses) {
                inferred.extend(self.normalise(self.instance(parent, &values)));
            }
        }
        let renamed = self.instance(parent, clause.vars);
        for position in 0..clause.complements.len() {
            let mut applied = self.at_point(&renamed, position);
            while let Some(derived) = applied {
                let has_literal = position < derived.complements.len();
                applied = has_literal
                    .then(|| self.at_point(&derived, position))
                    .flatten();
                inferred.push(derived);
            }
        }
        self.clausify(renamed, inferred);
    }

    /// If the complement's predicate is a variable, some values that make the complement true: a
    /// constant one, and an equation with each argument.
    fn values_of_predicate(&self, complement: Term<'a>) -> Vec<Term<'a>> {
        let proofs = self.proofs;
        if !complement.atom().function().is_var() {
            return Vec::new();
        }
        let arguments = complement.atom().arguments();
        let new_var = |&argument: &Term<'a>| self.variables.fresh(proofs.sort_of(argument));
        let params = Vec::from_iter(arguments.iter().map(new_var));
        let pairs = params.iter().zip(arguments);
        let equations = pairs.map(|(&param, argument)| proofs.equation(param, argument));
        let bodies = std::iter::once(proofs.constant(Head::True)).chain(equations);
        let signed = bodies.map(|body| proofs.with_polarity(complement.is_positive(), body));
        signed.map(|body| proofs.lambda(&params, body)).collect()
    }
}
