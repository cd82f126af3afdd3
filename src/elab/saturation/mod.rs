//! The general fallback: a small, bounded superposition prover that sees only the cited parents
//! and the denials of the conclusion. It records no more than Vampire does, a rule and parents
//! for each clause, and the usual methods then turn the clauses that matter into a proof.

mod generate;
mod order;
mod search;
mod simplify;

use super::clausal::{Lemma, Refuter};
use super::context::{Context, Goal};
use super::formula::{Numbering, Template, refute_formula};
use super::ir::Proof;
use super::known::Known;
use super::tableau::Shape;
use crate::logic::{Clause, Head, Term};
use crate::stack::deeper;
use search::Search;

/// A formula with more clauses than this is left out of the search.
const MOST_CLAUSES: usize = 256;

#[derive(Clone, Copy)]
enum Source<'a> {
    Given(Proof<'a>),
    /// One of the clauses of the formula that this proves.
    Formula(Proof<'a>),
    Inferred(Refuter<'a>, [usize; 2]),
}

#[derive(Clone, Copy)]
struct Entry<'a> {
    clause: Clause<'a>,
    /// As in a [`Lemma`].
    floor: u32,
    source: Source<'a>,
}

/// Falsum from the known literals, the lemmas and the formulas.
pub(super) fn saturate<'a>(
    context: &mut Context<'a>,
    goal: &Goal<'a>,
    known: &Known<'a>,
    lemmas: &[Lemma<'a>],
    formulas: &[Proof<'a>],
) -> Option<Proof<'a>> {
    let (proofs, floor) = (context.proofs, context.next_var);
    let mut entries = Vec::new();
    for literal in known.literals() {
        let clause = Clause::new(proofs, [proofs.complement(literal)], floor);
        let proof = if literal.negated().is_some() {
            proofs.hypothesis(literal)
        } else {
            proofs.assume(clause.denials, proofs.contradict(proofs.hypothesis(literal)))
        };
        entries.push(Entry { clause, floor, source: Source::Given(proof) });
    }
    entries.extend(lemmas.iter().map(|lemma| Entry {
        clause: lemma.clause,
        floor: lemma.floor,
        source: Source::Given(lemma.proof),
    }));
    for &formula in formulas {
        for denials in clauses(context, formula.conclusion).unwrap_or_default() {
            entries.push(Entry {
                clause: Clause::new(proofs, denials, floor),
                floor,
                source: Source::Formula(formula),
            });
        }
    }
    let started = proofs.work();
    let mut search = Search::new(proofs, floor, context.deadline, entries);
    let last = search.run()?;
    // Putting the proof together is not part of the search, and must not fail for what that cost.
    context.deadline += proofs.work() - started;
    assemble(context, goal, &search.entries[..=last])
}

/// The clauses of a formula, as lists of denials.
fn clauses<'a>(context: &mut Context<'a>, formula: Term<'a>) -> Option<Vec<Vec<Term<'a>>>> {
    let proofs = context.proofs;
    (!context.out_of_budget()).then_some(())?;
    let (positive, operand) = formula.signed();
    let found = deeper(|| match proofs.shape(formula) {
        Shape::Literal => Some(vec![vec![proofs.complement(formula)]]),
        Shape::True => Some(Vec::new()),
        Shape::False => Some(vec![Vec::new()]),
        Shape::Same(inner) => clauses(context, inner),
        Shape::Both(left, right) => Some([clauses(context, left)?, clauses(context, right)?].concat()),
        Shape::Either(..) if operand.head == Head::Iff => {
            clauses(context, proofs.other_form(formula).conclusion)
        }
        Shape::Either(left, right) => {
            let (left, right) = (clauses(context, left)?, clauses(context, right)?);
            Some(
                left.iter()
                    .flat_map(|first| right.iter().map(move |second| [&first[..], second].concat()))
                    .collect(),
            )
        }
        Shape::Every => {
            let vars = context.fresh_vars(operand);
            clauses(context, proofs.body(formula, &vars))
        }
        Shape::Some if !positive => clauses(context, proofs.counterexample(operand)),
        Shape::Some => {
            let witness = context.unnamed_witness(formula)?;
            clauses(context, proofs.open(formula, &[witness]))
        }
    });
    found.filter(|clauses| clauses.len() <= MOST_CLAUSES)
}

/// Proves the last entry, which is empty, and those that it rests on.
fn assemble<'a>(context: &mut Context<'a>, goal: &Goal<'a>, entries: &[Entry<'a>]) -> Option<Proof<'a>> {
    let proofs = context.proofs;
    let mut needed = vec![false; entries.len()];
    *needed.last_mut()? = true;
    for (at, entry) in entries.iter().enumerate().rev() {
        if needed[at]
            && let Source::Inferred(_, parents) = entry.source
        {
            parents.into_iter().for_each(|parent| needed[parent] = true);
        }
    }
    let mut lemmas: Vec<Option<Lemma<'a>>> = vec![None; entries.len()];
    let mut cuts = Vec::new();
    for (at, &Entry { clause, floor, source }) in entries.iter().enumerate().filter(|&(at, _)| needed[at]) {
        // Each proof gets variables of its own, since one may end up inside another.
        let own = context.renamed(clause);
        let known = Known::new(own.denials.iter().copied());
        let refutation = match source {
            Source::Given(proof) => {
                lemmas[at] = Some(Lemma { proof, clause, floor });
                continue;
            }
            Source::Formula(proof) => {
                let template = Template::new(proofs, proof.conclusion.var_limit, Numbering::default());
                refute_formula(context, goal, &known, &template, proof)?
            }
            Source::Inferred(refuter, [first, second]) if first == second => {
                refuter(context, &known, &[lemmas[first]?])?
            }
            Source::Inferred(refuter, [first, second]) => {
                refuter(context, &known, &[lemmas[first]?, lemmas[second]?])?
            }
        };
        let proof = context.conclude(own, refutation);
        cuts.push(proof);
        lemmas[at] = Some(Lemma { proof: proofs.hypothesis(proof.conclusion), clause, floor });
    }
    Some(cuts.into_iter().rfold(lemmas.pop()??.proof, |rest, proof| proofs.have(proof, rest)))
}
