//! A complete tableau for the small lemmas behind the identities, such as `(A & $true) = A`.

use crate::elab::search::{Assumptions, Facts, Variables};
use crate::kernel::{Head, Proof, Term, Terms};
use crate::logic::Shape;

/// An equation between two formulas, each of which implies the other.
pub(super) fn prove_equal<'a>(facts: &mut Facts<'a>, equation: Term<'a>) -> Option<Proof<'a>> {
    let proofs = facts.proofs;
    let mut tableau = Tableau {
        variables: Variables::from(proofs, equation.var_limit),
        facts,
    };
    let refutation = tableau.refute(&[proofs.not(equation)], &[])?;
    Some(proofs.by_contradiction(equation, refutation))
}

/// The same, by cases on whether the variable `formula` is true.
pub(super) fn prove_by_truth_values<'a>(
    facts: &mut Facts<'a>,
    equation: Term<'a>,
    formula: Term<'a>,
) -> Option<Proof<'a>> {
    let proofs = facts.proofs;
    let motive = proofs.replace(equation, formula, proofs.constant(Head::Bound(0)));
    let [if_true, if_false] = [Head::True, Head::False].map(|value| {
        let value = proofs.constant(value);
        let has_value = proofs.hypothesis(proofs.equation(value, formula));
        let at_value = prove_equal(facts, proofs.instantiate(motive, &[value]))?;
        let refutation = proofs.contradict(proofs.rewrite(has_value, motive, at_value));
        Some(proofs.assume(&[has_value.conclusion], refutation))
    });
    let is_false = facts.other_value(if_true?)?;
    Some(proofs.by_contradiction(equation, proofs.apply(if_false?, &[is_false])))
}

struct Tableau<'t, 'a> {
    facts: &'t mut Facts<'a>,
    variables: Variables<'a>,
}

impl<'a> Tableau<'_, 'a> {
    /// Falsum from the `pending` hypotheses, and the `literals` that earlier ones have given.
    fn refute(&mut self, pending: &[Term<'a>], literals: &[Term<'a>]) -> Option<Proof<'a>> {
        let proofs = self.facts.proofs;
        let Some((&next, later)) = pending.split_first() else {
            return Assumptions::new(literals.iter().copied()).contradiction(proofs);
        };
        if let Some(meaning) = self.facts.read_boolean(proofs.hypothesis(next)) {
            let rest = self.refute(&[&[meaning.conclusion], later].concat(), literals)?;
            return Some(proofs.have(meaning, rest));
        }
        let mut refute_with = |parts: &[Term<'a>]| self.refute(&[parts, later].concat(), literals);
        Some(match proofs.shape(next) {
            Shape::True => refute_with(&[])?,
            Shape::False => proofs.use_false(next),
            Shape::Same(inner) => proofs.use_parts(next, refute_with(&[inner])?),
            Shape::Both(left, right) => proofs.use_parts(next, refute_with(&[left, right])?),
            Shape::Either(left, right) => {
                proofs.use_either(next, refute_with(&[left])?, refute_with(&[right])?)
            }
            Shape::Every => values_to_try(proofs, next).into_iter().find_map(|value| {
                let rest = refute_with(&[proofs.body(next, &[value])])?;
                Some(proofs.use_every(next, &[value], rest))
            })?,
            Shape::Some => {
                let var = [self.variables.fresh(next.atom().bound_sort())];
                let rest = self.refute(&[&[proofs.body(next, &var)], later].concat(), literals)?;
                proofs.use_some(next, &var, rest)
            }
            Shape::Literal => self.refute(later, &[literals, &[next]].concat())?,
        })
    }
}

/// In these lemmas, only the value of a Boolean variable matters.
fn values_to_try<'a>(terms: &Terms<'a>, quantified: Term<'a>) -> Vec<Term<'a>> {
    let sort = quantified.atom().bound_sort();
    match sort.head {
        Head::Prop => vec![terms.constant(Head::True), terms.falsum()],
        _ => vec![terms.dont_care(sort)],
    }
}
