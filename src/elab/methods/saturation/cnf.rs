//! Naive clausification, by distribution. It gives no proofs: the few clauses that a refutation
//! uses are proved afterwards.

use crate::elab::methods::Context;
use crate::kernel::{Head, Term};
use crate::limits::clausal::{MOST_CLAUSES_OF_FORMULA, SUBFORMULA_WEIGHT};
use crate::logic::Shape;
use crate::stack::deeper;

/// A list of clauses, each as the complements of its literals.
type Cnf<'a> = Vec<Vec<Term<'a>>>;

/// None if the clauses are too many, or a quantifier has no witness, or the budget is spent.
pub(super) fn clauses_of<'a>(context: &mut Context<'_, 'a>, formula: Term<'a>) -> Option<Cnf<'a>> {
    context.budget.charge(SUBFORMULA_WEIGHT)?;
    let clauses = deeper(|| clauses_by_shape(context, formula))?;
    (clauses.len() <= MOST_CLAUSES_OF_FORMULA).then_some(clauses)
}

fn clauses_by_shape<'a>(context: &mut Context<'_, 'a>, formula: Term<'a>) -> Option<Cnf<'a>> {
    let proofs = context.proofs;
    let unsigned = formula.atom();
    match proofs.shape(formula) {
        Shape::Literal => Some(vec![vec![proofs.complement(formula)]]),
        Shape::True => Some(Vec::new()),
        Shape::False => Some(vec![Vec::new()]),
        Shape::Same(inner) => clauses_of(context, inner),
        Shape::Both(left, right) => {
            let mut clauses = clauses_of(context, left)?;
            clauses.extend(clauses_of(context, right)?);
            Some(clauses)
        }
        // An equivalence is also a conjunction of two disjunctions, which gives fewer clauses.
        Shape::Either(..) if unsigned.head == Head::Iff => {
            clauses_of(context, proofs.other_form(formula).conclusion)
        }
        Shape::Either(left, right) => {
            let left = clauses_of(context, left)?;
            let right = clauses_of(context, right)?;
            Some(distribute(&left, &right))
        }
        Shape::Every => {
            let vars = context.variables.for_quantifiers(unsigned);
            clauses_of(context, proofs.body(formula, &vars))
        }
        Shape::Some if !formula.is_positive() => {
            clauses_of(context, proofs.counterexample(unsigned))
        }
        Shape::Some => {
            let witness = context.extension.symbols.invent_witness(formula).ok()?;
            clauses_of(context, proofs.open(formula, &[witness]))
        }
    }
}

/// The clauses of a disjunction, from those of its two sides.
fn distribute<'a>(left: &Cnf<'a>, right: &Cnf<'a>) -> Cnf<'a> {
    let mut clauses = Vec::new();
    for first in left {
        for second in right {
            clauses.push([first.as_slice(), second].concat());
        }
    }
    clauses
}
