//! Instantiation, resolution and superposition, with higher-order unification.

use super::matching::{Goal, Matching, Note};
use super::unify::Substitution;
use crate::elab::methods::clausal::{Inference, ProvedClause};
use crate::elab::methods::transform::Walk;
use crate::elab::search::{Assumptions, Search, Unifier, is_distinctness};
use crate::kernel::{Head, Proof, Term};
use crate::logic::Clause;

/// The numbers of guesses that are allowed, round by round.
const ROUNDS: [usize; 5] = [0, 1, 2, 4, 8];

/// The way in which the premises are used.
#[derive(Clone, Copy)]
struct Plan<'a> {
    target: ProvedClause<'a>,
    /// The other premise, and the position of the literal that it offers.
    source: Option<(ProvedClause<'a>, usize)>,
}

/// Values for the variables of each premise, and how each complement is then met.
pub(super) struct Solution<'a> {
    pub values: Vec<Vec<Term<'a>>>,
    /// The instance of a complement, and the literal that it equals.
    meets: Vec<(Term<'a>, Option<Term<'a>>)>,
    constraints: Vec<Term<'a>>,
}

pub(crate) fn modulo_conversion<'a>(
    walk: &mut Walk<'_, 'a>,
    inference: Inference<'_, 'a>,
) -> Option<Proof<'a>> {
    let alone = inference.premises.iter().map(|&target| Plan {
        target,
        source: None,
    });
    let mut together: Vec<(usize, Plan<'a>)> = Vec::new();
    for (target, source) in inference.pairs() {
        let offers = source.clause.complements.iter().enumerate();
        together.extend(offers.map(|(at, &complement)| {
            (
                fits(inference, complement),
                Plan {
                    target,
                    source: Some((source, at)),
                },
            )
        }));
    }
    together.sort_by_key(|&(fits, _)| fits);
    let (mut plans, together): (Vec<Plan<'a>>, _) =
        (alone.collect(), together.into_iter().map(|(_, plan)| plan));
    let at = if inference.premises.len() == 1 {
        plans.len()
    } else {
        0
    };
    plans.splice(at..at, together);
    let rounds = ROUNDS
        .into_iter()
        .flat_map(|guesses| plans.iter().map(move |&plan| (guesses, plan)));
    inference
        .budget
        .limit(rounds)
        .find_map(|(guesses, plan)| follow(walk, inference, plan, guesses))
}

/// How many assumptions the complement has as first-order instances, up to a few.
fn fits<'a>(inference: Inference<'_, 'a>, complement: Term<'a>) -> usize {
    let mut unifier = Unifier::new(inference.budget);
    let bank = unifier.bank(0, 0);
    inference
        .assumptions
        .count_fits(&mut unifier, (complement, bank), usize::MAX)
}

fn follow<'a>(
    walk: &mut Walk<'_, 'a>,
    inference: Inference<'_, 'a>,
    plan: Plan<'a>,
    guesses: usize,
) -> Option<Proof<'a>> {
    let Inference {
        proofs,
        assumptions,
        ..
    } = inference;
    let premises: Vec<ProvedClause<'a>> =
        [Some(plan.target), plan.source.map(|(source, _)| source)]
            .into_iter()
            .flatten()
            .collect();
    let position = plan.source.map(|(_, at)| at);
    let solution = solve(walk, inference, &premises, guesses, |clauses| {
        let offered = position.map(|at| proofs.complement(clauses[1].complements[at]));
        Some(Task {
            excused: Vec::from_iter(position.map(|at| (1, at))),
            offered,
            equal: Vec::new(),
        })
    })?;
    let instances: Vec<Proof<'a>> = premises
        .iter()
        .zip(&solution.values)
        .map(|(premise, values)| proofs.specialise(premise.proof, values))
        .collect();
    let needs = |owner: usize| {
        instances[owner]
            .conclusion
            .leading(Head::Imp)
            .take(premises[owner].clause.complements.len())
    };
    let pivot = position.and_then(|at| needs(1).nth(at));
    let offered = pivot.map(|pivot| proofs.complement(pivot));
    let args = needs(0)
        .map(|need| solution.prove(walk, assumptions, need, offered))
        .collect::<Option<Vec<_>>>()?;
    let refutation = proofs.apply(instances[0], &args);
    let Some(pivot) = pivot else {
        return Some(refutation);
    };
    let args = needs(1)
        .enumerate()
        .map(|(at, need)| match pivot.negated() {
            _ if Some(at) != position => solution.prove(walk, assumptions, need, None),
            Some(atom) => Some(proofs.assume(&[atom], refutation)),
            None => Some(proofs.by_contradiction(pivot, refutation)),
        });
    Some(proofs.apply(instances[1], &args.collect::<Option<Vec<_>>>()?))
}

/// What is asked of the variants of the premises, beyond that their complements are met.
#[derive(Default)]
pub(super) struct Task<'a> {
    /// The complements that need not be: the position of the premise, and the position in it.
    pub excused: Vec<(usize, usize)>,
    pub offered: Option<Term<'a>>,
    pub equal: Vec<[Term<'a>; 2]>,
}

pub(super) fn solve<'a>(
    walk: &mut Walk<'_, 'a>,
    inference: Inference<'_, 'a>,
    premises: &[ProvedClause<'a>],
    most_guesses: usize,
    task: impl FnOnce(&[Clause<'a>]) -> Option<Task<'a>>,
) -> Option<Solution<'a>> {
    let (
        Inference {
            proofs,
            assumptions,
            budget,
            ..
        },
        variables,
    ) = (inference, walk.variables);
    let substitution = Substitution::new(proofs, variables);
    let clauses: Vec<Clause<'a>> = premises
        .iter()
        .map(|premise| variables.rename(premise.clause))
        .collect();
    let Task {
        excused,
        offered,
        equal,
    } = task(&clauses)?;
    let mut needs = Vec::new();
    for (owner, clause) in clauses.iter().enumerate() {
        let is_open = |&(at, &need): &(usize, &Term<'a>)| {
            !excused.contains(&(owner, at))
                && (need.var_limit > 0 || assumptions.prove(proofs, need).is_none())
        };
        needs.extend(
            clause
                .complements
                .iter()
                .enumerate()
                .filter(is_open)
                .map(|(_, &need)| (need, owner == 0)),
        );
    }
    // The literals that have stayed as they were tell the most, and the pivots the least.
    needs.sort_by_cached_key(|&(need, _)| fits(inference, need).wrapping_sub(1));
    let distinctness = proofs.not(proofs.equation(proofs.constant(Head::True), proofs.falsum()));
    let literals: Vec<Term<'a>> = assumptions
        .literals()
        .filter(|&literal| !is_distinctness(literal))
        .chain([distinctness])
        .collect();
    let mut matching = Matching {
        terms: proofs,
        substitution,
        reducer: walk.reducer(),
        assumptions: &literals,
        offered,
        notes: Vec::new(),
        most_guesses,
    };
    let goals = equal
        .into_iter()
        .map(|[left, right]| Goal::equal(left, right))
        .chain(
            needs
                .into_iter()
                .map(|(need, is_target)| Goal::Need(need, is_target)),
        );
    Search::solve(budget, &mut matching, goals).then_some(())?;

    let Matching {
        mut substitution,
        notes,
        ..
    } = matching;
    let values = clauses
        .iter()
        .map(|clause| {
            clause
                .vars
                .iter()
                .map(|&var| substitution.ground(var))
                .collect()
        })
        .collect();
    let mut solution = Solution {
        values,
        meets: Vec::new(),
        constraints: Vec::new(),
    };
    for note in notes {
        match note {
            Note::Meets(need, literal) => {
                let turned = |(literal, swap): (Term<'a>, bool)| {
                    proofs.flipped(literal).filter(|_| swap).unwrap_or(literal)
                };
                solution.meets.push((
                    substitution.ground(need),
                    literal.map(|literal| substitution.ground(turned(literal))),
                ));
            }
            Note::Constraint(equation, _) if !solution.constraints.contains(&equation) => {
                solution.constraints.push(equation)
            }
            _ => {}
        }
    }
    Some(solution)
}

impl<'a> Solution<'a> {
    /// A proof of the instance of a complement, from the assumptions and the `offered` hypothesis.
    pub fn prove(
        &self,
        walk: &mut Walk<'_, 'a>,
        assumptions: &Assumptions<'a>,
        need: Term<'a>,
        offered: Option<Term<'a>>,
    ) -> Option<Proof<'a>> {
        let proofs = walk.proofs;
        assumptions.prove(proofs, need).or_else(|| {
            let rewriting = offered.filter(|offered| offered.head == Head::Eq);
            let equations: Vec<Proof<'a>> = rewriting
                .iter()
                .chain(&self.constraints)
                .map(|&equation| proofs.hypothesis(equation))
                .collect();
            let &(_, literal) = self.meets.iter().find(|&&(met, _)| met == need)?;
            let Some(literal) = literal else {
                return walk.equate(need, &equations);
            };
            let given = assumptions
                .prove(proofs, literal)
                .or_else(|| Some(proofs.orient(proofs.hypothesis(offered?), literal)))?;
            walk.carry(given, need, &equations)
        })
    }
}
