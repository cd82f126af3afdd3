//! The method Division. Vampire replaces some kinds of division by others, all over a formula.
//!
//! ```text
//! premise      ! [X: $real] : p($quotient_f(X,2.0))
//! conclusion   ! [X: $real] : p($floor($quotient(X,2.0)))
//! ```
//!
//! The method does the same to both formulas, with a proof of each equation from the theory solver,
//! and leaves the rest to Desugaring or Extensionality. Most of the equations hold only if the divisor is not zero.

use super::desugar::by_desugaring;
use super::formulas::by_extensionality;
use super::restate::{Replacement, prove_restated};
use crate::elab::methods::smt::solve_from;
use crate::elab::methods::{Context, Failure, Goal, Outcome};
use crate::kernel::{Domain, Operator, Proof, Term, Terms};
use dashu_ratio::RBig;

const DIVISIONS: Replacement = Replacement {
    applies: is_replaced,
    of: replacement,
    justify: equation,
    sought: "that each division is what it is replaced by, even if its divisor is zero",
};

pub(crate) fn by_division<'a>(context: &mut Context<'_, 'a>, goal: &Goal<'a>) -> Outcome<'a> {
    let mut premises = goal.premises.iter();
    if !premises.any(|premise| DIVISIONS.occurs_in(context.proofs, premise.proof.conclusion)) {
        return Err(Failure::Needs("a premise with a division that is replaced"));
    }
    prove_restated(context, goal, DIVISIONS, |context, goal| {
        by_desugaring(context, goal).or_else(|_| by_extensionality(context, goal))
    })
}

fn is_replaced<'a>(terms: &Terms<'a>, term: Term<'a>) -> bool {
    match terms.operator(term) {
        Some((Domain::Int, Operator::QuotientE)) => term.right() != terms.zero(Domain::Int),
        Some((Domain::Int, operator)) => operator == Operator::RemainderE,
        Some((_, operator)) => operator.rounding_of_quotient().is_some(),
        None => false,
    }
}

/// What takes the place of the division, if it has these operands instead of its own.
fn replacement<'a>(
    terms: &Terms<'a>,
    division: Term<'a>,
    operands: &[Term<'a>],
) -> Option<Term<'a>> {
    let (domain, operator) = terms.operator(division)?;
    let &[dividend, divisor] = operands else {
        return None;
    };
    Some(match operator {
        Operator::QuotientE => euclidean_quotient(terms, dividend, divisor),
        Operator::RemainderE => {
            let quotient = euclidean_quotient(terms, dividend, divisor);
            let multiple = terms.product(domain, divisor, quotient);
            terms.sum(domain, dividend, terms.uminus(domain, multiple))
        }
        _ => {
            let exact = terms.operate(domain, Operator::Quotient, operands);
            terms.operate(domain, operator.rounding_of_quotient()?, &[exact])
        }
    })
}

/// `$quotient_e` of integers in terms of `$quotient_f`, by cases on the sign of the divisor.
fn euclidean_quotient<'a>(terms: &Terms<'a>, dividend: Term<'a>, divisor: Term<'a>) -> Term<'a> {
    let domain = Domain::Int;
    let zero = terms.zero(domain);
    let floored = |dividend| terms.operate(domain, Operator::QuotientF, &[dividend, divisor]);
    let by_negative = terms.uminus(domain, floored(terms.uminus(domain, dividend)));
    let by_zero = terms.operate(domain, Operator::QuotientE, &[dividend, zero]);
    let is_positive = terms.operate(domain, Operator::Greater, &[divisor, zero]);
    let is_negative = terms.less(domain, divisor, zero);
    let otherwise = terms.if_then_else(is_negative, by_negative, by_zero);
    terms.if_then_else(is_positive, floored(dividend), otherwise)
}

/// That the division equals its replacement.
fn equation<'a>(context: &mut Context<'_, 'a>, division: Term<'a>) -> Option<Proof<'a>> {
    let proofs = context.proofs;
    if division.loose > 0 {
        return None;
    }
    // The dividend plays no part, so the solver need not see what it is made of.
    let any = context.variables.fresh(proofs.sort_of(division));
    let operands = [any, division.right()];
    let general = proofs.make(division.head, &operands);
    let formula = proofs.equation(general, replacement(proofs, general, &operands)?);
    let lemmas = uniqueness_lemmas(context, general);
    let proof = solve_from(context, &Goal::of(Vec::new(), formula), &lemmas)?;
    let for_all = proofs.fix(&[any], proof, proofs.forall(&[any], formula));
    Some(proofs.specialise(for_all, &[division.left()]))
}

/// The lemmas about products that the solver needs, if the divisor of a Euclidean division is no
/// numeral: two different quotients would put their remainders a whole divisor apart.
fn uniqueness_lemmas<'a>(context: &mut Context<'_, 'a>, division: Term<'a>) -> Vec<Proof<'a>> {
    let proofs = context.proofs;
    let domain = Domain::Int;
    let [dividend, divisor] = division.sides();
    if proofs.domain_of(division) != Some(domain) || proofs.is_nonzero_numeral(divisor) {
        return Vec::new();
    }
    let negated = |term| proofs.uminus(domain, term);
    let floored = |dividend| proofs.operate(domain, Operator::QuotientF, &[dividend, divisor]);
    let euclidean = proofs.operate(domain, Operator::QuotientE, &[dividend, divisor]);
    let minus_one = proofs.binary(domain, &RBig::NEG_ONE);
    // For each sign of the divisor: its magnitude, and the quotient that the replacement has.
    let cases = [
        (divisor, floored(dividend)),
        (negated(divisor), negated(floored(negated(dividend)))),
    ];
    let mut lemmas = Vec::new();
    for (magnitude, other) in cases {
        let difference = proofs.sum(domain, euclidean, negated(other));
        for gap in [difference, negated(difference)] {
            let factors = [magnitude, proofs.sum(domain, gap, minus_one)];
            lemmas.push(
                context
                    .ring()
                    .instance(domain, "product_nonnegative", &factors),
            );
        }
    }
    lemmas
}
