//! Has an outside prover prove a step, and elaborates that proof in its place.

use super::driver::Driver;
use super::leaves::Leaves;
use super::methods::Goal;
use super::prover::Prover;
use super::search::{Allowance, Budget};
use super::symbols::{self, Extension};
use crate::graph::{self, Extent, Posed};
use crate::kernel::{Input, Justification, Proof, Rule, Sequent};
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
    let (mark, step) = (prover.extension.mark(), prover.extension.facts.step);
    let proof = elaborate_answer(external, prover, goal);
    let extension = &mut prover.extension;
    extension.facts.step = step;
    if proof.is_none() {
        extension.roll_back(mark);
    }
    extension.facts.list[mark.facts..]
        .iter_mut()
        .for_each(|fact| (fact.step, fact.auxiliary) = (step, true));
    Some(extension.facts.add(
        goal.statement,
        Justification::Proof(extension.proofs.convert(proof?, goal.statement)),
    ))
}

fn elaborate_answer<'a>(
    external: ExternalProver<'_>,
    prover: &mut Prover<'a>,
    goal: &Goal<'a>,
) -> Option<Proof<'a>> {
    let Extension {
        proofs,
        symbols,
        facts,
    } = &mut prover.extension;
    let (proofs, budget) = (
        *proofs,
        Budget::new(proofs, Allowance::FALLBACK, goal.size()),
    );
    // A definition may state only one direction of what the step needs.
    let unfolded = |formula| symbols.unfold_all(&goal.unfoldable, formula, budget);
    let premises = Vec::from_iter(
        goal.premises
            .iter()
            .map(|premise| proofs.convert(premise.proof, unfolded(premise.proof.conclusion))),
    );
    let conjecture = Input {
        name: "conclusion",
        formula: unfolded(goal.statement),
    };
    let axioms = premises.iter().enumerate().map(|(at, premise)| Input {
        name: proofs.text(&format!("premise_{at}")),
        formula: premise.conclusion,
    });
    let sequent = Sequent {
        axioms: axioms.collect(),
        goal: Some(conjecture.formula),
    };
    let posed = Posed::new(proofs, &sequent.axioms, conjecture);

    let (answer, arenas) = (
        Source::new("the prover's output", external.0(&posed.text)?).ok()?,
        Arenas::default(),
    );
    let signature = posed.signature(proofs, &arenas);
    let problem = Problem {
        sequent,
        conjectures: vec![conjecture],
        symbol_count: proofs.symbol_count(),
        is_given: true,
        ..Problem::default()
    };
    let file = syntax::parse_proof(&answer, &signature.declarations, &arenas).ok()?;
    let mut graph = graph::build(&file, Extent::Refutation, &signature, proofs).ok()?;
    symbols::unflip(&mut graph, proofs);
    let mut leaves = Leaves::find(&graph, &problem, proofs);
    let schedule = symbols::schedule(&graph, leaves.formulas(), proofs).ok()?;
    let (supposition, denial) = facts.suppose(proofs.not(conjecture.formula));
    leaves.rest_on(&premises, denial);
    let report = &mut Report::default();
    let (falsum, _) = Driver::new(
        (&graph, &schedule),
        &problem,
        leaves,
        prover,
        &mut |_, _, _| None,
        report,
    )
    .run()
    .ok()?;
    let facts = &mut prover.extension.facts;
    let falsum = facts.lemma(proofs.have(denial, falsum.filter(|_| report.holes.is_empty())?));
    facts.discharge(supposition);
    Some(proofs.node(
        Rule::Classical,
        &[facts.cite_again(falsum)],
        conjecture.formula,
    ))
}
