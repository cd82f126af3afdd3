//! From a whole graph to a program.

use super::driver::{Derivation, Driver, OnFailure};
use super::last_resort::LastResort;
use super::leaves::Leaves;
use super::prover::Prover;
use super::quotients::fold_quotients;
use super::symbols::{self, Extension};
use crate::diagnostic::Error;
use crate::dialect::Method;
use crate::graph::Graph;
use crate::kernel::Program;
use crate::logic::Proofs;
use crate::problem::Problem;
use crate::report::Report;

pub(crate) struct Elaborated<'a> {
    pub program: Program<'a>,
    /// For each step, the method that proved it, if one was needed and did.
    pub methods: Vec<Option<Method>>,
}

/// Proves each step, or leaves it as a hole. If the report has an explanation, that gets the
/// attempts at its step.
pub(crate) fn elaborate<'a>(
    graph: &mut Graph<'a>,
    problem: &Problem<'a>,
    proofs: &'a Proofs<'a>,
    last_resort: &mut LastResort<'_>,
    report: &mut Report,
) -> Result<Elaborated<'a>, Error> {
    if let Some(spellings) = fold_quotients(graph, proofs)
        && !is_proved_in_full(graph, problem, proofs)
    {
        spellings.restore(graph);
    }
    let on_failure: OnFailure<'_, 'a> =
        &mut |prover, unproved, report| last_resort.apply(prover, unproved, report);
    pass(graph, problem, proofs, on_failure, report)
}

/// The same again for a graph that has been proved in full, without the conjuncts that go unused.
/// None if there are few, or if one was needed after all.
pub(crate) fn elaborate_pruned<'a>(
    graph: &mut Graph<'a>,
    problem: &Problem<'a>,
    proofs: &'a Proofs<'a>,
    report: &Report,
) -> Option<Program<'a>> {
    if !report.holes.is_empty() || !graph.prune(proofs) {
        return None;
    }
    let mut again = Report::default();
    let elaborated = pass(graph, problem, proofs, &mut |_, _, _| None, &mut again).ok()?;
    let proves_the_same = again.holes.is_empty() && again.axioms == report.axioms;
    proves_the_same.then_some(elaborated.program)
}

/// A trial, which reports nothing.
fn is_proved_in_full<'a>(
    graph: &mut Graph<'a>,
    problem: &Problem<'a>,
    proofs: &'a Proofs<'a>,
) -> bool {
    let mut trial = Report::default();
    let outcome = pass(graph, problem, proofs, &mut |_, _, _| None, &mut trial);
    outcome.is_ok() && trial.holes.is_empty()
}

fn pass<'a>(
    graph: &mut Graph<'a>,
    problem: &Problem<'a>,
    proofs: &'a Proofs<'a>,
    on_failure: OnFailure<'_, 'a>,
    report: &mut Report,
) -> Result<Elaborated<'a>, Error> {
    symbols::unflip(graph, proofs);
    let mut leaves = Leaves::find(graph, problem, proofs);
    let schedule = symbols::schedule(graph, leaves.formulas(), proofs)?;
    let mut prover = Prover::new(graph, problem, schedule.input_symbols.clone(), proofs);
    prover.explanation = report.explanation.take();
    leaves.suppose(&mut prover, report);
    report.steps = schedule.order.len();
    let derivation = Derivation {
        graph,
        schedule: &schedule,
        problem,
    };
    let refutation = Driver::new(derivation, leaves, &mut prover, on_failure, report).run()?;
    report.explanation = prover.explanation;
    let Extension { symbols, facts, .. } = prover.extension;
    let mut program = Program {
        definitions: symbols.definitions,
        facts: facts.list,
        is_optimised: false,
    };
    symbols::define_leftovers(&mut program.definitions, &problem.vocabulary, proofs);
    Ok(Elaborated {
        program,
        methods: refutation.methods,
    })
}
