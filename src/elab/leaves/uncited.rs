//! Axioms that Vampire builds into its calculus, so that a step may use one although the proof has
//! no leaf for it.

use crate::elab::methods::Premise;
use crate::kernel::{Head, Interpretation, SymbolId, Term, Terms};
use crate::problem::Problem;

/// The positions of such axioms in the sequent: each large `$distinct`, and each axiom of choice.
pub(super) fn uncited_axioms<'a>(problem: &Problem<'a>, terms: &Terms<'a>) -> Vec<usize> {
    if !problem.is_given {
        return Vec::new();
    }
    let axioms = &problem.sequent.axioms;
    let may_go_uncited = |&at: &usize| {
        let axiom = axioms[at].formula;
        is_distinct(terms, axiom) || (terms.is_higher_order() && choice_operator(axiom).is_some())
    };
    (0..axioms.len()).filter(may_go_uncited).collect()
}

/// The sides of each equation that is a positive literal of one of the premises.
pub(super) fn equated_terms<'a>(premises: &[Premise<'a>]) -> Vec<[Term<'a>; 2]> {
    let clauses = premises.iter().filter_map(|premise| premise.clause);
    let complements = clauses.flat_map(|clause| clause.complements);
    let equations = complements.filter_map(|complement| complement.as_disequation());
    equations
        .map(|equation| [equation.left, equation.right])
        .collect()
}

/// Whether the axiom is a `$distinct` that has both terms of one of the `pairs`.
pub(super) fn distinguishes<'a>(
    terms: &Terms<'a>,
    axiom: Term<'a>,
    pairs: &[[Term<'a>; 2]],
) -> bool {
    let has_both =
        |[left, right]: &[Term<'a>; 2]| axiom.args.contains(left) && axiom.args.contains(right);
    is_distinct(terms, axiom) && pairs.iter().any(has_both)
}

fn is_distinct<'a>(terms: &Terms<'a>, formula: Term<'a>) -> bool {
    *terms.interpretation(formula) == Interpretation::Distinct
}

/// The symbol `f`, if the axiom has `P @ (f @ P)` for a bound `P`.
pub(super) fn choice_operator(axiom: Term<'_>) -> Option<SymbolId> {
    let mut operator = None;
    axiom.visit(&mut |term| {
        if let Some(outer) = term.as_application()
            && matches!(outer.function.head, Head::Bound(_))
            && let Some(inner) = outer.argument.as_application()
            && inner.argument == outer.function
        {
            operator = operator.or(inner.function.symbol());
        }
        operator.is_none()
    });
    operator
}
