//! Proves the cases of a [`CaseSplit`], from a lemma about `$ite` or from extensionality.

use super::facts::Facts;
use super::matching::argument_for;
use crate::kernel::{Proof, Term, TheoryAxiom};
use crate::logic::{CaseSplit, Proofs, Side};

impl<'a> Facts<'a> {
    /// The case at position `which` among the [cases](CaseSplit::cases), from the literal as a
    /// hypothesis.
    pub(crate) fn case(&mut self, split: CaseSplit<'a>, which: usize) -> Option<Proof<'a>> {
        let proofs = self.proofs;
        let side = Side::BOTH[which];
        let (_, values) = split.parts(proofs);
        let value = values[which];
        let [condition, instance] = split.cases(proofs)[which].sides();
        let has_value = proofs.equation(split.term, value);
        let given = proofs.hypothesis(condition);

        let proof = if let Some(both) = self.conditional(split.term) {
            // The term is an `$ite`: one conjunct of the lemma gives its value.
            let equation = proofs.apply(proofs.hypothesis(both.conclusion.side(side)), &[given]);
            let clash = proofs.contradict(rewrite_literal(proofs, split, equation, has_value));
            let refutation = proofs.assume(&both.conclusion.sides(), clash);
            proofs.by_contradiction(instance, proofs.eliminate(both, &[refutation]))
        } else if proofs.as_conditional_formula(split.term).is_some() {
            let [forward, backward] = proofs.branch_and_conditional(split.term, side);
            rewrite_literal(
                proofs,
                split,
                self.equal_formulas(forward, backward),
                has_value,
            )
        } else if split.term == value {
            proofs.hypothesis(instance)
        } else {
            // The term is a formula: to deny that it has this truth value is to deny the condition.
            let reversed = proofs.equation(value, split.term);
            let denial = self.read_boolean(proofs.hypothesis(proofs.not(reversed)))?;
            let refutation = match side {
                Side::Left => proofs.apply(denial, &[given]),
                Side::Right => proofs.apply(given, &[denial]),
            };
            let equation = proofs.by_contradiction(reversed, refutation);
            rewrite_literal(proofs, split, equation, has_value)
        };
        Some(proofs.assume(&[condition], proof))
    }

    /// `(C => x = t) & (~C => y = t)`, if the term `t` is `$ite(C, x, y)`. One lemma serves all
    /// such terms.
    pub(crate) fn conditional(&mut self, term: Term<'a>) -> Option<Proof<'a>> {
        let proofs = self.proofs;
        proofs.as_conditional(term)?;
        let symbol = term.symbol()?;
        let (params, choice) = proofs.abbreviation(symbol)?;
        let definition = self.theory_axiom(TheoryAxiom::Unfolding(symbol))?;
        let unfolding = proofs.specialise(definition, &params);
        let statement = proofs.instantiate(choice.body(), &[unfolding.conclusion.left()]);
        Some(self.tautology(
            &params,
            statement,
            |_| proofs.cases_of_conditional(unfolding, choice),
            |var| argument_for(var, &params, term.args).unwrap_or(var),
        ))
    }
}

/// Puts a value in place of the term in the literal, which is a hypothesis. `equation` proves
/// `has_value`, either way round.
fn rewrite_literal<'a>(
    proofs: &Proofs<'a>,
    split: CaseSplit<'a>,
    equation: Proof<'a>,
    has_value: Term<'a>,
) -> Proof<'a> {
    let literal = proofs.hypothesis(proofs.instantiate(split.motive, &[split.term]));
    proofs.rewrite(proofs.orient(equation, has_value), split.motive, literal)
}
