//! The method Generalisation: a variable takes the place of a polynomial that can have any value.
//!
//! ```text
//! premise      p(X + Y) | q(Y)
//! conclusion   p(X) | q(Y)
//! found        X := X - Y, which solves X' + Y = X for X'
//! ```
//!
//! Each other variable keeps its name. The solver then proves the conclusion from that instance.

use super::theory::solve_from;
use crate::elab::arithmetic::Normaliser;
use crate::elab::methods::clausal::ProvedClause;
use crate::elab::methods::{Context, Failure, Goal, Outcome};
use crate::kernel::{Operator, Term, Terms};
use crate::logic::Clause;

pub(crate) fn by_generalisation<'a>(context: &mut Context<'_, 'a>, goal: &Goal<'a>) -> Outcome<'a> {
    let proofs = context.proofs;
    let conclusion = goal.as_clause()?;
    let [premise] = ProvedClause::among(&goal.premises)[..] else {
        return Err(Failure::Needs("one premise that is a clause"));
    };
    // A variable that the conclusion has lost may have any value.
    let kept = |var: Term<'a>| match proofs.domain_of(var) {
        _ if conclusion.vars.contains(&var) => var,
        Some(domain) => proofs.zero(domain),
        None => proofs.dont_care(var.var_sort()),
    };
    for &var in conclusion.vars {
        let Some(&old) = polynomials_in(proofs, premise.clause, var).first() else {
            continue;
        };
        let old = proofs.substitute(old, |other| Some(kept(other)));
        for new in context
            .budget
            .limit(polynomials_in(proofs, conclusion, var))
        {
            let Some(solution) = solve_for(context, var, old, new) else {
                continue;
            };
            let value = |&other: &Term<'a>| if other == var { solution } else { kept(other) };
            let values: Vec<Term<'a>> = premise.clause.vars.iter().map(value).collect();
            let instance = proofs.specialise(premise.proof, &values);
            if let Some(proof) = solve_from(context, goal, &[instance]) {
                return Ok(proof);
            }
        }
    }
    let sought = "a value for one variable that gives the conclusion";
    Err(Failure::of_search(context.budget, sought))
}

/// The largest polynomials of the clause that have the variable outside their atoms.
fn polynomials_in<'a>(terms: &Terms<'a>, clause: Clause<'a>, var: Term<'a>) -> Vec<Term<'a>> {
    let is_ring_operation = |term: Term<'a>| {
        let operations = [Operator::Sum, Operator::Product, Operator::Uminus];
        (operations.iter()).any(|&operation| terms.has_operator(term, operation))
    };
    let has_variable = |polynomial: Term<'a>| {
        let mut found = false;
        polynomial.visit(&mut |part| {
            found |= part == var;
            is_ring_operation(part)
        });
        found
    };
    let mut polynomials = Vec::new();
    for complement in clause.complements {
        complement.visit(&mut |term| {
            if !is_ring_operation(term) {
                polynomials.extend(term.args.iter().filter(|&&arg| has_variable(arg)));
            }
            !term.head.is_binder()
        });
    }
    polynomials
}

/// What to put for `var` in `old`, so that it equals `new`. None if it does already.
fn solve_for<'a>(
    context: &mut Context<'_, 'a>,
    var: Term<'a>,
    old: Term<'a>,
    new: Term<'a>,
) -> Option<Term<'a>> {
    let proofs = context.proofs;
    let domain = proofs.domain_of(var)?;
    let unknown = context.variables.fresh(var.var_sort());
    let mut normaliser = Normaliser::new(context.ring());
    if normaliser.normal_form(old)? == normaliser.normal_form(new)? {
        return None;
    }
    let minuend = proofs.replace(old, var, unknown);
    let difference = proofs.sum(domain, minuend, proofs.uminus(domain, new));
    let polynomial = normaliser.normal_form(difference)?;
    normaliser.ring.isolate(domain, polynomial, unknown)
}
