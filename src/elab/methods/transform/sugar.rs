//! Syntactic sugar: the operators that Vampire starts by replacing with what they abbreviate.

use super::restate::Replacement;
use crate::elab::methods::Context;
use crate::kernel::{Domain, Operator, Proof, Term, Terms};

/// Unfolds sugar.
pub(super) const SUGAR: Replacement = Replacement {
    applies: is_sugar,
    of: abbreviated,
    justify: definition,
    sought: "a definition for each operator to unfold",
};

/// Whether the symbol at the root of the term is such an operator.
pub(super) fn is_sugar<'a>(terms: &Terms<'a>, term: Term<'a>) -> bool {
    let Some((domain, operator)) = terms.operator(term) else {
        return false;
    };
    match operator {
        Operator::Lesseq | Operator::Greater | Operator::Greatereq | Operator::Difference => true,
        // The others are sugar in the domains where they are trivial.
        Operator::Floor
        | Operator::Ceiling
        | Operator::Truncate
        | Operator::Round
        | Operator::IsInt => domain == Domain::Int,
        Operator::IsRat => domain != Domain::Real,
        _ => operator == domain.conversion(),
    }
}

/// What the operator at the root of the term abbreviates, for these arguments.
fn abbreviated<'a>(terms: &Terms<'a>, term: Term<'a>, args: &[Term<'a>]) -> Option<Term<'a>> {
    let (params, body) = terms.abbreviation(term.symbol()?)?;
    let argument_for = |var: Term<'a>| {
        let position = params.iter().position(|&param| param == var)?;
        Some(args[position])
    };
    Some(terms.substitute(body, argument_for))
}

fn definition<'a>(context: &mut Context<'_, 'a>, term: Term<'a>) -> Option<Proof<'a>> {
    context.extension.facts.unfolding(term)
}
