//! The method Embedding: a clause about integers is restated over the reals, with a
//! counterpart for each symbol, which `symbols/counterparts.rs` defines.
//!
//! ```text
//! premise      X < f(X)                                          X is an integer
//! conclusion   f1(X) - X != floor(f1(X) - X) | f1(X) - X > 0     X is a real
//!
//! instance     to_int(X) < f(to_int(X))
//! unfolded     f1(X) is to_real(f(to_int(X)))
//! ```
//!
//! The solver does the rest. Vampire asks only that the sides of a literal be integers, and not
//! each variable, so its conclusion may not follow.

use super::theory::solve_from;
use crate::elab::methods::clausal::ProvedClause;
use crate::elab::methods::{Context, Failure, Goal, Outcome};
use crate::kernel::{Domain, Operator, Proof, Term};
use crate::limits::theories::MOST_VARIABLES_ROUNDED_UP;
use crate::logic::{Clause, Proofs};
use dashu_ratio::RBig;

pub(crate) fn by_embedding<'a>(context: &mut Context<'_, 'a>, goal: &Goal<'a>) -> Outcome<'a> {
    let proofs = context.proofs;
    let conclusion = unfolded(context, goal)?;
    let unfolded_goal = Goal {
        clause: Some(conclusion),
        ..Goal::of(Vec::new(), conclusion.statement(proofs))
    };
    // The first attempt is the cheaper, and nearly always enough.
    let found = [0, MOST_VARIABLES_ROUNDED_UP].into_iter().find_map(|most| {
        let premises = ProvedClause::among(&goal.premises).into_iter();
        let facts = premises.flat_map(|premise| instances(proofs, premise, conclusion, most));
        solve_from(context, &unfolded_goal, &Vec::from_iter(facts))
    });
    let proof = context.conclude(found, "a proof from the premise at the nearest integers")?;
    Ok(proofs.convert(proof, goal.statement))
}

/// The conclusion, with each counterpart replaced by its definition.
fn unfolded<'a>(context: &Context<'_, 'a>, goal: &Goal<'a>) -> Result<Clause<'a>, Failure> {
    let Clause { vars, complements } = goal.as_clause()?;
    let counterparts = goal.introduced.iter().copied().collect();
    let symbols = &context.extension.symbols;
    let unfold = |&part: &Term<'a>| symbols.unfold_all(&counterparts, part, context.budget);
    let complements: Vec<Term<'a>> = complements.iter().map(unfold).collect();
    Ok(Clause {
        vars,
        complements: context.proofs.list(&complements),
    })
}

/// The premise at the conclusion's variables, with each real rounded down. The first `most` of
/// those are also rounded up, in each combination.
fn instances<'a>(
    proofs: &Proofs<'a>,
    premise: ProvedClause<'a>,
    conclusion: Clause<'a>,
    mut most: usize,
) -> Vec<Proof<'a>> {
    let mut instances = vec![premise.proof];
    for &var in premise.clause.vars {
        let namesake = conclusion.vars.iter().find(|other| other.head == var.head);
        let mut values = Vec::new();
        match namesake {
            Some(&real) if is_widened(proofs, var, real) => {
                let below = proofs.operate(Domain::Real, Operator::ToInt, &[real]);
                values.push(below);
                if most > 0 {
                    most -= 1;
                    let one = proofs.binary(Domain::Int, &RBig::ONE);
                    values.push(proofs.sum(Domain::Int, below, one));
                }
            }
            Some(&same) if same == var => values.push(same),
            _ => values.push(proofs.dont_care(var.var_sort())),
        }
        let at_each_value = |&general: &Proof<'a>| {
            let at = move |&value: &Term<'a>| proofs.specialise(general, &[value]);
            values.iter().map(at)
        };
        instances = instances.iter().flat_map(at_each_value).collect();
    }
    instances
}

fn is_widened<'a>(proofs: &Proofs<'a>, old: Term<'a>, new: Term<'a>) -> bool {
    proofs.domain_of(old) == Some(Domain::Int) && proofs.domain_of(new) == Some(Domain::Real)
}
