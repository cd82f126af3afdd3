//! Sets up higher-order matching for the premises of a step, and makes proofs from its result.

use super::goals::{Choice, MatchGoal, Need, Pair, Usable};
use super::matching::Matching;
use super::substitution::Substitution;
use crate::elab::methods::clausal::{Inference, ProvedClause};
use crate::elab::methods::transform::Walk;
use crate::elab::search::{Assumptions, Search, Unifier};
use crate::kernel::{Head, Proof, Term};
use crate::logic::{Clause, is_distinctness};

/// The position of the main premise among those that are matched. It is the one that is rewritten.
pub(super) const MAIN: usize = 0;
/// The position of the side premise, which offers a literal to the main one.
pub(super) const SIDE: usize = 1;

/// Where a literal is: the position of its premise, and its position in that.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Place {
    pub premise: usize,
    pub literal: usize,
}

/// What is asked of the renamed premises, beyond that each complement equals an assumption.
#[derive(Default)]
pub(super) struct Task<'a> {
    /// The complements that need not equal one, because the caller proves them in another way.
    pub exempt: Vec<Place>,
    /// A literal that the main premise may be resolved or rewritten with.
    pub offered: Option<Term<'a>>,
    /// Further pairs of terms to make equal.
    pub equal: Vec<[Term<'a>; 2]>,
}

/// Values for the variables of each premise, and how each complement is then met.
pub(super) struct Solution<'a> {
    pub values: Vec<Vec<Term<'a>>>,
    /// The instance of a complement, and the literal that it equals. With none, it is a trivial
    /// equation.
    meets: Vec<(Term<'a>, Option<Term<'a>>)>,
    /// The assumed equations that the search has used.
    constraints: Vec<Term<'a>>,
}

/// Finds instances of the premises whose complements equal assumptions. `task` gets the renamed
/// premises.
pub(super) fn solve<'a>(
    walk: &mut Walk<'_, 'a>,
    inference: Inference<'_, 'a>,
    premises: &[ProvedClause<'a>],
    most_guesses: usize,
    task: impl FnOnce(&[Clause<'a>]) -> Option<Task<'a>>,
) -> Option<Solution<'a>> {
    let variables = walk.variables;
    let substitution = Substitution::new(inference.proofs, variables);
    let clauses: Vec<Clause<'a>> = premises
        .iter()
        .map(|premise| variables.rename(premise.clause))
        .collect();
    let task = task(&clauses)?;
    let needs = needs(inference, &clauses, &task.exempt);
    let assumptions = assumed_literals(inference);
    let mut matching = Matching {
        terms: inference.proofs,
        substitution,
        reducer: walk.reducer(),
        assumptions: &assumptions,
        offered: task.offered,
        choices: Vec::new(),
        most_guesses,
    };
    let equate = |sides| MatchGoal::Equate(Pair::new(sides, Usable::None));
    let equations = task.equal.into_iter().map(equate);
    let goals = equations.chain(needs.into_iter().map(MatchGoal::Meet));
    if !Search::solve(inference.budget, &mut matching, goals) {
        return None;
    }
    Some(Solution::of(matching, &clauses))
}

/// The complements that take a search, in the order in which to try them.
fn needs<'a>(
    inference: Inference<'_, 'a>,
    clauses: &[Clause<'a>],
    exempt: &[Place],
) -> Vec<Need<'a>> {
    let is_assumed = |complement: Term<'a>| {
        let assumptions = inference.assumptions;
        complement.var_limit == 0 && assumptions.prove(inference.proofs, complement).is_some()
    };
    let mut needs = Vec::new();
    for (premise, clause) in clauses.iter().enumerate() {
        for (literal, &complement) in clause.complements.iter().enumerate() {
            if !exempt.contains(&Place { premise, literal }) && !is_assumed(complement) {
                needs.push(Need {
                    complement,
                    may_use_offered: premise == MAIN,
                });
            }
        }
    }
    // A literal with few first-order matches tells the most about the substitution. One with none
    // has been resolved or rewritten, and tells the least.
    needs.sort_by_cached_key(|need| match count_instances(inference, need.complement) {
        0 => usize::MAX,
        count => count,
    });
    needs
}

/// How many assumptions are first-order instances of the complement, up to a few.
pub(super) fn count_instances<'a>(inference: Inference<'_, 'a>, complement: Term<'a>) -> usize {
    let mut unifier = Unifier::new(inference.budget);
    let bank = unifier.bank(0, 0);
    let assumptions = inference.assumptions;
    assumptions.count_fits(&mut unifier, (complement, bank), usize::MAX)
}

/// The assumptions, and last of all `$true != $false`, which holds whether or not it is assumed.
fn assumed_literals<'a>(inference: Inference<'_, 'a>) -> Vec<Term<'a>> {
    let terms = inference.proofs;
    let distinctness = terms.not(terms.equation(terms.constant(Head::True), terms.falsum()));
    let literals = inference.assumptions.literals();
    let others = literals.filter(|&literal| !is_distinctness(literal));
    others.chain([distinctness]).collect()
}

/// The antecedents of `instance`, a proof of an instance of the premise: the complements of its
/// literals.
pub(super) fn complements_of<'a>(
    instance: Proof<'a>,
    premise: ProvedClause<'a>,
) -> impl Iterator<Item = Term<'a>> {
    let count = premise.clause.complements.len();
    instance.conclusion.leading(Head::Imp).take(count)
}

impl<'a> Solution<'a> {
    /// Reads the result off a search that has succeeded.
    fn of(matching: Matching<'_, 'a>, clauses: &[Clause<'a>]) -> Self {
        let mut substitution = matching.substitution;
        let mut values = Vec::new();
        for clause in clauses {
            let vars = clause.vars.iter();
            values.push(vars.map(|&var| substitution.ground(var)).collect());
        }
        let mut meets = Vec::new();
        let mut constraints = Vec::new();
        for choice in matching.choices {
            match choice {
                Choice::Literal {
                    complement,
                    literal,
                    is_swapped,
                } => {
                    let complement = substitution.ground(complement);
                    let oriented = match matching.terms.flipped(literal) {
                        Some(flipped) if is_swapped => flipped,
                        _ => literal,
                    };
                    meets.push((complement, Some(substitution.ground(oriented))));
                }
                Choice::Reflexivity { complement } => {
                    meets.push((substitution.ground(complement), None));
                }
                Choice::Constraint { equation, .. } if !constraints.contains(&equation) => {
                    constraints.push(equation);
                }
                Choice::Constraint { .. } | Choice::Binding => {}
            }
        }
        Self {
            values,
            meets,
            constraints,
        }
    }

    /// A proof of the instance of a complement, from the assumptions and the `offered` hypothesis.
    pub fn prove(
        &self,
        walk: &mut Walk<'_, 'a>,
        assumptions: &Assumptions<'a>,
        complement: Term<'a>,
        offered: Option<Term<'a>>,
    ) -> Option<Proof<'a>> {
        let proofs = walk.proofs;
        if let Some(assumed) = assumptions.prove(proofs, complement) {
            return Some(assumed);
        }
        let rewriting = offered.filter(|offered| offered.is_equation());
        let equations: Vec<Proof<'a>> = rewriting
            .iter()
            .chain(&self.constraints)
            .map(|&equation| proofs.hypothesis(equation))
            .collect();
        let &(_, literal) = self.meets.iter().find(|&&(met, _)| met == complement)?;
        let Some(literal) = literal else {
            return walk.equate(complement, &equations);
        };
        let given = match assumptions.prove(proofs, literal) {
            Some(assumed) => assumed,
            None => proofs.orient(proofs.hypothesis(offered?), literal),
        };
        walk.carry(given, complement, &equations)
    }
}
