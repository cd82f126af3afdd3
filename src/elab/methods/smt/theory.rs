//! The method Theory: refutes the negated conclusion, from the premises and the laws of the
//! theories.
//!
//! ```text
//! premise      ~(X < 0) | p(X)
//! premise      a + 1 < 0
//! conclusion   p(a)
//!
//! instance     ~(a < 0) | p(a)             matching p(X) with the assumed ~p(a)
//! model        a + 1 < 0, ~(a < 0)         proposed by the SAT solver
//! lemma        ~(a + 1 < 0) | a < 0        from the simplex method; now there is no model
//! ```

use super::clausify::clausify_pending;
use super::instances::instances;
use super::lemmas::Lemmas;
use super::partial_instance::Hints;
use super::refutation::refutation;
use super::solver::{Solver, Verdict};
use super::subterms::Subterms;
use crate::elab::arithmetic::{Library, Normaliser, Ring};
use crate::elab::methods::clausal::ProvedClause;
use crate::elab::methods::context::Context;
use crate::elab::methods::failure::{Failure, Outcome};
use crate::elab::methods::goal::{Goal, Premise};
use crate::elab::search::{Assumptions, Budget, Variables};
use crate::elab::symbols::Extension;
use crate::kernel::{Head, Proof, Term};
use crate::limits::theories::{RANK_BY_ROUND, TURNS_PER_ROUND};
use crate::logic::{Clause, Proofs};
use crate::sat::Derivation;

/// The stage at which the solver has failed.
enum Stage {
    /// The search, where all premises are ground.
    GroundSearch,
    /// The search, with instances of the premises.
    Instantiation,
    /// Making a proof of what the search has found.
    Proof,
}

impl Stage {
    fn sought(self) -> &'static str {
        match self {
            Self::GroundSearch => "a refutation of the negated conclusion from the laws",
            Self::Instantiation => "instances of the premises that refute the negated conclusion",
            Self::Proof => "a proof of the contradiction that the solver had reached",
        }
    }
}

pub(crate) fn by_theory<'a>(context: &mut Context<'_, 'a>, goal: &Goal<'a>) -> Outcome<'a> {
    let budget = context.budget;
    prove(
        goal,
        &[],
        context.extension,
        context.library,
        context.variables,
        budget,
    )
    .map_err(|stage| Failure::of_search(budget, stage.sought()))
}

/// The same, as a part of another method. The solver knows that no value is its own proper subterm
/// only of the datatypes whose `subterms` it gets.
pub(crate) fn solve<'a>(
    goal: &Goal<'a>,
    subterms: &[Subterms<'a>],
    extension: &mut Extension<'a>,
    library: &mut Library<'a>,
    variables: &Variables<'a>,
    budget: Budget<'a>,
) -> Option<Proof<'a>> {
    prove(goal, subterms, extension, library, variables, budget).ok()
}

/// The same with `facts` in place of the goal's premises. They may have the variables of its
/// clause. It leaves half of the budget for other attempts.
pub(crate) fn solve_from<'a>(
    context: &mut Context<'_, 'a>,
    goal: &Goal<'a>,
    facts: &[Proof<'a>],
) -> Option<Proof<'a>> {
    let premises = facts.iter().map(|&proof| Premise {
        proof,
        clause: None,
    });
    let goal = Goal {
        premises: premises.collect(),
        ..goal.clone()
    };
    solve(
        &goal,
        &[],
        context.extension,
        context.library,
        context.variables,
        context.budget.half(),
    )
}

fn prove<'a>(
    goal: &Goal<'a>,
    subterms: &[Subterms<'a>],
    extension: &mut Extension<'a>,
    library: &mut Library<'a>,
    variables: &Variables<'a>,
    budget: Budget<'a>,
) -> Result<Proof<'a>, Stage> {
    let proofs = extension.proofs;
    let negation = [proofs.not(goal.statement)];
    let denied: &[Term<'a>] = goal.clause.map_or(&negation, |clause| clause.complements);
    let mut opened = Vec::new();
    let hypotheses = proofs.open_up(variables, budget, denied, &mut opened, |_| None);

    let ring = Ring {
        proofs,
        library,
        facts: &mut extension.facts,
        budget,
    };
    let mut lemmas = Lemmas::new(Normaliser::new(ring), &extension.symbols, variables);
    for &hypothesis in &hypotheses {
        lemmas.assert(proofs.hypothesis(hypothesis));
    }
    let quantified = quantified_premises(proofs, variables, goal);
    for premise in &goal.premises {
        if premise.clause.is_none_or(|clause| clause.vars.is_empty()) {
            lemmas.assert(premise.proof);
        }
    }

    let literals = hypotheses
        .iter()
        .copied()
        .filter(|hypothesis| hypothesis.is_literal());
    let hints = Hints {
        assumptions: &Assumptions::new(literals),
        vars: &Term::free_vars(hypotheses.iter().copied()),
        keeps_names: ProvedClause::among(&goal.premises).len() == 1,
    };
    let mut derivation = Derivation::default();
    let mut solver = Solver::new(&mut lemmas, subterms, &mut derivation);
    if search(&mut solver, &quantified, hints) != Some(Verdict::Unsatisfiable) {
        return Err(if quantified.is_empty() {
            Stage::GroundSearch
        } else {
            Stage::Instantiation
        });
    }
    drop(solver);

    let falsum = refutation(&mut lemmas).ok_or(Stage::Proof)?;
    let falsum = proofs.close(&opened, falsum);
    Ok(match goal.clause {
        Some(clause) => {
            let implication = proofs.assume(clause.complements, falsum);
            proofs.fix(clause.vars, implication, goal.statement)
        }
        None => proofs.by_contradiction(goal.statement, falsum),
    })
}

/// Alternates rounds of ever less likely instances with short runs of the solver, and then lets
/// the solver run to its end. None if the budget runs out.
fn search<'a>(
    solver: &mut Solver<'_, '_, 'a>,
    quantified: &[ProvedClause<'a>],
    hints: Hints<'_, 'a>,
) -> Option<Verdict> {
    let rounds: &[usize] = if quantified.is_empty() {
        &[]
    } else {
        &RANK_BY_ROUND
    };
    for &most_rank in rounds {
        for &premise in quantified {
            // This makes the terms of the last instances available for matching.
            clausify_pending(solver.lemmas)?;
            for instance in instances(solver.lemmas, hints, premise, most_rank) {
                solver.lemmas.assert(instance);
            }
        }
        if solver.run(TURNS_PER_ROUND)? == Verdict::Unsatisfiable {
            return Some(Verdict::Unsatisfiable);
        }
    }
    solver.run(usize::MAX)
}

/// The premises that have variables to instantiate: first the clauses, then the other formulas.
fn quantified_premises<'a>(
    proofs: &Proofs<'a>,
    variables: &Variables<'a>,
    goal: &Goal<'a>,
) -> Vec<ProvedClause<'a>> {
    let mut quantified = ProvedClause::among(&goal.premises);
    for premise in &goal.premises {
        let formula = premise.proof.conclusion;
        let is_closed_universal = formula.head == Head::Forall && formula.var_limit == 0;
        if premise.clause.is_none() && is_closed_universal {
            quantified.push(as_unit_clause(proofs, variables, premise.proof));
        }
    }
    quantified.retain(|premise| !premise.clause.vars.is_empty());
    quantified
}

/// A universal formula, to be instantiated like a clause whose one literal is its matrix.
fn as_unit_clause<'a>(
    proofs: &Proofs<'a>,
    variables: &Variables<'a>,
    proof: Proof<'a>,
) -> ProvedClause<'a> {
    let (vars, matrix) = variables.opened(proof.conclusion);
    let clause = Clause {
        vars: proofs.list(&vars),
        complements: proofs.list(&[proofs.not(matrix)]),
    };
    ProvedClause::closed(proof, clause)
}
