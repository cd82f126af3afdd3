//! Clausifies what is given, runs the given-clause loop, and puts the proof together.

use super::clause_set::{ClauseSet, Entry, Source};
use crate::elab::methods::clausal::{Inference, ProvedClause, prove_clause};
use crate::elab::methods::clausify::Clausifier;
use crate::elab::search::{Assumptions, Shape};
use crate::kernel::{Head, Proof, Term};
use crate::logic::Clause;
use crate::stack::deeper;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// A formula with more clauses than this is left out of the search.
const MOST_CLAUSES: usize = 256;

/// Falsum from the assumptions, the premises and the formulas.
pub(crate) fn saturate<'a>(
    clausifier: &mut Clausifier<'_, 'a>,
    inference: Inference<'_, 'a>,
    formulas: &[Proof<'a>],
) -> Option<Proof<'a>> {
    let (
        Inference {
            proofs,
            assumptions,
            premises,
            budget,
        },
        floor,
    ) = (inference, clausifier.variables.limit());
    let mut entries = Vec::new();
    for literal in assumptions.literals() {
        let clause = Clause::new(proofs, [proofs.complement(literal)], floor);
        let proof = if literal.negated().is_some() {
            proofs.hypothesis(literal)
        } else {
            proofs.assume(
                clause.complements,
                proofs.contradict(proofs.hypothesis(literal)),
            )
        };
        entries.push(Entry {
            clause,
            floor,
            source: Source::Given(proof),
        });
    }
    entries.extend(premises.iter().map(
        |&ProvedClause {
             proof,
             clause,
             floor,
         }| Entry {
            clause,
            floor,
            source: Source::Given(proof),
        },
    ));
    for &formula in formulas {
        for complements in clauses(clausifier, formula.conclusion).unwrap_or_default() {
            entries.push(Entry {
                clause: Clause::new(proofs, complements, floor),
                floor,
                source: Source::Formula(formula),
            });
        }
    }
    let mut set = ClauseSet::new(proofs, floor, budget, entries);
    let last = given_clause_loop(&mut set)?;
    clausifier.budget = budget.renewed();
    assemble(clausifier, &set.entries[..=last])
}

/// The position of an empty clause.
fn given_clause_loop(set: &mut ClauseSet<'_>) -> Option<usize> {
    // The lightest goes first, then the oldest. The step cites its parents for a reason, so they all lead.
    let given = set
        .entries
        .iter()
        .enumerate()
        .map(|(at, entry)| Reverse((u32::from(entry.clause.complements.len() > 1), at)));
    let mut passive: BinaryHeap<Reverse<(u32, usize)>> = given.collect();
    while !set.budget.is_spent() {
        let Reverse((_, chosen)) = passive.pop()?;
        let Some(given) = set.simplify(chosen) else {
            continue;
        };
        if set.entries[given].clause.complements.is_empty() {
            return Some(given);
        }
        set.active.push(given);
        for inferred in set.generate(given) {
            match set.simplify(inferred) {
                Some(empty) if set.entries[empty].clause.complements.is_empty() => {
                    return Some(empty);
                }
                Some(kept) => passive.push(Reverse((weight_of(set.entries[kept].clause), kept))),
                None => {}
            }
        }
    }
    None
}

/// Clauses about the conclusion's own terms are the likelier to matter.
fn weight_of(clause: Clause<'_>) -> u32 {
    let size: u32 = clause
        .complements
        .iter()
        .map(|complement| complement.size)
        .sum();
    2 + if clause.vars.is_empty() {
        size / 2
    } else {
        size + clause.vars.len() as u32
    }
}

/// The clauses of a formula, as lists of complements.
fn clauses<'a>(
    clausifier: &mut Clausifier<'_, 'a>,
    formula: Term<'a>,
) -> Option<Vec<Vec<Term<'a>>>> {
    let proofs = clausifier.extension.proofs;
    clausifier.budget.charge(1)?;
    let (positive, operand) = formula.signed();
    let found = deeper(|| match proofs.shape(formula) {
        Shape::Literal => Some(vec![vec![proofs.complement(formula)]]),
        Shape::True => Some(Vec::new()),
        Shape::False => Some(vec![Vec::new()]),
        Shape::Same(inner) => clauses(clausifier, inner),
        Shape::Both(left, right) => {
            Some([clauses(clausifier, left)?, clauses(clausifier, right)?].concat())
        }
        Shape::Either(..) if operand.head == Head::Iff => {
            clauses(clausifier, proofs.other_form(formula).conclusion)
        }
        Shape::Either(left, right) => {
            let (left, right) = (clauses(clausifier, left)?, clauses(clausifier, right)?);
            Some(
                left.iter()
                    .flat_map(|first| {
                        right
                            .iter()
                            .map(move |second| [&first[..], second].concat())
                    })
                    .collect(),
            )
        }
        Shape::Every => {
            let vars = clausifier.variables.for_quantifiers(operand);
            clauses(clausifier, proofs.body(formula, &vars))
        }
        Shape::Some if !positive => clauses(clausifier, proofs.counterexample(operand)),
        Shape::Some => {
            let witness = clausifier.extension.symbols.unnamed_witness(formula)?;
            clauses(clausifier, proofs.open(formula, &[witness]))
        }
    });
    found.filter(|clauses| clauses.len() <= MOST_CLAUSES)
}

/// Proves the last entry, and those that it rests on.
pub(super) fn assemble<'a>(
    clausifier: &mut Clausifier<'_, 'a>,
    entries: &[Entry<'a>],
) -> Option<Proof<'a>> {
    let proofs = clausifier.extension.proofs;
    let mut needed = vec![false; entries.len()];
    *needed.last_mut()? = true;
    for (at, entry) in entries.iter().enumerate().rev() {
        if needed[at]
            && let Source::Inferred(_, parents) = entry.source
        {
            parents.into_iter().for_each(|parent| needed[parent] = true);
        }
    }
    let mut lemmas: Vec<Option<ProvedClause<'a>>> = vec![None; entries.len()];
    let mut cuts = Vec::new();
    for (
        at,
        &Entry {
            clause,
            floor,
            source,
        },
    ) in entries.iter().enumerate().filter(|&(at, _)| needed[at])
    {
        // Each proof gets variables of its own, since one may end up inside another.
        let own = clausifier.variables.rename(clause);
        let assumptions = &Assumptions::of(own);
        let refutation = match source {
            Source::Given(proof) => {
                lemmas[at] = Some(ProvedClause {
                    proof,
                    clause,
                    floor,
                });
                continue;
            }
            Source::Formula(proof) => clausifier.refute_formula(assumptions, proof)?,
            Source::Inferred(refuter, [first, second]) => {
                let premises = &[lemmas[first]?, lemmas[second]?][usize::from(first == second)..];
                refuter(Inference {
                    proofs,
                    assumptions,
                    premises,
                    budget: clausifier.budget,
                })?
            }
        };
        let proof = prove_clause(proofs, own, refutation);
        cuts.push(proof);
        lemmas[at] = Some(ProvedClause {
            proof: proofs.hypothesis(proof.conclusion),
            clause,
            floor,
        });
    }
    Some(
        cuts.into_iter()
            .rfold(lemmas.pop()??.proof, |rest, proof| proofs.have(proof, rest)),
    )
}
