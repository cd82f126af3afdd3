//! Syntactic sugar: the operators that Vampire starts by replacing with what they abbreviate.

use crate::kernel::{Domain, Operator, Term, Terms};
use crate::stack::deeper;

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

/// The formula with all its sugar unfolded.
pub(super) fn without_sugar<'a>(terms: &Terms<'a>, formula: Term<'a>) -> Term<'a> {
    terms.rebuild(formula, |term, _| unfolded(terms, term))
}

/// What the term abbreviates, if it has sugar at its root. The arguments lose theirs, too.
fn unfolded<'a>(terms: &Terms<'a>, term: Term<'a>) -> Option<Term<'a>> {
    let symbol = term.symbol()?;
    if !is_sugar(terms, term) {
        return None;
    }
    let (params, body) = terms.abbreviation(symbol)?;
    let desugar = |&arg: &Term<'a>| deeper(|| without_sugar(terms, arg));
    let args: Vec<Term<'a>> = term.args.iter().map(desugar).collect();
    let argument_for = |var: Term<'a>| {
        let position = params.iter().position(|&param| param == var)?;
        Some(args[position])
    };
    Some(terms.substitute(body, argument_for))
}
