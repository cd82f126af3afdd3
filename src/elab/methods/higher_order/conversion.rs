//! Conversion: instantiation, resolution and superposition, with higher-order matching.
//!
//! ```text
//! premises     p(F @ a) | q(F @ b)        ~p(g(a))
//! conclusion   q(g(b))
//! found        F := ^[X]: g(X). After β-reduction the premises resolve on p(g(a)).
//! ```

use super::connectives::refute_by_unfolding;
use super::solution::{MAIN, Place, SIDE, Solution, Task, complements_of, count_instances, solve};
use crate::elab::methods::clausal::{Inference, ProvedClause, prove_by_refutation};
use crate::elab::methods::transform::Walk;
use crate::elab::methods::{Context, Failure, Goal, Outcome};
use crate::kernel::Proof;
use crate::limits::higher_order::GUESSES_BY_ROUND;
use crate::logic::Clause;

/// One way to use the premises.
#[derive(Clone, Copy)]
struct Plan<'a> {
    main: ProvedClause<'a>,
    /// With none, the conclusion is an instance of the main premise.
    side: Option<SidePremise<'a>>,
}

/// A premise with a literal that the main premise is resolved or rewritten with.
#[derive(Clone, Copy)]
struct SidePremise<'a> {
    premise: ProvedClause<'a>,
    /// The position of that literal.
    pivot: usize,
}

pub(crate) fn by_conversion<'a>(context: &mut Context<'_, 'a>, goal: &Goal<'a>) -> Outcome<'a> {
    prove_by_refutation(context, goal, |context, inference| {
        if inference.premises.is_empty() {
            return Err(Failure::Needs("a premise that is a clause"));
        }
        let walk = &mut Walk::of(context);
        let refutation = refute_by_unfolding(walk, inference)
            .or_else(|| refute_modulo_conversion(walk, inference));
        context.conclude(
            refutation,
            "instances of the premises that give the conclusion up to β and η",
        )
    })
}

/// Falsum from the assumptions and one or two premises.
pub(super) fn refute_modulo_conversion<'a>(
    walk: &mut Walk<'_, 'a>,
    inference: Inference<'_, 'a>,
) -> Option<Proof<'a>> {
    let plans = plans(inference);
    for most_guesses in GUESSES_BY_ROUND {
        for &plan in inference.budget.limit(&plans) {
            if let Some(refutation) = plan.follow(walk, inference, most_guesses) {
                return Some(refutation);
            }
        }
    }
    None
}

/// All the ways to use the premises, the likeliest first.
fn plans<'a>(inference: Inference<'_, 'a>) -> Vec<Plan<'a>> {
    let mut ranked = Vec::new();
    for (main, premise) in inference.pairs() {
        for (pivot, &complement) in premise.clause.complements.iter().enumerate() {
            let side = Some(SidePremise { premise, pivot });
            ranked.push((count_instances(inference, complement), Plan { main, side }));
        }
    }
    // The pivot is gone from the conclusion, so a literal with few instances there is the
    // likeliest.
    ranked.sort_by_key(|&(instances, _)| instances);
    let binary = ranked.into_iter().map(|(_, plan)| plan);
    let premises = inference.premises.iter();
    let unary = premises.map(|&main| Plan { main, side: None });
    if inference.premises.len() == 1 {
        unary.chain(binary).collect()
    } else {
        binary.chain(unary).collect()
    }
}

impl<'a> Plan<'a> {
    /// Falsum from instances of the plan's premises.
    fn follow(
        self,
        walk: &mut Walk<'_, 'a>,
        inference: Inference<'_, 'a>,
        most_guesses: usize,
    ) -> Option<Proof<'a>> {
        let Some(side) = self.side else {
            return refute_instance(walk, inference, self.main, most_guesses);
        };
        let proofs = inference.proofs;
        let offer_pivot = |clauses: &[Clause<'a>]| {
            let pivot = Place {
                premise: SIDE,
                literal: side.pivot,
            };
            Some(Task {
                exempt: vec![pivot],
                offered: Some(proofs.complement(clauses[SIDE].complements[side.pivot])),
                equal: Vec::new(),
            })
        };
        let premises = [self.main, side.premise];
        let solution = solve(walk, inference, &premises, most_guesses, offer_pivot)?;
        combine(walk, inference, self.main, side, &solution)
    }
}

/// Falsum from an instance of one premise.
fn refute_instance<'a>(
    walk: &mut Walk<'_, 'a>,
    inference: Inference<'_, 'a>,
    premise: ProvedClause<'a>,
    most_guesses: usize,
) -> Option<Proof<'a>> {
    let proofs = inference.proofs;
    let no_task = |_: &[Clause<'a>]| Some(Task::default());
    let solution = solve(walk, inference, &[premise], most_guesses, no_task)?;
    let instance = proofs.specialise(premise.proof, &solution.values[MAIN]);
    let arguments: Vec<Proof<'a>> = complements_of(instance, premise)
        .map(|complement| solution.prove(walk, inference.assumptions, complement, None))
        .collect::<Option<_>>()?;
    Some(proofs.apply(instance, &arguments))
}

/// Falsum from the instances of two premises. The main one refutes the literal that the side
/// premise offers, and that proves the complement of the pivot.
fn combine<'a>(
    walk: &mut Walk<'_, 'a>,
    inference: Inference<'_, 'a>,
    main: ProvedClause<'a>,
    side: SidePremise<'a>,
    solution: &Solution<'a>,
) -> Option<Proof<'a>> {
    let proofs = inference.proofs;
    let assumptions = inference.assumptions;
    let main_instance = proofs.specialise(main.proof, &solution.values[MAIN]);
    let side_instance = proofs.specialise(side.premise.proof, &solution.values[SIDE]);
    let pivot = complements_of(side_instance, side.premise).nth(side.pivot)?;
    let offered = Some(proofs.complement(pivot));

    let main_arguments: Vec<Proof<'a>> = complements_of(main_instance, main)
        .map(|complement| solution.prove(walk, assumptions, complement, offered))
        .collect::<Option<_>>()?;
    let refutation = proofs.apply(main_instance, &main_arguments);

    let mut side_arguments = Vec::new();
    for (position, complement) in complements_of(side_instance, side.premise).enumerate() {
        let argument = if position != side.pivot {
            solution.prove(walk, assumptions, complement, None)?
        } else if let Some(atom) = pivot.negated() {
            proofs.assume(&[atom], refutation)
        } else {
            proofs.by_contradiction(pivot, refutation)
        };
        side_arguments.push(argument);
    }
    Some(proofs.apply(side_instance, &side_arguments))
}
