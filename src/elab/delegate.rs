//! Has an outside prover prove a step, and elaborates that proof in its place.
//!
//! The step becomes a problem of its own, with the premises as axioms and the conclusion as the
//! conjecture.

use super::driver::{Derivation, Driver, OnFailure};
use super::leaves::Leaves;
use super::methods::{Failure, Goal, Outcome};
use super::prover::Prover;
use super::search::Budget;
use super::symbols::{self, Extension};
use crate::graph::{self, Extent, Graph, Posed};
use crate::kernel::{Input, Justification, Proof, Rule, Sequent};
use crate::limits::steps::Allowance;
use crate::logic::Proofs;
use crate::options::ExternalProver;
use crate::problem::Problem;
use crate::report::Report;
use crate::source::Source;
use crate::syntax::{self, Arenas};

/// Cites the goal's fact. If there is none, nothing has changed.
pub(super) fn delegate<'a>(
    external: ExternalProver<'_>,
    prover: &mut Prover<'a>,
    goal: &Goal<'a>,
) -> Option<Proof<'a>> {
    let proofs = prover.extension.proofs;
    let mark = prover.extension.mark();
    let step = prover.extension.facts.step;
    let work_before = proofs.work();
    // A step of the answer may have the name of the one that is explained.
    let explanation = prover.explanation.take();
    let outcome = prove_by(external, prover, goal);
    prover.explanation = explanation;
    prover.extension.facts.step = step;
    prover.record("outside prover", proofs.work() - work_before, &outcome);
    let Ok(proof) = outcome else {
        prover.extension.roll_back(mark);
        return None;
    };
    // The steps of the answer become lemmas of this one.
    let facts = &mut prover.extension.facts;
    for fact in &mut facts.list[mark.facts..] {
        fact.step = step;
        fact.auxiliary = true;
    }
    let proof = proofs.convert(proof, goal.statement);
    Some(facts.add(goal.statement, Justification::Proof(proof)))
}

/// Proves the goal's statement, with its definitions unfolded.
fn prove_by<'a>(
    external: ExternalProver<'_>,
    prover: &mut Prover<'a>,
    goal: &Goal<'a>,
) -> Outcome<'a> {
    let proofs = prover.extension.proofs;
    let (premises, conjecture) = unfolded(goal, &prover.extension);
    let axiom = |(at, premise): (usize, &Proof<'a>)| Input {
        name: proofs.text(&format!("premise_{at}")),
        formula: premise.conclusion,
    };
    let axioms: Vec<Input<'a>> = premises.iter().enumerate().map(axiom).collect();
    let posed = Posed::new(proofs, &axioms, conjecture);
    let answer = external.0(&posed.text).ok_or(Failure::NotFound("a proof"))?;
    let (mut graph, symbol_count) = read_answer(answer, &posed, proofs)
        .ok_or(Failure::NotFound("a proof that vdkc can read"))?;
    let problem = Problem {
        sequent: Sequent {
            axioms,
            goal: Some(conjecture.formula),
        },
        conjectures: vec![conjecture],
        symbol_count,
        is_given: true,
        ..Problem::default()
    };
    elaborate_answer(&mut graph, &problem, &premises, prover)
        .ok_or(Failure::NotFound("a proof without holes"))
}

/// The premises and the conclusion. A definition may state only one direction of what the step
/// needs, so it is unfolded.
fn unfolded<'a>(goal: &Goal<'a>, extension: &Extension<'a>) -> (Vec<Proof<'a>>, Input<'a>) {
    let proofs = extension.proofs;
    let symbols = &extension.symbols;
    let budget = Budget::new(proofs, Allowance::FALLBACK, goal.size());
    let unfold = |formula| symbols.unfold_all(&goal.unfoldable, formula, budget);
    let premises = goal.premises.iter().map(|premise| premise.proof);
    let premises = premises.map(|proof| proofs.convert(proof, unfold(proof.conclusion)));
    let premises = premises.collect();
    let conjecture = Input {
        name: "conclusion",
        formula: unfold(goal.statement),
    };
    (premises, conjecture)
}

/// The proof in a prover's output, and the number of symbols before it brought in its own.
fn read_answer<'a>(
    answer: Vec<u8>,
    posed: &Posed,
    proofs: &'a Proofs<'a>,
) -> Option<(Graph<'a>, usize)> {
    let source = Source::new("the prover's output", answer).ok()?;
    let arenas = Arenas::default();
    let signature = posed.signature(proofs, &arenas);
    let symbol_count = proofs.symbol_count();
    let file = syntax::parse_proof(&source, &signature.declarations, &arenas).ok()?;
    let graph = graph::build(&file, Extent::Refutation, &signature, proofs).ok()?;
    Some((graph, symbol_count))
}

/// Proves the problem's conjecture from `premises`, which prove its axioms. None if a step of the
/// graph is a hole.
fn elaborate_answer<'a>(
    graph: &mut Graph<'a>,
    problem: &Problem<'a>,
    premises: &[Proof<'a>],
    prover: &mut Prover<'a>,
) -> Option<Proof<'a>> {
    let proofs = prover.extension.proofs;
    let conjecture = problem.sequent.goal?;
    symbols::unflip(graph, proofs);
    let mut leaves = Leaves::find(graph, problem, proofs);
    let schedule = symbols::schedule(graph, leaves.formulas(), proofs).ok()?;
    let (supposition, denial) = prover.extension.facts.suppose(proofs.not(conjecture));
    leaves.rest_on(premises, denial);
    let derivation = Derivation {
        graph,
        schedule: &schedule,
        problem,
    };
    let mut report = Report::default();
    let give_up: OnFailure<'_, 'a> = &mut |_, _, _| None;
    let driver = Driver::new(derivation, leaves, prover, give_up, &mut report);
    let falsum = driver.run().ok()?.falsum?;
    if !report.holes.is_empty() {
        return None;
    }
    // The lemma mentions the denial, so that it is discharged even if the refutation does without
    // it.
    let facts = &mut prover.extension.facts;
    let refutation = facts.lemma(proofs.have(denial, falsum));
    facts.discharge(supposition);
    let double_negation = facts.cite_again(refutation);
    Some(proofs.node(Rule::Classical, &[double_negation], conjecture))
}
